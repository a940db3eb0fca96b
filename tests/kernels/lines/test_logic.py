"""Line logic, against trying every valid line."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from drsolve.models.base import Contradiction
from tests.support import core_of, painted, pictures, valid_lines


def line_logic_by_enumeration(puzzle):
    """Each cell's possible colours, or None."""
    height, width, colors = puzzle.shape
    possible = np.ones((height, width, colors + 1), bool)
    for (row, column), given_color in np.ndenumerate(np.array(puzzle.givens)):
        if given_color >= 0:
            possible[row, column] = np.arange(colors + 1) == given_color
    views = [*possible, *possible.swapaxes(0, 1)]
    clues = [*puzzle.rows, *puzzle.columns]
    lines = [valid_lines(clue, len(view), colors) for clue, view in zip(clues, views, strict=True)]
    before = None
    while before != (before := possible.sum()):
        for view, options in zip(views, lines, strict=True):
            fitting = [line for line in options if view[np.arange(len(line)), line].all()]
            if not fitting:
                return None
            view[:] = (np.array(fitting)[..., None] == np.arange(colors + 1)).any(axis=0)
    return possible


@given(pictures(side=7), st.integers(0, 99))
def test_line_logic_finds_all_that_enumeration_does(picture, seed):
    puzzle, rng = painted(picture), np.random.default_rng(seed)
    guesses = rng.integers(0, puzzle.shape[2] + 1, puzzle.shape[:2])
    puzzle.givens = np.where(rng.random(guesses.shape) < 0.04, guesses, -1).tolist()
    expected = line_logic_by_enumeration(puzzle)
    if expected is None:
        with pytest.raises(Contradiction):
            core_of(puzzle)
    else:
        known = core_of(puzzle).known.reshape(puzzle.shape)
        np.testing.assert_array_equal(known != 0, expected[..., 1:])
        np.testing.assert_array_equal(
            known == 1, expected[..., 1:] & (expected.sum(2) == 1)[..., None]
        )
