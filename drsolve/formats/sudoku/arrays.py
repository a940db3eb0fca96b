"""One Sudoku from a string of cells, a flat list of them, a list of rows or an array."""

from collections.abc import Sequence
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import Hints, quote
from drsolve.formats.sudoku.cells import ReadGrid, read_cells
from drsolve.formats.sudoku.rows import is_divider, joined, row_cells, rule_mark
from drsolve.formats.syntax.values import as_integer, as_list
from drsolve.puzzles.sudoku.board import MAX_CELLS, MAX_ORDER
from drsolve.wording import counted


def from_cells(grid: object, hints: Hints, title: str | None = None, lowest: int = 0) -> ReadGrid:
    """Numbers from `lowest` to 0 are blanks."""
    if isinstance(grid, str):
        is_usual = len(grid) == 81 and not grid.strip(".0123456789")
        return read_cells(grid if is_usual else _text_cells(grid, hints), hints, title)
    if getattr(grid, "size", 0) > MAX_CELLS:
        raise InputError(f"the grid is larger than the limit, {MAX_ORDER}x{MAX_ORDER}")
    items = as_list(grid)
    if items is None:
        raise InputError(f"{quote(grid)} is no Sudoku; expected a string, lists or an array")
    if items and all(isinstance(row, str) for row in items) and any(map(is_divider, items)):
        return from_cells("\n".join(items), hints, title)
    if items and is_row(items[0]):
        items = _flattened(items, hints)
    return read_cells([_cell(item, lowest) for item in items], hints, title)


def is_row(value: Any) -> bool:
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
    if "\n" in text:  # perhaps a drawing, with rules between its rows
        lines = (
            row_cells(line, hints.alphabet) for line in text.split("\n") if not is_divider(line)
        )
        rows = [row for row in lines if row]
        width = min(map(len, rows), default=0)
        rows = [row for row in rows if rule_mark(row) is None or len(row) == width]
        if len(rows) > 1 and all(len(row) == len(rows) for row in rows):
            return joined(rows)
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
