"""Almost locked sets: n cells of one region that have n + 1 values between them.

Such a set lacks just one of its values. Take two, with a *restricted* value: all its places in the
one are rivals of all its places in the other. Then one of the sets lacks it, and so holds all its
other values. So any further value that they share is in one of them. If two values are restricted,
each set lacks one of those, and holds all the rest.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from drsolve.bitsets import members, union
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.fins import narrow_choices
from drsolve.techniques.position import Position

_LARGEST, _LARGEST_ON_A_LARGE_BOARD = 7, 3  # cells of a set


class AlmostLocked(NamedTuple):
    cells: tuple[int, ...]
    scope: int  # all the variables of those cells
    values: int
    places: dict[int, int]  # by value: its candidates in the cells
    beaten: dict[int, int]  # by value: the rivals of all those, with the same value


@dataclass(frozen=True, kw_only=True)
class TwoSets(Deduction):
    sets: tuple[AlmostLocked, AlmostLocked]  # the smaller first
    restricted: tuple[int, ...]  # one value or two


def find_als_xz(position: Position) -> Iterator[Deduction]:
    largest = _LARGEST if position.order <= 9 else _LARGEST_ON_A_LARGE_BOARD
    return _find(position, "ALS-XZ", 7.5, largest)


def find_xyz_wings(position: Position) -> Iterator[Deduction]:
    """One pincer is a set, and the pivot, which has all three values, is one with the other."""
    regions = position.regions
    for found in _find(position, "XYZ-wing", 4.4, largest=2):
        pincer, others = found.sets
        sizes = sorted(position.remaining[list(others.cells)].tolist())
        is_wing = len(pincer.cells) == 1 and sizes == [2, 3] and len(found.restricted) == 1
        if is_wing and len(regions.cells_of(others.places[found.restricted[0]])) == 1:
            yield found


def _find(position: Position, technique: str, rating: float, largest: int) -> Iterator[TwoSets]:
    """For each outcome, the pair with the fewest cells."""
    candidates = position.candidates
    best: dict[int, TwoSets] = {}
    sets = _sets(position, largest)
    for number, one in enumerate(sets):
        position.tick()
        for other in sets[number + 1 :]:
            shared = one.values & other.values
            if shared.bit_count() < 2 or one.scope & other.scope or len(other.cells) == 1:
                continue
            restricted = [v for v in members(shared) if not other.places[v] & ~one.beaten[v]]
            if not restricted:
                continue
            scope = one.scope | other.scope
            rules_out = _ruled_out(one, other, restricted) & ~scope
            outcome = rules_out & candidates
            if outcome and (
                outcome not in best or scope.bit_count() < best[outcome].scope.bit_count()
            ):
                best[outcome] = TwoSets(
                    technique=technique,
                    rating=rating,
                    scope=scope,
                    uses=scope & candidates,
                    rules_out=rules_out,
                    sets=(one, other),
                    restricted=tuple(restricted),
                )
    yield from sorted(best.values(), key=lambda found: found.scope.bit_count())


def _ruled_out(one: AlmostLocked, other: AlmostLocked, restricted: list[int]) -> int:
    in_either = members(one.values & other.values)
    if len(restricted) == 1:
        in_either.remove(restricted[0])
    rules_out = union(one.beaten[value] & other.beaten[value] for value in in_either)
    if len(restricted) > 1:
        for own in one, other:
            rules_out |= union(own.beaten[v] for v in own.beaten if v not in restricted)
    return rules_out


def _sets(position: Position, largest: int) -> list[AlmostLocked]:
    """The smallest first."""
    regions = position.regions
    candidates = position.candidates
    order = position.order
    every_value = (1 << order) - 1
    found: dict[tuple[int, ...], AlmostLocked] = {}
    for region in regions.all:
        position.tick()
        values_by_cell = [
            (cell, candidates >> cell * order & every_value)
            for cell in region.cells
            if position.remaining[cell] > 1
        ]
        for cells, values in narrow_choices(values_by_cell, largest, largest + 1):
            if values.bit_count() == len(cells) + 1 and cells not in found:
                scope = union(map(regions.variables_of, cells))
                places = {v: scope & candidates & regions.with_value(v) for v in members(values)}
                beaten = {v: regions.rivals_of(places[v]) & regions.with_value(v) for v in places}
                found[cells] = AlmostLocked(cells, scope, values, places, beaten)
    return sorted(found.values(), key=lambda one: len(one.cells))
