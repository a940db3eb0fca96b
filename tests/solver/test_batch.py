"""The quick way through a library gives the driver's results."""

import json
from functools import cache
from itertools import islice

import numpy as np
import pytest

import drsolve
from drsolve.api.values import sudoku_from
from drsolve.formats import Hints, read
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.stack import Stack
from drsolve.solver.answers import Answers
from drsolve.solver.batch import solve_batch
from drsolve.solver.options import Options
from drsolve.solver.result import Result
from tests.support import HARD, IMPOSSIBLE, NASTY, facts, records, run, solve


def batched(puzzles, **options):
    """None for a puzzle that is left to the driver."""
    parts = solve_batch(puzzles, Options(**options), lambda: None)
    return [
        r for part in parts for r in (part.results(Result) if isinstance(part, Answers) else [None])
    ]


@cache
def generated():
    """Of every grade, and more than fill the lanes."""
    made = (drsolve.generate_sudoku(difficulty=g, seed=1) for g in ("easy", "intermediate", None))
    return [drsolve.to_text(puzzle) for puzzles in made for puzzle in islice(puzzles, 23)]


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"no_presolve": True},
        {"restarts": 2, "seed": 4},
        {"unique": True, "grade": True},
        {"unique": True, "no_presolve": True},
        {"all": True, "count": 2},
        {"method": "search"},
        {"method": "search", "unique": True, "grade": True},
    ],
)
def test_a_batch_gives_the_drivers_results(options):
    lines = [*HARD, *generated(), "." * 81, "." + NASTY[1:], IMPOSSIBLE, "11" + "." * 79]
    puzzles = [sudoku_from(line) for line in lines]
    batch = batched(puzzles, **options)
    assert batch[-2:] == [None, None]
    assert batch.count(None) <= 2 + ("restarts" in options) * len(HARD)
    for puzzle, result in zip(puzzles, batch, strict=True):
        if result:
            alone = solve(puzzle, **options)
            assert (facts(result), result.grade) == (facts(alone), alone.grade)


@pytest.mark.parametrize(
    "fields",
    [
        {"grid": "." * 81, "anti_knight": True},
        {"grid": "." * 81, "diagonals": True},
        {"grid": "." * 49, "boxes": False},
        {"grid": "." * 36},
        {"grid": "." * 36, "regions": "111122113222333324553444556644556666"},
    ],
)
def test_on_other_boards_too(fields):
    empty, rng = sudoku_from(json.dumps(fields)), np.random.default_rng(0)
    grid = solve(empty).solution.astype(np.uint8).ravel()
    kept = rng.random((60, grid.size)) < np.linspace(0.25, 0.5, 60)[:, None]
    puzzles = [Sudoku(empty.board, (grid * row).tobytes()) for row in kept]
    batch = batched(puzzles, unique=True, grade=True)
    assert batch.count(None) < 6
    for puzzle, result in zip(puzzles, batch, strict=True):
        if result:
            alone = solve(puzzle, unique=True, grade=True)
            assert (facts(result), result.grade) == (facts(alone), alone.grade)


@pytest.mark.parametrize("tail", ["", ",{}", " 7.2 {};"])
def test_a_librarys_lines_are_read_as_one_array(tail):
    solved = (drsolve.solve_sudoku(line).solution for line in HARD)
    ends = (tail.format("".join(map(str, grid.flat))) for grid in solved)
    text = "".join(f"{line}{end}\n" for line, end in zip(HARD, ends, strict=True)).encode()
    first, rest = read("sudoku", [text], Hints(), stacks=True)
    assert isinstance(rest, Stack)
    assert [p.givens for p in (first, *rest)] == [sudoku_from(line).givens for line in HARD]


@pytest.mark.parametrize("flags", [[], ["--unique"], ["--grade"], ["--count", "5", "--grade"]])
def test_lines_written_at_one_go_are_those_written_one_by_one(flags):
    odd = ["." + NASTY[1:], IMPOSSIBLE, "# a title", NASTY[:80], "", "11" + "." * 79]
    text = "\n".join(
        line for pair in zip(odd, HARD, strict=False) for line in [*generated(), *pair]
    )
    in_bulk = run("sudoku", *flags, stdin=text)
    singly = run("sudoku", *flags, "--max-iter", 20_000, stdin=text)  # too long for a batch
    assert in_bulk.stdout.count("\n") > 300
    assert (in_bulk.stdout, in_bulk.stderr) == (singly.stdout, singly.stderr)
    assert in_bulk.returncode == singly.returncode == 2


@pytest.mark.parametrize("odd", ["", "9" * 40 + "z" * 41, "é" + NASTY[1:], NASTY + " # a title"])
def test_bare_lines_are_read_at_one_go_only_if_all_are_bare(odd):
    lines = [NASTY] * 3 + [odd or NASTY] + [NASTY] * 3
    found = records("sudoku", stdin="\n".join(lines))
    assert [one["status"] for one in found].count("solved") == 7 - (len(odd) == 81)
    assert found[3]["title"] == ("a title" if "#" in odd else None)
