"""Candidates are the values of all solutions, however they are found."""

from random import Random

import numpy as np
import pytest

from drsolve.api.values import sudoku_from
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.solver.budget import OutOfTime
from drsolve.solver.judging import candidates
from tests.puzzles.sudoku.rules.test_against_definitions import BOARDS, case
from tests.support import all_pictures, random_nonogram, run, solve


@pytest.fixture(params=["as usual", "value by value"])
def each_way(request, monkeypatch):
    if request.param != "as usual":
        monkeypatch.setattr(candidates, "_MOST_COUNTED", 1)
        monkeypatch.setattr(candidates, "_FRUITLESS_STARTS", 0)


def assert_candidates(puzzle, solutions):
    cells = np.array(solutions).reshape(-1, *puzzle.shape[:2]).transpose(1, 2, 0).tolist()
    expected = [[sorted(set(cell)) for cell in row] for row in cells] if solutions else None
    result = solve(puzzle, candidates=True, jobs=1)
    assert result.candidates == expected
    assert not (solutions and result.message)


@pytest.mark.parametrize("count", [0, 1, 3])
def test_sudokus(count, each_way):
    rng = Random(count)
    for shape in BOARDS[:5] * (1 + count):
        puzzle, _, grids = case(rng.choices(list(RULES), k=count), shape, rng)
        assert_candidates(puzzle, grids)


def test_nonograms(each_way):
    for seed in range(30):
        puzzle = random_nonogram(seed, 5, 5, 1 + seed % 2)
        assert_candidates(puzzle, all_pictures(puzzle))


def test_what_is_unsettled_is_included_and_named(monkeypatch):
    def too_slow(*_):
        raise OutOfTime

    monkeypatch.setattr(candidates, "_MOST_COUNTED", 1)
    monkeypatch.setattr(candidates.Candidates, "_by_starts", too_slow)
    result = solve(sudoku_from("1" + "." * 15), candidates=True)
    assert result.candidates[3][3] == [1, 2, 3, 4]
    assert "unsettled" in result.message and "r4c4=" in result.message


def test_in_a_line():
    line = run("sudoku", "--candidates", "123434122.4.4.2.").stdout.split()
    assert line[1] == "1,2,3,4/3,4,1,2/2,13,4,13/4,13,2,13"
