"""Fish with fins.

If k lines had a value only in k crossing lines, they would be a fish. Their other candidates are
the *fins*. Either a fin is true or the fish holds, so what the fish rules out is false if it is a
rival of every fin too. Nothing changes if the fish alone is degenerate, which is called *sashimi*.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from drsolve.bitsets import members, set_of, union
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.patterns import Pattern, fish_tables
from drsolve.techniques.position import Position

_LARGEST = 4  # base lines


@dataclass(frozen=True, kw_only=True)
class FinnedFish(Deduction):
    bases: tuple[int, ...]  # groups
    fins: int


class _Fish(NamedTuple):
    bases: tuple[int, ...]
    covers: tuple[int, ...]  # the variables of each line across them


def find_finned(fish: Pattern, position: Position) -> Iterator[Deduction]:
    regions, candidates = position.regions, position.candidates
    for bases, covers in position.shared(_every_fish):
        if len(bases) != fish.size:
            continue
        lines = list(map(regions.variables_of, bases))
        scope = union(lines)
        covered = union(covers)
        body = scope & covered & candidates
        fins = scope & candidates & ~covered
        if fins and all(line & body for line in (*lines, *covers)):
            yield FinnedFish(
                technique=f"finned {fish.name}",
                rating=fish.rating,
                scope=scope,
                uses=scope & candidates,
                tolerates=scope & covered,
                rules_out=covered & ~scope & regions.rivals_of(fins),
                bases=bases,
                fins=fins,
            )


def _every_fish(position: Position) -> list[_Fish]:
    """For each candidate that might go, it looks for a fish in what that does not see."""
    regions, candidates = position.regions, position.candidates
    found = []
    for table, columns in position.room(_tables):
        position.tick()
        column_of = {one: n for n, own in enumerate(columns) for one in members(own & candidates)}
        lines = {group: regions.variables_of(group) & candidates for group in table}
        lines = {group: own for group, own in lines.items() if own.bit_count() > 1}
        for target, its_column in column_of.items():
            unseen = ~regions.rivals_of(1 << target)
            spans = [
                (group, 1 << its_column | set_of(map(column_of.__getitem__, members(own & unseen))))
                for group, own in lines.items()
                if not own >> target & 1 and (own & unseen).bit_count() < _LARGEST
            ]
            for bases, spanned in narrow_choices(spans, _LARGEST, _LARGEST):
                if len(bases) == spanned.bit_count():
                    found.append(_Fish(bases, tuple(columns[n] for n in members(spanned))))
    return list(dict.fromkeys(found))


def _tables(position: Position) -> list[tuple[list[int], list[int]]]:
    """Each has one value's groups in parallel lines, and its variables in each line across."""
    regions = position.regions
    return [
        (table, list(map(set_of, zip(*map(regions.members, table), strict=True))))
        for table in fish_tables(regions)
    ]


def narrow_choices(
    rows: list[tuple[int, int]], most: int, widest: int
) -> Iterator[tuple[tuple[int, ...], int]]:
    """Each row is a name and a set. This gives the choices of rows whose union is no wider.

    A choice is the names of at most so many rows, and their union.
    """
    waiting: list[tuple[tuple[int, ...], int, int]] = [((), 0, 0)]
    while waiting:
        chosen, spanned, first_untried = waiting.pop()
        for number in range(first_untried, len(rows)):
            name, own = rows[number]
            if (spanned | own).bit_count() <= widest:
                yield (*chosen, name), spanned | own
                if len(chosen) + 1 < most:
                    waiting.append(((*chosen, name), spanned | own, number + 1))
