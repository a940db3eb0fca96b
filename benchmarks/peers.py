"""Other solvers, each on one thread. Every answer is checked."""

import subprocess
import tempfile
import time
from contextlib import closing
from pathlib import Path

import numpy as np

from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.solver.prover.client import Prover

TIMEOUT = float("inf")


def cadical(puzzle: Puzzle, timeout: float) -> float:
    """It gets drsolve's presolve and encoding, whose own time is not counted."""
    core = puzzle.model().presolve(True, lambda: None)
    with closing(Prover(core.cnf())) as prover:
        began = time.perf_counter()
        answer = prover.solve(TIMEOUT, lambda: time.perf_counter() > began + timeout)
        seconds = time.perf_counter() - began
    if not answer.satisfiable:
        return TIMEOUT
    assert puzzle.check(puzzle.decode(core.expand(answer.values)))
    return seconds


def cp_sat(puzzle: Sudoku) -> float:
    """On the paper's binary model. Only the call that solves is timed."""
    from ortools.sat.python import cp_model

    model, order = cp_model.CpModel(), puzzle.board.order
    has = [[model.new_bool_var("") for _ in range(order)] for _ in puzzle.givens]
    for cell, given in zip(has, puzzle.givens, strict=True):
        model.add_exactly_one(cell)
        if given:
            model.add(cell[given - 1] == 1)
    for unit in puzzle.board.units:
        for symbol in range(order):
            model.add_exactly_one(has[cell][symbol] for cell in unit)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    began = time.perf_counter()
    solver.solve(model)
    seconds = time.perf_counter() - began
    assert puzzle.check(puzzle.decode(np.array([solver.value(v) for c in has for v in c]) > 0))
    return seconds


def pbnsolve(program: str, puzzle: Nonogram, timeout: float, *flags: str) -> float:
    """The whole process. With the flag -u it also gives the verdict."""
    clues = [" ".join(str(b.length) for b in clue) or "0" for clue in puzzle.rows + puzzle.columns]
    height, width, _ = puzzle.shape
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "puzzle.nin"
        path.write_text("\n".join([f"{width} {height}", *clues, ""]))
        began = time.perf_counter()
        try:
            command = [program, *flags, str(path)]
            output = subprocess.run(command, capture_output=True, timeout=timeout).stdout
        except subprocess.TimeoutExpired:
            return TIMEOUT
        seconds = time.perf_counter() - began
    rows = [list(row) for row in output.split() if len(row) == width and set(row) <= set(b".X")]
    assert puzzle.check((np.array(rows[:height]) == ord("X")).astype(int))
    return seconds
