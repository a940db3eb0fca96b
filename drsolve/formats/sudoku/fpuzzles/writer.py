"""A Sudoku as f-puzzles' JSON, with the drawings and the words that a player needs."""

import json
from collections.abc import Iterator, Sequence
from math import floor
from typing import Any

import numpy as np

from drsolve.errors import InputError
from drsolve.flags import FLAGS
from drsolve.formats.sudoku.fpuzzles.clues import DIRECTIONS, place_of, seen_from
from drsolve.puzzles.drawing import Point, Spot, Stroke
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.puzzles.sudoku.rules.base import INK, SudokuRule
from drsolve.puzzles.sudoku.rules.outside import Outside

Fields = dict[str, Any]

_BOXES = "box_height", "box_width", "regions", "boxes"
_FLAGS = {key: flag.fpuzzles_key for key, flag in FLAGS.items() if flag.fpuzzles_key}
_ON_EDGES = "differences", "ratios", "xv"
_AS_CELLS = "cages", "quadruples", "clones", *_ON_EDGES
# f-puzzles and SudokuPad draw these themselves. Any other rule needs a drawing beside it.
_DRAWN = {
    *("thermometers", "arrows", "palindromes", "between_lines", "little_killers", "sandwiches"),
    *("even", "odd", "minimum", "maximum", "extra_regions", *_AS_CELLS),
}
_CLEAR = "#00000000"

HOLDS = {*_BOXES, *_FLAGS, "windoku", "allowed_values"}
HOLDS |= {key for key, kind in RULES.items() if kind.fpuzzles_key}


def as_fpuzzles(sudoku: Sudoku, fields: Fields) -> str:
    board = sudoku.board
    own: Fields = {"size": board.order}
    own |= {key: fields[key] for key in ("title", "author") if key in fields}
    if ruleset := sudoku.rules_in_words():
        own["ruleset"] = ruleset
    own["grid"] = _grid(sudoku, fields)
    own |= {name: True for key, name in _FLAGS.items() if key in fields}
    windows = [map(board.cell_name, cells) for kind, cells in board.extras if kind == "window"]
    for region in *fields.get("extra_regions", ()), *windows:
        own.setdefault("extraregion", []).append({"cells": [cell.upper() for cell in region]})
    for rule in sudoku.rules:
        if rule.key == "negative" and rule.item() == "differences":
            own["nonconsecutive"] = True
        elif rule.key == "negative":
            own.setdefault("negative", []).append(rule.item().removesuffix("s"))
        elif rule.key not in ("", "extra_regions"):
            own.setdefault(rule.fpuzzles_key, []).append(_clue(rule))
            for key, drawing in _drawings(rule):
                own.setdefault(key, []).append(drawing | {"fromConstraint": rule.noun.title()})
    return json.dumps(own, separators=(",", ":"))


def _grid(sudoku: Sudoku, fields: Fields) -> list[list[Fields]]:
    order = sudoku.board.order
    cells: list[Fields] = [{"value": v, "given": True} if v else {} for v in sudoku.givens]
    if not fields.keys().isdisjoint(_BOXES):
        boxes = np.unique(sudoku.board.regions, return_inverse=True)[1].ravel().tolist()
        for cell, box in zip(cells, boxes, strict=True):
            cell["region"] = None if "boxes" in fields else box
    for cell, marks in zip(cells, fields.get("allowed_values", ()), strict=False):
        if marks is not None:
            cell["givenPencilMarks"] = marks or [0]
    return [cells[first : first + order] for first in range(0, order**2, order)]


def _names(rule: SudokuRule, cells: Sequence[int]) -> list[str]:
    return [rule.board.cell_name(cell).upper() for cell in cells]


def _name_at(point: Point) -> str:
    return f"R{floor(point.imag) + 1}C{floor(point.real) + 1}"


def _clue(rule: Any) -> Fields:
    if not _can_hold(rule):
        raise InputError(f"f-puzzles cannot hold {rule.name}")
    cells = _names(rule, rule.cells)
    if isinstance(rule, Outside):
        return _outside_clue(rule) | {"cells": cells, "value": str(rule.number)}
    if rule.key == "arrows":
        if (pill := cells[: rule.number]) != sorted(pill, key=place_of):
            raise InputError(f"f-puzzles reads the pill of {rule.name} the other way")
        return {"cells": pill, "lines": [cells[rule.number - 1 :]]}
    if rule.lists == "cells":
        return {"cells": cells} if "indexer" in rule.key else {"cell": cells[0]}
    clue: Fields = {"cells": cells} if rule.key in _AS_CELLS else {"lines": [cells]}
    if rule.key == "clones":
        clue["cloneCells"] = _names(rule, rule.copy)
    elif rule.key == "quadruples":
        clue["values"] = list(rule.values)
    elif rule.key == "xv":
        clue["value"] = "V" if rule.number == 5 else "X"
    elif rule.key in _ON_EDGES and rule.number == rule.usual_number():
        pass  # SudokuPad would print the number in the dot
    elif rule.number_key or (rule.key == "cages" and rule.operation):
        clue["value"] = str(rule.number)
    return clue


def _can_hold(rule: Any) -> bool:
    if rule.key == "cages":
        return rule.operation in ("sum", None) and not rule.repeats
    if rule.number_key and rule.number == 0 and rule.key != "sandwiches":
        return False  # which stands for no number
    if rule.key in ("renbans", "nabners"):
        return len(set(rule.cells)) == len(rule.cells)
    if rule.key in _ON_EDGES:
        is_on_edge = len(rule.cells) == 2 and rule.cells[1] in rule.board.neighbours(rule.cells[0])
        return is_on_edge and (rule.key != "xv" or rule.number in (5, 10))
    return True


def _outside_clue(rule: Outside) -> Fields:
    """Other programs go by its place and its direction alone."""
    heading = rule.heading() or 0
    clue = {"cell": _name_at(rule.centres[0] - heading)}
    for direction, (down, across) in DIRECTIONS.items():
        if heading == complex(across, down):
            clue["direction"] = direction
    if ("direction" in clue) == (rule.key == "little_killers") and heading:
        seen = seen_from(rule.fpuzzles_key, clue, rule.board.order)
        if seen == list(map(rule.board.cell_name, rule.cells)):
            return clue
    line = "diagonal" if rule.key == "little_killers" else "row or column"
    raise InputError(f"f-puzzles cannot hold {rule.name}, which is not along a whole {line}")


def _drawings(rule: SudokuRule) -> Iterator[tuple[str, Fields]]:
    if rule.key in _DRAWN:
        return
    for mark in rule.marks():
        if isinstance(mark, Stroke):
            cells = list(map(_name_at, mark.points))
            yield "line", {"lines": [cells], "outlineC": mark.color, "width": mark.width}
        elif isinstance(mark, Spot):
            yield "circle" if mark.shape == "circle" else "rectangle", _shape(mark)


def _shape(spot: Spot) -> Fields:
    """A shape stands at the middle of its cells, which may be two or four."""
    around = (spot.centre + 0.25 * (1 + 1j) * 1j**turn for turn in range(4))
    size = round(spot.size / 2**0.5, 2) if spot.shape == "diamond" else spot.size
    shape = {
        "cells": sorted(set(map(_name_at, around))),
        "baseC": spot.fill or _CLEAR,
        "outlineC": spot.edge or _CLEAR,
        "fontC": INK,
        "width": size,
        "height": size,
    }
    if spot.shape == "diamond":
        shape["angle"] = 45
    if spot.text:
        shape["value"] = spot.text
    return shape
