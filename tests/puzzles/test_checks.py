"""Each puzzle's own check of a solution."""

import numpy as np
import pytest

from drsolve.api.values import sudoku_from
from drsolve.models.base import Premise
from drsolve.puzzles.base import Puzzle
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


@pytest.mark.parametrize("options", [{}, {"count": 50}, {"method": "dr"}])
def test_a_solution_that_fails_the_check_is_never_given(monkeypatch, options):
    monkeypatch.setattr(Queens, "check_all", lambda *_: False)
    with pytest.raises(AssertionError, match="breaks the puzzle's rules"):
        solve(Queens(6), **options)


def test_without_words_of_its_own_a_grid_blames_its_givens():
    premises = [Premise("variable", 0), Premise("variable", 21)]
    assert Puzzle.blame(sudoku_from("." * 16), premises).endswith(": r1c1=1 and r2c2=2")
    assert Puzzle.blame(Queens(3), premises) == "the rules cannot all be met"


def test_a_tile_is_drawn_with_each_edge_on_its_side():
    drawn = Tetravex(((1, 2, 3, 4),)).draw(np.array([[1]]), np.array([[False]]))
    assert drawn.labels == [["", "1", ""], ["4", "#1", "2"], ["", "3", ""]]
