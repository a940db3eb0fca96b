"""Sudoku of any size or shape."""

from dataclasses import dataclass

from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.board import Board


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
