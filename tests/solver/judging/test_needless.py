"""`--needless` lists just the clues without which the solution is still the only one."""

import csv
import json

import numpy as np
import pytest

import drsolve
from tests.solver.test_against_brute_force import completions
from tests.support import records, run

RULED = {
    "grid": "1..4.4.2.1.3..2.",
    "thermometers": [["r1c1", "r1c2"]],
    "custom": [{"cells": ["r4c1"], "holds": "a == 4", "name": "corner"}],
}


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("method", ["auto", "search"])
def test_givens_match_brute_force(seed, method):
    givens = np.array([*map(int, "1234341221434321")]) * (
        np.random.default_rng(seed).random(16) < 0.5
    )
    result = drsolve.solve_sudoku(givens.tolist(), needless=True, method=method)
    expected = [
        f"r{cell // 4 + 1}c{cell % 4 + 1}"
        for cell in givens.nonzero()[0]
        if completions(givens * (np.arange(16) != cell)) == 1
    ]
    assert result.needless == (expected if completions(givens) == 1 else None)


def test_rules_are_named_and_a_needed_one_is_not():
    assert drsolve.solve_sudoku(RULED, needless=True).needless[-2:] == [
        "the corner at r4c1",
        "the thermometer at r1c1",
    ]
    needed = {"grid": ".2.4.4.221434321", "greater_than": [["r1c3", "r1c1"]]}
    assert all(name[0] == "r" for name in drsolve.solve_sudoku(needed, needless=True).needless)


def test_the_field_comes_last_and_only_on_request():
    text = json.dumps(RULED)
    assert "needless" not in records("sudoku", text)[0]
    assert list(records("sudoku", text, "--needless", "--with-puzzle")[0])[-2:] == [
        "puzzle",
        "needless",
    ]
    (row,) = csv.DictReader(
        run("sudoku", text, "--needless", "--format", "csv").stdout.splitlines()
    )
    assert row["needless"].endswith("; the corner at r4c1; the thermometer at r1c1")
    assert (
        "needless, each on its own: r"
        in run("sudoku", text, "--needless", "--format", "pretty").stdout
    )
