"""Each route to further solutions, alone, against brute force and against CaDiCaL."""

from contextlib import closing
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from drsolve import solve_sudoku
from drsolve.formats import sudoku_from
from drsolve.models.base import Contradiction, Core
from drsolve.models.groups import search
from drsolve.models.groups.constraints import Constraints
from drsolve.models.groups.model import GroupsModel
from drsolve.models.lines.core import LinesCore
from drsolve.models.lines.neighbours import swapped
from drsolve.puzzles.queens import Queens
from drsolve.solver.judging import counting
from drsolve.solver.prover.client import Prover
from tests.support import (
    NASTY,
    all_pictures,
    core_of,
    painted,
    pictures,
    random_nonogram,
    solve,
)

LOOSE = "." + NASTY[1:]  # five solutions
families = st.lists(st.lists(st.integers(0, 7), unique=True, max_size=4), max_size=4)


def as_set(solutions):
    return {np.array(solution, int).tobytes() for solution in solutions}


def by_cadical(core):
    with closing(Prover(core.cnf())) as prover:
        while (answer := prover.solve(60, lambda: False)).satisfiable:
            prover.exclude(answer.values)
            yield core.expand(answer.values)


@given(families, families, families, st.integers(1, 9))
def test_the_search_on_any_groups(exactly, at_most, at_least, stride):
    expected = as_set(
        values
        for values in product((0, 1), repeat=8)
        if all(sum(values[v] for v in group) == 1 for group in exactly)
        and all(sum(values[v] for v in group) <= 1 for group in at_most)
        and all(sum(values[v] for v in group) >= 1 for group in at_least)
    )
    try:
        core = GroupsModel(Constraints(8, exactly, at_most, at_least)).presolve(True, lambda: None)
    except Contradiction:
        assert not expected
        return
    enumeration, found = core.enumeration(), []
    while not enumeration.exhausted:
        found.extend(core.expand(enumeration.advance(enumeration.nodes + stride, most=2)))
    assert len(found) == len(expected)
    assert as_set(found) == expected == as_set(by_cadical(core))


@given(pictures(side=5, colors=2))
def test_swaps_are_solutions_and_none_is_missed_in_black_and_white(picture):
    picture = np.array(picture)
    solutions = np.array(all_pictures(painted(picture)))
    found = as_set(swapped(picture))
    near = as_set(solutions[(solutions != picture).sum(axis=(1, 2)) == 4])
    assert found <= near
    for other in solutions[(solutions != picture).sum(axis=(1, 2)) == 4]:
        # In a longer line, a cell may also jump over its neighbours.
        if picture.max() == 1 and np.ptp(np.nonzero(other != picture), axis=1).max() < 3:
            assert other.tobytes() in found


@pytest.mark.parametrize("seed", range(12))
def test_probing_keeps_every_solution(seed):
    puzzle = random_nonogram(seed, 11, 12, colors=1 + seed // 9)
    core = core_of(puzzle)
    solutions = list(by_cadical(core))
    probed = core.probed(solutions[0], 10, lambda: None)
    assert as_set(by_cadical(probed)) == as_set(solutions)
    assert as_set(core.neighbours(solutions[0])) <= as_set(solutions[1:])


def test_probing_proves_what_line_logic_cannot():
    proved = 0
    for seed in range(30):
        puzzle = painted(np.random.default_rng(seed).random((20, 20)) < 0.52)
        core, first = core_of(puzzle), puzzle.encode(solve(puzzle).solution)
        proved += core.open.size > 0 and core.probed(first, 10, lambda: None).open.size == 0
    assert proved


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
