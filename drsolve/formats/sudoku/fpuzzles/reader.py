"""f-puzzles' JSON: its cells, its drawings, and its clues as the items of drsolve's own."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import Doubt, Hints, Item, quote
from drsolve.formats.records import Record, Role, role_of
from drsolve.formats.sudoku.cells import board_of, numbered
from drsolve.formats.sudoku.rule_fields import refusals, take_rules
from drsolve.formats.sudoku.rule_items import Kind
from drsolve.formats.syntax.values import as_integer, as_list, cell_place, scalar
from drsolve.formats.unread import doubt, unread_fields
from drsolve.puzzles.drawing import Spot
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.puzzles.sudoku.rules.cells import Clone
from drsolve.puzzles.sudoku.variants import jigsaw, with_flags

_KINDS = {kind.fpuzzles_key: kind for kind in RULES.values() if kind.fpuzzles_key}
_OWN_KEYS = {"ruleset", "disabledlogic", "diagonal+", "diagonal-", *(_KINDS.keys() - RULES.keys())}
_DRAWINGS = ("line", "rectangle", "circle", "text", "cage")
_ADDED_BY_EDITORS = ("fromConstraint", "isNewConstraint", "isLLConstraint")
_SETTINGS = ("size", "disabledlogic", "truecandidatesoptions", "highlightconflicts")
_PLAYERS_KEYS = {"centerPencilMarks", "cornerPencilMarks", "highlight"}
_CELL_KEYS = {"value", "given", "region", "givenPencilMarks"} | _PLAYERS_KEYS
_ROMAN = {"V": 5, "X": 10, "XV": 15}


def is_fpuzzles(grid: Any, record: Record) -> bool:
    if not (isinstance(grid, list) and record.get("size") == len(grid) and "grid" in record.names):
        return False
    cells: list[Any] = [cell for row in grid for cell in (row if isinstance(row, list) else [None])]
    if not all(isinstance(cell, dict) for cell in cells):
        return False
    keys = {key for cell in cells for key in cell}
    is_marked = keys & {"given", "region"} or not keys & {"value"} or _OWN_KEYS & set(record.names)
    return bool(is_marked) and keys <= _CELL_KEYS | {"c", "cArray"}


def read_fpuzzles(line: int, grid: list[Any], record: Record, hints: Hints) -> Iterator[Item]:
    order = len(grid)
    items = list(_take_items(record, order))
    rules = take_rules(record, hints, items)
    hints, fields = rules.hints, record.unused((*_SETTINGS, *_DRAWINGS, "ruleset", "rules"))
    # Every other list is a kind of clue, even one that is newer than this reader.
    lists = [name for name, one in fields if isinstance(one, list) and role_of(name) <= Role.OTHER]
    yield from refusals(line, fields, hints, lists)
    if any(len(row) != order for row in grid):
        raise InputError(f"the grid has {order} rows, so each needs {order} cells")
    cells = [cell for row in grid for cell in row]
    givens = [_number(cell.get("value") or 0) if cell.get("given") else 0 for cell in cells]
    sudoku = replace(numbered(givens, order, hints), title=record.title)
    if any("region" in cell for cell in cells):
        boxes = (board_of(order, Hints(box=hints.box)).regions.ravel() - 2 * order - 1).tolist()
        boxes = [box if box >= 0 else cell // order for cell, box in enumerate(boxes)]
        labels = [cell.get("region", box) for cell, box in zip(cells, boxes, strict=True)]
        board = jigsaw(order, [None if label is None else _number(label) for label in labels])
        sudoku.board = with_flags(board, hints.flags)
    marks = [
        list(map(_number, as_list(cell.get("givenPencilMarks")) or ())) or None for cell in cells
    ]
    sudoku, notes = rules._replace(allowed=any(marks) and marks).applied(line, sudoku)
    yield from [*notes, *unread_fields(line, (field for field in fields if field[0] not in lists))]
    yield from doubt(line, str(record.take("ruleset", "rules") or ""))
    drawn = [
        key for key in _DRAWINGS if record.get(key) and not _only_repeats(record.get(key), sudoku)
    ]
    cloned = {c for rule in sudoku.rules if isinstance(rule, Clone) for c in rule.cells + rule.copy}
    if any(cell.get("c") or cell.get("cArray") for n, cell in enumerate(cells) if n not in cloned):
        drawn.append("colour")
    yield from [Doubt(line, f"decoration: {', '.join(drawn)}")] * bool(drawn)
    yield sudoku


def _number(value: Any) -> int:
    return as_integer(scalar(value) if isinstance(value, str) else value, "a whole number")


def _take_items(record: Record, order: int) -> Iterator[tuple[Kind, Any]]:
    """The clues that are written in f-puzzles' own way. The others are left to `take_rules`."""
    for key, kind in _KINDS.items():
        clues = record.get(key)
        if (
            kind.lists != "words"
            and isinstance(clues, list)
            and all(type(c) is dict for c in clues)
        ):
            record.remove(key)
            yield from ((kind, item) for clue in clues for item in _items(key, kind, clue, order))


