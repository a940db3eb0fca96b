"""Options, budgets and verdicts, through the Python interface."""

import numpy as np
import pytest

from drsolve import solve_nonogram, solve_sudoku
from drsolve.puzzles.coloring import Coloring
from drsolve.puzzles.formula import Formula
from drsolve.puzzles.queens import Queens
from drsolve.solver.options import METHODS
from tests.support import ESCARGOT, IMPOSSIBLE, NASTY, PUZZLES, SMALL, load, random_nonogram, solve

NASTY_COUNTS = [
    *(5, 571, 2528, 874, 1504, 2039, 1984, 182, 2019, 3799, 1263),
    *(216, 2487, 476, 1315, 1905, 966, 711, 579, 1278, 1368, 1640),
]


def test_text_lists_and_arrays_give_one_result_and_print_nothing(capfd):
    grid = np.array([int(cell) for cell in NASTY.replace(".", "0")]).reshape(9, 9)
    results = [solve_sudoku(form, seed=1) for form in (NASTY, grid, grid.tolist())]
    assert {result.iterations for result in results} == {results[0].iterations}
    assert results[0].solution[0].tolist() == [7, 4, 3, 8, 2, 9, 1, 5, 6]
    assert capfd.readouterr() == ("", "")


def test_nasty_falls_to_dr_on_every_seed():
    assert {solve_sudoku(NASTY, seed=seed).found_by for seed in range(100)} == {"dr"}


