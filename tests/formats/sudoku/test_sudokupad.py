"""Drawings, whose rules are guessed from their marks and words."""

import json

import pytest

from drsolve.api.values import sudoku_from
from drsolve.formats.sudoku.lz_string import packed_link
from drsolve.formats.sudoku.sudokupad.shorthand import expanded
from tests.formats.helpers import results, sudokus
from tests.formats.sudoku.drawings.pads import TOP, TWO, circle, line, pad
from tests.support import PUZZLES, SMALL, records, run

pytestmark = pytest.mark.filterwarnings("ignore:.*read from its drawing")


@pytest.mark.parametrize(
    ("rules", "marks", "fields"),
    [
        (
            "Adjacent digits on a green line differ by at least five.",
            {"lines": [line("#67f067")]},
            {"whispers": [TOP]},
        ),
        (
            "Digits on a green line are a set of consecutive digits in any order.",
            {"lines": [line("#67f067")]},
            {"renbans": [TOP]},
        ),
        (
            "Red lines are palindromes, and blue lines are renban lines.",
            {"lines": [line("#2ecbff"), line("#ff0000", 1)]},
            {"renbans": [TOP], "palindromes": [["r2c1", "r2c2", "r2c3"]]},
        ),
        (
            "Digits on a thermometer increase from the bulb.",
            {"lines": [line("#cfcfcf")], "underlays": [circle([0.5, 2.5], 0.8, "#cfcfcf")]},
            {"thermometers": [TOP[::-1]]},
        ),
        (
            "Digits separated by a black dot are in a 1:2 ratio. All dots are given.",
            {"overlays": [circle([0.5, 1], 0.3, "#000000")]},
            {"ratios": [TWO], "negative": ["ratios"]},
        ),
        (
            "Digits separated by a white dot are consecutive. Not all dots are given.",
            {"overlays": [circle([0.5, 1], 0.3, "#ffffff")]},
            {"differences": [TWO]},
        ),
        (
            "Digits in a cage multiply to the number in its corner.",
            {"cages": [{"cells": [[0, 0], [0, 1]], "value": 12}]},
            {"cages": [{"cells": TWO, "product": 12}]},
        ),
        (
            "Cells a knight's move apart cannot contain the same digit.",
            {},
            {"anti_knight": True},
        ),
    ],
)
def test_the_words_say_what_a_mark_means(rules, marks, fields):
    assert results("sudoku", pad(rules, **marks)) == [sudoku_from({"size": 9, **fields})]


def test_numbers_may_be_text():
    texts = [
        pad("", cages=[{"cells": [[0, 0], [0, one]], "value": 3}]) for one in (1, 1.0, "1", "1.0")
    ]
    assert {results("sudoku", text)[0].rules[0].cells for text in texts} == {(0, 1)}


def test_a_record_says_what_was_read():
    text = pad("Normal rules apply.", SMALL, cages=[{"cells": [[0, 0], [0, 1]], "value": 3}])
    (record,) = records("sudoku", stdin=text)
    assert record["status"] == "solved"
    assert record["message"] == "read from its drawing and words, with cages (1)"
    assert "cages (1)" in run("sudoku", stdin=text).stderr


@pytest.mark.parametrize(
    ("givens", "flaw"), [("." * 16, "has several solutions"), ("11" + "." * 14, "has no solution")]
)
def test_an_unsound_reading_names_what_was_missed(givens, flaw):
    text = pad("A snake eats every orange line.", givens, lines=[line("#ffa600")])
    (record,) = records("sudoku", stdin=text)
    for told in record["message"], run("sudoku", stdin=text).stderr:
        assert f"{flaw} as it was read, but the reading may be at fault" in told
        assert "'A snake eats every orange line'" in told
        assert "the orange line" in told


def test_the_stored_solution_is_not_read():
    plain = pad("Normal rules apply.", "." * 16)
    told = json.loads(plain)
    told["metadata"]["solution"] = "1234341221434321"
    told["cages"] = [{"value": "solution: 1234341221434321"}]
    assert results("sudoku", json.dumps(told)) == results("sudoku", plain)


