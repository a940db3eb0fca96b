"""Colours and outlines that tell one mark from another."""

from tests.formats.sudoku.drawings.pads import (
    BLACK,
    BLUE,
    GREEN,
    PINK,
    RED,
    label,
    line,
    read,
    square,
    through,
)

WHISPERS = "Adjacent digits on a line differ by at least 5."


def cells_by_key(sudoku):
    return sorted((rule.key, min(rule.cells)) for rule in sudoku.rules)


def test_clues_outside_differ_by_the_colour_of_their_text():
    clues = [label([0.5, -0.5], "10", color=RED), label([1.5, -0.5], "12", color=BLUE)]
    sudoku = read("Red clues are sandwich sums. Blue clues are X-sums.", overlays=clues)
    assert cells_by_key(sudoku) == [("sandwiches", 0), ("x_sums", 9)]


def test_peach_is_paler_than_orange():
    lines = [line("#ffa600"), line("#ffe5b4", row=1)]
    sudoku = read("Peach lines are entropic. Orange lines are Dutch whispers.", lines=lines)
    assert cells_by_key(sudoku) == [("entropic_lines", 9), ("whispers", 0)]


def test_a_rounded_branch_may_start_on_an_edge():
    branch = {"d": "M64 32Q96 32 96 64L96 96", "color": PINK, "thickness": 10}
    (renban,) = read("Pink lines are renbans.", lines=[line(PINK), branch]).rules
    assert set(renban.cells) == {0, 1, 2, 10}


def test_a_curve_that_passes_no_middle_is_a_picture():
    points = [[0.7, 0.7], *([0.95, 0.8 + step / 5] for step in range(8)), [0.7, 2.3]]
    assert not read(WHISPERS, lines=[through(points, GREEN)]).rules


def test_a_filled_outline_is_a_picture():
    points = [[0.5, 0.5], [0.5, 2.5], [2.5, 2.5], [0.5, 0.5]]
    assert not read(WHISPERS, lines=[through(points, BLACK, thickness=1, fill=RED)]).rules


def test_colours_may_be_the_only_sign_of_the_regions():
    rows = ["aaab", "abbb", "cccd", "cddd"]
    colors = dict(zip("abcd", (RED, GREEN, BLUE, PINK), strict=True))
    shades = [
        square([row + 0.5, column + 0.5], 1, colors[name])
        for row, names in enumerate(rows)
        for column, name in enumerate(names)
    ]
    sudoku = read("", givens="." * 16, underlays=shades, regions=[[[0, 0]]])
    assert {0, 1, 2, 4} in map(set, sudoku.board.units)


def test_a_cross_on_a_corner_is_no_quadruple():
    assert not read("Quadruple rules apply.", overlays=[label([1, 1], "X")]).rules
