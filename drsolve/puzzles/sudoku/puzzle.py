"""Sudoku of any size or shape, with or without cages."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.models.base import Flags
from drsolve.models.groups.model import GroupsModel
from drsolve.puzzles.base import Puzzle, Solution
from drsolve.puzzles.drawing import Grid
from drsolve.puzzles.sudoku.board import Board, Region
from drsolve.puzzles.sudoku.cages import CagedModel, cage_conflict
from drsolve.wording import listed


@dataclass(frozen=True, slots=True)
class Notation:
    """How the input wrote its cells, so that the answer can be written the same way."""

    symbols: str | None = None  # symbols[0] is the value 1; None is numbers joined by commas
    column_major: bool = False


DIGITS = Notation("123456789")
NUMBERS = Notation()
_DIGIT_TEXT = b".123456789".ljust(256)


@dataclass(slots=True, eq=False)
class Sudoku(Puzzle):
    board: Board
    givens: bytes  # a value for each cell, row by row; 0 is blank or off the board
    notation: Notation = DIGITS
    title: str | None = None
    candidates: bytes | None = None  # pencilmarks: `order` flags for each cell, 1 where allowed
    cages: tuple[Region, ...] = ()

    @property
    def shape(self) -> tuple[int, ...]:
        return self.board.height, self.board.width, self.board.order

    @property
    def cells(self) -> NDArray[np.uint8]:
        return np.frombuffer(self.givens, np.uint8)

    @property
    def is_plain(self) -> bool:
        """Whether the board's constraints and the givens are all that there is to it."""
        return not (self.candidates or self.cages)

    @property
    def entries(self) -> int:
        extras = sum(cells.size for cells in self.board.extra_cells)
        return self.board.order * (4 * len(self.givens) + extras + 100 * len(self.cages))

    def model(self) -> GroupsModel:
        known = known_values(self.board, self.cells)
        if self.candidates:
            known[np.frombuffer(self.candidates, np.uint8) == 0] = FALSE
        if self.cages:
            return CagedModel(self.board, self.cages, known)
        return GroupsModel(self.board.constraints, known)

    def decode(self, values: Flags) -> Solution:
        """The cages' variables follow the cells', and say nothing more."""
        return Puzzle.decode(self, values[..., : len(self.givens) * self.board.order])

    def check(self, solution: Solution) -> bool:
        return self.check_all(solution[None])

    def check_all(self, solutions: Solution) -> bool:
        cells = solutions.reshape(-1, len(self.givens))
        if not completes(self.board, self.cells, cells).all():
            return False
        for cage in self.cages:
            held = cells[:, cage.cells]
            if not _differ(held).all() or (
                cage.total is not None and any(held.sum(1) != cage.total)
            ):
                return False
        if not self.candidates:
            return True
        allowed = np.frombuffer(self.candidates, np.uint8).reshape(len(self.givens), -1)
        return bool(allowed[np.arange(len(allowed)), cells - 1].all())

    def conflict(self) -> str | None:
        for region in *self.board.all_regions, *self.cages:
            if len(region.cells) > self.board.order:
                return f"{self.board.name(region)} has more cells than there are symbols"
            values = sorted(filter(None, map(self.givens.__getitem__, region.cells)))
            for value in (value for value, after in pairwise(values) if value == after):
                cells = [self.board.cell_name(c) for c in region.cells if self.givens[c] == value]
                return f"{self._symbol(value)} is repeated in one {region.kind}, at {listed(cells)}"
        if self.candidates:
            allowed = np.frombuffer(self.candidates, np.uint8).reshape(self.cells.size, -1)
            for cell in np.flatnonzero(~allowed.any(axis=1))[:1]:
                return f"{self.board.cell_name(cell)} has no candidate"
        return cage_conflict(self.board, self.cages, self.givens) if self.cages else None

    def blame(self, premises: Sequence[int]) -> str:
        """The premises are the variables that the givens make true, and ~n for cage n."""
        if not premises:
            return f"the {'candidates' if self.candidates else 'rules'} allow no solution"
        givens = [
            f"{self.board.cell_name(cell)}={self._symbol(choice + 1)}"
            for cell, choice in (divmod(one, self.board.order) for one in premises if one >= 0)
        ]
        cages = [self.cages[~one] for one in premises if one < 0]
        if len(cages) == len(premises) == 1:
            return f"{self.board.name(cages[0])} cannot sum to {cages[0].total}"
        sums = [f"{cage.total} at {self.board.cell_name(min(cage.cells))}" for cage in cages]
        what = listed(["givens"] * bool(givens) + ["cage sums"] * bool(sums))
        return f"these {what} cannot hold together: {listed(givens + sums)}"

    def line(self, solution: Solution) -> str:
        cells = solution.T if self.notation.column_major else solution
        if self.notation.symbols is None:
            return ",".join(map(str, cells.ravel().tolist()))
        if self.notation is DIGITS:  # most libraries: bytes translate far faster
            return cells.astype("u1").tobytes().translate(_DIGIT_TEXT).decode()
        return cells.astype("u1").tobytes().decode().translate("." + self.notation.symbols)

    def draw(self, solution: Solution, marked: Flags) -> Grid:
        labels = [[self._symbol(value) for value in row] for row in solution.tolist()]
        given = self.cells.reshape(solution.shape) > 0
        cages = tuple(
            ([divmod(cell, self.board.width) for cell in sorted(cells)], str(total or ""))
            for _, cells, total in self.cages
        )
        return Grid(labels, self.board.regions, marked, given, self.board.shades, ".", cages)

    def _symbol(self, value: int) -> str:
        if value == 0:
            return ""
        return self.notation.symbols[value - 1] if self.notation.symbols else str(value)


def known_values(board: Board, givens: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """What the givens say of each variable. Leading axes may hold many puzzles."""
    by_given = np.where(np.eye(board.order + 1, board.order, -1), TRUE, OPEN).astype(np.uint8)
    known = by_given.take(givens, axis=0)
    known[..., ~board.on_board, :] = FALSE
    return known.reshape(*givens.shape[:-1], -1)


def completes(board: Board, givens: NDArray[np.uint8], cells: Solution) -> Flags:
    """Whether the cells keep the givens and the rules. Leading axes may hold many puzzles."""
    kept = ((givens == 0) | (givens == cells)).all(axis=-1)
    for regions in board.extra_cells:
        kept &= _differ(cells[..., regions]).all(axis=-1)
    present = np.bitwise_or.reduce(_bits(cells)[..., board.unit_cells.T], axis=-2)
    return kept & (present == 2**board.order - 1).all(axis=-1)


def _bits(cells: Solution) -> NDArray[np.uint64]:
    return np.left_shift(1, cells - 1, dtype=np.uint64, casting="unsafe")


def _differ(cells: Solution) -> Flags:
    """Along the last axis."""
    return np.bitwise_count(np.bitwise_or.reduce(_bits(cells), axis=-1)) == cells.shape[-1]
