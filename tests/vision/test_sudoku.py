"""Sudokus are drawn, distorted and read back."""

import warnings

import numpy as np
import pytest
from PIL import Image, ImageDraw

import drsolve
from drsolve.vision.position import see_position
from tests.support import ESCARGOT, HARD, NASTY, SMALL
from tests.vision import scenes
from tests.vision.scenes import DARK, centre, photographed, saved, sudoku
from training.handwriting import penned

ESCARGOT, NASTY = ESCARGOT.replace("0", "."), NASTY.replace("0", ".")
SIX = "..21..1.6...6....45....6...6.2..34.."
BLANKS = [divmod(at, 9) for at, digit in enumerate(ESCARGOT) if digit == "."]


def read(image, kind="PNG", **options):
    """The puzzles, as text, and the warnings."""
    with warnings.catch_warnings(record=True, action="always") as told:
        puzzles = list(drsolve.read(saved(image, kind), "sudoku", **options))
    return [drsolve.to_text(puzzle) for puzzle in puzzles], " ".join(str(w.message) for w in told)


@pytest.mark.parametrize("angle", [0, 17, 90, 135, 180, 262])
def test_a_photograph_any_way_up(angle):
    photo = photographed(scenes.on_a_page(sudoku(ESCARGOT)), seed=angle, angle=angle)
    assert read(photo, "JPEG") == ([ESCARGOT], "")


@pytest.mark.parametrize("wear", [{"blur": 2.2}, {"tilt": 0.16}, {"bend": 9}, {"shadow": 0.8}])
def test_a_poor_photograph(wear):
    assert read(photographed(sudoku(NASTY), **wear), "JPEG") == ([NASTY], "")


@pytest.mark.parametrize(
    "style", [{}, {"theme": DARK}, {"cell": 20}, {"cell": 150}, {"border": False}], ids=str
)
@pytest.mark.parametrize(("line", "box"), [(ESCARGOT, (3, 3)), (SIX, (2, 3)), (SMALL, (2, 2))])
def test_a_screenshot(line, box, style):
    if len(line) == 16 and style == {"border": False}:
        style = {"cell": 90}  # without a border, it has only four whole cells
    assert read(sudoku(line, box, **style)) == ([line], "")


def test_boxes_that_stand_upright():
    line = "".join(SIX[column::6] for column in range(6))
    (puzzle,) = drsolve.read(saved(sudoku(line, (3, 2))), "sudoku")
    assert [puzzle] == list(drsolve.read(line, "sudoku", box="3x2"))


@pytest.mark.parametrize(
    ("theme", "colors"),
    [(scenes.LIGHT, ["#bbdefb", "#ffe082", "#ef9a9a"]), (DARK, ["#2c3e70", "#5a2a2a", "#000000"])],
)
def test_coloured_cells_and_pencil_marks(theme, colors):
    rng = np.random.default_rng(0)
    tints = {divmod(at, 9): colors[at % 3] for at in range(0, 81, 2)}
    marks = {cell: sorted(rng.permutation(9)[: rng.integers(1, 7)] + 1) for cell in BLANKS}
    marks[BLANKS[0]] = [5]  # alone and in the middle, as a placed digit would be
    image = sudoku(ESCARGOT, cell=64, theme=theme, tints=tints, marks=marks)
    assert read(image) == ([ESCARGOT], "")
    cells = see_position(saved(image))
    assert "".join(str(cell.digit or ".") for row in cells for cell in row) == ESCARGOT
    assert {(row, column): list(cells[row][column].marks) for row, column in BLANKS} == marks


def test_pencil_marks_are_read_in_whole_or_not_at_all():
    (row, column), other = BLANKS[:2]
    image = sudoku(ESCARGOT, cell=64, marks={(row, column): [1, 2], other: [3, 4]})
    place = centre(row + 0.29, column + 0.29, 64)
    ImageDraw.Draw(image).text(place, "x", "black", scenes.font_of(20), "mm")
    cells = see_position(saved(image))
    assert cells[row][column].marks == () and cells[other[0]][other[1]].marks == (3, 4)


def test_a_small_grid_beside_the_puzzle_is_left_out():
    page = Image.new("RGB", (800, 520), "white")
    page.paste(sudoku(NASTY, cell=22), (0, 0))
    page.paste(sudoku(ESCARGOT), (280, 0))
    assert read(page) == ([ESCARGOT], "")