@pytest.mark.parametrize("order", [4, 6, 9, 12, 16, 25, 36, 49])
def test_every_order(order):
    height = max(h for h in range(1, 8) if order % h == 0 and h * h <= order)
    row, column = np.indices((order, order))
    whole = (row * (order // height) + row // height + column) % order + 1
    grid = whole * (np.random.default_rng(0).random(whole.shape) < 0.7)
    for options in {}, {"no_presolve": True}:
        result = solve_sudoku(grid, no_sat=True, **options)
        assert result.status == "solved"
        assert (result.solution[grid > 0] == grid[grid > 0]).all()
    assert result.found_by == "dr"


@pytest.mark.parametrize(
    "path", sorted(PUZZLES.glob("*.json")) + sorted(PUZZLES.glob("[ehns]*.txt"))
)
def test_the_bundled_puzzles_are_sound(path):
    for puzzle in load("nonogram" if '"rows"' in path.read_text() else "sudoku", path):
        result = solve(puzzle, unique=True)
        assert (result.solutions, result.exhaustive) == (1, True)


@pytest.mark.parametrize("seed", range(12))
def test_dr_finishes_what_line_logic_leaves(seed):
    puzzle = random_nonogram(seed, 18 + seed, 20, colors=1 + seed % 3)
    rng = np.random.default_rng(seed)
    answer = solve(puzzle, no_sat=True).solution
    puzzle.givens = np.where(rng.random(answer.shape) < 0.05, answer, -1).tolist()
    for options in {}, {"no_presolve": True}:
        assert solve(puzzle, no_sat=True, **options).status == "solved"


@pytest.mark.parametrize("method", METHODS)
def test_every_method_runs_on_every_model(method):
    options = {"method": method, "no_presolve": True, "max_iter": 50, "restarts": 300}
    results = [
        solve_sudoku(SMALL, model="integer", **options),
        solve_nonogram([[1], [2]], [[2], [1]], **options),
        solve(Coloring(2, ((1, 2),), 3), **options),
        solve(Formula(2, ((1, 2), (-1,))), **options),
    ]
    assert [(result.status, result.found_by) for result in results] == [("solved", "dr")] * 4


@pytest.mark.parametrize("options", [{"method": "cyclic"}, {"model": "integer"}])
def test_the_models_that_failed_in_the_paper_fail(options):
    assert solve_sudoku(ESCARGOT, restarts=1, max_iter=300, **options).status == "unsolved"


@pytest.mark.parametrize("method", ["auto", "dr", "dr-proj"])
@pytest.mark.parametrize("restarts", [0, 4, 20])
def test_budgets_are_spent_exactly(method, restarts):
    result = solve_sudoku(IMPOSSIBLE, method=method, restarts=restarts, max_iter=50, no_sat=True)
    assert (result.status, result.found_by, result.iterations) == ("unsolved", None, 0)
    assert (result.starts, result.total_iterations) == (restarts + 1, 50 * (restarts + 1))
    assert "in dispute" in result.message
    assert "--restarts" in result.message


def test_the_timeout_ends_a_search_and_a_proof():
    pigeons = [[hole + 14 * bird + 1 for hole in range(14)] for bird in range(15)]
    rivals = [(-a[h], -b[h]) for h in range(14) for a in pigeons for b in pigeons if a < b]
    formula = Formula(210, (*map(tuple, pigeons), *rivals))
    for options in {}, {"restarts": 0, "max_iter": 1}:
        result = solve(formula, timeout=0.3, **options)
        assert result.status == "unsolved"
        assert "--timeout" in result.message


def test_a_count_cut_short_is_not_exhaustive():
    by_limit = solve_sudoku("." * 81, count=7)
    assert (by_limit.solutions, by_limit.exhaustive) == (7, False)
    by_time = solve_sudoku("." * 81, count=10**9, timeout=0.5)
    assert (by_time.status, by_time.exhaustive) == ("solved", False)


def test_the_papers_table_of_solution_counts():
    places = [place for place, cell in enumerate(NASTY) if cell != "."]
    results = [solve_sudoku(f"{NASTY[:p]}.{NASTY[p + 1 :]}", count=5000) for p in places]
    assert [result.solutions for result in results] == NASTY_COUNTS
    assert all(result.exhaustive for result in results)


def test_found_by_tells_who_decided():
    assert solve_sudoku(SMALL).found_by == "presolve"
    assert solve_sudoku(NASTY, restarts=0, max_iter=1).found_by == "sat"
    result = solve_sudoku(IMPOSSIBLE)
    assert (result.status, result.found_by) == ("infeasible", "sat")
    assert "r1c2=6" in result.message


@pytest.mark.parametrize("method", ["auto", "dr"])
def test_plain_faults_are_infeasible_at_once(method):
    results = {
        "r1c1 and r1c9": solve_sudoku("5.......5" + "." * 72, method=method),
        "row 2 needs 4 cells": solve_nonogram([[1], [2, 1]], [[1], [1], [2]], method=method),
        "total 2 cells, but the columns' total 1": solve_nonogram([[2]], [[1], []], method=method),
        "vertices 1, 2 and 3": solve(Coloring(3, ((1, 2), (1, 3), (2, 3)), 2), method=method),
    }
    for words, result in results.items():
        assert (result.status, result.found_by, result.starts) == ("infeasible", "presolve", 0)
        assert words in result.message


def test_an_impossible_nonogram_names_few_lines():
    result = solve_nonogram([[2], [], [1]], [[1], [], [1, 1]])
    assert result.message == "these cannot hold together: row 1; column 2"


@pytest.mark.parametrize(
    "options",
    [
        {"method": "magic"},
        {"max_iter": 0},
        {"timeout": float("nan")},
        {"seed": 0.5},
        {"count": -1},
        {"box": 2},
        {"alphabet": 5},
        {"colour": 1},
    ],
)
def test_bad_options_raise(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        solve_sudoku(NASTY, **options)


def test_a_puzzle_too_large_to_narrow_down_still_names_a_line():
    rows = [[400], *[[1] * 10] * 399]
    columns = [[12], [], *[[11]] * 398]
    result = solve_nonogram(rows, columns)
    assert result.message.startswith("column 2 cannot be completed")


def test_huge_limits_and_empty_formulas():
    assert solve(Queens(4), method="dr", count=10**30, restarts=10**30).solutions == 2
    assert {solve(Formula(0, ()), method=method).status for method in METHODS} == {"solved"}


def test_the_method_is_recorded_as_used():
    assert solve_sudoku(SMALL, model="integer", box="2x2").method == "dr"
