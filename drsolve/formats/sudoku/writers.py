"""A Sudoku as text. Every format starts from the fields of drsolve's own JSON."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from drsolve.errors import InputError
from drsolve.formats.items import Writer
from drsolve.formats.sudoku.lz_string import packed_link
from drsolve.formats.sudoku.tatham import solo_id
from drsolve.puzzles.sudoku.board import Board, box_board, usual_box
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.puzzles.sudoku.rules.cells import Pencilmarks
from drsolve.puzzles.sudoku.rules.outside import Outside
from drsolve.puzzles.sudoku.variants import FLAGS

Fields = dict[str, Any]

PLAIN = "title", "grid"
_BOXES = "box_height", "box_width", "regions"
_AS_CELLS = "cages", "extra_regions", "differences", "ratios", "xv", "quadruples", "clones"
_FLAGS = {"anti_knight": "antiknight", "anti_king": "antiking", "disjoint": "disjointgroups"}
_FLAGS |= {key: key for key in ("diagonal+", "diagonal-")}


def fields_of(sudoku: Sudoku) -> Fields:
    board = sudoku.board
    fields: Fields = {"title": sudoku.title} if sudoku.title else {}
    fields |= {"grid": _line(sudoku)} | _board_fields(board)
    if "custom_units" in fields or board.order < 4:
        fields["grid"] = sudoku.cells.reshape(board.height, -1).tolist()
    for rule in sudoku.rules:
        if isinstance(rule, Pencilmarks):
            fields["allowed_values"] = [
                None if all(own) else (own.nonzero()[0] + 1).tolist() for own in rule.table
            ]
        elif rule.key:
            fields[rule.key] = [*fields.get(rule.key, ()), rule.item()]
        else:
            raise InputError("no format can hold a rule of your own")
    return fields


@lru_cache(maxsize=8)
def _board_fields(board: Board) -> Fields:
    n, fields, rest = board.order, Fields(), set(board.cell_sets)
    lines = box_board(1, n).cell_sets
    boxes = {
        frozenset(np.flatnonzero(board.regions == box).tolist())
        for box in set(board.regions.flat)
        if box > 0
    }
    high = next(
        (h for h in range(2, n) if n % h == 0 and boxes == box_board(h, n // h).cell_sets - lines),
        0,
    )
    if not (board.height == board.width == n and lines <= rest):
        fields["custom_units"] = [list(map(board.cell_name, unit)) for unit in board.units]
        lines = frozenset(map(frozenset, board.units))
    elif len(boxes) < n:
        fields["boxes"], boxes = False, set()
    elif not high:
        fields["regions"] = np.unique(board.regions, return_inverse=True)[1].reshape(n, n).tolist()
    elif (high, n // high) != usual_box(n):
        fields["box_height"], fields["box_width"] = high, n // high
    rest -= lines | boxes
    kinds = {kind for kind, _ in board.all_regions}
    for flag, (kind, cells_on) in FLAGS.items():
        own = (
            set(map(frozenset, cells_on(board)))
            if kind in kinds and (kind != "diagonal" or board.width == n)
            else set()
        )
        if own & rest and (kind != "diagonal" or own <= rest):
            fields[flag], rest = True, rest - own
    regions = [list(map(board.cell_name, cells)) for cells in sorted(map(sorted, rest))]
    return fields | ({"extra_regions": regions} if regions else {})


def _line(sudoku: Sudoku, _fields: object = None) -> str:
    return ("" if sudoku.board.order <= 9 else ",").join(
        [str(cell or ".") for cell in sudoku.givens]
    )


def _grid(sudoku: Sudoku, _fields: Fields) -> str:
    rows = sudoku.cells.reshape(sudoku.board.order, -1).tolist()
    width = len(str(sudoku.board.order))
    return "\n".join(
        (" " * (width > 1)).join(f"{cell or '.':>{width}}" for cell in row) for row in rows
    )


def _opensudoku(sudoku: Sudoku, _fields: Fields) -> str:
    if sudoku.board.order != 9:
        raise InputError("opensudoku holds only 9x9 grids")
    return f'  <game data="{_line(sudoku).replace(".", "0")}"/>'


def _fpuzzles(sudoku: Sudoku, fields: Fields) -> str:
    board, n = sudoku.board, sudoku.board.order
    cells: list[Fields] = [
        {"value": value, "given": True} if value else {} for value in sudoku.givens
    ]
    boxes = np.unique(board.regions, return_inverse=True)[1].ravel().tolist()
    for cell, box, marks in zip(
        cells, boxes, fields.get("allowed_values") or [None] * n * n, strict=True
    ):
        cell |= (
            {"region": None if "boxes" in fields else box}
            if fields.keys() & {*_BOXES, "boxes"}
            else {}
        )
        cell |= {} if marks is None else {"givenPencilMarks": marks or [0]}
    own = {"size": n, **{key: fields[key] for key in ["title"] if key in fields}}
    own |= {"grid": [cells[at : at + n] for at in range(0, n * n, n)]}
    own |= {name: True for key, name in _FLAGS.items() if key in fields}
    regions = [
        *fields.get("extra_regions", ()),
        *(list(map(board.cell_name, c)) for kind, c in board.extras if kind == "window"),
    ]
    own |= {"extraregion": [{"cells": _upper(one)} for one in regions]} if regions else {}
    for rule in sudoku.rules:
        if rule.key == "negative":
            of = rule.item().removesuffix("s")
            own |= (
                {"nonconsecutive": True}
                if of == "difference"
                else {"negative": [*own.get("negative", ()), of]}
            )
        elif rule.key not in ("", "extra_regions"):
            own.setdefault(rule.fpuzzles_key, []).append(dict(_clue(rule)))
    return json.dumps(own, separators=(",", ":"))


def _upper(cells: Any) -> Any:
    return [cell.upper() for cell in cells]


def _clue(rule: Any) -> Iterator[tuple[str, Any]]:
    item, cells = rule.item(), _upper(map(rule.board.cell_name, rule.cells))
    item = item if isinstance(item, dict) else {}
    heading = rule.heading() if isinstance(rule, Outside) else 1
    if (
        not heading
        or item.keys() & {"product", "difference", "quotient", "repeats"}
        or (rule.key == "xv" and rule.number not in (5, 10))
    ):
        raise InputError(f"f-puzzles cannot hold {rule.name}")
    if isinstance(rule, Outside):
        place = rule.centres[0] - heading + 0.5 + 0.5j
        yield "cell", f"R{place.imag:.0f}C{place.real:.0f}"
        yield "direction", (" DU"[int(heading.imag)] + " RL"[int(heading.real)]).strip()
    if rule.key == "arrows":
        if (pill := cells[: rule.number]) != sorted(
            pill, key=lambda cell: list(map(int, re.findall(r"\d+", cell)))
        ):
            raise InputError(f"f-puzzles reads the pill of {rule.name} the other way")
        yield from {"cells": pill, "lines": [cells[rule.number - 1 :]]}.items()
    elif rule.lists == "cells":
        yield ("cells", cells) if "indexer" in rule.key else ("cell", cells[0])
    else:
        yield (
            ("cells", cells)
            if rule.key in _AS_CELLS or isinstance(rule, Outside)
            else ("lines", [cells])
        )
    for key in item.keys() - {"cells", "pill"}:
        number = "VX"[rule.number // 10] if rule.key == "xv" else str(rule.number)
        yield {
            "copy": ("cloneCells", _upper(item.get("copy", ()))),
            "values": (key, item[key]),
        }.get(key, ("value", number))


_IN_FPUZZLES = {*_BOXES, *_FLAGS, "boxes", "windoku", "allowed_values"}
_IN_FPUZZLES |= {key for key, kind in RULES.items() if kind.fpuzzles_key}
LINE, GRID = Writer(_line), Writer(_grid, between="\n")
JSON = Writer(lambda _, fields: json.dumps(fields), None)
FPUZZLES = Writer(_fpuzzles, _IN_FPUZZLES)
LINK = Writer(
    lambda *both: f"https://f-puzzles.com/?load={packed_link(_fpuzzles(*both))}", _IN_FPUZZLES
)
OPENSUDOKU = Writer(
    _opensudoku, (), '<?xml version="1.0" encoding="UTF-8"?>\n<opensudoku>\n', "", "</opensudoku>\n"
)
TATHAM = Writer(solo_id, {*_BOXES, "diagonal+", "diagonal-", "cages"})
