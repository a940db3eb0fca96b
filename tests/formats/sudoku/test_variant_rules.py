"""The same rules from drsolve's JSON and YAML, f-puzzles, Simon Tatham's IDs and KSudoku."""

import json

import pytest

from drsolve import solve_sudoku
from drsolve.api.values import sudoku_from
from tests.formats.helpers import LINE, notes, results, sudokus, warnings_of
from tests.formats.sudoku.test_rules import LINK
from tests.support import run

A, B, C, D, E = "r1c1", "r1c2", "r2c2", "r2c1", "r3c1"
ROW = ["r1c4", "r1c3", B, A]


def rules(text, **hints):
    (puzzle,) = results("sudoku", text if isinstance(text, str) else json.dumps(text), **hints)
    return puzzle.rules


def fpuzzles(**fields):
    return {"size": 4, "grid": [[{} for _ in range(4)] for _ in range(4)], **fields}


LINES = {
    "thermometer": "thermometers",
    "whispers": "whispers",
    "renban": "renbans",
    "palindrome": "palindromes",
    "betweenline": "between_lines",
    "lockout": "lockout_lines",
    "regionsumline": "region_sum_lines",
    "nabner": "nabners",
    "slowthermometer": "slow_thermometers",
}
SAME = [
    *(
        ({key: [{"lines": [[A, B, C], [A, D]]}]}, {own: [[A, B, C], [A, D]]})
        for key, own in LINES.items()
    ),
    (
        {"arrow": [{"cells": [B, A], "lines": [[A, D, E], [A]]}]},
        {"arrows": [{"cells": [A, B, D, E], "pill": 2}]},
    ),
    (
        {"difference": [{"cells": [A, B], "value": "2"}]},
        {"differences": [{"cells": [A, B], "value": 2}]},
    ),
    (
        {"ratio": [{"cells": [A, B], "value": ""}], "negative": ["ratio"]},
        {"ratios": [[A, B]], "negative": ["ratios"]},
    ),
    (
        {"xv": [{"cells": [A, B], "value": "V"}, {"cells": [A, D]}]},
        {"xv": [{"cells": [A, B], "sum": 5}]},
    ),
    ({"nonconsecutive": True}, {"negative": ["differences"]}),
    ({"clone": [{"cells": [A], "cloneCells": [E]}]}, {"clones": [{"cells": [A], "copy": [E]}]}),
    (
        {"sandwichsum": [{"cell": "R1C5", "value": "0"}, {"cell": "R0C1"}]},
        {"sandwiches": [{"cells": ROW, "sum": 0}]},
    ),
    ({"xsum": [{"cell": "R1C0", "value": "6"}]}, {"x_sums": [{"cells": ROW[::-1], "sum": 6}]}),
    (
        {"littlekillersum": [{"cell": "R0C3", "cells": [B, D], "direction": "DL", "value": "5"}]},
        {"little_killers": [{"cells": [B, D], "sum": 5}]},
    ),
    (
        {"maximum": [{"cell": A}, {"cell": B}], "odd": [{"cell": C}]},
        {"maximum": [A, B], "odd": [[1, 1]]},
    ),
    ({"columnindexer": [{"cells": [A, D]}]}, {"column_indexers": [A, D]}),
    (
        {"quadruple": [{"cells": [A, B, C, D], "values": [2, 1]}]},
        {"quadruples": [{"cells": [A, B, C, D], "values": [1, 2]}]},
    ),
]


@pytest.mark.parametrize(("theirs", "ours"), SAME, ids=[next(iter(theirs)) for theirs, _ in SAME])
def test_fpuzzles_says_the_same(theirs, ours):
    expected, fields = set(rules({"size": 4} | ours)), fpuzzles(**theirs)
    assert expected
    for text in json.dumps(fields), json.dumps({"url": "x", "data": fields}, indent=2):
        assert set(rules(text)) == expected and not notes("sudoku", text)


def test_yaml_says_the_same():
    text = "size: 5\nboxes: false\nthermometers:\n  - [r1c1, r1c2]\n"
    text += "xv:\n  - cells: r1c1 r2c1\n    sum: 5\n"
    expected = {"size": 5, "thermometers": [[A, B]], "xv": [{"cells": [A, D], "sum": 5}]}
    assert rules(text) == rules(expected) and len(sudoku_from(text).board.units) == 10


@pytest.mark.parametrize(
    ("drawing", "is_warned_of"),
    [
        ({"line": [{"lines": [[C, B, A]], "width": 0.3}]}, False),
        ({"circle": [{"cells": [A]}]}, False),
        ({"text": [{"cells": ["R0C1"], "value": "3", "fromConstraint": "X Sum"}]}, False),
        ({"line": [{"lines": [[A, B]]}]}, True),
        ({"line": [{"lines": [[D, E]], "fromConstraint": "Nabner"}]}, True),
        ({"circle": [{"cells": [A], "value": "5"}]}, True),
    ],
)
def test_only_decoration_that_repeats_a_rule_passes(drawing, is_warned_of):
    text = json.dumps(fpuzzles(betweenline=[{"lines": [[A, B, C]]}], **drawing))
    assert bool(warnings_of("sudoku", text)) == is_warned_of


