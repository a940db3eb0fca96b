"""A Sudoku as a SudokuPad link, from the marks that a printed page has."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from drsolve.formats.sudoku.lz_string import packed_link
from drsolve.puzzles.drawing import SHADES, Mark, Outline, Point, Shade, Spot, Stroke
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules.base import INK, PAPER

Fields = dict[str, Any]

_CELL = 64  # pixels, in which SudokuPad measures lines and fonts
_DIAGONAL = "#34bbe6"


def as_link(sudoku: Sudoku, fields: Fields, rules: str) -> str:
    board = sudoku.board
    side = board.order
    words = {"title": sudoku.title, "author": sudoku.author, "rules": rules}
    pad: Fields = {"cellSize": _CELL, "metadata": {k: text for k, text in words.items() if text}}
    cells: list[Fields] = [{"value": value} if value else {} for value in sudoku.givens]
    for cell, marks in zip(cells, fields.get("allowed_values", ()), strict=False):
        if marks:
            cell["pencilMarks"] = marks
    pad["cells"] = [cells[first : first + side] for first in range(0, side**2, side)]
    # One region of all the cells draws no boxes.
    labels = np.zeros_like(board.regions) if "boxes" in fields else board.regions
    pad["regions"] = [np.argwhere(labels == label).tolist() for label in np.unique(labels)]
    for key, part in _parts(sudoku, fields):
        pad.setdefault(key, []).append(part)
    return f"https://sudokupad.app/scl{packed_link(json.dumps(pad, separators=(',', ':')))}"


def _parts(sudoku: Sudoku, fields: Fields) -> Iterator[tuple[str, Fields]]:
    side = sudoku.board.order
    marks: list[Mark] = [mark for rule in sudoku.rules for mark in rule.marks()]
    for kind, cells in sudoku.board.extras:
        if kind == "window":
            marks.append(Shade([divmod(cell, side) for cell in cells]))
    for key, ends in ("diagonal-", [0, side + side * 1j]), ("diagonal+", [side, side * 1j]):
        if key in fields:
            marks.append(Stroke(list(map(complex, ends)), _DIAGONAL, 0.03))
    shades = [mark for mark in marks if isinstance(mark, Shade)]
    for number, shade in enumerate(shades):
        for row, column in shade.cells:
            middle = complex(column + 0.5, row + 0.5)
            yield "underlays", _shape(Spot(middle, 1, SHADES[number % len(SHADES)], shape="square"))
    for mark in marks:
        if isinstance(mark, Stroke):
            yield "arrows" if mark.has_head else "lines", _line(mark)
        elif isinstance(mark, Spot):
            is_backdrop = mark.size > 0.6 and mark.fill not in (None, PAPER) and not mark.edge
            yield "underlays" if is_backdrop else "overlays", _shape(mark)
        elif isinstance(mark, Outline):
            yield "cages", {"cells": mark.cells, "value": mark.label}


def _place(point: Point) -> list[float]:
    return [round(point.imag, 3), round(point.real, 3)]


def _line(stroke: Stroke) -> Fields:
    line = {
        "wayPoints": list(map(_place, stroke.points)),
        "color": stroke.color,
        "thickness": round(_CELL * stroke.width, 1),
    }
    return line | {"headLength": 0.25} if stroke.has_head else line


def _shape(spot: Spot) -> Fields:
    size = spot.size / 2**0.5 if spot.shape == "diamond" else spot.size
    shape: Fields = {
        "center": _place(spot.centre + spot.stretch / 2),
        "width": round(size + abs(spot.stretch.real), 3),
        "height": round(size + abs(spot.stretch.imag), 3),
        "rounded": spot.shape == "circle",
    }
    optional = {
        "backgroundColor": spot.fill,
        "borderColor": spot.edge,
        "angle": 45 if spot.shape == "diamond" and not spot.text else None,
        "text": spot.text,
    }
    shape |= {key: value for key, value in optional.items() if value}
    if spot.text:
        lines = spot.text.splitlines()
        height = min(0.7 / len(lines), 1.3 / max(map(len, lines)))
        shape["fontSize"] = round(_CELL * spot.size * height)
        shape["color"] = PAPER if spot.fill == INK else INK
    return shape
