"""`--rate` beside SukakuExplainer."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

import drsolve
from benchmarks.harness import DRSOLVE, LIBRARIES, Setup, seconds, table, timed, times
from benchmarks.sudokus import permuted
from drsolve.api.values import sudoku_from
from drsolve.puzzles.sudoku.puzzle import Sudoku

_AS_IN_1_2_1 = "1111111111010111011011011011000010100010111111"  # the peer's techniques


def shuffled(path: Path) -> tuple[list[Sudoku], list[float]]:
    rng, rows = np.random.default_rng(0), [line.split() for line in path.read_text().splitlines()]
    return [permuted(sudoku_from(grid), rng) for grid, _ in rows], [float(r) for _, r in rows]


def accuracy(ratings: Sequence[float], reference: Sequence[float]) -> tuple[float, float]:
    """The rank correlation, and the share within 0.3."""
    ranks = [np.sign(np.subtract.outer(own, own)).sum(axis=1) for own in (ratings, reference)]
    return np.corrcoef(ranks)[0, 1], float(np.mean(abs(np.subtract(ratings, reference)) < 0.31))


def ratings(setup: Setup) -> None:
    every, rated = shuffled(LIBRARIES / "rated/explainer301.txt")
    puzzles, reference = setup.sample(every), setup.sample(rated)
    lines = "".join(drsolve.to_text(puzzle) + "\n" for puzzle in puzzles)
    command = [*DRSOLVE, "sudoku", "--rate", "--jobs", 1]
    runs = {"drsolve": sorted(timed(command, lines, one_core=True) for _ in range(3))[1]}
    if setup.explainer:
        command = ["java", "-cp", setup.explainer, "diuf.sudoku.test.serate", "--input=-"]
        command += [f"--techs={_AS_IN_1_2_1}", "--threads=1", "--format=%r"]
        runs["SukakuExplainer"] = timed(command, lines, one_core=True)
    rows = []
    for name, (spent, output) in runs.items():
        found = [float(line.split()[-1]) for line in output.splitlines()]
        correlation, near = accuracy(found, reference)
        slower = times(spent / runs["drsolve"].seconds)
        rows.append([name, seconds(spent), slower, f"{correlation:.3f}", f"{100 * near:.1f} %"])
    header = "rater", "time", "over drsolve's", "rank correlation", "within 0.3"
    table("Ratings of explainer301, shuffled: whole process on one core", header, rows)
