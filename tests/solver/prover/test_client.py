"""The prover's process: what it imports, and what the user hears when it fails."""

import json
import os
import subprocess
import sys

import pytest

from drsolve import solve_sudoku
from drsolve.solver.prover import client
from tests.support import IMPOSSIBLE, NASTY, PROGRAM, ROOT, painted, solve

FOR_THE_PROVER = {"restarts": 0, "max_iter": 1}


@pytest.fixture(autouse=True)
def no_idle_process():
    client.shut_down()


def test_nothing_is_imported_from_the_current_folder(tmp_path):
    for name in "sitecustomize", "pysat":
        (tmp_path / f"{name}.py").write_text("open('ran', 'w')")
    command = [*PROGRAM, "sudoku", "--unique", "--format", "json", IMPOSSIBLE]
    env = {**os.environ, "PYTHONPATH": str(ROOT)}
    output = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True).stdout
    assert json.loads(output)["found_by"] == "sat"
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("noticed", [True, False])
def test_an_idle_process_that_died_is_replaced(monkeypatch, noticed):
    solve_sudoku(NASTY, **FOR_THE_PROVER)
    (server,) = client._idle
    server.process.kill()
    server.process.wait()
    if not noticed:
        monkeypatch.setattr(server.process, "poll", lambda: None)
    assert solve_sudoku(NASTY, **FOR_THE_PROVER).found_by == "sat"


def test_the_cause_of_a_failure_is_in_the_record(monkeypatch, tmp_path):
    (tmp_path / "pysat.py").write_text("raise ImportError('a broken installation')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    unsolved = solve_sudoku(NASTY, **FOR_THE_PROVER)
    assert unsolved.status == "unsolved"
    assert unsolved.message.endswith("the SAT prover failed: ImportError: a broken installation")

    monkeypatch.setattr(sys, "executable", "/no/such/python")
    uncounted = solve(painted([[1, 0], [0, 1]]), count=3)
    assert (uncounted.status, uncounted.solutions, uncounted.exhaustive) == ("solved", 2, False)
    assert "could not be started" in uncounted.message
    assert solve_sudoku(NASTY, unique=True).exhaustive  # small puzzles need no prover
