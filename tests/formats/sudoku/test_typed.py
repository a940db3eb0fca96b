"""Killers, KenKens and jigsaws as people type them, and saved games."""

import json
import re

import pytest

from drsolve.api.values import sudoku_from
from drsolve.errors import InputError
from drsolve.formats import read
from tests.formats.helpers import LINE, ROWS, nonograms, notes, results, sudokus, warnings_of
from tests.support import ROOT, SMALL

DOMINOES = [[cell, cell + 1] for cell in range(0, 16, 2)]
SUMS = [3, 7, 7, 3, 3, 7, 7, 3]
KILLER = {"size": 4, "cages": [{"sum": n, "cells": c} for n, c in zip(SUMS, DOMINOES, strict=True)]}
CLUES = list(zip("/*+--+*/", [2, 12, 7, 1, 1, 7, 12, 2], strict=True))
KENKEN = {
    "size": 4,
    "boxes": False,
    "cages": [
        {"op": sign, "target": n, "cells": cells, "repeats": True}
        for (sign, n), cells in zip(CLUES, DOMINOES, strict=True)
    ],
}
PAIRS = [[divmod(cell, 4) for cell in cells] for cells in DOMINOES]
MAP = ["AABB", "CCDD", "EEFF", "GGHH"]
BY_LABEL = ",".join(f"{label}={n}" for label, n in zip("ABCDEFGH", SUMS, strict=True))
IN_ORDER = ",".join(f"{n}{sign}" for sign, n in CLUES)
WORDS = {"/": "div", "*": "mult", "+": "add", "-": "sub"}

JIGSAW = {"grid": "1..." + ".2.." + "...." + "...3", "regions": "AAABCABBCCDBCDDD"}
OUTLINED = """\
+---+---+---+---+
| 1   .   . | . |
+---+   +---+   +
| . | 2 | .   . |
+   +---+---+   +
| .   . | . | . |
+   +---+   +---+
| . | .   .   3 |
+---+---+---+---+
"""
HEAVY = """\
┏━━━┯━━━┯━━━┳━━━┓
┃ 1 │   │   ┃   ┃
┣━━━╅───╆━━━╃───┨
┃   ┃ 2 ┃   │   ┃
┠───╄━━━╋━━━╅───┨
┃   │   ┃   ┃   ┃
┠───╆━━━╃───╄━━━┫
┃   ┃   │   │ 3 ┃
┗━━━┻━━━┷━━━┷━━━┛
"""


def lines(form, clues):
    return "\n".join(form(clue, *cells) for clue, cells in zip(clues, PAIRS, strict=True))


def named(cell):
    return f"r{cell[0] + 1}c{cell[1] + 1}"


def lettered(cell):
    return f"{'ABCD'[cell[0]]}{cell[1] + 1}"


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        (lines(lambda n, a, b: f"{n}: {named(a)} {named(b)}", SUMS), KILLER),
        (lines(lambda n, a, b: f"{named(a)}{named(b)}={n} # a cage", SUMS), KILLER),
        ("4 8\n" + lines(lambda n, a, b: "{};{},{};{},{}".format(n, *a, *b), SUMS), KILLER),
        ("4\n" + lines(lambda c, a, b: f"[{a},{b}] {WORDS[c[0]]} {c[1]}", CLUES), KENKEN),
        (lines(lambda c, a, b: f"{c[1]}{c[0]} {named(a)} {named(b)}", CLUES), KENKEN),
        (lines(lambda n, a, b: f"{lettered(a)} + {lettered(b)} = {n}", SUMS), KILLER),
        ("- 3: r1c1 r1c2\n- 4: r1c3", {"cages": [[3, ["r1c1", "r1c2"]], [4, ["r1c3"]]]}),
        ("Killer 12 of 30\n" + lines(lambda n, a, b: f"x) {n} -> {a} {b}", SUMS), KILLER),
        (lines(lambda n, a, b: f"Cage 7: sum={n} cells={a},{b}", SUMS), KILLER),
        ("4\n" + lines(lambda n, a, b: f"{n}: {4 * a[0] + a[1]} {4 * b[0] + b[1]}", SUMS), KILLER),
        ("4\n" + lines(lambda n, a, b: "{}{} {}{} = {}".format(*a, *b, n), SUMS), KILLER),
        (
            "4\n" + lines(lambda c, a, b: "{1}{0} 2 {2} {3} {4} {5}".format(*c, *a, *b), CLUES),
            KENKEN,
        ),
        ("\n".join([*MAP, BY_LABEL]), KILLER),
        ("\n".join([*MAP[:2], "", *MAP[2:], BY_LABEL]), KILLER),
        ("2 2 1 1\n3 3 4 4\n5 5 6 6\n7 7 8 8\n7 3 7 3 3 7 7 3", KILLER),
        (
            "\n".join(
                [*MAP, *(f"{r}, {n}, {s}" for r, (s, n) in zip("ABCDEFGH", CLUES, strict=True))]
            ),
            KENKEN,
        ),
        ("\n".join(["Dominoes", *map(" ".join, MAP), *BY_LABEL.split(",")]), KILLER),
        ("\n".join([*(f"|{' |'.join(row)} |" for row in MAP), BY_LABEL]), KILLER),
        ("\n".join([*MAP, IN_ORDER]), KENKEN),
        (f"{''.join(MAP)};{IN_ORDER}", KENKEN),
        (
            json.dumps(
                [
                    {"symbol": sign, "result": n, "cells": cells}
                    for (sign, n), cells in zip(CLUES, PAIRS, strict=True)
                ]
            ),
            KENKEN,
        ),
        (
            json.dumps(
                [{"value": f"{n}{s}", "cells": c} for (s, n), c in zip(CLUES, PAIRS, strict=True)]
            ),
            KENKEN,
        ),
        ("AAAB\nCABB\nCCDB\nCDDD\n1...\n.2..\n....\n...3", JIGSAW),
        ("0 0 0 1\n2 0 1 1\n2 2 3 1\n2 3 3 3\n\n1 0 0 0\n0 2 0 0\n0 0 0 0\n0 0 0 3", JIGSAW),
        (OUTLINED, JIGSAW),
        ("  1   2   3   4\n" + OUTLINED, JIGSAW),
        (lines(lambda n, a, b: f"{n}: {4 * a[0] + a[1]} {4 * b[0] + b[1]}", SUMS), KILLER),
        ("\n".join(["+-+-+-+-+", *(f"|{'|'.join(row)}|" for row in MAP), BY_LABEL]), KILLER),
        (HEAVY, JIGSAW),
    ],
)
def test_a_typed_variant_is_its_json(text, fields):
    assert results("sudoku", text) == [sudoku_from(fields)]


