"""Nonograms, against pbnsolve and CaDiCaL."""

import json
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from statistics import median_high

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
from benchmarks.pictures import hard_pictures
from drsolve import to_text
from drsolve.puzzles.nonogram import Nonogram, nonogram_of

SURVEY_TIMEOUT, PICTURE_TIMEOUT, TOURNAMENT_TIMEOUT = 10, 3, 2


def turned(puzzle: Nonogram, quarters: int) -> Nonogram:
    for _ in range(quarters):
        puzzle = Nonogram(tuple(clue[::-1] for clue in puzzle.columns), puzzle.rows[::-1])
    return puzzle


def whole_process(puzzles: Sequence[Nonogram], jobs: int, *flags: object) -> float:
    """Infinite unless every puzzle is solved and, with --unique, judged."""
    command = [*DRSOLVE, "nonogram", "--no-sat", "--format", "json", "--jobs", jobs, *flags]
    process = timed(command, "\n".join(map(to_text, puzzles)), one_core=jobs == 1)
    for puzzle, record in zip(puzzles, map(json.loads, process.output.splitlines()), strict=True):
        if record["message"]:
            return peers.TIMEOUT
        assert puzzle.check(np.array(record["solution"]))
    return process.seconds


def tournament(name: str) -> list[Nonogram]:
    library = load("nonogram", LIBRARIES / f"nonogram/{name}.txt")
    return [turned(puzzle, number % 4) for number, puzzle in enumerate(library)]


def survey(setup: Setup) -> None:
    def rows() -> Iterator[list[str]]:
        for path in sorted(LIBRARIES.glob("nonogram/survey/*.non")):
            turns = [turned(load("nonogram", path)[0], seed) for seed in setup.seeds]
            solo, pair = (
                median_high(dr_seconds(puzzle, 60, jobs, seed) for seed, puzzle in enumerate(turns))
                for jobs in (1, 2)
            )
            cadical = median_high(peers.cadical(p, SURVEY_TIMEOUT) for p in turns[:3])
            process = median_high(
                whole_process([p], 1, "--seed", seed) for seed, p in enumerate(turns)
            )
            program, pbnsolve = setup.pbnsolve, None
            if program:
                pbnsolve = median_high(
                    peers.pbnsolve(program, p, SURVEY_TIMEOUT) for p in turns[:3]
                )
            yield [path.stem, *map(seconds, [solo, pair, cadical, process, pbnsolve])]

    header = [
        "puzzle",
        "drsolve",
        "drsolve, 2 threads",
        "CaDiCaL",
        "drsolve, process",
        "pbnsolve, process",
    ]
    table(f"Survey: medians over rotations; peers get {SURVEY_TIMEOUT} s", header, rows())


def pictures(setup: Setup) -> None:
    made = setup.sample(list(hard_pictures(seed=0)))
    puzzles = [nonogram_of(picture.astype(int).tolist()) for _, picture in made]
    solvers: dict[str, Callable[..., float]] = {"drsolve": dr_seconds, "CaDiCaL": peers.cadical}
    if program := setup.pbnsolve:
        solvers["pbnsolve"] = partial(peers.pbnsolve, program)

    def row(name: str) -> list[object]:
        spent = [solvers[name](puzzle, PICTURE_TIMEOUT) for puzzle in puzzles]
        return [name, solved(spent), seconds(median_high(spent))]

    title = f"{len(puzzles)} generated pictures, {PICTURE_TIMEOUT} s each"
    table(title, ["solver", "solved", "median time"], map(row, solvers))


def tournaments(setup: Setup) -> None:
    def rows() -> Iterator[list[str]]:
        for name in "taai2011", "taai2017":
            puzzles = tournament(name)
            solo, pair = (whole_process(setup.sample(puzzles), jobs) for jobs in (1, 2))
            some = setup.sample(puzzles, 5)
            ours = whole_process(some, 1)
            cadical = times(sum(peers.cadical(puzzle, 60) for puzzle in some) / ours)
            pbnsolve = "not run"
            if program := setup.pbnsolve:
                few = some[::5]
                spent = [peers.pbnsolve(program, puzzle, TOURNAMENT_TIMEOUT) for puzzle in few]
                ratio = np.minimum(spent, TOURNAMENT_TIMEOUT).sum() / whole_process(few, 1)
                pbnsolve = f"{times(ratio)} ({np.isinf(spent).sum()} of {len(few)} cut off)"
            yield [name, seconds(solo), times(solo / pair), cadical, pbnsolve]

    header = ["library", "time for all", "gain from 2 threads", "over CaDiCaL", "over pbnsolve"]
    table("Tournaments: whole process", header, rows())