def test_a_link_holds_shortened_json():
    short = "{ce:[[{v:1},,],[]],t:'It\\'s',l:[{c:a0a0a0,r:t}]}"
    assert expanded(short) == {
        "cells": [[{"value": 1}, {}, {}], []],
        "title": "It's",
        "lines": [{"color": "#a0a0a0", "rounded": True}],
    }
    assert sudokus(f"https://sudokupad.app/scl{packed_link(pad('', SMALL))}") == [SMALL]


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ("https://sudokumaker.app/?puzzle=abcd", "Sudoku Maker"),
        ("https://example.org/penpa-edit/#m=solve&p=abcd", "Penpa+"),
        ('{"formatVersion": "1.5.0", "puzzle": {"constraints": [{"type": 301}]}}', "Sudoku Maker"),
        ('{"grid": {"width": 9}, "elements": {"1": {"type": "thermo"}}}', "Sudoku Studio"),
        ("square,9,9,38,0,1,1,380,380,84,84,0,0,0,0,Title: ,Author: ", "Penpa+"),
        ("https://sudokupad.app/scfF0a3B2cde", "scf links are not read"),
        ("https://sudokupad.app/abcd1234", "only names a puzzle"),
        (f"https://sudokupad.app/scl{packed_link(pad('', SMALL))[:40]}", "cut short"),
    ],
)
def test_links_that_hold_no_puzzle(link, cause):
    assert cause in sudokus(link)[0][1]


@pytest.mark.parametrize(("givens", "keys"), [("." * 16, ["renbans"]), (SMALL, [])])
def test_a_drawing_in_f_puzzles_counts_only_if_it_is_needed(givens, keys):
    cells = [{} if one == "." else {"value": int(one), "given": True} for one in givens]
    puzzle = {
        "size": 4,
        "grid": [cells[at : at + 4] for at in range(0, 16, 4)],
        "ruleset": "Purple lines are renban lines.",
        "line": [{"lines": [["R1C1", "R1C2"]], "outlineC": "#f067f0"}],
    }
    done = run("convert", "sudoku", "--to", "json", stdin=json.dumps(puzzle))
    assert [key for key in json.loads(done.stdout) if key == "renbans"] == keys


def test_a_written_link_keeps_the_solution_and_the_words():
    fields = json.loads((PUZZLES / "variant.json").read_text()) | {"title": "<T>", "author": "A'"}
    link = run("convert", "sudoku", "--to", "sudokupad", stdin=json.dumps(fields)).stdout
    assert link.startswith("https://sudokupad.app/scl")
    (again,) = results("sudoku", link)
    assert (again.title, again.author) == ("<T>", "A'")
    before, after = (records("sudoku", "--unique", stdin=t)[0] for t in (json.dumps(fields), link))
    assert (after["solution"], after["solutions"]) == (before["solution"], 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (pad("", "0" + "." * 80), "r1c1 holds '0', and not a value from 1 to 9"),
        (pad("", "." * 26**2), "is 26x26, and drsolve reads only squares from 3x3 to 25x25"),
        (pad("", overlays=[circle([1, 1], 1, "red")] * 10_001), "more parts than the limit"),
        ('{"cellSize": 50, "cells": [[{}, {}, {}], [{}], []]}', "rows have from 0 to 3 cells"),
    ],
    ids=range(4),
)
def test_a_drawing_beyond_the_limits_is_refused(text, cause):
    assert cause in sudokus(text)[0][1]


def test_boxes_may_have_more_cells_than_a_row():
    corners = [(0, 0), (0, 3), (3, 0), (3, 3)]
    boxes = [[[top + n // 3, left + n % 3] for n in range(9)] for top, left in corners]
    (record,) = records("sudoku", stdin=pad("", "9" + "." * 35, regions=boxes))
    rows = record["solution"]
    assert rows[0][0] == 9
    assert all(len(set(line)) == 6 for line in (*rows, *zip(*rows, strict=True)))
    assert all(len({rows[row][column] for row, column in box}) == 9 for box in boxes)


def test_any_other_address_is_called_a_link():
    assert "only names a puzzle" in run("sudoku", stdin="https://example.org/puzzle/12").stderr


def test_a_drawing_is_known_by_its_lines_alone():
    drawing = json.loads(pad("Green lines are German whispers.", lines=[line("#67f067")]))
    del drawing["cellSize"]
    (sudoku,) = results("sudoku", json.dumps(drawing))
    assert [rule.key for rule in sudoku.rules] == ["whispers"]
