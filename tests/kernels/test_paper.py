"""`dr` and `dr-proj` are the paper's iterations, built here from its own description."""

import numpy as np
import pytest

from drsolve import methods, sets
from drsolve.api.values import sudoku_from
from tests.support import IMPOSSIBLE, PUZZLES, load, random_nonogram, solve


def sudoku_sets(puzzle):
    """In the order of the kernel's copies: cells, rows, columns, boxes and givens."""
    index = np.arange(729).reshape(9, 9, 9)
    boxes = index.reshape(3, 3, 3, 3, 9).transpose(0, 2, 4, 1, 3)
    families = [index, index.transpose(0, 2, 1), index.transpose(1, 2, 0), boxes]
    given = (puzzle.cells[:, None] == np.arange(1, 10)).ravel()
    one_hot = [sets.OnGroups(sets.OneHot(), family.reshape(81, 9)) for family in families]
    return [*one_hot, sets.FixedEntries(given, 1.0)]


def nonogram_sets(puzzle):
    index = np.arange(np.prod(puzzle.shape)).reshape(puzzle.shape[:2])
    return [
        sets.OnGroups([sets.NonogramLine([block.length for block in c]) for c in clues], cells)
        for clues, cells in ((puzzle.rows, index), (puzzle.columns, index.T))
    ]


def stacked(run, count):
    copies = run.copies
    x = np.empty((count, copies.variables))
    x[np.arange(copies.copies) // copies.variables, copies.variable] = copies.x
    return x


@pytest.mark.parametrize(
    ("puzzle", "sets_of"),
    [(sudoku_from(IMPOSSIBLE), sudoku_sets), (random_nonogram(3, 12, 40), nonogram_sets)],
)
def test_every_step_is_one_of_product_space_dr(puzzle, sets_of):
    start = np.random.default_rng(0).random(np.prod(puzzle.shape))
    run, papers = puzzle.model().paper_run(start, project=False), sets_of(puzzle)
    np.testing.assert_array_equal(stacked(run, len(papers)), [start] * len(papers))
    run.advance(1)
    first = next(methods.product_space(papers, start))
    np.testing.assert_allclose(stacked(run, len(papers)), first, atol=1e-12)
    for step in range(2, 60):
        x = stacked(run, len(papers))
        run.advance(step)
        projected = stacked(run, len(papers)) - x + x.mean(axis=0)
        # Ties are common and any nearest point will do, so compare distances.
        for each, point, found in zip(papers, 2 * x.mean(axis=0) - x, projected, strict=True):
            np.testing.assert_allclose(each.project(found), found, atol=1e-9)
            least = np.linalg.norm(each.project(point) - point)
            assert np.linalg.norm(found - point) == pytest.approx(least)


def test_dr_proj_returns_to_the_diagonal_just_when_the_paper_says():
    run = sudoku_from(IMPOSSIBLE).model().paper_run(np.linspace(0, 1, 729), project=True)
    on_diagonal = []
    for step in range(1, 6500):
        run.advance(step)
        if np.ptp(stacked(run, 5), axis=0).max() == 0:
            on_diagonal.append(step - 1)
    assert on_diagonal == [400, 800, 1600, 3200, 6400]


@pytest.mark.parametrize("method", ["dr", "dr-proj"])
def test_the_papers_nonogram_is_solved_from_nearly_every_start(method):
    (puzzle,) = load("nonogram", PUZZLES / "paper.json")
    results = [solve(puzzle, method=method, restarts=0, seed=n, jobs=1) for n in range(1000)]
    assert sum(result.found_by == "dr" for result in results) >= 990
