"""Each route to further solutions, alone, against brute force and against CaDiCaL."""

import numpy as np
import pytest

from drsolve import solve_sudoku
from drsolve.api.values import sudoku_from
from drsolve.models.base import Core
from drsolve.models.groups import search
from drsolve.models.lines.core import LinesCore
from drsolve.puzzles.queens import Queens
from drsolve.solver.judging import counting
from tests.support import (
    NASTY,
    all_pictures,
    as_set,
    painted,
    random_nonogram,
    solve,
)

LOOSE = "." + NASTY[1:]  # five solutions


ROUTES = ["neighbours", "enumeration", "probed", "_restarted"]


@pytest.fixture(params=[*ROUTES, "only the prover"])
def one_route(request, monkeypatch):
    """The prover, and at most one route before it."""
    for name in set(ROUTES[:3]) - {request.param}:
        for kind in Core.__subclasses__():
            monkeypatch.setattr(kind, name, getattr(Core, name))
    if request.param != "_restarted":
        monkeypatch.setattr(counting.Count, "_restarted", lambda *_: iter(()))


@pytest.mark.usefixtures("one_route")
def test_every_route_lists_the_same_solutions():
    assert len(as_set(solve_sudoku(LOOSE, all=True).all_solutions)) == 5
    for seed in range(25):
        rng = np.random.default_rng(seed)
        picture = (rng.random((5, 5)) < 0.3) * rng.integers(1, 2 + seed % 2, (5, 5))
        puzzle = painted(picture)
        puzzle.givens = np.where(rng.random((5, 5)) < 0.05, picture, -1).tolist()
        result, expected = solve(puzzle, all=True), all_pictures(puzzle)
        assert (result.solutions, result.exhaustive) == (len(expected), True)
        assert as_set(result.all_solutions) == as_set(expected)


@pytest.mark.parametrize(
    ("module", "limits"),
    [
        (counting, {"SEARCH_SECONDS": 1e-4, "SLICE_SECONDS": 1e-4, "_AND_FOR_EACH_SOLUTION": 0}),
        (counting, {"_MOST_LITERALS_EXCLUDED": 200, "SLICE_SECONDS": 1e-5}),
        (search, {"_STACK_BYTES": 700}),
    ],
)
def test_a_search_that_meets_a_limit_still_counts_each_solution_once(monkeypatch, module, limits):
    for name, value in limits.items():
        monkeypatch.setattr(module, name, value)
    result = solve(Queens(8), all=True)
    assert (result.solutions, len(as_set(result.all_solutions)), result.exhaustive) == (
        92,
        92,
        True,
    )


def test_a_second_solution_at_a_size_that_the_prover_cannot_take(monkeypatch):
    monkeypatch.setattr(LinesCore, "clauses", 10**9)
    ambiguous = solve(random_nonogram(1, 25, 25, colors=1), unique=True)
    assert (ambiguous.solutions, ambiguous.message) == (2, None)
    both = solve(painted(np.eye(2)), count=5)
    assert (both.solutions, both.exhaustive) == (2, False)
    assert "too large" in both.message


def test_an_exact_limit_is_not_called_exhaustive():
    results = [solve(sudoku_from(LOOSE), count=limit) for limit in (1, 4, 5, 6)]
    assert [(r.solutions, r.exhaustive) for r in results] == [
        *((1, False), (4, False), (5, False), (5, True))
    ]
