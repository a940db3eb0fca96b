"""Sudoku with further rules, against a search that knows the rules only by their definitions."""

import json
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from drsolve import InputError, solve_sudoku
from drsolve.api.values import sudoku_from
from drsolve.puzzles.sudoku.digit_sets import digit_sets
from tests.support import PUZZLES, load, run, solve

KILLER = PUZZLES / "killer.jsonl"
FLAGS = ["diagonal-", "diagonal+", "windoku", "disjoint", "anti_knight", "anti_king"]


def name(cell, n=4):
    return f"r{cell // n + 1}c{cell % n + 1}"


def cage(total, *cells):
    return {"sum": total, "cells": list(cells)}


SMALL = {
    "grid": "1....4....4....1",
    "cages": [cage(3, "r1c1", "r1c2"), cage(9, "r2c1", "r3c1", "r4c1"), cage(None, "r1c3", "r3c2")],
}


def brute_force(high, wide, flags, givens, cages):
    n = high * wide

    def differ(a, b):
        (r, c), (s, d) = divmod(a, n), divmod(b, n)
        holds = {
            "diagonal-": r == c and s == d,
            "diagonal+": r + c == s + d == n - 1,
            "windoku": min(r, s, c, d) >= 1 and max(r, s) <= high and max(c, d) <= wide,
            "disjoint": (r % high, c % wide) == (s % high, d % wide),
            "anti_knight": abs((r - s) * (c - d)) == 2,
            "anti_king": max(abs(r - s), abs(c - d)) == 1,
        }
        usual = r == s or c == d or (r // high, c // wide) == (s // high, d // wide)
        return usual or any(map(holds.get, flags)) or any({a, b} <= cells for cells, _ in cages)

    peers = [[a for a in range(b) if differ(a, b)] for b in range(n * n)]
    grids = [()]
    for cell, value in enumerate(givens):
        values = {value} if value else set(range(1, n + 1))
        grids = [(*g, v) for g in grids for v in values - {g[a] for a in peers[cell]}]
        for cells, total in cages:
            if total is not None and max(cells) == cell:
                grids = [g for g in grids if sum(g[a] for a in cells) == total]
    return sorted(grids)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    st.sampled_from([(2, 2), (2, 2), (2, 3), (3, 2)]), st.sets(st.sampled_from(FLAGS)), st.randoms()
)
def test_counts_match_brute_force(box, flags, rng):
    n = box[0] * box[1]
    top = [*rng.sample(range(1, n + 1), n), *[0] * (n * n - n)]
    plain = {"grid": top, "box_height": box[0], "box_width": box[1]}
    ruled = solve_sudoku(plain | dict.fromkeys(flags, True), no_sat=True, max_iter=300, restarts=0)
    hidden = (
        (ruled if ruled.solution is not None else solve_sudoku(plain)).solution.ravel().tolist()
    )
    givens = [v * (rng.random() < 0.1 or (n > 4 and cell < 3 * n)) for cell, v in enumerate(hidden)]
    cages = []
    for _ in range(rng.randrange(9)):
        near = rng.randrange(n * n)
        cells = {(near + rng.choice([0, 1, 2, n, n + 1])) % (n * n) for _ in range(3)}
        cells = set({hidden[cell]: cell for cell in cells}.values())
        total = sum(hidden[cell] for cell in cells)
        cages.append((cells, rng.choice([None, total + 1, *[total] * 10])))
    fields = plain | dict.fromkeys(flags, True) | {"grid": givens, "cages": [], "extra_regions": []}
    for cells, total in cages:
        key = "extra_regions" if total is None and len(cells) % 2 else "cages"
        fields[key].append(cage(total, *(name(cell, n) for cell in cells)))
    expected = brute_force(*box, flags, givens, cages)
    result = solve_sudoku(fields, all=True, count=10_000)
    assert result.status == ("solved" if expected else "infeasible")
    assert sorted(tuple(one.ravel()) for one in result.all_solutions or []) == expected
    assert result.exhaustive or result.message


def test_digit_sets_are_all_that_have_the_sum():
    for size in range(1, 8):
        for total in range(30):
            found = {tuple(np.flatnonzero(row) + 1) for row in digit_sets(7, size, total)}
            assert found == {s for s in combinations(range(1, 8), size) if sum(s) == total}


