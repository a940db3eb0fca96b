"""Generating, grading and repairing puzzles."""

import shutil
import time
from collections.abc import Iterator

import numpy as np

from benchmarks.harness import DRSOLVE, LIBRARIES, Setup, load, seconds, table, timed, times
from benchmarks.pictures import contours, outlines, shaded, sketch
from drsolve.making.from_picture import design
from drsolve.making.options import REPAIRS
from drsolve.puzzles.nonogram import BLACK
from drsolve.solver.driver import solve
from drsolve.solver.options import SUDOKU_GRADES, Options

GENERATE = [*DRSOLVE, "generate"]
ALONE = ["--seed", 0, "--jobs", 1]


def qqwing_grades(puzzles: str) -> list[str]:
    """Where it finds a puzzle unique."""
    report = timed(["qqwing", "--solve", "--stats", "--count-solutions"], puzzles).output
    grades = [line.split()[1].lower() for line in report.splitlines() if "Difficulty" in line]
    assert report.count("is unique") == len(grades)
    return grades


def generating(setup: Setup) -> Iterator[list[str]]:
    for difficulty in None, *SUDOKU_GRADES:
        count = (300 if difficulty else 2000) // (10 if setup.quick else 1)
        wish = ["--difficulty", difficulty] if difficulty else []
        ours = timed([*GENERATE, "sudoku", "-n", count, *wish, *ALONE], one_core=True)
        lead = "not run"
        if shutil.which("qqwing"):
            assert set(qqwing_grades(ours.output)) <= set(wish or SUDOKU_GRADES)
            few = count // (15 if difficulty else 2)
            theirs = timed(["qqwing", "--generate", few, *wish], one_core=True).seconds / few
            lead = times(theirs * count / ours.seconds)
        yield [f"{count:,} Sudokus, {difficulty or 'any grade'}", seconds(ours.seconds), lead]
    for name, arguments in {
        "one 16x16 Sudoku, easy": "sudoku --size 16 --difficulty easy",
        "100 nonograms of 15x15, lines": "nonogram -n 100",
        "10 nonograms of 15x15, search": "nonogram -n 10 --difficulty search",
    }.items():
        yield [name, seconds(timed([*GENERATE, *arguments.split(), *ALONE]).seconds), ""]


def repairs(setup: Setup) -> Iterator[list[str]]:
    families = setup.sample([sketch, contours, outlines, shaded])
    pictures = {f"{f.__name__}, 100x100": f(100, np.random.default_rng(0)) * 1 for f in families}
    if (faase := LIBRARIES / "nonogram/survey/faase.non").exists():
        pictures["Faase, 80x95"] = np.array(solve(load("nonogram", faase)[0], Options()).solution)
    design([[1, 0], [0, 1]], (BLACK,), None, "givens")  # loads the kernels
    for name, picture in pictures.items():
        row = [name]
        for repair in REPAIRS:
            began = time.perf_counter()
            mended = design(picture.tolist(), (BLACK,), None, repair).mended
            row += [
                f"{mended.sum():,} ({100 * mended.mean():.1f} %)",
                seconds(time.perf_counter() - began),
            ]
        yield row


def making(setup: Setup) -> None:
    timed([*GENERATE, "sudoku", "--difficulty", "expert"])  # so that no timing includes compiling
    table(
        "Generating: whole process", ["puzzles", "time for all", "over qqwing"], generating(setup)
    )
    header = ["picture", "cells given", "time", "cells changed", "time"]
    table("Repairing", header, repairs(setup))
    if shutil.which("qqwing") and (royle := LIBRARIES / "sudoku/royle17.txt").exists():
        puzzles = "\n".join(setup.sample(royle.read_text().split()))
        ours = timed([*DRSOLVE, "sudoku", "--grade"], puzzles).output.split()[1::2]
        report = timed(["qqwing", "--solve", "--stats"], puzzles).output.lower()
        theirs = [part.split()[0] for part in report.split("difficulty:")[1:]]
        agreed = sum(a == b for a, b in zip(ours, theirs, strict=True))
        print(f"\nGrades equal to qqwing's on royle17: {agreed:,} of {len(ours):,}")
