"""Many plain Sudokus as the rows of one array, for work that has no Python for each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from drsolve.puzzles.base import Many
from drsolve.puzzles.sudoku.board import Board
from drsolve.puzzles.sudoku.puzzle import Sudoku

if TYPE_CHECKING:
    from drsolve.models.base import Tick
    from drsolve.models.units.batch import Batcher
    from drsolve.models.units.search import Domains

Grids = NDArray[np.uint8]  # a row of cells for each


class Stack(Many):
    """Consecutive puzzles of a library, written in digits and without titles."""

    def __init__(self, board: Board, givens: Grids) -> None:
        self.board, self.givens = board, givens

    def __len__(self) -> int:
        return len(self.givens)

    def __getitem__(self, rows: slice) -> Stack:
        part, (source, first) = Stack(self.board, self.givens[rows]), self.origin
        part.origin = source, first + (rows.start or 0)
        return part

    def __iter__(self) -> Iterator[Sudoku]:
        (source, first), cells = self.origin, self.givens.shape[1]
        givens = self.givens.tobytes()
        for number, start in enumerate(range(0, len(givens), cells), first):
            puzzle = Sudoku(self.board, givens[start : start + cells])
            puzzle.origin = source, number  # type: ignore[misc]  # the slot is in Puzzle
            yield puzzle

    def is_followed_by(self, other: object) -> bool:
        source, first = self.origin
        if not isinstance(other, Stack):
            return False
        return other.board is self.board and other.origin == (source, first + len(self))

    def joined(self, later: Sequence[Stack]) -> Stack:
        whole = Stack(self.board, np.concatenate([part.givens for part in (self, *later)]))
        whole.origin = self.origin
        return whole


Sudokus = Stack | list[Sudoku]  # on one board


def batcher_for(board: Board, tick: Tick) -> Batcher:
    from drsolve.models.units.batch import Batcher

    return Batcher(board, tick)


def domains_of(board: Board, givens: Grids) -> Domains:
    anything = board.on_board * np.uint16(2**board.order - 1)
    return np.uint16(1) << givens - 1 | (givens == 0) * anything


def grids_of(domains: Domains) -> Grids:
    """Of those that are settled. A cell with no value gets 0."""
    return (np.bitwise_count(domains - 1) + 1) * (domains != 0)