def _items(key: str, kind: Kind, clue: dict[str, Any], order: int) -> list[Any]:
    fields = {name: value for name, value in clue.items() if name not in ("cell", "direction")}
    if kind.lists == "cells":
        return as_list(clue.get("cells")) or [clue.get("cell")]
    if key == "killercage" and fields.get("value") in (0, "0"):
        del fields["value"]
    if "cloneCells" in fields:
        fields["copy"] = fields.pop("cloneCells")
    if kind.number_key and (value := fields.pop("value", None)) not in (None, ""):
        fields[kind.number_key] = _ROMAN.get(str(value).upper(), value)
    if ("cell" in clue or key == "xv") and kind.number_key not in fields:
        return []  # a clue that was placed, and never filled in
    if "cell" in clue and "cells" not in clue:
        return [fields | {"cells": _line_from(clue["cell"], order)}]
    if "lines" not in fields:
        return [fields]
    lines = fields.pop("lines")
    if not (isinstance(lines, list) and all(isinstance(line, list) for line in lines)):
        raise InputError(f"the lines of one {key!r} are {quote(lines)}, expected lists of cells")
    if key == "arrow":  # each line starts in the pill, whose digits are read as they stand
        pill = sorted(as_list(fields.pop("cells", None)) or (), key=_place)
        fields["pill"], lines = len(pill), [pill + line[1:] for line in lines if line[1:]]
    elif not lines:
        raise InputError(f"one {key!r} has no lines")
    return [fields | {"cells": line} for line in lines]


def _place(name: Any) -> tuple[int, int]:
    return cell_place(name) or (-1, -1)


def _line_from(outside: Any, order: int) -> list[str]:
    """The row or column that a clue outside the board looks along."""
    (row, column), inward = _place(outside), range(1, order + 1)
    if row in inward and column in (0, order + 1):
        return [f"r{row}c{n}" for n in (inward[::-1] if column else inward)]
    if column in inward and row in (0, order + 1):
        return [f"r{n}c{column}" for n in (inward[::-1] if row else inward)]
    raise InputError(f"the clue at {quote(outside)} is not beside a row or column")


def _only_repeats(drawings: Any, sudoku: Sudoku) -> bool:
    """Whether these only show rules: an editor added them, or a rule has its own marks there."""
    if not (sudoku.rules and isinstance(drawings, list)):
        return False
    shapes: set[frozenset[tuple[float, float]]]
    shapes = {frozenset((r + 1, c + 1) for r, c in rule.places) for rule in sudoku.rules}
    spots = (mark for rule in sudoku.rules for mark in rule.marks() if isinstance(mark, Spot))
    shapes |= {frozenset([(spot.centre.imag + 0.5, spot.centre.real + 0.5)]) for spot in spots}
    ruled, side = frozenset().union(*shapes), range(1, sudoku.board.order + 1)
    for drawing in drawings:
        if not isinstance(drawing, dict):
            return False
        for cells in as_list(drawing.get("lines")) or [drawing.get("cells")]:
            places = frozenset(map(_place, as_list(cells) or ()))
            if any(map(drawing.get, _ADDED_BY_EDITORS)):
                repeats = all(at in ruled for at in places if at[0] in side and at[1] in side)
            else:
                repeats = places in shapes and not drawing.get("value")
            if not repeats:
                return False
    return True
