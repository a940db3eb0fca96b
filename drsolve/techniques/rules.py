"""What one clue of a variant gives. Presolve's own kernel finds it, so the two know the same.

A clue may settle one of its cells, bar values from them, or need a value, which is then barred from
the cells that see all its places. It is rated by how much a person must keep in mind.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from drsolve.bitsets import least, union
from drsolve.techniques.clues import Clue
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.position import Position

_EASIEST, _OPEN_CELL = 1.5, 0.1  # the rating, and what each open cell of the clue adds
_MARKED, _CANDIDATE = 0.2, 0.05  # more if their candidates matter; and for each of those
_MOST_CELLS_RATED, _MOST_CANDIDATES_RATED = 9, 40
_NEEDED = 0.6  # more for reaching beyond the clue's cells
_DERIVED, _UNIT, _TAKEN = 0.2, 0.1, 0.05  # more for a derived sum; for each unit; for each cage
_MOST_FOR_DERIVED = 2.0


@dataclass(frozen=True, kw_only=True)
class ByClue(Deduction):
    position: Position = field(repr=False, compare=False)
    number: int  # of the clue
    is_bare: bool  # whether it needs only the values that are placed in the clue's cells
    needed: int | None = None  # the value, if it rules that out elsewhere

    @property
    def clue(self) -> Clue:
        return self.position.clues.all[self.number]

    def at(self, candidates: int) -> ByClue | None:
        """With more candidates it may still give a part, or all, of what it gave."""
        again = _by_clue(self.position, self.number, self.is_bare, candidates, self.position.placed)
        alike = (one for one in again if (one.places, one.needed) == (self.places, self.needed))
        return next(alike, None)


def find_by_clues(position: Position) -> list[ByClue]:
    """The easiest first."""
    candidates, placed = position.candidates, position.placed
    found: list[ByClue] = []
    for number, clue in enumerate(position.clues.all):
        if not clue.scope & candidates:
            continue
        position.tick()
        outcomes = set()
        for is_bare in True, False:
            for one in _by_clue(position, number, is_bare, candidates, placed):
                if (outcome := (one.places, one.rules_out & candidates)) not in outcomes:
                    outcomes.add(outcome)
                    found.append(one)
    return sorted(found, key=lambda one: one.rating)


def _by_clue(
    position: Position, number: int, is_bare: bool, candidates: int, placed: int
) -> Iterator[ByClue]:
    regions, clue = position.regions, position.clues.all[number]
    open_cells = [own for own in map(regions.variables_of, clue.cells) if not own & placed]
    possible = (union(open_cells) if is_bare else candidates) | placed
    ruled_out = position.clues.ruled_out(number, possible & clue.scope)
    if not ruled_out & candidates:
        return

    scope = 0 if is_bare else clue.scope

    def deduction(rating: float, **outcome: int) -> ByClue:
        return ByClue(
            technique=clue.technique,
            rating=round(rating, 1),
            scope=scope,
            uses=scope & candidates,
            position=position,
            number=number,
            is_bare=is_bare,
            **outcome,
        )

    rating = _rating(clue, len(open_cells), (scope & candidates).bit_count(), position.order)
    # What it settles, what it bars from its own cells, and what it bars from others.
    for cell in open_cells:
        left = cell & possible & ~ruled_out
        if left.bit_count() == 1 and cell & ruled_out & candidates:
            yield deduction(rating, places=least(left))
    if ruled_out & clue.scope & candidates:
        yield deduction(rating, rules_out=ruled_out & clue.scope)
    elsewhere = ruled_out & ~clue.scope
    for value in regions.values_of(elsewhere & candidates):
        rules_out = elsewhere & regions.with_value(value)
        yield deduction(rating + _NEEDED, rules_out=rules_out, needed=value)


def _rating(clue: Clue, open_cells: int, candidates: int, order: int) -> float:
    """`candidates` counts those that matter."""
    rating = _EASIEST + _OPEN_CELL * min(open_cells, _MOST_CELLS_RATED)
    if candidates:
        rating += _MARKED + _CANDIDATE * min(candidates, _MOST_CANDIDATES_RATED)
    if clue.area:
        adding_up = _UNIT * (len(clue.area) // order) + _TAKEN * len(clue.taken)
        rating += min(_DERIVED + adding_up, _MOST_FOR_DERIVED)
    return rating
