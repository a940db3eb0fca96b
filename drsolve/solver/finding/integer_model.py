"""The paper's integer model of Sudoku: each unit is a permutation of 1..n. It works only at 4x4."""

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.models.numpy_run import NumpyRun, disjoint_families
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.sudoku import Sudoku
from drsolve.sets import FixedEntries, OnGroups, Permutations, Set


class IntegerRun(NumpyRun):
    def __init__(self, puzzle: Puzzle, method: str, rng: np.random.Generator) -> None:
        if not isinstance(puzzle, Sudoku) or puzzle.candidates:
            raise InputError("the integer model is only for Sudoku without pencilmarks")
        board, cells = puzzle.board, puzzle.cells
        self.symbols = np.arange(1, board.order + 1)
        sets: list[Set] = [
            OnGroups(Permutations(self.symbols), [board.units[unit] for unit in family])
            for family in disjoint_families(board.units)
        ]
        sets.append(FixedEntries((cells > 0) | ~board.on_board, cells))
        start = rng.uniform(1, board.order, cells.size)
        super().__init__(sets, method, start)

    def binary(self, point: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.maximum(1 - abs(point[:, None] - self.symbols), 0).ravel()
