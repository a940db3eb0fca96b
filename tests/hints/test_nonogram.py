"""A nonogram's steps, against every filling of its lines."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import drsolve
from drsolve.hints.nonogram.lines import solve_line
from drsolve.puzzles.nonogram import Color
from tests.support import random_nonogram, runs, valid_lines


@given(
    st.lists(st.tuples(st.integers(0, 2), st.integers(0, 7)), min_size=1, max_size=7), st.booleans()
)
def test_one_line(cells, is_true):
    clue, size = runs(color for color, _ in cells), len(cells)
    allowed = [more | is_true << color for color, more in cells]
    fillings = [
        f
        for f in valid_lines(clue, size, 2)
        if all(a >> c & 1 for a, c in zip(allowed, f, strict=True))
    ]
    line = tuple(
        sum((own >> color & 1) << n for n, own in enumerate(allowed)) for color in range(3)
    )
    found = solve_line(clue, line, size)
    expected = tuple(
        sum(1 << n for n in range(size) if any(f[n] == c for f in fillings)) for c in range(3)
    )
    assert (found and found.line) == (expected if fillings else None)


def narrowed(puzzle, possible, names):
    """By these lines alone, as far as they go; None if one fails."""
    possible, size = possible.copy(), -1
    while size != (size := possible.sum()):
        for name in names:
            number = int(name[1:]) - 1
            line = possible[number] if name[0] == "r" else possible[:, number]
            clue = (puzzle.rows if name[0] == "r" else puzzle.columns)[number]
            fillings = [f for f in product(*map(np.flatnonzero, line)) if runs(f) == clue]
            if not fillings:
                return None
            line &= np.eye(line.shape[1], dtype=bool)[np.array(fillings)].any(axis=0)
    return possible


@pytest.mark.parametrize("colors", [1, 2])
def test_each_step_follows_from_the_lines_that_it_names(colors):
    used = set()
    for seed in range(25):
        puzzle = random_nonogram(seed, 7 - colors, 8 - 2 * colors, colors)
        possible = np.ones((*puzzle.shape[:2], len(puzzle.palette) + 1), bool)
        for step in drsolve.hint(puzzle, steps="all").steps:
            used.add(step.technique)
            after = possible.copy()
            for cell, color in step.place + step.remove:
                named = np.arange(possible.shape[2]) == color
                after[int(cell[1]) - 1, int(cell[3]) - 1] &= named == ((cell, color) in step.place)
            lost = np.argwhere(possible & ~after)
            assert lost.size
            for row, column, color in lost if step.technique != "reveal" else ():
                trial = possible.copy()
                trial[row, column] = np.arange(possible.shape[2]) == color
                assert narrowed(puzzle, trial, step.because) is None
            possible = after
        assert puzzle.check(possible.argmax(axis=2))
    assert used >= {"overlap", "line logic", "finished line", *["contradiction"] * (colors == 1)}


def test_colours_get_plain_names():
    codes = {"aFFAC2B": "ffac2b", "b": "2040ff", "c1": "99bbff", "sea green": "2e8b57"}
    puzzle = random_nonogram(1, 6, 6, 4)
    puzzle.palette = tuple(Color(name, f"#{rgb}") for name, rgb in codes.items())
    words = str(drsolve.hint(puzzle, steps="all"))
    assert all(name in words for name in ("orange", "dark blue", "light blue", "sea green"))
    assert "aFFAC2B" not in words


def test_every_overlap():
    clues = '{"rows": [[3], [1], [3], [1]], "columns": [[3], [1, 1], [1, 1], [1]]}'
    puzzle = next(drsolve.read(clues, "nonogram"))
    steps = drsolve.hint(puzzle, technique="overlap", steps="all").steps
    assert {step.where for step in steps} == {
        f"Look at {line}." for line in ("row 1", "row 3", "column 1")
    }
