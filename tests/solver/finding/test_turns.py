"""A long run pauses for its rivals' turns."""

from drsolve import solve_sudoku
from drsolve.models.base import Core, Share
from drsolve.solver.finding import turns
from drsolve.solver.finding.starts import Outcome
from tests.support import IMPOSSIBLE, NASTY


def test_a_long_start_pauses_for_the_prover():
    result = solve_sudoku(IMPOSSIBLE, restarts=0, max_iter=10**12)
    assert (result.status, result.found_by, result.starts) == ("infeasible", "sat", 1)


def test_pausing_does_not_change_a_run(monkeypatch):
    alone = solve_sudoku(NASTY, no_sat=True)
    monkeypatch.setattr(Core, "prover_share", Share(after=1e-5, ratio=1))
    monkeypatch.setattr(turns.Turns, "_take_turn", lambda *_: Outcome())
    paused = solve_sudoku(NASTY)
    assert (paused.iterations, paused.starts) == (alone.iterations, alone.starts)
    assert paused.total_iterations == alone.total_iterations
