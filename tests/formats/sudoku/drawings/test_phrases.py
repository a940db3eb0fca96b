"""Rules that are put together from a sentence. Each is tried on all the values of a few cells."""

from itertools import product

import numpy as np
import pytest

from tests.formats.sudoku.drawings.pads import (
    BLACK,
    GREY,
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

PRIMES = {2, 3, 5, 7, 11, 13, 17, 19, 23}
LINE = {"lines": [line(RED)]}
DOT = {"overlays": [circle([0.5, 1], 0.3, RED)]}
CAGE = {"cages": [cage()]}
RINGED = LINE | {"overlays": [circle([0.5, 0.5], 0.8, WHITE)]}
ARROW = {"arrows": [line(GREY)], "overlays": RINGED["overlays"]}
POINTER = {"arrows": [through([[0.5, 2.8], [0.5, 2.2]], GREY)]}


def assert_allows(sudoku, test, cells=(0, 1, 2)):
    """Of the rules that lie within these cells."""
    rules = [rule for rule in sudoku.rules if rule.cells and set(rule.cells) <= set(cells)]
    assert rules
    grid = np.ones((81, 1), int)
    for values in product(range(1, 10) if len(cells) < 4 else (1, 2, 4, 7), repeat=len(cells)):
        grid[list(cells), 0] = values
        assert all(np.all(rule.holds(grid)) for rule in rules) == bool(test(*values)), values


def each_pair(test):
    return lambda a, b, c: test(a, b) and test(b, c)


RELATIONS = {
    "sum to either 7 or 9": lambda a, b: a + b in (7, 9),
    "must not sum to a prime number": lambda a, b: a + b not in PRIMES,
    "have a maximum difference of two": lambda a, b: abs(a - b) <= 2,
    "differ by more than 6": lambda a, b: abs(a - b) > 6,
    "multiply to a multiple of 6": lambda a, b: a * b % 6 == 0,
    "are either consecutive or in a 1:3 ratio": lambda a, b: (
        abs(a - b) == 1 or 3 * min(a, b) == max(a, b)
    ),
    "are coprime": lambda a, b: np.gcd(a, b) == 1,
}


@pytest.mark.parametrize("words", RELATIONS)
def test_any_relation_serves_any_subject(words):
    test = RELATIONS[words]
    assert_allows(read(f"Digits joined by a red dot {words}.", **DOT), test, (0, 1))
    assert_allows(read(f"Adjacent digits on a red line {words}.", **LINE), each_pair(test))
    assert_allows(read(f"Orthogonally adjacent digits {words}."), test, (0, 9))
    assert_allows(read(f"Digits a knight's move apart {words}."), test, (0, 11))


PROPERTIES = {
    "sum to a multiple of five": lambda *v: sum(v) % 5 == 0,
    "sum to a perfect square": lambda *v: sum(v) in (4, 9, 16, 25),
    "contain at least one 1 or 9": lambda *v: 1 in v or 9 in v,
    "contain exactly two distinct digits": lambda *v: len(set(v)) == 2,
    "have the same remainder when divided by 3": lambda *v: len({x % 3 for x in v}) == 1,
    "are prime": lambda *v: set(v) <= PRIMES,
}


@pytest.mark.parametrize("words", PROPERTIES)
def test_any_property_serves_any_subject(words):
    assert_allows(read(f"The cells on a red line {words}.", **LINE), PROPERTIES[words])
    caged = read(f"Digits may repeat in a cage. The cells in a cage {words}.", **CAGE)
    assert_allows(caged, PROPERTIES[words])


@pytest.mark.parametrize(
    ("rules", "marks", "test"),
    [
        (
            "On an index line, the Nth cell from the diamond gives the position of N.",
            LINE | {"underlays": [square([0.5, 2.5], 0.5, RED, angle=45)]},
            lambda *v: max(v) < 4 and all(v[-v[-n]] == n for n in (1, 2, 3)),
        ),
        (
            "A digit in a circle counts the odd digits on its line.",
            RINGED,
            lambda a, b, c: a == a % 2 + b % 2 + c % 2,
        ),
        (
            "A digit in a circle is the number of different digits on its line.",
            RINGED,
            lambda *v: v[0] == len(set(v)),
        ),
        ("A line sums to the product of its ends.", LINE, lambda a, b, c: a * c == b),
        ("A circle is the average of its arrow.", ARROW, lambda a, b, c: 2 * a == b + c),
        ("Digits on an arrow multiply to its circle.", ARROW, lambda a, b, c: a == b * c),
        (
            "Digits on a line increase from one end to the other.",
            LINE,
            lambda a, b, c: a < b < c or a > b > c,
        ),
        (
            "Each line is either a renban or a palindrome.",
            LINE,
            lambda a, b, c: a == c or (len({a, b, c}) == 3 and max(a, b, c) - min(a, b, c) == 2),
        ),
        (
            "Digits in a cage sum or multiply to its number, and do not repeat in the cage.",
            {"cages": [cage(value=12)]},
            lambda a, b, c: 12 in (a + b + c, a * b * c) and len({a, b, c}) == 3,
        ),
        (
            "Any combination of digits in a cage cannot sum to its number.",
            {"cages": [cage(value=7)]},
            lambda a, b, c: 7 not in (a, b, c, a + b, a + c, b + c, a + b + c),
        ),
        (
            "Cages show their sums.",
            {"cages": [cage(value="<9")]},
            lambda *v: sum(v) < 9 and len(set(v)) == 3,
        ),
        (
            "Look-and-say cages: read the clue aloud.",
            {"cages": [cage(value=2304)]},
            lambda *v: v.count(3) == 2 and 4 not in v,
        ),
        (
            "A digit on an arrow counts the even digits that it points at.",
            POINTER,
            lambda a, b, c: c == 2 - a % 2 - b % 2,
        ),
        (
            "A digit in a cell with an arrow is larger than all that it points at.",
            POINTER,
            lambda a, b, c: c > max(a, b),
        ),
        (
            "A digit outside the grid is among the first three cells.",
            {"overlays": [label([0.5, -0.5], "4")]},
            lambda *v: 4 in v,
        ),
    ],
)
def test_idioms(rules, marks, test):
    assert_allows(read(rules, **marks), test)


def test_a_circle_counts_its_neighbours():
    rules = "A digit in a circle counts the odd digits in the 8 surrounding cells."
    sudoku = read(rules, underlays=[circle([0.5, 0.5], 0.8, WHITE)])
    assert_allows(sudoku, lambda a, *v: a == sum(x % 2 for x in v), (0, 1, 9, 10))


def test_cages_with_one_letter_have_one_sum():
    cages = [cage(0, "A", 2), cage(1, "A", 1), cage(2, "B", 1)]
    sudoku = read("Cages with the same letter have the same sum.", cages=cages)
    assert_allows(sudoku, lambda a, b, c: a + b == c and a != b, (0, 1, 9))
    assert_allows(sudoku, lambda a, b: True, (9, 18))


def test_where_all_marks_are_given_the_rule_holds_nowhere_else():
    rules = "Where odd and even digits make a checkerboard pattern, a Battenburg is shown."
    sudoku = read(f"{rules} All Battenburgs are given.", overlays=[square([1, 1], 0.3, BLACK)])

    def is_chequered(a, b, c, d):
        return a % 2 == d % 2 != b % 2 == c % 2

    assert_allows(sudoku, is_chequered, (0, 1, 9, 10))
    assert_allows(sudoku, lambda *v: not is_chequered(*v), (1, 2, 10, 11))


def test_all_xs_say_nothing_of_vs():
    sudoku = read("An X sums to 10. All Xs are given.", overlays=[label([0.5, 1], "X")])
    assert_allows(sudoku, lambda a, b, c: a + b == 10 != b + c)


def test_a_loop_of_sums_may_begin_anywhere():
    loop = through([[0.5, 0.5], [0.5, 1.5], [1.5, 1.5], [1.5, 0.5], [0.5, 0.5]], GREY)
    sudoku = read("A grey line splits into groups that each sum to 8.", lines=[loop])

    def splits(a, b, c, d):
        return a + b + c + d == 8 or a + b == c + d == 8 or b + c == d + a == 8

    assert_allows(sudoku, splits, (0, 1, 10, 9))


def test_a_line_keeps_its_colour_and_its_sentence():
    sentence = "Adjacent digits on a red line sum to 7 or 9."
    (rule,) = read(sentence, **LINE).rules
    assert (rule.color, rule.says) == ("#f5a3a3", sentence)
