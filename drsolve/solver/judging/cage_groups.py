"""Killer cages as groups, on which a Killer is graded: a cage chooses one of its digit sets."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, TypeGuard

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.models.base import Flags
from drsolve.models.groups.constraints import Constraints
from drsolve.models.rules.derived import balances
from drsolve.puzzles.sudoku.board import Board
from drsolve.puzzles.sudoku.digit_sets import digit_sets
from drsolve.puzzles.sudoku.rules.base import SudokuRule
from drsolve.puzzles.sudoku.rules.cages import Cage, disjoint_sums

_MOST_ENTRIES = 5_000_000  # digit sets times symbols, over all cages
_MOST_IMPLIED_SETS = 100  # of a cage that is only implied, and so may be left out


def is_killer_cage(rule: SudokuRule) -> TypeGuard[Cage]:
    return isinstance(rule, Cage) and rule.is_killer


def with_cages(board: Board, rules: Sequence[SudokuRule]) -> Constraints:
    """The board's variables and groups come first."""
    cages = list(filter(is_killer_cage, rules))
    others = [cells for rule in rules if not is_killer_cage(rule) for _, cells in rule.regions()]
    cover = _Cover(board, others)
    for cage in cages:
        cover.choose(sorted(cage.cells), digit_sets(board.order, len(cage.cells), cage.number))
    cover.add_implied(cages)
    return cover.constraints()


class _Cover:
    def __init__(self, board: Board, regions: list[tuple[int, ...]]) -> None:
        self.board, self.regions = board, regions
        self.variables, self.entries = board.on_board.size * board.order, 0
        self.cell = np.arange(self.variables).reshape(-1, board.order)
        self.groups: list[list[int]] = []
        # These follow from the others, but carry a choice to its effects in one step.
        self.by_digit: list[list[int]] = []
        self.by_unit: list[list[int]] = []
        self.units = [
            set(one) for one in (*board.full_regions, *regions) if len(one) == board.order
        ]

    def constraints(self) -> Constraints:
        blocks, at_most_one = self.board.groups(self.regions)
        groups: list[Any] = [*blocks, *self.groups, *self.by_digit, *self.by_unit]
        return Constraints(
            self.variables, groups, at_most_one, cells=int(self.board.on_board.sum())
        )

    def fresh(self, count: int) -> NDArray[np.int64]:
        self.variables += count
        return np.arange(self.variables - count, self.variables)

    def choose(self, cells: list[int], sets: Flags) -> None:
        """The cells hold one of the sets."""
        self.entries += sets.size
        if self.entries > _MOST_ENTRIES:
            most = _MOST_ENTRIES // self.board.order
            raise InputError(f"the cages have too many sets of digits; the limit is {most:,}")
        chosen, lacks = self.fresh(len(sets)), self.fresh(self.board.order).tolist()
        rests = [sorted(unit.difference(cells)) for unit in self.units if unit.issuperset(cells)]
        self.groups.append(chosen.tolist())
        for digit, has in enumerate(sets.T):
            holders, having = self.cell[cells, digit].tolist(), chosen[has].tolist()
            self.by_digit.append(holders + chosen[~has].tolist())
            self.groups += [*holders, lacks[digit]], [*having, lacks[digit]]
            if having and len(cells) > 1:
                self.by_unit += [having + self.cell[rest, digit].tolist() for rest in rests]

    def add_implied(self, cages: Sequence[Cage]) -> None:
        """The derived sums whose cells must all differ."""
        order, differ = self.board.order, self.board.differ | np.eye(len(self.cell), dtype=bool)
        for cells in *self.regions, *(cage.cells for cage in cages):
            differ[np.ix_(cells, cells)] = True
        stated = {(tuple(sorted(cage.cells)), cage.number) for cage in cages}
        found = balances(self.board, disjoint_sums(cages))
        is_short = (found.net == found.sizes) & (found.sizes > 0) & (found.sizes < order)
        for some, _, total in found.sums(is_short):
            if (some, total) not in stated and differ[np.ix_(some, some)].all():
                with suppress(InputError):
                    self.choose(list(some), digit_sets(order, len(some), total, _MOST_IMPLIED_SETS))
