"""Other words for the named rules, and phrases that are tried on the values of a few cells."""

import numpy as np
import pytest

import drsolve
from drsolve.formats.sudoku.writers import fields_of
from tests.formats.sudoku.drawings.pads import (
    BLACK,
    GREY,
    PINK,
    RED,
    WHITE,
    cage,
    circle,
    label,
    line,
    read,
    square,
    through,
)
from tests.formats.sudoku.drawings.test_phrases import ARROW, LINE, PRIMES, RINGED, assert_allows

THERMO = {"lines": [line(GREY)], "underlays": [circle([0.5, 0.5], 0.8, GREY, borderColor=GREY)]}
RINGS = LINE | {"overlays": [circle([0.5, 0.5], 0.8, WHITE), circle([0.5, 2.5], 0.8, WHITE)]}
LONG = {"lines": [line(RED, length=7)]}
DOTS = {"overlays": [circle([0.5, 1], 0.3, WHITE), circle([1.5, 1], 0.3, BLACK)]}
XV = {"overlays": [label([0.5, 1], "X"), label([1.5, 1], "V")]}
CAGE = {"cages": [cage(value=6)]}
TWO_CAGES = {"cages": [cage(length=2), cage(row=1, length=2)]}
CORNER = {"overlays": [circle([1, 1], 0.3, WHITE)]}
CLUE = {"overlays": [label([0.5, -0.5], "7")]}
BLOCK = 0, 1, 9, 10
KROPKI = "White dots join consecutive digits. Black dots join digits in a 1:2 ratio. "


def keys(sudoku):
    return {rule.key for rule in sudoku.rules}


NAMED = [
    ("Neighbours on a red line are five or more apart.", LINE, "whispers"),
    ("Cells joined by a red line have a difference of 5+.", LINE, "whispers"),
    ("A red line holds a string of sequential digits.", LINE, "renbans"),
    ("Red lines hold consecutive digits (adjacent digits need not be so).", LINE, "renbans"),
    ("A red line sums to N in each 3x3 block it visits.", LONG, "region_sum_lines"),
    ("A red line is the same when read in reverse.", LINE, "palindromes"),
    ("Any three adjacent digits on a red line differ mod 3.", LINE, "modular_lines"),
    ("Digits symmetric about the centre of a red line add up to it.", LINE, "zippers"),
    ("Digits on a thermo are non-decreasing from the bulb.", THERMO, "slow_thermometers"),
    ("Digits on a thermo rise, and may not stay the same.", THERMO, "thermometers"),
    ("Digits on a line are greater than one end and less than the other.", RINGS, "between_lines"),
    ("Digits on a line must not be between the circled digits.", RINGS, "lockout_lines"),
    ("Clues give the number of digits visible, as large ones hide others.", CLUE, "skyscrapers"),
]


@pytest.mark.parametrize(("words", "marks", "key"), NAMED)
def test_other_words_for_a_named_rule(words, marks, key):
    assert keys(read(words, **marks)) == {key}


@pytest.mark.parametrize(
    ("words", "count"),
    [
        ("Every possible dot is given.", 2),
        ("There are no missing dots.", 2),
        ("All white and black dots have been provided.", 2),
        ("The negative constraint applies.", 2),
        ("Cells with no dot are neither consecutive nor in a 1:2 ratio.", 2),
        ("The absence of a dot means that digits are not consecutive.", 1),
        ("The absence of a dot does not mean anything.", 0),
        ("Not all white and black dots are provided.", 0),
    ],
)
def test_whether_all_dots_are_given(words, count):
    sudoku = read(KROPKI + words, **DOTS)
    assert keys(sudoku) - {"negative"} == {"differences", "ratios"}
    assert len(fields_of(sudoku).get("negative", ())) == count


def test_all_of_one_numeral_are_given():
    words = "An X sums to 10, and a V to 5. Not all Xs are given, but all Vs are given and shown."
    assert_allows(read(words, **XV), lambda a, b: a + b != 5, (40, 41))


