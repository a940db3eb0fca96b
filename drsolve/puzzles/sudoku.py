"""Sudoku of any size or shape."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.models.base import Flags
from drsolve.models.groups.model import GroupsModel
from drsolve.puzzles.base import Puzzle, Solution
from drsolve.puzzles.board import Board
from drsolve.puzzles.drawing import Grid
from drsolve.wording import listed


@dataclass(frozen=True, slots=True)
class Notation:
    """How the input wrote its cells, so that the answer can be written the same way."""

    symbols: str | None = None  # symbols[0] is the value 1; None is numbers joined by commas
    column_major: bool = False


DIGITS = Notation("123456789")
NUMBERS = Notation()


@dataclass(slots=True, eq=False)
class Sudoku(Puzzle):
    board: Board
    givens: bytes  # a value for each cell, row by row; 0 is blank or off the board
    notation: Notation = DIGITS
    title: str | None = None
    candidates: bytes | None = None  # pencilmarks: `order` flags for each cell, 1 where allowed

    @property
    def shape(self) -> tuple[int, ...]:
        return self.board.height, self.board.width, self.board.order

    @property
    def cells(self) -> NDArray[np.uint8]:
        return np.frombuffer(self.givens, np.uint8)

    @property
    def is_plain(self) -> bool:
        """Whether the board's constraints and the givens are all that there is to it."""
        return not self.candidates

    def model(self) -> GroupsModel:
        known = known_values(self.board, self.cells)
        if self.candidates:
            known[np.frombuffer(self.candidates, np.uint8) == 0] = FALSE
        return GroupsModel(self.board.constraints, known)

    def check(self, solution: Solution) -> bool:
        return self.check_all(solution[None])

    def check_all(self, solutions: Solution) -> bool:
        cells = solutions.reshape(-1, len(self.givens))
        if not completes(self.board, self.cells, cells).all():
            return False
        if not self.candidates:
            return True
        allowed = np.frombuffer(self.candidates, np.uint8).reshape(len(self.givens), -1)
        return bool(allowed[np.arange(len(allowed)), cells - 1].all())

    def conflict(self) -> str | None:
        ordered = np.sort(self.cells[self.board.unit_cells])
        repeats = (ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] > 0)
        for number, place in np.argwhere(repeats)[:1]:
            unit, value = self.board.units[number], int(ordered[number, place])
            cells = [self.board.cell_name(cell) for cell in unit if self.givens[cell] == value]
            kind = self.board.unit_kind(unit)
            return f"{self._symbol(value)} is repeated in one {kind}, at {listed(cells)}"
        if self.candidates:
            allowed = np.frombuffer(self.candidates, np.uint8).reshape(self.cells.size, -1)
            for cell in np.flatnonzero(~allowed.any(axis=1))[:1]:
                return f"{self.board.cell_name(cell)} has no candidate"
        return None

    def blame(self, premises: Sequence[int]) -> str:
        """The premises are the variables that the givens make true."""
        if not premises:
            return (
                "the candidates allow no solution" if self.candidates else super().blame(premises)
            )
        givens = [
            f"{self.board.cell_name(cell)}={self._symbol(choice + 1)}"
            for cell, choice in (divmod(premise, self.board.order) for premise in premises)
        ]
        return f"these givens cannot hold together: {listed(givens)}"

    def line(self, solution: Solution) -> str:
        cells = solution.T if self.notation.column_major else solution
        if self.notation.symbols is None:
            return ",".join(map(str, cells.ravel().tolist()))
        return cells.astype(np.uint8).tobytes().decode().translate("." + self.notation.symbols)

    def draw(self, solution: Solution, marked: Flags) -> Grid:
        labels = [[self._symbol(value) for value in row] for row in solution.tolist()]
        given = self.cells.reshape(solution.shape) > 0
        return Grid(labels, self.board.regions, marked, given, self.board.diagonals, blank=".")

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
    symbol_bits = np.left_shift(1, cells - 1, dtype=np.uint64, casting="unsafe")
    present = np.bitwise_or.reduce(symbol_bits[..., board.unit_cells.T], axis=-2)
    return kept & (present == 2**board.order - 1).all(axis=-1)
