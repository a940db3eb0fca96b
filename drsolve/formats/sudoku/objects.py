"""Sudoku as data: JSON, nested lists and arrays."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.detection import wrong_kind
from drsolve.formats.reading import Fault, Hints, Item, Lines, fault, quote
from drsolve.formats.sudoku.cells import Reading, read_cells
from drsolve.formats.sudoku.rows import is_small, row_cells
from drsolve.formats.sudoku.rules import check_plain, named_variant
from drsolve.formats.syntax.literals import (
    as_integer,
    as_list,
    check_nesting,
    first_of,
    plain_keys,
    read_json,
    title_of,
)
from drsolve.puzzles.board import MAX_CELLS, MAX_ORDER
from drsolve.wording import counted

_PUZZLE_KEYS = (
    *("puzzle", "givens", "quiz", "quizzes", "question", "mission", "initial", "problem"),
    *("grid", "board", "sudoku", "cells", "value", "values", "clues", "data", "rows"),
)
_RULE_KEYS = (
    *("cages", "killercage", "regions", "thermometer", "thermos", "arrow", "arrows"),
    *("antiknight", "antiking", "nonconsecutive", "diagonal", "diagonals", "diagonal+"),
)
_NONOGRAM_KEYS = ("columns", "cols", "colclues", "columnclues", "hor", "vertical")


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    return read_json(lines, partial(_puzzles_in, hints))


def _puzzles_in(hints: Hints, line: int, value: Any) -> Iterator[Item]:
    found = False
    for grid, record in _grids(value, {}, 0):
        found = True
        try:
            check_plain(_variant(record), hints, "json")
            yield from from_cells(grid, hints, title_of(record), lowest=-1).items(line)
        except InputError as error:
            yield fault(error, line, title_of(record))
    if not found and value:
        yield Fault(line, 'no Sudoku in this value; expected a grid, or a key like "puzzle"')


def from_cells(grid: object, hints: Hints, title: str | None = None, lowest: int = 0) -> Reading:
    """A Sudoku from a string of cells, a flat list of them, or a list of rows.

    Numbers from `lowest` to 0 are blanks.
    """
    if isinstance(grid, str):
        return read_cells(_text_cells(grid, hints), hints, title)
    if getattr(grid, "size", 0) > MAX_CELLS:
        raise InputError(f"the grid is larger than the limit, {MAX_ORDER}x{MAX_ORDER}")
    items = as_list(grid)
    if items is None:
        raise InputError(f"{quote(grid)} is no Sudoku; expected a string, lists or an array")
    if items and _is_row(items[0]):
        items = _flattened(items, hints)
    return read_cells([_cell(item, lowest) for item in items], hints, title)


def _grids(value: Any, record: dict[str, Any], depth: int) -> Iterator[tuple[Any, dict[str, Any]]]:
    """Each grid in a value, with the object around it."""
    check_nesting(depth)
    if isinstance(value, dict):
        inner = plain_keys(value)
        if isinstance(first_of(inner, _NONOGRAM_KEYS), list):
            raise wrong_kind("nonogram")
        puzzles = (inner[key] for key in _PUZZLE_KEYS if _may_hold_grid(inner.get(key)))
        if (puzzle := next(puzzles, None)) is not None:
            yield from _grids(puzzle, inner, depth + 1)
            return
        for key, item in inner.items():
            if _is_collection(item) and not key.startswith(("solution", "answer")):
                yield from _grids(item, {}, depth + 1)
    elif isinstance(value, list) and _is_collection(value):
        for item in value:
            found = list(_grids(item, record, depth + 1))
            yield from found or [(item, record)]
    elif _may_hold_grid(value):
        yield value, record


def _may_hold_grid(value: Any) -> bool:
    return isinstance(value, list | dict) or (isinstance(value, str) and len(value) >= 16)


def _is_collection(value: Any) -> bool:
    """Whether a value holds puzzles, rather than being one or a part of one."""
    if not value or not isinstance(value, list):
        return isinstance(value, dict)
    first = value[0]
    if isinstance(first, list) and first and _is_row(first[0]):
        return True
    if isinstance(first, str | list):
        return len(first) > MAX_ORDER or (
            isinstance(first, str) and is_small(first) and len(first) != len(value)
        )
    return isinstance(first, dict)


def _is_row(value: Any) -> bool:
    return as_list(value) is not None or (isinstance(value, str) and len(value) >= 4)


def _flattened(rows: list[Any], hints: Hints) -> list[Any]:
    cells: list[Any] = []
    for number, row in enumerate(rows, 1):
        items = list(_text_cells(row, hints)) if isinstance(row, str) else as_list(row)
        if items is None:
            raise InputError(f"row {number} is {quote(row)}, expected a list of cells")
        if len(items) != len(rows):
            size = counted(len(items), "cell")
            raise InputError(f"row {number} has {size}, but there are {counted(len(rows), 'row')}")
        cells += items
    return cells


def _text_cells(text: str, hints: Hints) -> Sequence[str]:
    if len(text) > 10 * MAX_CELLS:
        raise InputError(f"the grid is larger than the limit, {MAX_ORDER}x{MAX_ORDER}")
    return row_cells(text.replace("\n", " "), hints.alphabet) or text


def _cell(value: Any, lowest: int) -> str:
    if isinstance(value, str):
        return value.strip()
    if value is None:
        return "0"
    what = "a cell; expected a whole number from 1, or 0 for a blank"
    if (number := as_integer(value, what)) < lowest:
        raise InputError(f"{number} is not {what}")
    return str(number)


def _variant(record: dict[str, Any]) -> str | None:
    if rule := next((key for key in _RULE_KEYS if record.get(key)), None):
        return rule
    labels = [f"{key} {record.get(key)}" for key in ("variant", "type", "rules", "title", "name")]
    return named_variant(" / ".join(labels))
