"""Every writer goes through its reader, and refuses what it cannot hold."""

import shutil
import subprocess
import warnings
from dataclasses import replace
from itertools import islice
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import drsolve
from drsolve.api.values import sudoku_from
from drsolve.formats import Hints, format_names
from drsolve.puzzles.nonogram import Color, nonogram_of
from drsolve.puzzles.sudoku.rules import RULES
from tests.puzzles.sudoku.rules.test_against_definitions import BOARDS, case
from tests.support import ESCARGOT, PUZZLES, SMALL, pictures, records, run

TITLES = st.none() | st.sampled_from(["Dog", 'a "b" <c> & d', "rows", "12", ": x", "#d", "é\n\x1b"])


def written(puzzles, kind, to):
    """Those that the format can hold, and the same as they are read back."""
    with warnings.catch_warnings(action="ignore"):
        held = [puzzle for puzzle in puzzles if "".join(drsolve.convert(puzzle, to))]
        text = "".join(drsolve.convert(puzzles, to))
        return held, list(drsolve.read(text.encode(), kind)) if text else []


@pytest.mark.parametrize("to", format_names("sudoku", to_write=True))
@given(st.sampled_from([4, 6, 9, 12, 16]), st.randoms(use_true_random=True), TITLES)
def test_plain_sudokus(to, size, rng, title):
    whole = drsolve.solve_sudoku([0] * size**2).solution.ravel().tolist()
    puzzles = [sudoku_from([v * (rng.random() < share) for v in whole]) for share in (0.5, 0.2)]
    held, again = written([replace(puzzle, title=title) for puzzle in puzzles], "sudoku", to)
    assert again == held == puzzles or (to == "opensudoku" and size != 9 and not again)


def undirected(sudoku):
    """A drawing does not show from which end a dot or a plain line was listed."""
    rules = {
        frozenset([rule, replace(rule, cells=rule.cells[::-1])])
        for rule in sudoku.rules
        if rule.key in ("differences", "ratios", "xv", "between_lines", "double_arrows")
    }
    drawn_either_way = set().union(*rules)
    return replace(sudoku, rules=tuple(set(sudoku.rules) - drawn_either_way)), rules


@pytest.mark.parametrize("key", RULES)
def test_every_rule(key):
    rng = Random(key)
    puzzles = [case([key, key], shape, rng)[0] for shape in BOARDS]
    for to in format_names("sudoku", to_write=True):
        held, again = written(puzzles, "sudoku", to)
        if to == "sudokupad":
            assert list(map(undirected, again)) == list(map(undirected, held))
        else:
            assert again == held
        assert to != "json" or held == puzzles


DOMINOES = [{"cells": [n, n + 1], "sum": 5} for n in range(0, 16, 2)]
BOARD_FIELDS = [
    {"diagonals": True},
    {"diagonal+": True},
    {"windoku": True, "anti_king": True},
    {"disjoint": True, "anti_knight": True, "non_consecutive": True},
    {"size": 6, "box_height": 3, "box_width": 2},
    {"size": 5, "boxes": False},
    {"grid": "1" + "." * 24, "regions": "AAABBAABBBCCCDDCCEDDEEEED"},
    {"grid": "1" + "." * 15, "allowed_values": [None, [2, 3], *[None] * 14]},
    {
        "grid": [[1, 0, 0], [0, 0, 0], [0, 0, 0], [0, 0, 0]],
        "custom_units": [["r1c1", "r1c2"], ["r1c2", "r2c3"]],
    },
]


@pytest.mark.parametrize("fields", BOARD_FIELDS, ids=str)
def test_every_board(fields):
    puzzle = sudoku_from({"grid": [0] * fields.get("size", 9) ** 2} | fields)
    assert next(drsolve.read(drsolve.to_text(puzzle), "sudoku")) == puzzle != sudoku_from("." * 81)
    for to in format_names("sudoku", to_write=True):
        held, again = written([puzzle], "sudoku", to)
        assert again == held and (held or to != "link" or "custom_units" in fields)


