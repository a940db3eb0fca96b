"""Each puzzle's own check of a solution."""

import numpy as np
import pytest

from drsolve.api.values import sudoku_from
from drsolve.puzzles.coloring import Coloring
from drsolve.puzzles.formula import Formula
from drsolve.puzzles.queens import Queens
from drsolve.puzzles.tetravex import Tetravex
from tests.support import NASTY, random_nonogram, solve


@pytest.mark.parametrize(
    "puzzle",
    [
        sudoku_from(NASTY),
        random_nonogram(0, 6, 7, colors=2),
        Queens(6),
        Coloring(2, ((1, 2),), 2),
        Formula(2, ((1,), (-2,))),
        Tetravex(((0, 1, 2, 3), (4, 5, 6, 1), (2, 7, 8, 9), (6, 9, 9, 7))),
    ],
)
def test_each_check_rejects_any_one_change(puzzle):
    solution = solve(puzzle).solution
    np.testing.assert_array_equal(puzzle.decode(puzzle.encode(solution)), solution)
    for place in np.ndindex(solution.shape):
        for change in 1, -1:
            wrong = solution.copy()
            wrong[place] += change
            assert not puzzle.check(wrong)
