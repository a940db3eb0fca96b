"""Cells that are objects, or that are listed with their places, turned into plain rows."""

from itertools import repeat
from math import isqrt
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import quote
from drsolve.formats.records import Record, plain_key
from drsolve.formats.sudoku.cells import ORDERS
from drsolve.formats.syntax.values import as_integer, cell_place, first_number, scalar

_VALUE_KEYS = ("value", "val", "v", "digit", "number", "num")
_ROW_KEYS = ("row", "r", "y", "i")
_COLUMN_KEYS = ("col", "column", "c", "x", "j")
_FIXED = ("given", "fixed", "initial", "readonly", "locked", "clue", "original", "prefilled")
_FIXED_KEYS = (*_FIXED, *(f"is{word}" for word in _FIXED))
_FOUND = ("calculated", "computed", "solved", "guess", "guessed")
_FREE_KEYS = ("editable", "iseditable", "mutable")
KEYS_OF_CELLS = {*_VALUE_KEYS, *_ROW_KEYS, *_COLUMN_KEYS, *_FIXED_KEYS, *_FREE_KEYS}

Placed = tuple[Any, Any, Any]  # row, column, value


def is_cell(value: Any) -> bool:
    """Whether an object is one cell, rather than a puzzle."""
    if not isinstance(value, dict):
        return False
    parts = [part for part in value.values() if isinstance(part, str | list | dict) and part]
    if any(len(part) >= 16 or isinstance(next(iter(part)), list) for part in parts):
        return False
    return any(plain_key(str(key)) in _VALUE_KEYS and _is_symbol(value[key]) for key in value)


def is_cell_map(fields: dict[Any, Any]) -> bool:
    """Such as {"r1c2": 5} or {"A2": 5}."""
    return bool(fields and cell_place(next(iter(fields)))) and all(
        cell_place(key) and _is_symbol(v) for key, v in fields.items()
    )


class CellObjects:
    def __init__(self, order: int | None) -> None:
        self.order = order if order in ORDERS else None  # as the file states it
        self.unused: dict[str, Any] = {}
        self.doubt: str | None = None

    def plain(self, grid: Any) -> Any:
        """Rows, or a flat list, of plain cells. Any other value is left for `from_cells`."""
        if isinstance(grid, dict) and is_cell_map(grid):
            return self._placed([(*(cell_place(name) or (0, 0)), v) for name, v in grid.items()], 1)
        if not isinstance(grid, list) or not grid:
            return grid
        if all(isinstance(row, list) for row in grid):
            if len(grid) > 3 and all(len(row) == 3 for row in grid):
                return self._placed(grid)
            flat = [cell for row in grid for cell in row]
            # An x or a y may run either way, but a named row overrules the nesting.
            if not all(isinstance(cell, dict) and "row" in Record(cell).names for cell in flat):
                cells = iter(self._values(flat)[0])
                return [[next(cells) for _ in row] for row in grid]
            grid = flat
        values, places = self._values(grid)
        if len(places) < len(values) or not places:
            return values
        return self._placed([(*place, value) for place, value in zip(places, values, strict=True)])

    def _values(self, cells: list[Any]) -> tuple[list[Any], list[tuple[Any, Any]]]:
        """Where some cells are marked as given, the values of the others are a player's."""
        values, places = list(cells), []
        flags: dict[int, bool | None] = {}
        labels: dict[str, set[str]] = {}
        for index, cell in enumerate(cells):
            if isinstance(cell, dict):
                record = Record(cell)
                values[index] = record.take(*_VALUE_KEYS)
                flags[index] = _is_given(record)
                if any(map(record.names.__contains__, _ROW_KEYS)):
                    places.append((record.take(*_ROW_KEYS), record.take(*_COLUMN_KEYS)))
                for name, part in record.unused():
                    self.unused |= {name: part} if part else {}
                    if isinstance(part, str) and values[index]:
                        labels.setdefault(name, set()).add(part)
        marks = set(flags.values())
        # The givens are the cells that say so, or else those that do not deny it.
        given = next((mark for mark in (True, None) if mark in marks), False)
        for index, flag in flags.items():
            if flag is not given:
                values[index] = None
        sorting = [name for name, kinds in labels.items() if 1 < len(kinds) < 4]
        if sorting and len(marks) == 1:
            self.doubt = f"took every value as given, though {quote(sorting[0])} tells some apart"
        return values, places

    def _placed(self, cells: list[Placed], first: int | None = None) -> list[Any]:
        places = (scalar(n) if isinstance(n, str) else n for cell in cells for n in cell[:2])
        numbers = [as_integer(place, "a row or column") for place in places]
        low, high = min(numbers), max(numbers)
        is_full = isqrt(len(cells)) ** 2 == len(cells) == (high - low + 1) ** 2
        sizes = (size for size in ORDERS if size >= high + (low == 0) and (size >= 9 or is_full))
        order = self.order or next(sizes, ORDERS[-1])
        if first is None:
            first, guess = first_number(numbers, repeat(order))
            self.doubt = guess or self.doubt
        grid: list[Any] = [None] * order**2
        for row, column, (_, _, value) in zip(numbers[::2], numbers[1::2], cells, strict=True):
            if not first <= min(row, column) <= max(row, column) < order + first:
                raise InputError(f"row {row}, column {column} is outside the {order}x{order} grid")
            index = (row - first) * order + column - first
            if grid[index] not in (None, value):
                raise InputError(f"row {row}, column {column} has {quote(value)} and another value")
            grid[index] = value
        return grid


def _is_given(cell: Record) -> bool | None:
    """By a flag, or by a word under any key; None if the cell does not say."""
    if (free := cell.take(*_FREE_KEYS)) is not None:
        return not free
    if (fixed := cell.take(*_FIXED_KEYS)) is not None:
        return bool(fixed)
    for name, word in cell.unused():
        if isinstance(word, str) and word.lower() in (*_FIXED, *_FOUND):
            cell.used.add(name)
            return word.lower() in _FIXED
    return None


def _is_symbol(value: Any) -> bool:
    return (
        value is None or type(value) in (int, float) or (isinstance(value, str) and len(value) <= 2)
    )