def is_monotonic(*values):
    return list(values) in (sorted(values), sorted(values, reverse=True))


THREE_CELLS = [
    # Equations
    ("One end of a line is the sum of the other digits.", LINE, lambda a, b, c: abs(a - c) == b),
    ("The ends of a line multiply to its middle digit.", LINE, lambda a, b, c: a * c == b),
    (
        "A line sums to the square of its smallest digit.",
        LINE,
        lambda *v: sum(v) == min(v) ** 2,
    ),
    ("A line sums to its circle repeated twice.", RINGED, lambda a, b, c: b + c == 11 * a),
    ("An arrow sums to twice the digit in its circle.", ARROW, lambda a, b, c: b + c == 2 * a),
    ("A clue is the range of its cage.", CAGE, lambda *v: max(v) - min(v) == 6),
    ("A clue outside is the largest of the first three digits.", CLUE, lambda *v: max(v) == 7),
    # Clues of cages
    ("A cage sums to a multiple of its clue.", CAGE, lambda *v: sum(v) % 6 == 0),
    ("A cage sums to two more or two less than its clue.", CAGE, lambda *v: sum(v) in (4, 8)),
    ("A cage's clue is its sum, rounded to the nearest 3.", CAGE, lambda *v: 5 <= sum(v) <= 7),
    ("A cage sums to less than its clue.", CAGE, lambda *v: sum(v) < 6),
    ("The clue of a cage must appear in it.", CAGE, lambda *v: 6 in v),
    ("A digit outside must appear in the nearest box.", CLUE, lambda *v: 7 in v),
    # Lines
    ("The ends of a line sum to 10.", LINE, lambda a, b, c: a + c == 10),
    ("Each line is a bulbless slow thermometer.", LINE, is_monotonic),
    ("Digits decrease from the bulb.", THERMO, lambda a, b, c: a > b > c),
    ("A line has consecutive digits in order.", LINE, lambda a, b, c: b - a == c - b in (1, -1)),
    ("A line of length N holds the digits 1 to N.", LINE, lambda *v: set(v) == {1, 2, 3}),
    (
        "Lines alternate between prime and non-prime.",
        LINE,
        lambda a, b, c: (a in PRIMES) != (b in PRIMES) != (c in PRIMES),
    ),
    (
        "Any three digits on an entropic line are from {1,9}, {2,3,4} and {5,6,7,8}.",
        LINE,
        lambda *v: len({"abbbcccca"[value - 1] for value in v}) == 3,
    ),
    (
        "The sum of the odd digits on a line equals that of the even digits.",
        LINE,
        lambda *v: 2 * sum(value for value in v if value % 2) == sum(v),
    ),
]


@pytest.mark.parametrize(("words", "marks", "test"), THREE_CELLS)
def test_phrases_of_three_cells(words, marks, test):
    assert_allows(read(words, **marks), test)


def test_a_stretch_of_every_row():
    words = "In every row, runs of 3 digits are never all even nor all odd."
    rule, *_ = read(words, givens="." * 16).rules
    for row, is_allowed in ([1, 3, 2, 4], True), ([2, 1, 3, 1], False):
        assert rule.holds(np.array(row * 4)[:, None]) == is_allowed


