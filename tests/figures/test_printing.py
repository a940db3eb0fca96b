"""Digits, marks and words are read back from the drawn pages."""

import json
import re
from itertools import islice
from xml.etree import ElementTree

import numpy as np
import pdfplumber
import pytest
from PIL import Image, ImageDraw, ImageFont

import drsolve
from drsolve.figures.fonts import font_for
from tests.support import ESCARGOT, NASTY, PUZZLES, SMALL, run


def pages_of(tmp_path, kind, *arguments, stdin="", status=0):
    done = run("print", kind, *arguments, "--output", tmp_path / "book.pdf", stdin=stdin)
    assert done.returncode == status, done.stderr
    with pdfplumber.open(tmp_path / "book.pdf") as book:
        assert all(page.chars for page in book.pages)
        return book.pages, done.stderr


def frames(page):
    """Left, top and a cell's side of each 9x9 grid, from its thick lines."""
    level = [line for line in page.lines if line["height"] == 0 and line["width"] > 90]
    thick = [line for line in level if line["linewidth"] == max(one["linewidth"] for one in level)]
    columns = sorted({line["x0"] for line in thick})
    tops = [
        sorted((one for one in thick if one["x0"] == x), key=lambda one: one["top"])[::4]
        for x in columns
    ]
    return sorted(
        ((one["x0"], one["top"], one["width"] / 9) for own in tops for one in own),
        key=lambda f: (f[1], f[0]),
    )


def cell_at(frame, thing):
    left, top, side = frame
    return (thing["top"] + thing["bottom"]) / 2 / side - top / side, (
        thing["x0"] + thing["x1"]
    ) / 2 / side - left / side


def digits_in(page, frame, font=""):
    cells = ["."] * 81
    for letter in page.chars:
        row, column = cell_at(frame, letter)
        if (
            0 < row < 9
            and 0 < column < 9
            and font in letter["fontname"]
            and letter["size"] > 0.4 * frame[2]
        ):
            cells[9 * int(row) + int(column)] = letter["text"]
    return "".join(cells)


def test_a_book_of_sudokus(tmp_path):
    lines = [drsolve.to_text(one) for one in islice(drsolve.generate_sudoku(seed=1), 8)]
    options = "--answers", "--paper", "letter", "--title", "A <b>book</b> & $x$"
    (first, second, answers), said = pages_of(tmp_path, "sudoku", *options, stdin="\n".join(lines))
    assert said == "" and (first.width, first.height) == (612, 792)
    assert [digits_in(page, frame) for page in (first, second) for frame in frames(page)] == lines
    results = [drsolve.solve_sudoku(line, grade=True) for line in lines]
    assert [digits_in(answers, frame) for frame in frames(answers)] == [
        "".join(map(str, one.solution.flat)) for one in results
    ]
    assert [digits_in(answers, frame, "Bold") for frame in frames(answers)] == lines
    words = second.extract_text().splitlines()
    assert words[:2] == [options[-1], f"No. 7 {results[6].grade} No. 8 {results[7].grade}"]
    assert words[-1] == "2"
    data = (tmp_path / "book.pdf").read_bytes()
    assert b"/FontFile2" in data and not re.search(rb"/Type[13]\b", data)


def test_the_marks_of_rules(tmp_path):
    rules = '{"thermometers": [["r2c2", "r2c3"]], "ratios": [["r8c8", "r9c8"]], '
    rules += '"cages": [{"cells": ["r5c5", "r5c6"], "sum": 13}]}'
    (page,), said = pages_of(tmp_path, "sudoku", rules, status=1)
    (frame,) = frames(page)
    spots = {
        tuple(np.round(cell_at(frame, one), 1)): one["non_stroking_color"]
        for one in page.curves
        if one["fill"]
    }
    assert spots.keys() == {(1.5, 1.5), (8, 7.5)} and max(spots[8, 7.5]) < 0.2 < min(
        spots[1.5, 1.5]
    )
    inside = [one["text"] for one in page.chars if tuple(map(int, cell_at(frame, one))) == (4, 4)]
    assert inside == ["1", "3"] and sum(bool(line["dash"][0]) for line in page.lines) == 6
    assert "rise along a thermometer" in page.extract_text() and "several solutions" in said


def test_a_nonograms_title_stands_only_with_its_answer(tmp_path):
    (puzzle, answer), _ = pages_of(tmp_path, "nonogram", PUZZLES / "sailboat.json", "--answers")
    assert "Sailboat" in answer.extract_text() and "Sailboat" not in puzzle.extract_text()
    assert (
        "brown gold red blue" in puzzle.extract_text() and "\n3 9 3\n15\n" in puzzle.extract_text()
    )
    for digit in (one for one in puzzle.chars if one["text"] == "9"):
        (patch,) = (
            one
            for one in puzzle.rects
            if one["x0"] < digit["x0"] < one["x1"] and one["top"] < digit["top"] + 5 < one["bottom"]
        )
        assert np.mean(digit["non_stroking_color"]) - np.mean(patch["non_stroking_color"]) > 0.5


@pytest.mark.parametrize(("count", "pages"), [(1, 5), (2, 3), (5, 1)])
def test_per_page(count, pages, tmp_path):
    assert (
        len(pages_of(tmp_path, "sudoku", "--per-page", count, stdin=f"{NASTY}\n" * 5)[0]) == pages
    )


def test_a_faulty_puzzle_spares_the_book(tmp_path):
    (page,), said = pages_of(
        tmp_path, "sudoku", stdin=f"{NASTY}\n{NASTY[1:]}\n{ESCARGOT}", status=2
    )
    assert [digits_in(page, frame) for frame in frames(page)] == [
        NASTY,
        ESCARGOT,
    ] and "80 cells" in said