def test_the_check_knows_every_rule():
    grid = np.array([[1, 2, 3, 4], [3, 4, 1, 2], [2, 1, 4, 3], [4, 3, 2, 1]])
    holds = {"cages": [cage(5, "r1c1", "r2c2")], "disjoint": True}
    breaks = [
        *({flag: True} for flag in FLAGS if flag != "disjoint"),
        {"cages": [cage(4, "r1c1", "r1c2")]},
        {"cages": [cage(2, "r1c1", "r2c3")]},
        {"extra_regions": [["r1c1", "r2c3"]]},
    ]
    checks = [sudoku_from(json.dumps({"grid": "." * 16} | f)).check(grid) for f in [holds, *breaks]]
    assert checks == [True] + [False] * len(breaks)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"cages": [cage(2, "r1c1", "r1c2")]}, "the cage at r1c1 cannot sum to 2"),
        ({"grid": "9" + "." * 80, "cages": [cage(5, "r1c1", "r1c2")]}, "to 5 with its givens"),
        ({"grid": ".1" + "." * 10 + "1" + "." * 68, "anti_knight": True}, "move, at r1c2 and r2c4"),
        ({"size": 4, "extra_regions": [[*map(name, range(5))]]}, "more cells than"),
        (
            {"size": 4, "cages": [cage(3, "r1c1", "r1c2"), cage(6, "r1c3", "r1c4")]},
            "the row at r1c1",
        ),
        (
            {"cages": [cage(3, "r1c1", "r1c2"), cage(9, "r5c5"), cage(4, "r1c8", "r1c9")]},
            "these cage sums cannot hold together: 3 at r1c1 and 4 at r1c8",
        ),
    ],
)
def test_an_impossible_puzzle_gets_its_cause(fields, cause):
    result = solve_sudoku(fields)
    assert result.status == "infeasible" and cause in result.message


def test_a_cage_with_too_many_sets_is_refused():
    with pytest.raises(InputError, match=r"cage at r1c1 .* too many sets"):
        solve_sudoku({"size": 36, "cages": [cage(330, *(name(n, 36) for n in range(18)))]})


@pytest.mark.parametrize("flag", ["windoku", "disjoint", "anti_knight", "anti_king"])
def test_options_keywords_and_keys_agree(flag):
    result = solve_sudoku("." * 81, **{flag: True})
    puzzle = sudoku_from(json.dumps({flag: True}))
    assert puzzle.board.extras and puzzle.check(result.solution)
    printed = run("sudoku", "--" + flag.replace("_", "-"), stdin="." * 81).stdout
    assert printed.strip() == puzzle.line(result.solution)


@pytest.mark.parametrize(
    "options",
    [{"method": m} for m in ("dr", "dr-proj", "cyclic", "averaged", "alternating")]
    + [{"model": "integer", "method": "dr"}, {"no_presolve": True}],
    ids=str,
)
def test_every_method_solves_and_counts(options):
    # The methods without reflections solve only what is nearly given.
    fields = SMALL if "dr" in options.get("method", "dr") else SMALL | {"grid": "12343412214343.1"}
    result = solve_sudoku(fields, count=100, max_iter=20, timeout=20, **options)
    assert (result.status, result.exhaustive) == ("solved", True)
    assert result.solutions == solve_sudoku(fields, count=100).solutions


def test_the_example_is_unique_and_can_be_studied(tmp_path):
    assert solve(*load("sudoku", KILLER), unique=True).exhaustive
    paths = {f"--{kind}": tmp_path / f"{kind}.png" for kind in ("image", "frames", "trace")}
    done = run("sudoku", KILLER, *(word for pair in paths.items() for word in pair))
    assert (done.returncode, done.stderr) == (0, "")
    assert all(path.stat().st_size > 5000 for path in paths.values())


def test_cages_and_regions_are_drawn():
    fields = SMALL | {"grid": "12343412214343.1", "extra_regions": [["r4c3", "r4c4"]]}
    done = run("sudoku", "--format", "pretty", stdin=json.dumps(fields), env={"LC_ALL": "C"})
    assert done.stdout.splitlines()[1:5] == [
        "+3------+?--+---+",
        "| 1   2 | 3 | 4 |",
        "+9--+---+---+   |",
        "| 3 | 4 : 1   2 |",
    ]
    assert "2'  1'|" in done.stdout


def test_hard_killers_fall_to_dr(shared):
    for puzzle in load("sudoku", shared / "libraries/killer/tarek42.jsonl")[:32:8]:
        assert solve(puzzle, no_sat=True).found_by == "dr"
