"""Unique or not, and how many: against pbnsolve and qqwing, and with each route left out."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from statistics import median, median_high
from typing import Any
from unittest.mock import patch

import numpy as np

from benchmarks import peers
from benchmarks.harness import LIBRARIES, Setup, load, seconds, table, times
from benchmarks.nonograms import SURVEY_TIMEOUT, tournament, turned, whole_process
from benchmarks.sudokus import SUDOKU, library, permuted, process_seconds
from drsolve.models.base import Core
from drsolve.models.lines.core import LinesCore
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.solver.driver import solve
from drsolve.solver.judging.counting import Count
from drsolve.solver.options import Options
from drsolve.solver.prover.client import Prover

# Each route, and the method that is replaced to leave it out.
ROUTES: dict[str, tuple[Any, ...]] = {
    "swaps": (LinesCore, "neighbours", Core.neighbours),
    "probing": (LinesCore, "probed", Core.probed),
    "further starts": (Count, "_restarted", lambda *_: iter(())),
    "guiding the prover": (Prover, "prefer", lambda *_: None),
}


def verdict_seconds(puzzle: Puzzle, timeout: float, seed: int = 0) -> float:
    result = solve(puzzle, Options(unique=True, jobs=1, timeout=timeout, seed=seed))
    return peers.TIMEOUT if result.message else result.seconds


def survey(setup: Setup) -> None:
    def rows() -> Iterator[list[str]]:
        for path in sorted(LIBRARIES.glob("nonogram/survey/*.non")):
            turns = [turned(load("nonogram", path)[0], seed) for seed in setup.seeds]
            unique = solve(turns[0], Options(unique=True)).exhaustive
            alone = median_high(verdict_seconds(p, 60, seed) for seed, p in enumerate(turns))
            process = median_high(whole_process([puzzle], 1, "--unique") for puzzle in turns)
            program, pbnsolve = setup.pbnsolve, None
            if program:
                runs = (peers.pbnsolve(program, p, SURVEY_TIMEOUT, "-u") for p in turns[:3])
                pbnsolve = median_high(runs)
            verdict = "unique" if unique else "several"
            yield [path.stem, verdict, *map(seconds, [alone, process, pbnsolve])]

    header = ["puzzle", "verdict", "drsolve", "drsolve, process", "`pbnsolve -u`, process"]
    table("Survey: time to the verdict", header, rows())


def libraries(setup: Setup) -> None:
    def rows() -> Iterator[list[str]]:
        for name in "taai2011", "taai2017":
            nonograms = setup.sample(tournament(name))
            first, judged = (whole_process(nonograms, 1, *flags) for flags in ([], ["--unique"]))
            comparison = f"{times(judged / first)} the time of first solutions"
            yield [f"`--unique` on the {len(nonograms):,} of {name}", seconds(judged), comparison]

        rng = np.random.default_rng(0)
        commands: list[list[object]] = [[*SUDOKU, "--unique", "--jobs", 1]]
        if shutil.which("qqwing"):
            commands.append(["qqwing", "--solve", "--count-solutions", "--one-line"])
        for copies in 1, 10:
            puzzles = [permuted(p, rng) for p in setup.sample(library("top1465") * copies)]
            rounds = [[process_seconds(c, puzzles) for c in commands] for _ in setup.seeds[:3]]
            ours, *qqwing = map(median, zip(*rounds, strict=True))
            lead = f"{times(qqwing[0] / ours)} qqwing's speed" if qqwing else ""
            yield [f"`--unique` on {len(puzzles):,} Sudokus of top1465", seconds(ours), lead]

        hard = library("top1465")[0]
        sparse = Sudoku(hard.board, bytes(27) + hard.givens[27:])
        counted = solve(sparse, Options(count=200_000, jobs=1))
        rate = f"{(counted.solutions or 0) / counted.seconds:,.0f} found and checked a second"
        yield ["`--count 200000` on a sparse 9x9", seconds(counted.seconds), rate]

        impossible = solve(library("awkward")[0], Options(unique=True, jobs=1))
        assert impossible.status == "infeasible"
        yield ["an impossible 9x9 with no clash, explained", seconds(impossible.seconds), ""]

    table("Verdicts on libraries", ["task", "time", "comparison"], rows())


def routes(setup: Setup) -> None:
    sets: dict[str, Sequence[Puzzle]] = {"taai2017": setup.sample(tournament("taai2017"), 2)}
    for name in "survey", "minizinc":
        paths = sorted(LIBRARIES.glob(f"nonogram/{name}/*"))
        sets[name] = setup.sample([load("nonogram", path)[0] for path in paths])

    def row(*left_out: str) -> list[str]:
        with ExitStack() as stack:
            for route in left_out:
                stack.enter_context(patch.object(*ROUTES[route]))
            spent = [[min(verdict_seconds(p, 3), 3) for p in puzzles] for puzzles in sets.values()]
        return [" and ".join(left_out) or "nothing", *(seconds(sum(each)) for each in spent)]

    cases = [(), ("swaps",), ("probing",), ("swaps", "further starts")]
    cases.append(("swaps", "further starts", "guiding the prover"))
    header = ["left out", *(f"{name} ({len(puzzles)} puzzles)" for name, puzzles in sets.items())]
    table("Total time to solve and judge, 3 s each at most", header, (row(*c) for c in cases))


def verdicts(setup: Setup) -> None:
    for section in survey, libraries, routes:
        section(setup)
