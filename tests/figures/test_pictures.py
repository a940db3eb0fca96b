"""Boards, frames and charts, drawn through the command."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest
from PIL import Image, ImageOps

from drsolve.api.values import sudoku_from
from drsolve.display.terminal import console_for, render
from drsolve.figures.canvases import bitmap
from drsolve.figures.pictures import board_page
from drsolve.puzzles.drawing import Spot
from drsolve.puzzles.sudoku.rules import RULES
from tests.puzzles.sudoku.rules.test_against_definitions import BOARDS, case
from tests.support import PUZZLES, SMALL, run


@pytest.mark.parametrize(
    "arguments",
    [
        ["sudoku", SMALL, "--no-presolve"],
        ["nonogram", PUZZLES / "sailboat.json", "--no-presolve"],
        ["queens", 5, "--unique"],
    ],
)
def test_every_picture_is_drawn(arguments, tmp_path):
    names = {"image": "a.png", "plot": "b.png", "trace": "c.svg", "frames": "d.gif"}
    run(*arguments, *(f"--{option}={tmp_path / name}" for option, name in names.items()))
    for name in "a.png", "b.png", "d.gif":
        with Image.open(tmp_path / name) as image:
            darkest, lightest = image.convert("L").getextrema()
            assert (darkest < 90, lightest) == (True, 255)
    assert "<svg" in (tmp_path / "c.svg").read_text()


@pytest.mark.parametrize("key", RULES)
def test_every_rule_is_drawn_and_explained(key):
    puzzle = case([key], BOARDS[0], Random(0))[0]
    (rule, *_), blank = puzzle.rules, np.zeros(puzzle.shape[:2], bool)
    drawing = puzzle.draw_open(puzzle.written, blank)
    bare = replace(drawing, figures=())
    assert rule.instruction.endswith(".")
    assert render(drawing, console_for()) != render(bare, console_for())
    assert (bitmap(board_page(drawing)) != bitmap(board_page(bare))) == (key != "negative")


def test_only_an_unusual_number_is_written_on_a_line():
    items = [{"cells": ["r5c1", end], "value": n} for end, n in (("r6c2", 3), ("r4c2", 4))]
    rules = sudoku_from({"whispers": [*items, ["r1c1", "r1c2"]]}).rules
    spots = [mark for rule in rules for mark in rule.marks() if isinstance(mark, Spot)]
    assert [(spot.text, spot.centre) for spot in spots] == [("3", 1 + 5j), ("4", 1 + 4j)]


STUCK = PUZZLES / "stuck.txt"


@pytest.mark.parametrize(("puzzle", "colour"), [(SMALL, "#15803d"), (STUCK, "#e5484d")])
def test_a_hint_marks_what_it_places_or_removes(puzzle, colour, tmp_path):
    run("hint", "sudoku", puzzle, "--image", tmp_path / "a.svg")
    assert colour in (tmp_path / "a.svg").read_text()


def test_a_strip_of_frames_lies_within_its_page(tmp_path):
    run("nonogram", PUZZLES / "spiral.json", "--frames", tmp_path / "a.png")
    with Image.open(tmp_path / "a.png") as image:
        left, _, right, _ = ImageOps.invert(image.convert("L")).getbbox()
        assert left > 0 and abs(left - (image.width - right)) <= 2
