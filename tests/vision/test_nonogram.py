"""Nonograms are drawn in the usual layouts and read back."""

import json

import pytest
from PIL import Image, ImageDraw

import drsolve
from drsolve.figures.fonts import font_for
from drsolve.puzzles.nonogram import nonogram_of
from tests.support import ESCARGOT, run
from tests.vision import scenes
from tests.vision.scenes import DARK, blobs, nonogram, photographed, saved

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def read(image, kind="PNG", **options):
    return list(drsolve.read(saved(image, kind), "nonogram", **options))


@pytest.mark.parametrize("layout", ["spaced", "commas", "boxed"])
@pytest.mark.parametrize(
    ("size", "style"),
    [
        ((30, 30), {"cell": 20}),
        ((15, 20), {"theme": DARK}),
        ((25, 10), {"font": font_for("1", is_bold=True).face.filename, "size": 0.5}),
        ((5, 5), {"cell": 60}),
    ],
)
def test_a_screenshot(layout, size, style):
    puzzle = blobs(*size)
    assert read(nonogram(puzzle, layout=layout, **style)) == [puzzle]


@pytest.mark.parametrize("angle", [2, 90, 177])
def test_a_scan(angle):
    puzzle = blobs(20, 15, seed=angle)
    page = nonogram(puzzle, cell=32, layout="boxed")
    scan = photographed(page, angle=angle, tilt=0.005, blur=0.8, bend=0, shadow=0.1)
    assert read(scan, "JPEG") == [puzzle]


def test_eleven_is_not_one_and_one():
    rows = ["###########..", "#.#..........", "#.###########", "#.##.........", "############."]
    puzzle = nonogram_of([[int(cell == "#") for cell in row] for row in [*rows, "." * 13]])
    assert read(nonogram(puzzle)) == [puzzle]
    assert read(nonogram(puzzle), transpose=True) == [puzzle.transposed()]


def test_a_game_in_progress_gives_its_clues():
    puzzle = blobs(10, 10)
    image = nonogram(puzzle, layout="boxed")
    pen, (right, bottom) = ImageDraw.Draw(image), (side - scenes.MARGIN for side in image.size)
    for column in range(1, 9):
        x, y = right - 24 * column, bottom - 24
        pen.rectangle([x + 2, y - 46, x + 22, y - 26], "black")
        pen.text((x + 12, y + 12), "x", "black", scenes.font_of(20), "mm")
    assert read(image) == [puzzle]


def test_givens_that_are_needed_get_a_warning(tmp_path):
    puzzle = nonogram_of([[int(row == column) for column in range(5)] for row in range(5)])
    nonogram(puzzle).save(tmp_path / "bare.png")
    image = nonogram(puzzle)
    ImageDraw.Draw(image).rectangle([88, 88, 112, 112], "black")
    image.save(tmp_path / "given.png")
    assert run("nonogram", tmp_path / "bare.png").stderr == ""
    told = run("nonogram", tmp_path / "given.png").stderr
    assert "has several solutions, and did not use what is filled in" in told


@pytest.mark.parametrize("sizes", [[30], [10, 10, 10]])
def test_a_printed_page(tmp_path, sizes):
    puzzles = [next(drsolve.generate_nonogram(n, seed=at, jobs=1)) for at, n in enumerate(sizes)]
    drsolve.save_puzzles(puzzles, tmp_path / "page.png")
    assert read(Image.open(tmp_path / "page.png")) == puzzles


def test_a_misprint_is_told_and_not_mended():
    first, second = blobs(10, 10), blobs(10, 10, seed=1)
    first.rows = (*first.rows[:9], second.rows[0])
    with pytest.warns(UserWarning, match="is read from a picture as") as told:
        assert read(nonogram(first)) == [first]
    assert drsolve.to_text(first) in str(told[0].message)


@pytest.mark.parametrize(
    ("line", "cause"), [("", "9x9 cells has no clues"), (ESCARGOT, "use `drsolve sudoku`")]
)
def test_a_grid_without_clues_is_refused(line, cause):
    with pytest.raises(drsolve.InputError, match=cause):
        read(scenes.sudoku(line.replace("0", ".")))


def test_the_shared_screenshots(shared):
    folder = shared / "samples/screenshots"
    for name, expected in json.loads((folder / "expected.json").read_text()).items():
        done = run(expected["command"], folder / name)
        assert (done.stdout.strip(), done.stderr) == (expected["line"], ""), name
