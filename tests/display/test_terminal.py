"""Drawings for terminals of every width and character set."""

import json
import re

import pytest

from tests.support import NASTY, PUZZLES, SMALL, run

COLOR = {"FORCE_COLOR": "1", "TERM": "xterm-256color", "NO_COLOR": ""}


def test_pretty_sudoku():
    plain = run("sudoku", NASTY, "--format", "pretty").stdout
    assert "│ 7 4 3 │ 8 2 9 │ 1 5 6 │" in plain
    assert "solved by DR in" in plain
    assert "1 puzzle: 1 solved" in plain
    colored = run("sudoku", NASTY, "--format", "pretty", env=COLOR).stdout
    assert "\x1b[1m7 \x1b[0m\x1b[36m4" in colored
    no_color = run("sudoku", NASTY, "--format", "pretty", env=COLOR | {"NO_COLOR": "1"}).stdout
    assert "\x1b[1m7 \x1b[0m4" in no_color


def test_pretty_marks_where_two_solutions_differ():
    output = run("sudoku", ".2.4.4.221434321", "--unique", "--format", "pretty").stdout
    assert output.count("*") == 4
    assert "not unique" in output


@pytest.mark.parametrize("env", [{"PYTHONIOENCODING": "ascii"}, {"LC_ALL": "C"}])
def test_ascii_terminals(env):
    for arguments in ["nonogram", PUZZLES / "pi.json"], ["sudoku", NASTY, "--stats"]:
        process = run(*arguments, "--format", "pretty", env=env)
        assert "+--" in process.stdout
        assert (process.stdout + process.stderr).isascii()


def test_a_wide_picture_is_drawn_small_but_square():
    wide, narrow = (
        run("nonogram", PUZZLES / "pi.json", "--format", "pretty", env={"COLUMNS": columns}).stdout
        for columns in ("80", "30")
    )
    assert (wide.count("│") // 2, narrow.count("│") // 2) == (17, 9)


def test_the_marks_of_rules_and_the_list_of_the_rest():
    shown = run("sudoku", PUZZLES / "variant.json", "--format", "pretty").stdout
    assert all(mark in shown for mark in ("8 ○ 7", "●", "4 X 6", "21↘", "├13─", "8 ═ 7"))
    assert "whispers: r9c4 r9c5 r8c5 r8c6" in shown


def test_an_outside_clue_stands_above_its_column():
    columns = [[f"r{row}c{column}" for row in range(1, 5)] for column in (1, 3)]
    clues = [{"cells": cells, "value": n} for cells, n in zip(columns, (3, 2), strict=True)]
    shown = run("sudoku", json.dumps({"grid": SMALL, "skyscrapers": clues}), "--format", "pretty")
    _, above, _, first_row, *_ = shown.stdout.splitlines()
    assert [above.index(n) for n in "32"] == [first_row.index(n) for n in "13"]


def test_in_colour_a_difference_is_red_and_a_shaded_region_needs_no_words():
    puzzle = json.dumps({"grid": ".2.4.4.221434321", "extra_regions": [["r1c2", "r3c3"]]})
    shown = run("sudoku", puzzle, "--unique", "--format", "pretty", env=COLOR).stdout
    assert re.search(r"\x1b\[1;38;[\d;]+m[13]", shown) and "extra regions" not in shown


@pytest.mark.parametrize(
    ("cells", "shown"), [(["r1c2", "r1c1"], r"1 *< *2"), (["r3c1", "r3c2"], r"2 *> *1")]
)
def test_an_inequality_points_to_the_lesser_value(cells, shown):
    text = json.dumps({"grid": SMALL, "greater_than": [cells]})
    output = run("sudoku", text, "--format", "pretty").stdout
    assert re.search(shown, output)
