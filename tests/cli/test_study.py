"""Statistics and traces, and the note that pictures need matplotlib."""

import csv
import subprocess
import sys

import numpy as np
import pytest

from drsolve.api.values import sudoku_from
from drsolve.models.base import Frame
from tests.support import (
    ESCARGOT,
    IMPOSSIBLE,
    NASTY,
    PUZZLES,
    SMALL,
    core_of,
    records,
    run,
    without,
)


def rows_of(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def test_stats_agree_with_the_records():
    files = PUZZLES / "hard9.txt", PUZZLES / "nasty.txt"
    iterations = [r["iterations"] for r in records("sudoku", files[0]) if r["found_by"] == "dr"]
    process = run("sudoku", *files, "--stats")
    assert len(process.stdout.split()) == 21
    assert "hard9.txt: 20 of 20 solved (100.00 %)" in process.stderr
    assert "nasty.txt: 1 of 1 solved" in process.stderr
    row = next(line for line in process.stderr.splitlines() if line.startswith("iterations (dr)"))
    assert row.split()[2:] == [f"{of(iterations):,.0f}" for of in (np.mean, np.median, np.max)]


@pytest.mark.parametrize(
    "arguments",
    [
        ["sudoku", ESCARGOT],
        ["sudoku", ESCARGOT, "--method", "dr"],
        ["sudoku", "1..4.4.2.1.34.2.", "--model", "integer", "--max-iter", 100],
        ["nonogram", PUZZLES / "spiral.json"],
        ["sat", PUZZLES / "progressions.cnf"],
    ],
)
def test_a_trace_follows_the_winning_run_and_does_not_change_it(arguments, tmp_path):
    traced = records(*arguments, "--trace", tmp_path / "trace.csv")
    assert without(traced, "seconds") == without(records(*arguments), "seconds")
    rows = rows_of(tmp_path / "trace.csv")
    assert [int(row["iteration"]) for row in rows] == list(range(1, traced[0]["iterations"] + 1))
    distances = [float(row["distance"]) for row in rows]
    assert max(distances) == 1
    assert distances[-1] < 0.8


@pytest.mark.parametrize(("puzzle", "has_solution"), [(NASTY, True), (IMPOSSIBLE, False)])
def test_a_failed_run_has_a_trace(puzzle, has_solution, tmp_path):
    budget = "--method", "dr", "--restarts", 0, "--max-iter", 40
    assert run("sudoku", puzzle, *budget, "--trace", tmp_path / "trace.csv").returncode == 1
    rows = rows_of(tmp_path / "trace.csv")
    assert len(rows) == 40
    assert all(float(row["gap"]) > 0 and bool(row["distance"]) == has_solution for row in rows)


def test_without_matplotlib_it_says_so_before_solving(tmp_path):
    script = (
        "import sys; sys.modules['matplotlib'] = None; import drsolve.__main__ as m; m.program()"
    )
    command = [sys.executable, "-c", script, "sudoku", NASTY, "--plot", tmp_path / "a.png"]
    process = subprocess.run(command, capture_output=True, text=True)
    assert (process.returncode, process.stdout) == (2, "")
    assert "drsolve[plot]" in process.stderr


def test_statistics_count_the_verdicts():
    done = run("sudoku", "--unique", "--stats", stdin=f"{SMALL}\n1{'.' * 15}\n{SMALL}\n")
    assert "verdicts: unique 2, not unique 1" in done.stderr


def test_an_experiment_does_not_explain_each_failed_run():
    arguments = "sudoku", NASTY, "--method=dr", "--restarts=0", "--max-iter=2", "--repeat=3"
    assert "is unsolved" in run(*arguments).stderr
    counted = run(*arguments, "--stats").stderr
    assert "is unsolved" not in counted and "3 unsolved" in counted


def test_statistics_count_the_stages():
    said = run("sudoku", "--stats", stdin=f"{NASTY}\n{NASTY}\n{SMALL}").stderr
    assert "decided by dr 2, presolve 1" in said


def test_only_open_cells_are_in_dispute():
    core = core_of(sudoku_from(NASTY))
    everywhere = np.ones(core.open.size, bool)
    disputed = core.widen(Frame(np.zeros(core.open.size), 1.0, everywhere)).disputed
    assert np.flatnonzero(disputed).tolist() == core.open.tolist()
