"""A Sudoku as far as it is filled in, with its candidates, in the arrays that the kernels read."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.kernels.steps.layout import (
    FIELDS,
    LONGEST_LOOP,
    MOST_LOOPS,
    PLACED,
    REMOVED,
    TRIED,
    Found,
    Links,
    Loops,
    Trail,
)
from drsolve.kernels.toolchain.loader import Flat, Kernel
from drsolve.models.base import LANES, Tick, lane_array
from drsolve.models.rules.model import RulesModel
from drsolve.puzzles.sudoku.board import Board, Region
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.solver.steps.clues import Clues

MOST_GUARDIANS = 64  # members of the spare group


class Regions:
    """A board's groups: one for each cell, then one for each region and value, then a spare."""

    def __init__(self, board: Board, more: Sequence[Region] = ()) -> None:
        self.board, self.order, self.cells = board, board.order, board.on_board.size
        self.all = [
            Region(kind, tuple(sorted(cells))) for kind, cells in (*board.all_regions, *more)
        ]
        self.differ = board.differ.copy() if more else board.differ
        for _, cells in more:
            self.differ[np.ix_(cells, cells)] = ~np.eye(len(cells), dtype=bool)
        variable = np.arange(self.cells * self.order, dtype=np.int32).reshape(self.cells, -1)
        blocks = [variable, *(variable[list(cells)].T for _, cells in self.all)]
        self.sizes = np.concatenate([np.full(*block.shape) for block in blocks])
        self.start = np.cumsum([0, *self.sizes, 0], dtype=np.int32)
        self.member = np.concatenate([block.ravel() for block in blocks])
        self.first_group = np.cumsum([0, *np.bincount(self.member)], dtype=np.int32)
        owners = np.arange(self.sizes.size, dtype=np.int32).repeat(self.sizes)
        self.group = owners[self.member.argsort(kind="stable")]
        kinds = np.unique(
            [f"{kind} of {len(cells)}" for kind, cells in self.all], return_inverse=True
        )[1]
        self.kind = np.append([0] * self.cells, 1 + kinds.repeat(self.order)).astype(np.int32)

    def groups_of(self, region: int) -> range:
        first = self.cells + region * self.order
        return range(first, first + self.order)

    def shared_by(self, cells: set[int]) -> list[int]:
        first = min(cells) * self.order
        groups = self.group[self.first_group[first] + 1 : self.first_group[first + 1]].tolist()
        regions = ((group - self.cells) // self.order for group in groups)
        return [region for region in regions if cells.issubset(self.all[region].cells)]

    def region_of(self, group: int) -> Region | None:
        return None if group < self.cells else self.all[(group - self.cells) // self.order]

    def members(self, group: int) -> list[int]:
        return self.member[self.start[group] : self.start[group + 1]].tolist()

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


_plain_regions = lru_cache(maxsize=8)(Regions)


class Position:
    """The puzzle must have a solution. A step waits in `found` until the next one is sought."""

    def __init__(self, puzzle: Sudoku, is_unique: bool, tick: Tick) -> None:
        self.puzzle, self.is_unique, self.tick = puzzle, is_unique, tick
        board, model = puzzle.board, puzzle.model()
        compiled = model.rules if isinstance(model, RulesModel) else []
        more = [
            Region(rule.noun, tuple(cells))
            for rule, parts in zip(puzzle.rules, compiled, strict=True)
            for cells in parts.distinct
            if not any(set(cells) <= set(unit) for unit in board.full_regions)
        ]
        self.regions = regions = Regions(board, more) if more else _plain_regions(board)
        self.clues = Clues(puzzle, compiled, regions.differ)
        self.order, self.value = board.order, model.known.copy()
        firsts = regions.start[:-2]
        is_met = np.logical_or.reduceat(self.value[regions.member] == TRUE, firsts)
        beaten = regions.member[is_met.repeat(regions.sizes)]
        self.value[beaten[self.value[beaten] == OPEN]] = FALSE
        remaining = np.add.reduceat(self.value[regions.member] == OPEN, firsts, dtype=np.int32)
        self.links = Links(
            variables=self.value.size,
            groups=regions.sizes.size,
            cells=regions.cells,
            order=board.order,
            start=regions.start.copy(),
            member=np.append(regions.member, np.zeros(MOST_GUARDIANS, np.int32)),
            kind=regions.kind,
            first_group=regions.first_group,
            group=regions.group,
            cell=np.arange(regions.cells, dtype=np.int32).repeat(board.order),
            differ=regions.differ.view(np.uint8).ravel(),
            value=self.value,
            remaining=np.append(remaining, np.int32(0)),
        )
        self.flat_links = Flat(self.links)
        removed, listed = np.empty((2, self.value.size + MOST_GUARDIANS), np.int32)
        self.found = Found(np.zeros(TRIED + 1, np.int64), removed, listed)
        self.propose()
        self._calls: dict[object, Callable[[], int]] = {}

    @cached_property
    def trail(self) -> Trail:
        links = self.links
        variables, groups, entries = links.variables, links.groups + 1, links.member.size
        sizes = FIELDS * (2 * variables + 1), variables, variables
        entry, denied, held = (np.zeros(size, np.int32) for size in sizes)
        sizes_by_field = groups, entries, variables, entries + variables, groups
        sizes_to_screen = groups + 1, variables + 1, variables + 1
        rest = (np.empty(size, np.int32) for size in sizes_by_field + sizes_to_screen)
        true_in, false_in = (lane_array(variables, LANES, np.int32) for _ in range(2))
        role = np.zeros(groups, np.uint8)
        return Trail._make([entry, denied, held, role, *rest, true_in, false_in, true_in.ravel()])

    @cached_property
    def for_chains(self) -> tuple[Flat, Flat]:
        """The arguments before and after the style."""
        return Flat(self.flat_links, self.clues.graphs), Flat(self.trail, self.found)

    @cached_property
    def loops(self) -> Loops:
        is_free = np.ones(self.links.cells, np.uint8)
        is_free[list(self.clues.ruled_cells)] = False
        sizes = self.links.groups, *[LONGEST_LOOP + 1] * 3, MOST_LOOPS * (LONGEST_LOOP + 2)
        domain = np.empty(self.links.cells, np.int64)
        return Loops(is_free, domain, *(np.zeros(size, np.int32) for size in sizes))

    @cached_property
    def spare_roles(self) -> NDArray[np.uint8]:
        """For a search that ends in the spare group."""
        return np.zeros(self.links.groups + 1, np.uint8)

    def call(self, key: object, kernel: Kernel, arguments: Callable[[], Iterable[Any]]) -> int:
        """The arguments are laid out once for each key, since that costs more than most calls."""
        if key not in self._calls:
            self._calls[key] = kernel.prepared(*arguments())
        return self._calls[key]()

    def propose(self, removed: Sequence[int] = (), placed: int = -1) -> None:
        self.found.facts[PLACED], self.found.facts[REMOVED] = placed, len(removed)
        self.found.removed[: len(removed)] = removed

    @property
    def placed(self) -> list[int]:
        return [variable for variable in [self.found.facts.item(PLACED)] if variable >= 0]

    @property
    def removed(self) -> list[int]:
        return sorted(self.found.removed[: self.found.facts[REMOVED]].tolist())

    @property
    def by_cell(self) -> NDArray[np.uint8]:
        return self.value.reshape(-1, self.order)

    def candidates(self, group: int) -> list[int]:
        return [one for one in self.regions.members(group) if self.value[one] == OPEN]

    def cell(self, variable: int) -> str:
        return self.puzzle.board.cell_name(variable // self.order)

    def symbol(self, variable: int) -> str:
        return self.puzzle.symbol(variable % self.order + 1)

    def place_of(self, group: int) -> str:
        region = self.regions.region_of(group)
        return self.regions.name(region) if region else self.puzzle.board.cell_name(group)
