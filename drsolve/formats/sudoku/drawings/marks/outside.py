"""Clues that stand outside the grid, with the cells that they look along."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from drsolve.formats.sudoku.drawings.colors import Color
from drsolve.formats.sudoku.drawings.marks.found import Found, labelled
from drsolve.formats.sudoku.drawings.marks.pointers import ARROW_LETTERS, Pointer
from drsolve.formats.sudoku.drawings.sketch import (
    DIAGONAL_STEPS,
    ORTHOGONAL_STEPS,
    Cell,
    Sketch,
    cell_at,
    cells_around,
    centre_of,
)
from drsolve.puzzles.drawing import Point
from drsolve.puzzles.sudoku.cues import Form

_FRAMES = {"circle": Form.RINGED_CLUE, "square": Form.BOXED_CLUE, "diamond": Form.DIAMOND_CLUE}
_CLUE = re.compile(r"[<>≤≥]? ?[\dA-Za-z?]{1,3}|[\d ,]{1,12}")


def clues_outside(sketch: Sketch, pointers: Sequence[Pointer]) -> Iterator[Found]:
    texts: dict[Cell, str] = {}
    inks: dict[Cell, Color] = {}
    for shape in sketch.shapes:
        text = "".join(letter for letter in shape.text if letter not in ARROW_LETTERS).strip()
        if _CLUE.fullmatch(text) and not any(map(sketch.has, cells_around(shape.centre))):
            texts[cell_at(shape.centre)] = text
            if shape.ink and not shape.ink.is_neutral:
                inks[cell_at(shape.centre)] = shape.ink
    slants = _slants(sketch, pointers)
    for home, steps in slants.items():
        for step in steps:
            yield Found(Form.POINTING_CLUE, labelled(sketch.ray(home, step), texts.get(home, "")))
    for home, text in texts.items():
        if home in slants:
            continue
        frame = sketch.badges[home][-1] if home in sketch.badges else None
        for step in ORTHOGONAL_STEPS:
            mark = labelled(sketch.ray(home, step), text)
            if frame:
                yield Found(_FRAMES[frame.outline], mark, inks.get(home, frame.color), frame)
            else:
                yield Found(Form.BARE_CLUE, mark, inks.get(home))


def _slants(sketch: Sketch, pointers: Sequence[Pointer]) -> dict[Cell, list[Point]]:
    """By cell outside the grid: the steps of the diagonal arrows that start there."""
    slants: dict[Cell, list[Point]] = defaultdict(list)
    for pointer in pointers:
        start = pointer.middle + pointer.tail
        home = cell_at(start - 0.02 * pointer.step)
        aside = ((start - centre_of(home)) / pointer.step).imag
        if pointer.step in DIAGONAL_STEPS and not sketch.has(home) and abs(aside) < 0.2:
            slants[home].append(pointer.step)
    return slants
