"""Verdicts on plain Sudoku: the exhaustive search beside tdoku and Schoku, and beside DR."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np

from benchmarks.harness import Setup, seconds, table, timed, times
from benchmarks.sudokus import SUDOKU, as_lines, check_answers, library, permuted
from drsolve.puzzles.sudoku.stack import Grids

_COPIES = {"hardest375": 100, "top1465": 100, "royle17": 20}


def searches(setup: Setup) -> None:
    header = ["library", "puzzles", "`--method search --unique`", "over tdoku", "over Schoku"]
    header += ["the default method", "what `--unique` adds to it"]
    rows = (_row(setup, name, copies) for name, copies in _COPIES.items())
    table("Verdicts on 9x9 Sudoku, permuted: whole process", header, rows)


def _row(setup: Setup, name: str, copies: int) -> list[str]:
    rng = np.random.default_rng(0)
    puzzles = setup.sample(library(name) * copies)
    givens = np.array([permuted(puzzle, rng).cells for puzzle in puzzles])
    solvers: dict[str, Callable[[Grids], float]] = {
        "search": partial(_drsolve, ["--method", "search", "--unique"]),
        "default": partial(_drsolve, []),
        "unique": partial(_drsolve, ["--unique"]),
    }
    if setup.tdoku:
        solvers["tdoku"] = partial(_tdoku, setup.tdoku)
    if setup.schoku:
        solvers["Schoku"] = partial(_schoku, setup.schoku)
    rounds = [{key: solver(givens) for key, solver in solvers.items()} for _ in setup.seeds[:3]]
    spent = {key: median(each[key] for each in rounds) for key in solvers}
    leads = [
        times(spent[peer] / spent["search"]) if peer in spent else "not run"
        for peer in ("tdoku", "Schoku")
    ]
    added = f"{100 * (spent['unique'] / spent['default'] - 1):.0f} %"
    ours = seconds(spent["search"])
    return [name, f"{len(givens):,}", ours, *leads, seconds(spent["default"]), added]


def _drsolve(flags: list[str], givens: Grids) -> float:
    process = timed([*SUDOKU, *flags, "--jobs", 1], as_lines(givens), one_core=True)
    check_answers(givens, process.output)
    assert "--unique" not in flags or process.output.count(" 1\n") == len(givens)
    return process.seconds


def _tdoku(program: str, givens: Grids) -> float:
    """Its example program counts to two, and then solves the puzzle again to print it.

    So the time of solving alone is taken off, and with it all of tdoku's reading and writing.
    """
    both, solving = (timed([program, limit], as_lines(givens), one_core=True) for limit in (2, 1))
    check_answers(givens, both.output)
    return both.seconds - solving.seconds


def _schoku(program: str, givens: Grids) -> float:
    with tempfile.TemporaryDirectory() as folder:
        puzzles, solutions = Path(folder, "puzzles.txt"), Path(folder, "solutions.txt")
        puzzles.write_text(as_lines(givens))
        process = timed([program, "-t1", "-rM", puzzles, solutions], one_core=True)
        check_answers(givens, solutions.read_text())
    return process.seconds