def test_an_unknown_rule_is_refused_by_name_even_if_indented():
    fields = fpuzzles(
        chinesewhispers=[{"lines": [[A, B]]}], quadruple=[{"cells": [A], "values": [1]}]
    )
    fields["grid"][0] = [{"value": 1, "given": True, "centerPencilMarks": [1, 2]}] + [{}] * 3
    fields["solution"] = [1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1]
    done = run("sudoku", stdin=json.dumps({"data": fields}, indent=1))
    assert done.returncode == 2 and "'chinesewhispers'" in done.stderr


@pytest.mark.parametrize("prefix", ["", "fpuzzles", "https://sudokupad.app/fpuzzles"])
def test_a_bare_id(prefix):
    assert rules(prefix + LINK) == rules({"size": 4, "cages": [{"cells": [A, B], "sum": 3}]})


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"thermometers": [[A, "r0c1"]]}, "in one thermometer, r0c1 is outside the 9x9 grid"),
        ({"even": ["r10c1"]}, "r10c1 is outside"),
        ({"ratios": [[A, B, C]]}, "the black dot at r1c1 has 3 cells, expected 2"),
        ({"xv": [[A, B]]}, 'the XV mark at r1c1 has no "sum"'),
        ({"whispers": [{"cells": [A, B], "value": 2.5}]}, "2.5 is not a whisper's value"),
        ({"whispers": [[A, B] * 501]}, "1,002 cells, expected at most 1,000"),
        ({"arrows": [{"cells": [A, B], "pill": 2}]}, '"pill" from 1 to 1'),
        ({"clones": [{"cells": [A, B], "copy": [C]}]}, '"copy" has 1'),
        ({"quadruples": [{"cells": [A], "values": [10]}]}, "outside 1 to 9"),
        ({"sandwiches": [{"cells": [A, B], "sum": 3}]}, "whole row or column"),
        ({"negative": ["thermometers"]}, "only differences, ratios and xv"),
        ({"cages": [{"cells": [A, B], "sum": 3, "product": 2}]}, "both a sum and a product"),
    ],
)
def test_refusals(fields, cause):
    assert cause in sudokus(json.dumps(fields))[0][1]


@pytest.mark.parametrize(
    "fields",
    [{"maximum": 9}, {"minimum": [1, 1]}, {"skyscrapers": {"top": [1]}}, {"negative": True}],
)
def test_a_value_of_another_shape_is_only_warned_of(fields):
    text = json.dumps({"grid": LINE} | fields)
    assert rules(text) == () and repr(next(iter(fields))) in notes("sudoku", text)[0]


def test_options_add_to_any_format():
    expected = rules({"grid": LINE, "differences": [[A, B]], "negative": ["differences"]})
    found = rules({"grid": LINE, "differences": [[A, B]]}, non_consecutive=True)
    assert found == expected and len(found[-1].pairs) == 143
    assert len(rules(f"Non-consecutive Sudoku\n{LINE}", non_consecutive=True)) == 1
    rows = "1....\n.2...\n..3..\n...4.\n....5\n"
    assert run("sudoku", "--no-boxes", stdin=rows).stdout[::6] == "12345"
    assert solve_sudoku("." * 16, no_boxes=True, count=600).solutions == 576


def cage(*cells, **number):
    return {"cells": cells, "repeats": True} | number


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        (
            "3:a_3b_b_,m6s1d3a3",
            {
                "cages": [
                    cage(A, B, D, product=6),
                    cage("r1c3", "r2c3", difference=1),
                    cage(C, "r3c2", "r3c3", quotient=3),
                    cage(E, sum=3),
                ]
            },
        ),
        ("3:0R,0,0,0U,0,0,0,0,2,", {"greater_than": [[A, B], [D, A]], "grid": "........2"}),
        ("3a:0R,0L,0,0,0,0,0,0,0,", {"differences": [[A, B]], "negative": ["differences"]}),
        (
            "https://example.org/towers.html#3:2/////////3//,b1f",
            {
                "skyscrapers": [
                    {"cells": [A, D, E], "value": 2},
                    {"cells": ["r1c3", B, A], "value": 3},
                ],
                "grid": "..1......",
            },
        ),
    ],
    ids=["Keen", "Unequal", "Adjacent", "Towers"],
)
def test_tathams_latin_games(text, fields):
    found, expected = (
        sudoku_from(text),
        sudoku_from(json.dumps({"size": 3, "boxes": False} | fields)),
    )
    assert (found.board, found.givens, set(found.rules)) == (
        expected.board,
        expected.givens,
        set(expected.rules),
    )


def test_mathdoku():
    cages = [(3, 6, "0 1 3"), (2, 1, "6 7"), (1, 3, "4 5"), (0, 3, "2")]
    xml = (
        '<ksudoku><game><puzzle><graph order="3" type="custom" specific-type="Mathdoku" sizeX="3" '
        'sizeY="3" sizeZ="1"><sudokugroups withblocks="0" at="0"/>'
        + "".join('<cage operator="{}" value="{}">{}</cage>'.format(*one) for one in cages)
        + "</graph><values>_________</values></puzzle></game></ksudoku>"
    )
    expected = [
        cage(A, B, D, product=6),
        cage("r1c3", "r2c3", difference=1),
        cage(C, "r3c2", quotient=3),
        cage(E, sum=3),
    ]
    assert rules(xml) == rules({"size": 3, "boxes": False, "cages": expected})