OTHER_CELLS = [
    ("No two cells sharing an edge sum to 7.", {}, (0, 9), lambda a, b: a + b != 7),
    ("No two primes may be orthogonally adjacent.", {}, (0, 9), lambda *v: not set(v) <= PRIMES),
    ("Adjacent digits in a row have an odd sum.", {}, (0, 1), lambda a, b: (a + b) % 2),
    ("Rotated by 180 degrees, matching cells sum to 10.", {}, (0, 80), lambda a, b: a + b == 10),
    ("A long knight's move never joins the same digit.", {}, (0, 12), lambda a, b: a != b),
    (
        "Every 9 is orthogonally adjacent to a 1.",
        {},
        (0, 1, 9),
        lambda a, *v: a != 9 or 1 in v,
    ),
    ("No 2x2 area has only odd digits.", {}, BLOCK, lambda *v: any(x % 2 == 0 for x in v)),
    (
        "The diagonals of a 2x2 with a circle have the same difference.",
        CORNER,
        BLOCK,
        lambda a, b, c, d: abs(a - d) == abs(b - c),
    ),
    (
        "A red X marks a 2x2 whose diagonals have equal products.",
        {"overlays": [label([1, 1], "X", color=RED)]},
        BLOCK,
        lambda a, b, c, d: a * d == b * c,
    ),
    (
        "All red dots join digits with the same sum.",
        {"overlays": [circle([0.5, 1], 0.3, RED), circle([1.5, 1], 0.3, RED)]},
        BLOCK,
        lambda a, b, c, d: a + b == c + d,
    ),
    (
        "All lines multiply to the same total.",
        {"lines": [line(RED, length=2), line(RED, row=1, length=2)]},
        BLOCK,
        lambda a, b, c, d: a * b == c * d,
    ),
    (
        "All lines have the same set of digits.",
        {"lines": [line(RED, length=2), line(RED, row=1, length=2)]},
        BLOCK,
        lambda a, b, c, d: sorted([a, b]) == sorted([c, d]),
    ),
    (
        "A digit on a red balloon counts the orthogonal neighbours that are less than it.",
        {"overlays": [circle([0.5, 0.5], 0.8, RED)]},
        (0, 1, 9),
        lambda a, b, c: a == (b < a) + (c < a),
    ),
    (
        "The neighbours of a circle are either all greater or all less than it.",
        {"overlays": [circle([0.5, 0.5], 0.8, RED)]},
        (0, 1, 9),
        lambda a, *v: not min(v) <= a <= max(v),
    ),
    (
        "A clue outside is the difference of the first and last digits.",
        CLUE,
        (0, 8),
        lambda a, b: abs(a - b) == 7,
    ),
]


@pytest.mark.parametrize(("words", "marks", "cells", "test"), OTHER_CELLS)
def test_phrases_of_other_cells(words, marks, cells, test):
    assert_allows(read(words, **marks), test, cells)


@pytest.mark.parametrize(
    ("words", "total"),
    [
        ("the sum of the digits that equal their distance from it", 3 + 7),
        ("the sum of the digits before the 9", 2 + 1 + 3 + 8),
        ("the sum of the digits between the 3 and the 4", 8 + 9),
        ("the number of digits between the 1 and the 9", 2),
        ("the sum of the digits that are smaller than the one before", 1 + 4 + 5),
        ("the sum of the visible digits", 2 + 3 + 8 + 9),
    ],
)
def test_a_clue_totals_the_digits_that_pass_a_test(words, total):
    grid = np.array([2, 1, 3, 8, 9, 4, 7, 5, 6] * 9)[:, None]
    for clue in total, total + 1:
        marks = [label([0.5, -0.5], str(clue))]
        (rule,) = read(f"A clue outside gives {words}.", overlays=marks).rules
        assert rule.holds(grid) == (clue == total)


def test_a_long_split_pea_is_read():
    rings = [circle([0.5, 0.5], 0.8, WHITE), circle([1.5, 0.5], 0.8, WHITE)]
    pea = through([[0.5, 0.5], [0.5, 8.5], [1.5, 8.5], [1.5, 0.5]], RED)
    (rule,) = read("Lines are split peas.", lines=[pea], overlays=rings).rules
    grid = np.full((81, 1), 3)
    for ends, is_allowed in ((4, 8), True), ((8, 4), True), ((4, 7), False):
        grid[[0, 9], 0] = ends
        assert rule.holds(grid) == is_allowed