@pytest.mark.parametrize("title", ["Sudoku", "Set a1", "=========", "9"])
@pytest.mark.parametrize("puzzle", [[LINE], [*ROWS, ""]])
def test_a_title_does_not_hold_up_the_puzzles_below_it(title, puzzle):
    def slowly():
        yield "\n".join([title, *puzzle, *puzzle, ""]).encode()
        raise AssertionError("it waited for more")

    assert any(hasattr(item, "givens") for item in read("sudoku", slowly()))


def test_givens_may_follow_the_cages():
    (sudoku,) = results("sudoku", "3 r1c1 r1c2\n" + "\n".join(ROWS))
    assert sudoku == sudoku_from({"grid": LINE, "cages": [{"sum": 3, "cells": [0, 1]}]})


def test_plain_puzzles_among_outlined_ones_are_kept():
    found = results("sudoku", f"{OUTLINED}\n{LINE}\n\n{HEAVY}")
    assert found == [sudoku_from(one) for one in (JIGSAW, LINE, JIGSAW)]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("3 r1c1 r1c2\n7 8 r1c3 r1c4", 2, "is no cage"),
        (f"{''.join(MAP)};3,7", 1, "8 cages, but 2 clues"),
        ("AAAB\nCABB\nCCDB\nCDDD", 1, "a grid of givens must follow"),
        (OUTLINED.replace("| . | .   .   3", "| .   .   .   3"), 1, "has 8 cells, expected 4"),
    ],
)
def test_a_fault_names_its_line(text, line, cause):
    (fault,) = sudokus(text)
    assert fault[0] == line
    assert cause in fault[1]


def test_words_beside_a_frame_are_no_cells():
    rows = ["│" + "│".join(f" {cell} " for cell in row.replace(".", " ")) + "│" for row in ROWS]
    text = "\n".join(f"{row}    {key} - a key" for row, key in zip(rows, "abcdefg?1", strict=True))
    assert sudokus(text) == [LINE]


def test_pairs_that_may_be_x_and_y_are_doubted():
    def said(cells):
        return warnings_of("sudoku", json.dumps({"grid": SMALL, "cages": [[3, cells]]}))

    assert said([[0, 0], [0, 1]]) == []
    assert "read as [row, column]" in said([[0, 0], [1, 0]])[0]


def saved(game, parameters, description, more=""):
    fields = {"SAVEFILE": "A collection", "GAME": game, "PARAMS": "9x9", "CPARAMS": parameters}
    fields["DESC"] = description
    return "".join(f"{key:8}:{len(value)}:{value}\n" for key, value in fields.items()) + more


def test_saved_games():
    solo = saved("Solo", "2x2db", "1b4a4a2a1a3_4a2a", "MOVE    :6:R1,0,2\n")
    assert sudokus(solo) == [SMALL]
    assert notes("sudoku", solo) == ["read the puzzle as it began, without the saved moves"]
    pattern = saved("Pattern", "2x2", "1/2/2/1")
    assert nonograms(pattern) == [([[2], [1]], [[1], [2]])]
    with pytest.raises(InputError, match="drsolve nonogram"):
        sudokus(pattern)
    with pytest.raises(InputError, match="a saved game of 'Mines'"):
        sudokus(saved("Mines", "9x9n10", "r10,u"))


def test_a_list_of_clues_may_go_on_below():
    text = "columns =\n1 1\n2\n1\nrows =\n2, 2,\n1, 0"
    assert nonograms(text) == [([[2], [2], [1], []], [[1, 1], [2], [1]])]


def test_the_manuals_examples():
    section = (ROOT / "docs/variants.md").read_text().split("## Typed variants")[1].split("##")[0]
    examples = re.findall(r"^\| `([\w-]+)` \|.*\| `(.*)` \|$", section, re.M)
    assert len(examples) == 4
    for name, text in examples:
        (sudoku,) = results("sudoku", text.replace("⏎", "\n"))
        assert [sudoku] == results("sudoku", text.replace("⏎", "\n"), format=name)
        assert sudoku.has_variant_rules