def test_a_small_puzzle_on_a_large_screen():
    screen = Image.new("RGB", (1600, 1200), "white")
    screen.paste(sudoku(ESCARGOT, cell=18), (900, 300))
    assert read(screen) == ([ESCARGOT], "")


@pytest.mark.parametrize("turn", [0, 90])
def test_a_printed_page_gives_its_puzzles_in_order(tmp_path, turn):
    puzzles = list(drsolve.read("\n".join(HARD[:6]), "sudoku"))
    drsolve.save_puzzles(puzzles, tmp_path / "page.png")
    page = Image.open(tmp_path / "page.png").rotate(turn, expand=True)
    assert read(page) == ([drsolve.to_text(puzzle) for puzzle in puzzles], "")


def test_a_grid_that_is_left_out_gets_a_warning():
    page = Image.new("RGB", (1024, 512), "white")
    page.paste(sudoku(""), (0, 0))
    page.paste(sudoku(ESCARGOT), (512, 0))
    lines, told = read(page)
    assert lines == [ESCARGOT] and "a grid that could not be read" in told


def test_grids_that_lie_in_step_are_told_apart():
    page = Image.new("RGB", (800, 280), "white")
    for left in 0, 240, 480:  # one cell lies between them
        page.paste(sudoku(SMALL, (2, 2)).crop((36, 0, 240, 272)), (left + 20, 0))
    assert read(page) == ([SMALL] * 3, "")


def test_handwriting_is_left_out_with_a_warning():
    image, rng = sudoku(ESCARGOT), np.random.default_rng(1)
    for digit, cell in enumerate(BLANKS[:8], 2):
        stroke = Image.fromarray((220 * penned(rng, digit)).astype(np.uint8)).resize((48, 48))
        image.paste("navy", tuple(round(at - 24) for at in centre(*cell)), stroke)
    lines, told = read(photographed(image, blur=0.8))
    assert lines == [ESCARGOT] and "handwriting, which is not read, in r1c2, r1c3" in told


def test_a_variants_lines_get_a_warning():
    image = sudoku(ESCARGOT)
    lines = Image.new("RGB", image.size, "white")
    path = [centre(*cell) for cell in [(1, 0), (2, 1), (3, 1), (4, 2), (4, 3), (5, 4)]]
    ImageDraw.Draw(lines).line(path, "#bbbbbb", 12)
    lines, told = read(Image.fromarray(np.minimum(np.asarray(image), np.asarray(lines))))
    assert lines == [ESCARGOT] and "a variant's marks" in told


def test_a_printed_killer_gets_a_warning(tmp_path):
    cages = [{"cells": [f"r{row}c2", f"r{row}c3"], "sum": 9} for row in (1, 4, 8)]
    text = str({"grid": ESCARGOT, "cages": cages}).replace("'", '"')
    with warnings.catch_warnings(action="ignore"):  # its sums are made up
        drsolve.save_puzzles(drsolve.read(text, "sudoku"), tmp_path / "page.png")
    lines, told = read(Image.open(tmp_path / "page.png"))
    assert lines == [ESCARGOT] and "a variant's marks" in told


def test_irregular_boxes_get_a_warning():
    image = sudoku(ESCARGOT, (9, 1), theme=scenes.LIGHT | {"ink": "#222222"})
    assert "a variant's marks" in read(image)[1]


@pytest.mark.parametrize(
    ("image", "cause"),
    [
        (lambda: Image.new("L", (1, 1)), "no grid of cells"),
        (lambda: Image.new("L", (40_000, 30)), "no grid of cells"),
        (lambda: Image.effect_noise((600, 600), 60), "no grid of cells"),
        (lambda: sudoku(""), "too few printed digits"),
        (lambda: sudoku("1234" * 36, (3, 4)), "seems to be 12x12"),
        (lambda: sudoku("1234" * 16, (2, 4)), "seems to be 8x8"),
        (lambda: sudoku(ESCARGOT).crop((0, 0, 512, 425)), "cut off"),
        (lambda: scenes.nonogram(scenes.blobs(9, 9)), "use `drsolve nonogram`"),
    ],
)
def test_a_picture_with_no_sudoku_is_refused(image, cause):
    with pytest.raises(drsolve.InputError, match=cause):
        read(image())


def test_the_shared_photographs(shared):
    from benchmarks.photos import EXACT, labelled, outcome

    assert {outcome(*one) for one in labelled(shared / "libraries/photos")[::16]} == {EXACT}
