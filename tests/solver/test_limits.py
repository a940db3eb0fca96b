"""Stalls, and models at the edge of what is allowed."""

import threading

import numpy as np
import pytest

import drsolve
from benchmarks.pictures import contours
from drsolve.models.groups import core as groups_core
from drsolve.models.lines import strokes
from drsolve.models.lines.schedule import is_drawing
from drsolve.puzzles.coloring import Coloring
from drsolve.puzzles.formula import Formula
from drsolve.puzzles.queens import Queens
from drsolve.solver import budget, driver
from drsolve.solver.finding import guidance
from drsolve.solver.prover.client import Prover
from tests.support import core_of, painted, random_nonogram, solve

STAR = Coloring(2000, tuple((1, leaf) for leaf in range(2, 2001)), 5)


def test_a_preference_for_strokes_ends_a_stall(monkeypatch):
    puzzle = painted(contours(60, np.random.default_rng([1, 60])))
    assert is_drawing(puzzle.model().clues)
    assert not is_drawing(random_nonogram(0, 60, 60).model().clues)
    options = {"no_sat": True, "restarts": 47, "max_iter": 800}
    assert solve(puzzle, **options).found_by == "dr"
    monkeypatch.setattr(strokes, "WORTH", (0,) * 102)
    assert solve(puzzle, **options).status == "unsolved"


@pytest.mark.parametrize("seed", range(3))
def test_the_prover_drops_the_wrong_part_of_a_guide(seed):
    puzzle = random_nonogram(seed, 15, 15)
    core = core_of(puzzle, deduce=False)
    votes = puzzle.encode(solve(puzzle).solution).astype(float)
    votes[seed::37] = 1 - votes[seed::37]
    prover = Prover(core.cnf())
    answer = guidance.finish(prover, votes, 60, lambda: False)
    prover.close()
    assert puzzle.check(puzzle.decode(answer.values))


def test_a_variable_may_be_in_any_number_of_groups():
    assert solve(STAR, no_presolve=True, no_sat=True).found_by == "dr"
    hub = Formula(40_001, tuple((1, other) for other in range(2, 40_002)))
    assert solve(hub, no_sat=True).found_by == "dr"


def test_floats_take_the_step_that_integers_do(monkeypatch):
    core = core_of(Queens(3), deduce=False)
    runs = [core.run(next(core.plans()), bytes(range(64)), 16)]
    monkeypatch.setattr(groups_core, "_MOST_COPIES_IN_INTEGERS", 0)
    runs.append(core.run(next(core.plans()), bytes(range(64)), 16))
    for run in runs:
        run.advance(1)
    assert runs[1].starts.x.dtype == np.float32
    assert np.mean(abs(runs[0].starts.x - runs[1].starts.x) < 8) > 0.98  # but for near ties


def test_vertices_with_few_neighbours_are_coloured_last_and_still_counted():
    assert solve(STAR).found_by == "presolve"
    wheel = [(1, 2), (2, 3), (3, 4), (1, 4), (1, 5), (2, 5), (3, 5), (4, 5)]
    with_a_tail = Coloring(7, (*wheel, (5, 6), (6, 7)), 3)
    assert solve(with_a_tail, count=100).solutions == 6 * 2 * 2


def test_building_cliques_heeds_the_clock():
    edges = tuple((a, b) for a in range(1, 40) for b in range(40, 80))
    assert "time ran out" in solve(Coloring(79, edges, 2), timeout=1e-9).message


def test_running_out_of_memory_costs_only_that_puzzle(monkeypatch):
    model = Queens.model
    monkeypatch.setattr(
        Queens, "model", lambda p: np.empty(1 << 58, "u1") if p.size == 5 else model(p)
    )
    results = list(drsolve.solve_all(map(Queens, (4, 5, 6))))
    assert [result.status for result in results] == ["solved", "unsolved", "solved"]
    assert "not enough memory" in results[1].message


def test_large_puzzles_wait_for_each_other(monkeypatch):
    monkeypatch.setattr(budget, "_MOST_ENTRIES", Queens(30).entries + 1)
    alone, solve_one = threading.Lock(), driver.Solver.solve

    def guarded(solver):
        assert alone.acquire(blocking=False)
        try:
            return solve_one(solver)
        finally:
            alone.release()

    monkeypatch.setattr(driver.Solver, "solve", guarded)
    assert {r.status for r in drsolve.solve_all([Queens(30)] * 8, jobs=4)} == {"solved"}
