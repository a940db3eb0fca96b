"""Sudoku, against qqwing, tdoku, CP-SAT and CaDiCaL."""

import re
import shutil
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from importlib.util import find_spec
from statistics import mean, median, median_high

import numpy as np

from benchmarks import peers
from benchmarks.harness import (
    DRSOLVE,
    LIBRARIES,
    Setup,
    dr_seconds,
    load,
    seconds,
    solved,
    table,
    timed,
    times,
)
from drsolve.puzzles.sudoku.board import box_board
from drsolve.puzzles.sudoku.puzzle import Sudoku, completes
from drsolve.puzzles.sudoku.stack import Grids
from drsolve.solver.driver import solve
from drsolve.solver.options import Options

SUDOKU = [*DRSOLVE, "sudoku"]


def library(name: str) -> list[Sudoku]:
    return load("sudoku", LIBRARIES / f"sudoku/{name}.txt")


def permuted(puzzle: Sudoku, rng: np.random.Generator) -> Sudoku:
    """The same puzzle in disguise: bands, stacks, lines and symbols shuffled."""
    order, box = puzzle.board.order, round(puzzle.board.order**0.5)
    rows, columns = (
        rng.permuted(rng.permutation(np.arange(order).reshape(box, box)), axis=1).ravel()
        for _ in range(2)
    )
    symbols = np.array([0, *rng.permutation(order) + 1], np.uint8)
    return Sudoku(
        puzzle.board, symbols[puzzle.cells.reshape(order, -1)[rows][:, columns]].tobytes()
    )


def process_seconds(
    command: Sequence[object],
    puzzles: Sequence[Sudoku],
    one_core: bool = True,
    home: str | None = None,
) -> float:
    givens = np.array([puzzle.cells for puzzle in puzzles])
    process = timed(command, as_lines(givens), one_core, home)
    check_answers(givens, process.output)
    return process.seconds


def as_lines(givens: Grids) -> str:
    symbols = np.where(givens, givens + ord("0"), ord("."))
    lines = np.pad(symbols, [(0, 0), (0, 1)], constant_values=ord("\n"))
    return lines.astype(np.uint8).tobytes().decode()


def check_answers(givens: Grids, output: str) -> None:
    answers = "".join(re.findall(r"\b[1-9]{81}\b", output)).encode()
    cells = np.frombuffer(answers, np.uint8).reshape(-1, 81) - ord("0")
    assert completes(box_board(3, 3), givens, cells).all()


def small(setup: Setup) -> None:
    rng = np.random.default_rng(0)
    commands: dict[str, tuple[list[object], bool]] = {
        "solo": ([*SUDOKU, "--no-sat", "--jobs", 1], True),
        "pair": ([*SUDOKU, "--no-sat", "--jobs", 2], False),
    }
    if shutil.which("qqwing"):
        commands["qqwing"] = ["qqwing", "--solve", "--one-line"], True
    if setup.tdoku:
        commands["tdoku"] = [setup.tdoku, 1], True

    def row(name: str, copies: int) -> list[str]:
        puzzles = [permuted(puzzle, rng) for puzzle in setup.sample(library(name) * copies)]
        rounds = [
            {
                key: process_seconds(command, puzzles, pin)
                for key, (command, pin) in commands.items()
            }
            for _ in setup.seeds[:3]
        ]
        spent = {key: median(each[key] for each in rounds) for key in commands}
        if find_spec("ortools"):
            spent["CP-SAT"] = mean(map(peers.cp_sat, puzzles[:: len(puzzles) // 100])) * len(
                puzzles
            )
        ours = spent["solo"]
        leads = [
            times(spent[p] / ours) if p in spent else "not run"
            for p in ("qqwing", "CP-SAT", "tdoku")
        ]
        return [name, f"{len(puzzles):,}", seconds(ours), times(ours / spent["pair"]), *leads]

    header = ["library", "puzzles", "time for all", "gain from 2 threads"]
    header += ["over qqwing", "over CP-SAT", "over tdoku"]
    table("9x9 Sudoku, permuted: whole process", header, map(row, ["top1465", "royle17"], [10, 1]))


def large(setup: Setup) -> None:
    def row(name: str, timeout: float) -> list[object]:
        rng = np.random.default_rng(0)
        puzzles = [permuted(puzzle, rng) for puzzle in setup.sample(library(name))]
        cells: list[object] = [name]
        for solver in dr_seconds, peers.cadical:
            spent = [solver(puzzle, timeout) for puzzle in puzzles]
            cells += [solved(spent), seconds(median_high(spent))]
        return cells

    header = ["library", "DR solved", "median time", "CaDiCaL solved", "median time"]
    names = "gecode16", "tarek16", "gecode25"
    table("Large Sudoku, permuted: 5 s each", header, (row(name, 5) for name in names))


def deciders(setup: Setup) -> None:
    def rows() -> Iterator[list[object]]:
        for name in "top1465", "gecode16", "tarek16", "gecode25":
            results = [solve(puzzle, Options()) for puzzle in setup.sample(library(name))]
            by = Counter(result.found_by for result in results)
            counts = [f"{by[key]:,}" for key in ("presolve", "dr", "sat", None)]
            yield [
                name,
                f"{len(results):,}",
                *counts,
                seconds(max(result.seconds for result in results)),
            ]

    header = ["library", "puzzles", "by presolve", "by DR", "by the prover", "unsolved"]
    table("Who decides, by default", [*header, "longest time"], rows())


def from_python(setup: Setup) -> None:
    path = LIBRARIES / "sudoku/royle17.txt"
    loop = "drsolve.solve_all(drsolve.read(sys.argv[1], 'sudoku'), jobs=1)"
    script = f"import sys, drsolve; assert all(r.status == 'solved' for r in {loop})"
    commands: list[list[object]] = [[sys.executable, "-c", script], [*SUDOKU, "--jobs", 1]]
    rounds = [[timed([*c, path], one_core=True).seconds for c in commands] for _ in setup.seeds]
    python, command = map(median, zip(*rounds, strict=True))
    header = ["library", "`solve_all`", "the command", "ratio"]
    row = ["royle17", seconds(python), seconds(command), times(python / command)]
    table("From Python: whole process", header, [row])
