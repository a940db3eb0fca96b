"""Puzzles that come to the limit of time or memory."""

import threading

import numpy as np
import pytest

import drsolve
from drsolve.api.values import sudoku_from
from drsolve.models.rules import graphs
from drsolve.puzzles.queens import Queens
from drsolve.solver import budget, driver
from drsolve.solver.options import Options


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


@pytest.mark.parametrize("is_inside_any_of", [False, True])
def test_the_timeout_is_heeded_between_the_parts_of_a_rule(is_inside_any_of, monkeypatch):
    rule = {"cells": ["r1c1", "r2c3"], "holds": "a * b > 2 and a * b < 12 and a * b != 6"}
    if is_inside_any_of:
        rule = {"any_of": [{"custom": [rule]}]}
    puzzle, compiled = sudoku_from({"size": 4, "custom": [rule]}), []
    unrolled = graphs._unrolled
    monkeypatch.setattr(graphs, "_unrolled", lambda *how: compiled.append(how) or unrolled(*how))
    monkeypatch.setattr(driver, "clock", lambda: 100.0 * len(compiled))
    assert (driver.solve(puzzle, Options()).status, len(compiled)) == ("unsolved", 1)
