"""The paper's integer model of Sudoku: each unit is a permutation of 1..n. It works only at 4x4."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.models.numpy_run import NumpyRun, disjoint_families
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.sudoku.digit_sets import digit_sets
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules.base import SudokuRule
from drsolve.puzzles.sudoku.rules.cages import Cage, ExtraRegion
from drsolve.sets import FixedEntries, OnGroups, Permutations, Set


class _Arrangements:
    """Any of some sets of digits, in any order. The nearest keeps the order of x."""

    def __init__(self, digit_sets: NDArray[np.bool_]) -> None:
        self.rows = digit_sets.nonzero()[1].reshape(len(digit_sets), -1) + 1.0

    def project(self, x: NDArray[np.float64]) -> NDArray[np.float64]:
        nearest = self.rows[np.square(self.rows - np.sort(x)).sum(axis=1).argmin()]
        return nearest[x.argsort().argsort()]


def _is_region(rule: SudokuRule) -> bool:
    if isinstance(rule, Cage):
        return rule.operation in ("sum", None) and not rule.repeats
    return isinstance(rule, ExtraRegion)


class IntegerRun(NumpyRun):
    def __init__(self, puzzle: Puzzle, method: str, rng: np.random.Generator) -> None:
        if not (isinstance(puzzle, Sudoku) and all(map(_is_region, puzzle.rules))):
            raise InputError(
                "the integer model is only for Sudoku whose rules are regions and cage sums"
            )
        board, cells = puzzle.board, puzzle.cells
        self.symbols = np.arange(1, board.order + 1)
        regions = [(region.cells, None) for region in board.all_regions] + [
            (rule.cells, rule.number if isinstance(rule, Cage) and rule.operation else None)
            for rule in puzzle.rules
        ]

        @cache
        def allowed(size: int, total: int | None) -> Set:
            if size == board.order:
                return Permutations(self.symbols)
            return _Arrangements(digit_sets(board.order, size, total))

        sets: list[Set] = []
        for family in disjoint_families([some for some, _ in regions]):
            each = [allowed(len(regions[n][0]), regions[n][1]) for n in family]
            shared = each[0] if len(set(map(id, each))) == 1 else each
            sets.append(OnGroups(shared, [regions[n][0] for n in family]))
        sets.append(FixedEntries((cells > 0) | ~board.on_board, cells))
        start = rng.uniform(1, board.order, cells.size)
        super().__init__(sets, method, start)

    def binary(self, point: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.maximum(1 - abs(point[:, None] - self.symbols), 0).ravel()
