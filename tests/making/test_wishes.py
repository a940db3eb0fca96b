"""Givens, ratings and variants to order, and no puzzle twice."""

import json
from itertools import islice

import numpy as np
import pytest

import drsolve
from tests.support import records, run, unique_by_the_prover


def made(count=3, **wishes):
    return list(islice(drsolve.generate_sudoku(seed=1, **wishes), count))


@pytest.mark.parametrize("symmetry", ["none", "rotate90"])
def test_givens(symmetry):
    assert all(
        28 <= np.count_nonzero(one.cells) <= 33
        for one in made(20, givens="28-33", symmetry=symmetry)
    )


@pytest.mark.parametrize("span", [(1, 1.2), (2.6, 3), (7, 8)])
def test_rating(span):
    assert all(
        span[0] <= drsolve.solve(one, rate=True).rating <= span[1] for one in made(rating=span)
    )


@pytest.mark.parametrize(
    "flags",
    [
        ["--killer"],
        ["--killer", "--size=6", "--diagonals"],
        ["--anti-knight"],
        ["--size=6", "--non-consecutive"],
        ["--size=4", "--no-boxes"],
        ["--windoku", "--difficulty=easy"],
    ],
)
def test_variants_are_sound_and_are_read_back(flags):
    lines = run("generate", "sudoku", "-n", 2, "--seed", 1, "--jobs", 1, *flags).stdout
    assert lines == run("generate", "sudoku", "-n", 2, "--seed", 1, "--jobs", 2, *flags).stdout
    puzzles = list(drsolve.read(lines, "sudoku"))
    assert len(puzzles) == 2 and all(map(unique_by_the_prover, puzzles))
    assert all(one.rules or not one.board.is_usual for one in puzzles)


def test_a_file_of_rules_keeps_its_rules_and_givens(tmp_path):
    fields = {"grid": "3" + "." * 35, "thermometers": [["r2c2", "r2c3", "r3c3"]]}
    (path := tmp_path / "rules.json").write_text(json.dumps(fields))
    lines = run("generate", "sudoku", "--rules", path, "-n", 3).stdout
    for own in map(json.loads, lines.splitlines()):
        assert own["thermometers"] == fields["thermometers"] and own["grid"][0] == "3"
    assert [one["solutions"] for one in records("sudoku", "--unique", stdin=lines)] == [1] * 3


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--givens", "10-16"], "from 17 to 80 givens"),
        (["--givens", "30-20"], "MIN-MAX"),
        (["--rating", "11-12"], "ratings run from"),
        (["--size=4", "--rating", "5-6"], "none of"),
        (["--size=4", "--anti-king"], "no solution"),
        (["--rules", "missing.json"], "missing.json"),
    ],
)
def test_a_request_that_cannot_be_met(flags, cause):
    done = run("generate", "sudoku", *flags)
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr


def test_a_small_size_is_used_up_without_a_repeat():
    done = run("generate", "nonogram", "--size", 2, "-n", 20, "--seed", 1)
    lines = done.stdout.splitlines()
    assert 0 < len(set(lines)) == len(lines) < 20
    assert done.returncode == 1 and "used up" in done.stderr


def test_other_options_give_unrelated_puzzles():
    grades = "simple", "easy", "intermediate", "expert"
    puzzles = [one for grade in grades for one in made(6, difficulty=grade)]
    assert len({one.solution.tobytes() for one in drsolve.solve_all(puzzles)}) == 24


def test_a_rare_variant_is_waited_for():
    """Only about one grid in thirty gives such a puzzle."""
    done = run("generate", "sudoku", "--diagonals", "--rating", "4-5", "--seed", 1, "--jobs", 1)
    (record,) = records("sudoku", "--rate", stdin=done.stdout)
    assert 4 <= record["rating"] <= 5
