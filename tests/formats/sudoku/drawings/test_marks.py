"""The ways in which editors draw a mark, and in which setters word a named rule."""

import pytest

from drsolve.api.values import sudoku_from
from tests.formats.sudoku.drawings.pads import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    PINK,
    RED,
    TOP,
    TWO,
    WHITE,
    cage,
    circle,
    label,
    line,
    read,
    square,
    through,
)

SECOND = ["r2c1", "r2c2", "r2c3"]
RENBAN = "A pink line holds consecutive digits."
ARROW = "Digits on an arrow sum to its circle."
INEQUALITY = "An inequality sign points to the smaller digit."
RING = circle([0.5, 0.5], 0.8, WHITE)
WHITE_DOT = {"overlays": [circle([0.5, 1], 0.3, WHITE)]}
X = {"overlays": [label([0.5, 1], "X")]}
TEN = {"xv": [{"cells": TWO, "sum": 10}]}


def assert_read(rules, marks, fields):
    assert read(rules, **marks) == sudoku_from({"grid": "." * 81, **fields})


@pytest.mark.parametrize(
    ("rules", "marks", "fields"),
    [
        (
            RENBAN,
            {"lines": [{"d": "M32 32L64 32Q96 32 96 64L96 96", "color": PINK}]},
            {"renbans": [["r1c1", "r1c2", "r2c2"]]},
        ),
        (RENBAN, {"lines": [{"d": "m32 32l64 0 64 0", "color": PINK}]}, {"renbans": [TOP]}),
        (
            "Adjacent digits on a green line differ by at least 5.",
            {"underlays": [circle([1, 1], 1.4, None, borderColor=GREEN)]},
            {"whispers": [["r2c2", "r2c1", "r1c1", "r1c2", "r2c2"]]},
        ),
        (
            "A black dot joins digits in a 1:2 ratio.",
            {
                "lines": [
                    through(
                        [[0.4, 1], [0.5, 1.1], [0.6, 1], [0.5, 0.9], [0.4, 1]], BLACK, fill=BLACK
                    )
                ]
            },
            {"ratios": [TWO]},
        ),
        (
            ARROW,
            {
                "lines": [line(GREY) | {"thickness": 3}],
                "arrows": [through([[0.5, 2.3], [0.5, 2.7]], GREY)],
                "overlays": [RING],
            },
            {"arrows": [TOP]},
        ),
        (
            INEQUALITY,
            {"overlays": [label([1, 0.5], ">", angle=90)]},
            {"greater_than": [["r1c1", "r2c1"]]},
        ),
        (
            INEQUALITY,
            {"arrows": [through([[0.5, 1.2], [0.5, 0.8]], BLACK)]},
            {"greater_than": [TWO[::-1]]},
        ),
        (
            "Digits do not repeat on the marked diagonal.",
            {"lines": [through([[0.5, 0.5], [8.5, 8.5]], BLUE)]},
            {"extra_regions": [[f"r{n}c{n}" for n in range(1, 10)]]},
        ),
        (
            f"{RENBAN} Lines may share endpoints.",
            {"lines": [line(PINK, length=2), through([[0.5, 1.5], [1.5, 1.5]], PINK)]},
            {"renbans": [TWO, ["r1c2", "r2c2"]]},
        ),
        (
            "Dark grey lines are renban lines. Light grey lines are palindromes.",
            {"lines": [line("#999999"), line(GREY, 1)]},
            {"renbans": [TOP], "palindromes": [SECOND]},
        ),
        (
            "Adjacent digits on a line differ by at least 5.",
            {"lines": [line(GREEN), line(RED, 1)]},
            {"whispers": [TOP, SECOND]},
        ),
        (
            "Cages of the same shape are clones.",
            {"cages": [cage(), cage(1)]},
            {"clones": [{"cells": TOP, "copy": SECOND}]},
        ),
    ],
)
def test_a_mark_is_seen_however_it_is_drawn(rules, marks, fields):
    assert_read(rules, marks, fields)


@pytest.mark.parametrize(
    ("rules", "key"),
    [
        (
            "Any three consecutive cells on a line hold a high, a low and a middle digit.",
            "entropic_lines",
        ),
        ("The digits on a line are a set of non-consecutive digits.", "nabners"),
        ("Each line has an identical total in every box that it visits.", "region_sum_lines"),
        ("Cells equidistant from the centre of a line contain the same digit.", "palindromes"),
        ("Digits equidistant from the centre of a line have the same sum.", "zippers"),
        ("Digits along a line increase by the same amount.", "sequences"),
    ],
)
def test_wordings_of_lines(rules, key):
    assert_read(rules, {"lines": [line(GREY)]}, {key: [TOP]})


@pytest.mark.parametrize(
    ("rules", "marks", "fields"),
    [
        (
            "Digits either side of a white dot are consecutive. The negative constraint applies.",
            WHITE_DOT,
            {"differences": [TWO], "negative": ["differences"]},
        ),
        (
            "A white dot joins consecutive digits. Adjacent digits with no dot may be consecutive.",
            WHITE_DOT,
            {"differences": [TWO]},
        ),
        ("Digits at an X sum to 10. All Xs and Vs are given.", X, TEN | {"negative": ["xv"]}),
        (
            "Cages show their sums. Repeats are allowed in cages.",
            {"cages": [cage(value=7)]},
            {"cages": [{"cells": TOP, "sum": 7, "repeats": True}]},
        ),
        (
            "The green line is both a renban and a palindrome.",
            {"lines": [line(GREEN)]},
            {"renbans": [TOP], "palindromes": [TOP]},
        ),
        (
            f"{RENBAN} Each clue type may contain no repeated digits anywhere.",
            {"lines": [line(PINK), line(PINK, 1)]},
            {"renbans": [TOP, SECOND], "extra_regions": [TOP + SECOND]},
        ),
        (
            "Each digit in row 2 gives the position of the 2 in its column.",
            {},
            {"row_indexers": [f"r2c{column}" for column in range(1, 10)]},
        ),
        (
            f"{RENBAN} Adjacent digits on it need not be consecutive. There are exactly 4 lines.",
            {"lines": [line(PINK)]},
            {"renbans": [TOP]},
        ),
        ("Draw a loop that does not touch itself, not even diagonally.", {}, {}),
        ("For example, cells a knight's move apart are not the same.", {}, {}),
        (
            "A grey square is even, and we can not even guess at the white square.",
            {"underlays": [square([0.5, 0.5], 0.8, GREY), square([4.5, 4.5], 0.8, WHITE)]},
            {"even": ["r1c1"]},
        ),
    ],
)
def test_a_sentence_counts_for_what_it_says(rules, marks, fields):
    assert_read(rules, marks, fields)


def test_the_top_circle_gives_a_corner_its_colour():
    rules = (
        "Digits in a white circle are in the cells around it. Those in a red circle do not appear."
    )
    circles = [circle([1, 1], 0.7, WHITE, text="1"), circle([1, 1], 0.65, RED)]
    assert [rule.label for rule in read(rules, overlays=circles).rules] == ["anti-quadruple"]


def test_a_guess_that_makes_no_rule_is_a_mark_not_understood():
    sudoku = read("", overlays=[circle([1, 1], 0.7, WHITE, text="10")])
    assert sudoku.rules == ()
    assert sudoku.guess.missed == "the white circle on a corner"


def test_a_sentence_that_says_the_same_again_is_understood():
    assert read("An X sums to 10. A V sums to 5.", **X).guess.missed == ""
