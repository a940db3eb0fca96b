"""This checkout beside an older release, as whole processes."""

import sys
import tempfile
from collections.abc import Iterator, Sequence
from statistics import median

import numpy as np

from benchmarks.harness import DRSOLVE, PUZZLES, ROOT, Setup, seconds, table, timed, times
from benchmarks.pictures import noise
from benchmarks.sudokus import library, permuted, process_seconds
from drsolve import to_text
from drsolve.puzzles.nonogram import nonogram_of

_IMPOSSIBLE = "1....7.9..3..2...8..96..5....53..9...1..8...26....4...3......1..4......7..7...34."
_IMPORTS = [sys.executable, "-c", "import numpy, click"]


def releases(setup: Setup) -> None:
    if not setup.release:
        print("\nSkipped release: name a checkout of it with --release.")
        return
    folders = str(ROOT), setup.release
    header = ["work", "time", "over the release", "note"]
    rows = (row for part in (_libraries, _generating, _warm, _cold) for row in part(setup, folders))
    table("Beside the release: whole process", header, rows)


def _row(work: str, ours: float, theirs: float, note: str = "") -> list[str]:
    return [work, seconds(ours), times(theirs / ours), note]


def _medians(rounds: Sequence[Sequence[float]]) -> Iterator[float]:
    return map(median, zip(*rounds, strict=True))


def _libraries(setup: Setup, folders: Sequence[str]) -> Iterator[list[str]]:
    rng = np.random.default_rng(0)
    for name, copies, flags in ("royle17", 20, []), ("top1465", 10, ["--no-sat"]):
        puzzles = [permuted(puzzle, rng) for puzzle in setup.sample(library(name) * copies)]
        command = [*DRSOLVE, "sudoku", *flags, "--jobs"]
        runs = (folders[0], 1), (folders[1], 1), (folders[0], 2)
        rounds = [
            [process_seconds([*command, jobs], puzzles, jobs == 1, home) for home, jobs in runs]
            for _ in range(1 + len(setup.seeds))
        ]
        ours, theirs, pair = _medians(rounds[1:])  # the first round may compile
        work = " ".join([f"{copies} copies of {name}", *(f"`{flag}`" for flag in flags)])
        yield _row(work, ours, theirs, f"{times(ours / pair)} faster on 2 threads")


def _generating(setup: Setup, folders: Sequence[str]) -> Iterator[list[str]]:
    command = [*DRSOLVE, "generate", "sudoku", "-n", 5000, "--seed", 0, "--jobs", 1]
    rounds = [
        [timed(command, one_core=True, home=home).seconds for home in folders] for _ in setup.seeds
    ]
    ours, theirs = _medians(rounds)
    yield _row("`generate sudoku -n 5000`", ours, theirs)


def _warm(setup: Setup, folders: Sequence[str]) -> Iterator[list[str]]:
    for kind, name in ("sudoku", "escargot.txt"), ("nonogram", "spiral.json"):
        command = [*DRSOLVE, kind, PUZZLES / name]
        rounds = [
            [*(timed(command, home=home).seconds for home in folders), timed(_IMPORTS).seconds]
            for _ in range(1 + 4 * len(setup.seeds))
        ]
        ours, theirs, imports = _medians(rounds[1:])
        note = f"{times(ours / imports)} the time of `import numpy, click`"
        yield _row(f"{name}, compiled already", ours, theirs, note)


def _cold(_setup: Setup, folders: Sequence[str]) -> Iterator[list[str]]:
    picture = nonogram_of(noise(25, np.random.default_rng(0)).astype(int).tolist())
    commands: list[list[object]] = [
        ["sudoku", PUZZLES / "escargot.txt"],
        ["sudoku", "--unique", "--grade", PUZZLES / "escargot.txt"],
        ["sudoku", PUZZLES / "sudoku16.txt"],
        ["sudoku", _IMPOSSIBLE],
        ["nonogram", "--unique", to_text(picture)],
    ]

    def in_turn(home: str) -> list[float]:
        with tempfile.TemporaryDirectory() as cache:
            runs = [timed([*DRSOLVE, *one], home=home, DRSOLVE_CACHE=cache) for one in commands]
        assert all(run.output for run in runs)
        return [run.seconds for run in runs]

    ours, theirs = map(in_turn, folders)
    note = f"the first takes {seconds(ours[0])}"
    yield _row("five commands from an empty cache, on all cores", sum(ours), sum(theirs), note)