@pytest.mark.parametrize("to", format_names("nonogram", to_write=True))
@given(st.lists(pictures(7, 3), min_size=1, max_size=2), TITLES, st.randoms(use_true_random=True))
def test_nonograms(to, drawn, title, rng):
    puzzles = []
    for cells in map(np.array, drawn):
        cells = np.unique([0, *cells.flat], return_inverse=True)[1][1:].reshape(cells.shape)
        inks = tuple(Color(f"c{n}", f"#00{n}000") for n in range(max(1, cells.max())))
        puzzles.append(puzzle := nonogram_of(cells.tolist(), inks, title))
        if rng.random() < 0.4:
            givens = np.where(np.arange(cells.size).reshape(cells.shape) % 5, -1, cells)
            puzzle.givens = tuple(map(tuple, givens.tolist()))
    held, again = written(puzzles, "nonogram", to)
    assert again == held
    assert all(one in held for one in puzzles if not (one.givens or one.palette[1:]))


def test_the_libraries_of_rules(shared):
    for name in "rules/fpuzzles.jsonl", "rules/tatham.txt", "killer/tarek42.jsonl":
        puzzles = list(drsolve.read(shared / "libraries" / name, "sudoku"))
        for to in "json", "link", "tatham":
            held, again = written(puzzles, "sudoku", to)
            assert again == held and (held == puzzles or to == "tatham" or "tatham" in name)


def test_a_refusal_names_the_puzzle_and_spares_the_others():
    done = run("convert", "sudoku", "--to", "line", SMALL, PUZZLES / "variant.json", "12", ESCARGOT)
    assert (done.returncode, done.stdout.split()) == (2, [SMALL, ESCARGOT])
    assert "(Mixed rules) is not written" in done.stderr and '"thermometers"' in done.stderr


def test_records_carry_their_puzzle():
    for kind, name in ("sudoku", "variant.json"), ("nonogram", "sailboat.json"):
        (first,) = records(kind, "--with-puzzle", PUZZLES / name)
        assert list(first)[-1] == "puzzle"
        assert records(kind, stdin=first["puzzle"])[0]["solution"] == first["solution"]
    assert (
        run("sudoku", "--with-puzzle", stdin=f"{ESCARGOT}\n" * 3).stdout.split()[1::2]
        == [ESCARGOT] * 3
    )


@pytest.mark.parametrize(
    ("game", "puzzles"),
    [
        (
            "solo",
            lambda: [sudoku_from(ESCARGOT, Hints(diagonals=True)), sudoku_from(BOARD_FIELDS[6])],
        ),
        ("solo", lambda: [sudoku_from({"size": 4, "cages": DOMINOES})] * 2),
        ("pattern", lambda: [*islice(drsolve.generate_nonogram("9x6", seed=1), 2)]),
    ],
)
def test_simon_tathams_games_accept_the_ids(game, puzzles, tmp_path):
    program = shutil.which(f"sgt-{game}") or shutil.which(f"sgt-{game}", path="/usr/games")
    if not program:
        pytest.skip("needs sgt-puzzles")
    ids = "".join(drsolve.convert(puzzles(), "tatham"))
    done = subprocess.run(
        [program, "--save", tmp_path / "game"], input=ids, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr, len(list(tmp_path.iterdir()))) == (0, "", 2)


def test_a_run_of_plain_lines_is_converted_like_any_puzzles():
    lines = f"{ESCARGOT}\n{ESCARGOT[::-1]}\n" * 2
    assert run("convert", "sudoku", "--to", "line", stdin=lines.replace(".", "0")).stdout == lines
    assert run("convert", "sudoku", "--to", "json", stdin=lines).stdout.count('{"grid"') == 4
    done = run("convert", "sudoku", "--to", "line", "--diagonals", stdin=lines)
    assert (done.returncode, done.stdout, done.stderr.count("cannot hold")) == (2, "", 4)


@pytest.mark.parametrize("form", ["csv", "json"])
@pytest.mark.parametrize(
    ("kind", "name"),
    [("sudoku", "killer.jsonl"), ("sudoku", "nasty.txt"), ("nonogram", "sailboat.json")],
)
def test_a_report_with_its_puzzles_is_read_back(kind, name, form):
    report = run(kind, PUZZLES / name, "--unique", "--with-puzzle", "--format", form).stdout
    done = run("convert", kind, "--to", "json", stdin=report)
    assert done.stderr == ""
    assert list(drsolve.read(done.stdout, kind)) == list(drsolve.read(PUZZLES / name, kind))