def test_a_very_long_split_pea_can_be_solved():
    corners = [[0.5, 0.5], [0.5, 8.5], [1.5, 8.5], [1.5, 0.5], [2.5, 0.5], [2.5, 2.5]]
    rings = [circle(corners[0], 0.8, WHITE), circle(corners[-1], 0.8, WHITE)]
    sudoku = read("Lines are split peas.", lines=[through(corners, RED)], overlays=rings)
    assert drsolve.solve(sudoku, jobs=1).status == "solved"


def test_a_long_knight_is_no_knight():
    sudoku = read("Anti-long-knight: cells a long knight's move apart are different.")
    assert "anti_knight" not in fields_of(sudoku)


def test_a_line_leaves_a_shared_sentence_for_one_that_is_unused():
    lines = [line(PINK), line("#967bb6", row=1)]
    sudoku = read("Purple lines are zippers. Pink lines are renbans.", lines=lines)
    assert {rule.key: min(rule.cells) for rule in sudoku.rules} == {"renbans": 0, "zippers": 9}


def test_a_thermometer_is_no_line_without_a_bulb():
    marks = THERMO | {"lines": [line(GREY), line("#aaaaaa", row=1)]}
    sudoku = read("Thermometers rise. Grey lines without bulbs are palindromes.", **marks)
    assert sorted(rule.key for rule in sudoku.rules) == ["palindromes", "thermometers"]


def test_the_basic_rules_say_nothing_of_shaded_cells():
    words = "Put a number from 1 to 9 so that no number repeats in any row, column or region."
    assert not read(words, underlays=[square([0.5, 0.5], 1, RED)]).rules


@pytest.mark.parametrize(
    "words", ["No domino sums to 7.", "Digits separated by a knight's move never differ by 7."]
)
def test_a_rule_for_the_whole_board_is_not_lost_to_dots(words):
    assert keys(read(f"{words} {KROPKI}", **DOTS)) == {"custom", "differences", "ratios"}


def test_lines_may_obey_all_the_rules_or_one_of_a_list():
    rules = "A renban has consecutive digits. A whisper differs by at least 5. "
    assert keys(read(rules + "All lines obey both rules.", **LINE)) == {"renbans", "whispers"}
    (rule,) = read("Lines are renbans, palindromes, or whispers.", **LINE).rules
    assert rule.label == "choice of rules"


def test_boxes_of_few_digits_are_no_units():
    sudoku = read("Each box contains only three distinct digits.")
    assert (len(sudoku.board.units), len(sudoku.rules)) == (18, 9)


def test_cages_are_compared_across_an_equals_sign():
    words = "Cages joined by an equals sign have equal sums. Digits may repeat in a cage."
    sudoku = read(words, overlays=[label([1, 0.5], "=")], **TWO_CAGES)
    assert_allows(sudoku, lambda a, b, c, d: a + b == c + d, BLOCK)


def test_the_arrows_in_a_cell_total_together():
    tips = [[0.5, 0.8], [0.8, 0.5]]
    arrows = [through([[0.5, 0.5], tip], GREY) for tip in tips]
    words = "A digit on an arrow is the sum of the digits that equal their distance from it."
    sudoku = read(words, givens="." * 16, arrows=arrows)
    (rule,) = sudoku.rules
    for first, is_allowed in (3, True), (1, False):
        grid = np.array([first, 1, 4, 4, 4, 4, 4, 4, 2, 4, 4, 4, 4, 4, 4, 4])[:, None]
        assert rule.holds(grid) == is_allowed


def test_a_line_that_is_too_long_for_one_rule_leaves_it_to_the_others():
    long = through([[2.5, 0.5], [2.5, 8.5], [4.5, 8.5]], RED)
    sudoku = read("Each line is either a renban or a whisper.", lines=[line(RED), long])
    ways = [len(item["any_of"]) for item in fields_of(sudoku)["custom"]]
    assert sorted(ways) == [1, 2]
