"""Simple colouring and remote pairs.

Where exactly one of two candidates is true, give them opposite colours, and go on from each. Then
all of one colour are true, and all of the other false. So a candidate with a rival of each colour
is false; and if two of one colour are rivals, that whole colour is.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations

from drsolve.bitsets import least, members, union
from drsolve.techniques.chains import with_length
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.links import Kind, Strong, strong_links
from drsolve.techniques.position import Position

Pair = tuple[int, int]  # two variables, of which exactly one is true

_FEWEST_CELLS = 4  # with fewer, a simpler technique says the same


@dataclass(frozen=True, kw_only=True)
class Colouring(Deduction):
    colours: tuple[int, int]  # two sets of variables
    pairs: tuple[Pair, ...]
    clash: Pair | None  # two rivals of the first colour, if it has any


def find_simple_colouring(position: Position) -> Iterator[Deduction]:
    """The pairs are the two places of a value in a unit."""
    links = [link for link in position.shared(strong_links) if link.kind == Kind.IN_UNIT]
    for colours, pairs in _coloured([(least(link.off), least(link.on)) for link in links]):
        yield from _deductions(position, "simple colouring", 6.6, colours, pairs, links)


def find_remote_pairs(position: Position) -> Iterator[Deduction]:
    """Two cells that see each other and have the same two values hold one each."""
    regions = position.regions
    by_values: dict[tuple[int, ...], list[Strong]] = {}
    for link in position.shared(strong_links):
        if link.kind == Kind.IN_CELL:
            by_values.setdefault(tuple(regions.values_of(link.off | link.on)), []).append(link)
    for links in by_values.values():
        every_pair = [(least(link.off), least(link.on)) for link in links]
        for one, other in combinations(links, 2):
            if regions.differ[one.group, other.group]:
                every_pair.append((least(one.off), least(other.off)))
        for colours, pairs in _coloured(every_pair):
            yield from _deductions(position, "remote pair", 7.0, colours, pairs, links)


def _coloured(pairs: Iterable[Pair]) -> Iterator[tuple[list[int], list[Pair]]]:
    """For each connected part: its two colours, and the pairs by which they spread."""
    partners: dict[int, list[int]] = {}
    for one, other in pairs:
        partners.setdefault(one, []).append(other)
        partners.setdefault(other, []).append(one)
    done = 0
    for first in partners:
        if done >> first & 1:
            continue
        colours = [1 << first, 0]
        used = []
        waiting = [(first, 0)]
        for one, colour in waiting:
            for other in partners[one]:
                if not union(colours) >> other & 1:
                    colours[1 - colour] |= 1 << other
                    used.append((one, other))
                    waiting.append((other, 1 - colour))
        done |= union(colours)
        yield colours, used


def _deductions(
    position: Position,
    technique: str,
    rating: float,
    colours: list[int],
    pairs: list[Pair],
    links: list[Strong],
) -> Iterator[Colouring]:
    regions, candidates = position.regions, position.candidates
    coloured = union(colours)
    cells = len(regions.cells_of(coloured))
    if cells < _FEWEST_CELLS:
        return
    scope = union(regions.variables_of(link.group) for link in links if link.off & coloured)
    beaten = [union(regions.rivals_of(1 << one) for one in members(own)) for own in colours]
    outcomes: list[tuple[int, int, Pair | None]] = [(0, beaten[0] & beaten[1] & ~coloured, None)]
    for side, own in enumerate(colours):
        if clashing := own & beaten[side]:
            one = least(clashing)
            outcomes.append((side, own, (one, least(regions.rivals_of(1 << one) & own))))
    for side, rules_out, clash in outcomes:
        if rules_out & candidates:
            yield Colouring(
                technique=technique,
                rating=with_length(rating, (coloured.bit_count() + 1) // 2 * 2),
                scope=scope,
                uses=scope & candidates,
                rules_out=rules_out,
                colours=(colours[side], colours[1 - side]),
                pairs=tuple(pairs),
                clash=clash,
            )