def test_a_png_shows_the_digits(tmp_path):
    run("sudoku", SMALL, "--image", tmp_path / "a.png")
    with Image.open(tmp_path / "a.png") as image:
        ink = np.array(image.convert("L")) < 160

    def shape(cell):
        rows, columns = cell.nonzero()
        crop = cell[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1]
        return np.array(Image.fromarray(crop).resize((12, 16)))

    known = {}
    for digit in "1234":
        for is_bold in False, True:
            sample, font = Image.new("1", (60, 60)), font_for("", is_bold).face.filename
            ImageDraw.Draw(sample).text((5, 5), digit, 1, ImageFont.truetype(font, 37))
            known[digit, is_bold] = shape(np.array(sample))
    first, last = ink.any(axis=0).nonzero()[0][[0, -1]]
    edges = np.linspace(first, last, 5).astype(int)
    cells = [
        ink[top + 8 : top + 52, left + 8 : left + 52] for top in edges[:4] for left in edges[:4]
    ]
    found = [min(known, key=lambda key: (known[key] != shape(cell)).sum())[0] for cell in cells]
    assert "".join(found) == "1234341221434321"


def test_an_svg_keeps_text_as_text(tmp_path):
    drsolve.save_puzzles(drsolve.read(f"{SMALL} # <script>&\x1b", "sudoku"), tmp_path / "a.svg")
    texts = [one.text for one in ElementTree.parse(tmp_path / "a.svg").iterfind("{*}text")]
    assert texts == ["No. 1: <script>& ", "simple", *SMALL.replace(".", "")]


def test_a_hints_picture_has_its_candidates_and_words(tmp_path):
    found = drsolve.hint(next(drsolve.read(ESCARGOT, "sudoku")), image=tmp_path / "a.pdf")
    with pdfplumber.open(tmp_path / "a.pdf") as book:
        (page,) = book.pages
        (frame,) = frames(page)
        notes = [
            one["text"] for one in page.chars if tuple(map(int, cell_at(frame, one))) == (7, 2)
        ]
        assert notes == list("1268") and found.steps[0].text in page.extract_text()


def test_allowed_values_are_printed_small(tmp_path):
    puzzle = {"grid": "1..4.4.2.1.3....", "allowed_values": [None] * 8 + [[2, 3]] + [None] * 7}
    (page,), _ = pages_of(tmp_path, "sudoku", json.dumps(puzzle))
    small = [one["text"] for one in page.chars if 11 < one["size"] < 20]
    assert small == ["2", "3"] and "small values" in page.extract_text()


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        (["--paper", "a5", "--per-page", 24], "No. 1 may be too small"),
        (["--title", "שלום"], "cannot be set"),
    ],
)
def test_what_will_not_print_well_gets_a_warning(tmp_path, options, warning):
    assert warning in pages_of(tmp_path, "sudoku", PUZZLES / "variant.json", *options)[1]


@pytest.mark.parametrize(("puzzles", "options"), [([], {}), (None, {"title": 2024})])
def test_a_bad_request_writes_nothing(tmp_path, puzzles, options):
    puzzles = drsolve.read(SMALL, "sudoku") if puzzles is None else puzzles
    with pytest.raises(drsolve.InputError):
        drsolve.save_puzzles(puzzles, tmp_path / "a.pdf", **options)
    assert not list(tmp_path.iterdir())


def test_the_parts_of_a_six_by_nine_book_can_be_joined(tmp_path):
    options = ["--paper", "6x9in", "--gutter", "0.5in", "--per-page", 1, "--answers"]
    options += ["--first-number", 101, "--first-page", 7, "--answers-per-page", 24]
    pages, _ = pages_of(tmp_path, "sudoku", *options, stdin=f"{ESCARGOT}\n{NASTY}\n" * 12)
    assert (len(pages), pages[0].width, pages[0].height) == (25, 432, 648)
    right, left = (page.extract_words() for page in pages[:2])
    assert [word["text"] for word in (right[1], right[-1], left[1], left[-1])] == [
        "101",
        "7",
        "102",
        "8",
    ]
    assert right[0]["x0"] - left[0]["x0"] == pytest.approx(36)
    digits = [char for char in pages[-1].chars if char["text"].isdigit()]
    assert max(max(char["non_stroking_color"]) for char in digits) < 0.2
    assert min(char["size"] for char in digits) > 5


def test_a_caption_stays_within_its_grid(tmp_path):
    titled = json.dumps({"grid": SMALL, "title": "A long title " * 9})
    pages, _ = pages_of(tmp_path, "sudoku", "--per-page", 24, "--answers", stdin=f"{titled}\n" * 24)
    for page in pages:
        spans = {(line["x0"], line["x1"]) for line in page.lines if line["height"] == 0}
        for char in page.chars:
            if char["text"] in "Nlong…":
                is_heading = char["size"] > 10
                assert is_heading or any(
                    a - 1 <= char["x0"] < char["x1"] <= b + 1 for a, b in spans
                )


@pytest.mark.parametrize(
    "option", [("--paper", "6x9"), ("--paper", "1x9in"), ("--gutter", "1"), ("--gutter", "9in")]
)
def test_bad_lengths_are_refused(tmp_path, option):
    done = run("print", "sudoku", SMALL, *option, "--output", tmp_path / "book.pdf")
    assert (done.returncode, option[0][2:] in done.stderr) == (2, True)
