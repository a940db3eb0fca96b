"""A board's regions as groups of variables, and which variables are rivals.

The variable for a cell and value is cell × order + value, with values from 0. A set of variables is
an integer, as `bitsets` has it.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache, reduce
from itertools import combinations
from operator import and_

import numpy as np

from drsolve.bitsets import least, members, set_of, union
from drsolve.puzzles.sudoku.board import Board, Region

_MOST_BYTES_KEPT = 1 << 26  # by each cache of sets, since on a large board one set is long


class Regions:
    """The groups are numbered: one for each cell, then one for each region and value.

    At most one member of a group is true. In a *full* group, which is a cell's, or that of a region
    with as many cells as there are values, exactly one is.
    """

    def __init__(self, board: Board, more: Sequence[Region] = ()) -> None:
        self.board = board
        self.order = board.order
        self.cells = board.on_board.size
        self.all = [
            Region(kind, tuple(sorted(cells))) for kind, cells in (*board.all_regions, *more)
        ]
        self.differ = board.differ.copy() if more else board.differ
        for _, cells in more:
            self.differ[np.ix_(cells, cells)] = ~np.eye(len(cells), dtype=bool)

        # The arrays of `kernels.steps.layout.Links`. `start` has room for one spare group.
        variable = np.arange(self.cells * self.order, dtype=np.int32).reshape(self.cells, -1)
        blocks = [variable, *(variable[list(cells)].T for _, cells in self.all)]
        self.sizes = np.concatenate([np.full(*block.shape) for block in blocks])
        self.start = np.cumsum([0, *self.sizes, 0], dtype=np.int32)
        self.member = np.concatenate([block.ravel() for block in blocks])
        self.first_group = np.cumsum([0, *np.bincount(self.member)], dtype=np.int32)
        owners = np.arange(self.sizes.size, dtype=np.int32).repeat(self.sizes)
        self.group = owners[self.member.argsort(kind="stable")]
        descriptions = [f"{kind} of {len(cells)}" for kind, cells in self.all]
        _, kinds = np.unique(descriptions, return_inverse=True)
        self.kind = np.append([0] * self.cells, 1 + kinds.repeat(self.order)).astype(np.int32)

        cached = lru_cache(maxsize=8 * _MOST_BYTES_KEPT // (variable.size + 1000))
        self.variables_of = cached(self._variables_of)
        self.rivals_of = cached(self._rivals_of)

    def _variables_of(self, group: int) -> int:
        return set_of(self.members(group))

    def _rivals_of(self, variables: int) -> int:
        """Those that are false if any one of these is true."""
        if variables.bit_count() > 1:
            return reduce(and_, (self.rivals_of(1 << one) for one in members(variables)))
        return union(map(self.variables_of, self.groups_with(least(variables)))) ^ variables

    def members(self, group: int) -> list[int]:
        return self.member[self.start[group] : self.start[group + 1]].tolist()

    def groups_with(self, variable: int) -> list[int]:
        """The first is its cell."""
        return self.group[self.first_group[variable] : self.first_group[variable + 1]].tolist()

    def groups_of(self, region: int) -> range:
        """One for each value."""
        first = self.cells + region * self.order
        return range(first, first + self.order)

    def region_of(self, group: int) -> Region | None:
        return None if group < self.cells else self.all[(group - self.cells) // self.order]

    def kind_of(self, group: int) -> str:
        region = self.region_of(group)
        return region.kind if region else "cell"

    def is_full(self, region: int) -> bool:
        return len(self.all[region].cells) == self.order

    def shared_by(self, cells: set[int]) -> list[int]:
        """The regions that have all these cells."""
        _, *groups = self.groups_with(min(cells) * self.order)
        regions = ((group - self.cells) // self.order for group in groups)
        return [region for region in regions if cells.issubset(self.all[region].cells)]

    def all_differ(self, cells: Sequence[int]) -> bool:
        return all(self.differ[pair] for pair in combinations(cells, 2))

    def cells_of(self, variables: int) -> list[int]:
        return list(dict.fromkeys(one // self.order for one in members(variables)))

    def values_of(self, variables: int) -> list[int]:
        return sorted({one % self.order for one in members(variables)})

    def with_value(self, value: int) -> int:
        """The variables of one value, in every cell."""
        return self._with_least_value << value

    @cached_property
    def _with_least_value(self) -> int:
        return set_of(range(0, self.cells * self.order, self.order))

    def name(self, region: Region) -> str:
        """'row 3' or 'box 1' on a usual board, and otherwise by its first cell."""
        board, (kind, cells) = self.board, region
        if board.height == board.width == board.order:
            row, column = divmod(cells[0], board.width)
            if kind in ("row", "column"):
                return f"{kind} {1 + (row if kind == 'row' else column)}"
            if kind == "box" and (number := self._box_numbers.get(cells)):
                return f"box {number}"
        return board.name(region)

    @cached_property
    def _box_numbers(self) -> dict[tuple[int, ...], int]:
        """A jigsaw's boxes have none, since they have no order that all would agree on."""
        boxes = sorted(cells for kind, cells in self.all if kind == "box")
        spans = (np.ptp(np.divmod(cells, self.board.width), axis=1) + 1 for cells in boxes)
        are_oblong = all(span.prod() == self.order for span in spans)
        return {cells: number for number, cells in enumerate(boxes, 1) if are_oblong}


plain_regions = lru_cache(maxsize=8)(Regions)
