"""The groups model of a Sudoku, and which exhaustive search suits it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from drsolve.kernels.groups.layout import Groups
from drsolve.kernels.layout import FALSE, OPEN
from drsolve.models.base import Enumeration, Flags, Plan, Tick, Values
from drsolve.models.groups.constraints import Constraints
from drsolve.models.groups.core import GroupsCore
from drsolve.models.groups.model import GroupsModel
from drsolve.models.groups.schedule import sudoku_plans

if TYPE_CHECKING:
    from drsolve.models.board import Board, Cells

# From the variables that may be true, and those whose values it is to give.
NewSearch = Callable[[Flags, Flags], Enumeration | None]

# Beyond this, learning where to guess, as the search on groups does, is worth more than the lanes.
_MOST_ORDER_IN_LANES = 9


class SudokuCore(GroupsCore):
    def plans(self) -> Iterator[Plan]:
        return sudoku_plans(self.known.size)

    def search_given(self, variable: int) -> Enumeration | None:
        return self.enumeration_with(variable)


class CellsCore(SudokuCore):
    """Its search works on the values left to each cell, and not on the groups."""

    def __init__(self, known: Values, groups: Groups, order: int, new_search: NewSearch) -> None:
        super().__init__(known, groups)
        self.order = order
        self._new_search = new_search

    def enumeration(self) -> Enumeration | None:
        return self._new_search(self.known != FALSE, self.known == OPEN)

    def search_given(self, variable: int) -> Enumeration | None:
        possible = self.known != FALSE
        first = variable - variable % self.order
        possible[first : first + self.order] = False
        possible[variable] = True
        return self._new_search(possible, self.known == OPEN)


class SudokuModel(GroupsModel):
    """No value repeats in the `regions`, as in the board's own."""

    def __init__(self, board: Board, known: Values, regions: Sequence[Cells] = ()) -> None:
        self.board = board
        self.regions = regions
        if regions:
            super().__init__(Constraints(known.size, *board.groups(regions)), known)
        else:
            super().__init__(board.constraints, known)

    def deduced(self, rules: int, tick: Tick) -> SudokuCore:
        core = super().deduced(rules, tick)
        if self.board.order > _MOST_ORDER_IN_LANES:
            return SudokuCore(core.known, core.groups)
        new_search = partial(_search_in_lanes, self.board, self.regions)
        return CellsCore(core.known, core.groups, self.board.order, new_search)


def _search_in_lanes(
    board: Board, regions: Sequence[Cells], possible: Flags, wanted: Flags
) -> Enumeration:
    from drsolve.models.units.search import UnitsEnumeration
    from drsolve.models.units.tables import units_of

    every_region = *board.region_cells, *map(tuple, regions)
    units = units_of(board.on_board.size, board.order, every_region)
    return UnitsEnumeration(units, possible, wanted)
