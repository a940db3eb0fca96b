"""`--method search` runs no DR, and says so."""

import json
import re

import pytest

import drsolve
from drsolve.api.values import sudoku_from
from drsolve.models.groups import core as groups_core
from tests.support import ESCARGOT, HARD, IMPOSSIBLE, PUZZLES, SMALL, records, run, solve, without


def test_it_tells_who_found_each_solution():
    text = "\n".join([ESCARGOT, SMALL, IMPOSSIBLE])
    found = records("sudoku", "--method", "search", "--unique", stdin=text)
    facts = [(r["status"], r["found_by"], r["iterations"], r["starts"]) for r in found]
    assert facts == [
        ("solved", "search", 0, 0),
        ("solved", "presolve", 0, 0),
        ("infeasible", "search", 0, 0),
    ]


@pytest.mark.parametrize("name", ["variant.json", "killer.jsonl", "sudoku16.txt"])
def test_it_agrees_with_dr(name):
    by_dr = run("sudoku", PUZZLES / name, "--unique")
    assert run("sudoku", PUZZLES / name, "--unique", "--method", "search").stdout == by_dr.stdout


def test_jobs_and_neighbours_change_no_result():
    loose = [re.sub(r"\d", ".", line, count=3) for line in HARD]
    options = "sudoku", "--method", "search", "--unique"
    alone = [records(*options, stdin=line)[0] for line in loose]
    together = records(*options, "--jobs", 2, stdin="\n".join(loose * 3))
    assert without(together, "seconds", "index") == without(alone * 3, "seconds", "index")


def test_a_board_that_is_too_large_is_told_the_limit(monkeypatch):
    monkeypatch.setattr(groups_core, "MOST_ENTRIES", 1000)
    with pytest.raises(drsolve.InputError, match="the limit for the search is 1,000"):
        drsolve.solve_sudoku([0] * 256, method="search")


def test_it_is_only_for_sudoku():
    with pytest.raises(drsolve.InputError, match="only for Sudoku"):
        drsolve.solve_nonogram([[1]], [[1]], method="search")


def test_the_search_names_the_rules_that_clash():
    """Three cells cannot each be 1 from both of the others."""
    pairs = [["r1c1", "r1c2"], ["r1c2", "r2c1"], ["r2c1", "r1c1"], ["r5c5", "r5c6"]]
    fields = {"grid": "." * 80 + "1", "differences": [{"cells": cells} for cells in pairs]}
    result = solve(sudoku_from(json.dumps(fields)), method="search")
    assert (result.status, result.found_by) == ("infeasible", "search")
    assert result.message.count(" at r") == 3
    assert "r5c5" not in result.message
    assert "r9c9" not in result.message


def test_solve_all_takes_what_is_left_of_a_reading():
    reading = drsolve.read("\n".join(line[:81] for line in HARD * 2), "sudoku")
    taken = [next(reading) for _ in range(3)]
    results = list(drsolve.solve_all(reading, method="search"))
    assert [result.index for result in results] == list(range(len(taken) + 1, 2 * len(HARD) + 1))
    assert all(result.puzzle.check(result.solution) for result in results)
    assert next(reading, None) is None
