"""Puzzles that come to the limit of time or memory."""

import threading

import numpy as np

import drsolve
from drsolve.api.values import sudoku_from
from drsolve.puzzles.queens import Queens
from drsolve.puzzles.sudoku.rules.base import SudokuRule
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


def test_the_timeout_is_heeded_between_rules(monkeypatch):

    puzzle, compiled = sudoku_from({"size": 4, "even": ["r1c1", "r2c3", "r3c2"]}), []
    compile_rule = SudokuRule.compiled
    monkeypatch.setattr(SudokuRule, "compiled", lambda r: compiled.append(r) or compile_rule(r))
    monkeypatch.setattr(driver, "clock", lambda: 100.0 * len(compiled))
    assert (driver.solve(puzzle, Options()).status, len(compiled)) == ("unsolved", 1)
