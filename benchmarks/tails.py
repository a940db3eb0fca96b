"""The puzzles that take longest, and the largest that the limits allow."""

import json
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median_high

import numpy as np

from benchmarks.harness import DRSOLVE, LIBRARIES, Setup, load, seconds, table, timed
from benchmarks.others import random_tetravex
from benchmarks.pictures import contours, sketch
from drsolve import to_text
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.coloring import Coloring
from drsolve.puzzles.nonogram import Color, nonogram_of
from drsolve.puzzles.queens import Queens
from drsolve.solver.driver import solve
from drsolve.solver.options import Options
from drsolve.wording import counted

TIMEOUT = 10
_CAPPED = """
import os, resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
os.execv(sys.executable, sys.argv[1:])
"""


def drawings(count: int, seed: int) -> list[Puzzle]:
    rng = np.random.default_rng(seed)
    pictures = ((contours, sketch)[n % 2](55 + 5 * (n // 2 % 6), rng) for n in range(count))
    return [nonogram_of(picture.astype(int).tolist()) for picture in pictures]


def random_pictures(count: int, side: int, density: float) -> list[Puzzle]:
    pictures = np.random.default_rng(side).random((count, side, side)) < density
    return [nonogram_of(picture) for picture in pictures.astype(int).tolist()]


def stalls(setup: Setup) -> None:
    sets: dict[str, Sequence[Puzzle]] = {}
    if LIBRARIES.is_dir():
        sets["stalling12"] = load("nonogram", LIBRARIES / "drawings/stalling12.jsonl")
    sets["thin-line drawings, sides 55 to 80"] = drawings(120, seed=0)
    sets["random 70x70, 45 % black"] = random_pictures(10, 70, 0.45)
    sets["random 99x99, 50 % black"] = random_pictures(10, 99, 0.5)
    sets["`queens 500`"] = [Queens(500)]
    star = Coloring(10_000, tuple((1, leaf) for leaf in range(2, 10_001)), 20)
    sets["a star of 10,000 vertices, 20 colours"] = [star]

    def row(name: str) -> list[object]:
        options = Options(jobs=1, timeout=60 if len(sets[name]) == 1 else TIMEOUT)
        results = [solve(puzzle, options) for puzzle in setup.sample(sets[name])]
        by = Counter(result.found_by for result in results)
        spent = [result.seconds if result.found_by else float("inf") for result in results]
        solved = by["presolve"] + by["dr"], by["sat"]
        return [name, len(results), *solved, seconds(median_high(spent)), seconds(max(spent))]

    header = ["puzzles", "tried", "by DR or presolve", "by the prover", "median time"]
    header.append("longest time")
    table(f"Stalls: {TIMEOUT} s for a picture", header, map(row, sets))


def largest_inputs() -> Iterator[tuple[str, list[str], str]]:
    rng = np.random.default_rng(0)
    yield "an empty 64x64 Sudoku", ["sudoku"], ",".join("." * 64**2)
    for colors in 1, 4:
        picture = (rng.random((1000, 1000)) < 0.35) * rng.integers(1, colors + 1, (1000, 1000))
        palette = tuple(Color(str(n), f"#00000{n}") for n in range(colors))
        puzzle = to_text(nonogram_of(picture.tolist(), palette))
        yield f"a 1000x1000 nonogram in {counted(colors, 'colour')}", ["nonogram"], puzzle
    yield "500 queens", ["queens", "500"], ""
    tiles = "\n".join(" ".join(map(str, tile)) for tile in random_tetravex(16, 0).tiles)
    yield "TetraVex 16x16", ["tetravex"], tiles
    edges = rng.integers(1, 5001, (500_000, 2)) + np.array([0, 5000])
    graph = "p edge 10000 500000\n" + "".join(f"e {a} {b}\n" for a, b in edges.tolist())
    yield "a graph of 500,000 edges", ["color", "-k", "4"], graph
    clauses = rng.integers(2, 100_001, (333_000, 2)) * rng.choice([-1, 1], (333_000, 2))
    formula = "p cnf 100000 333000\n" + "".join(f"1 {a} {b} 0\n" for a, b in clauses.tolist())
    yield "one variable in 333,000 clauses", ["sat"], formula


def limits(_setup: Setup) -> None:
    def row(name: str, arguments: list[str], stdin: str) -> list[str]:
        command = [*DRSOLVE, *arguments, "--format", "json", "--timeout"]
        timed([*command, 3], stdin)  # so that nothing is left to compile
        record = json.loads(timed([*command, 1, "--jobs", 1], stdin).output)
        capped = json.loads(timed([sys.executable, "-c", _CAPPED, *command, 5], stdin).output)
        outcome = (
            "out of memory, and says so" if "memory" in str(capped["message"]) else capped["status"]
        )
        return [name, seconds(record["seconds"]), outcome]

    header = ["input", "time with `--timeout 1`", "outcome of 5 s in 1 GB"]
    table("The largest inputs", header, (row(*case) for case in largest_inputs()))
