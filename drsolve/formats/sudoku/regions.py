"""Regions in plain values: a jigsaw's map, and cages that list their cells in any usual way."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.fields import Record
from drsolve.formats.items import Note, quote
from drsolve.formats.syntax.values import as_integer
from drsolve.formats.unread import unread_fields
from drsolve.puzzles.sudoku.board import MAX_CELLS, Board, Region

_SUM_KEYS = ("sum", "value", "total", "target")
_CELL_NAME = re.compile(r"\s*r(\d{1,4})c(\d{1,4})\s*", re.IGNORECASE)


def lists_regions(value: Any, bare: bool) -> bool:
    """Whether each item has `cells`, or if `bare` is perhaps only a list of their names."""
    return isinstance(value, list) and all(
        "cells" in Record(item).names
        if isinstance(item, dict)
        else bare and isinstance(item, list) and not any(type(cell) is int for cell in item)
        for item in value
    )


def box_labels(value: Any) -> list[Any] | None:
    """A jigsaw's map, as a string or as lists: n labels, for n cells each."""
    rows = value.split() if isinstance(value, str) else value if isinstance(value, list) else []
    labels = [label for row in rows for label in (row if isinstance(row, str | list) else [row])]
    if not all(isinstance(label, str | int) for label in labels):
        return None
    sizes = Counter(labels)
    return labels if len(sizes) > 3 and set(sizes.values()) == {len(sizes)} else None


def region(kind: str, cells: list[int], total: int | None, board: Board) -> Region:
    """The one check of a region, whatever it was read from."""
    if not cells:
        raise InputError(f"one {kind} has no cells")
    if not all(0 <= cell < board.on_board.size and board.on_board[cell] for cell in cells):
        raise InputError(f"one {kind} names a cell outside the board")
    found = Region(kind, tuple(sorted(cells)), total)
    if len(set(cells)) < len(cells):
        raise InputError(f"{board.name(found)} names a cell twice")
    return found


class Regions:
    """Reads the items of one puzzle, by their kind. All count their cells from the same number."""

    def __init__(self, items: list[tuple[str, Any]], board: Board) -> None:
        if len(items) > MAX_CELLS:
            raise InputError(f"{len(items):,} cages and regions; the limit is {MAX_CELLS:,}")
        self.board = board
        self.records = [
            (kind, Record(item if isinstance(item, dict) else {"cells": item}))
            for kind, item in items
        ]
        places = [self._places(kind, record.take("cells")) for kind, record in self.records]
        numbers = [place for cells in places for place in cells if isinstance(place, list)]
        last = {1: [board.on_board.size], 2: [board.height, board.width]}
        self.first = int(
            any(n == end for p in numbers for n, end in zip(p, last[len(p)], strict=True))
        )
        self.is_guess = bool(numbers) and not self.first and all(map(all, numbers))
        self.found = [
            region(kind, list(map(self._cell, cells)), self._total(kind, record), board)
            for (kind, record), cells in zip(self.records, places, strict=True)
        ]

    def notes(self, line: int) -> Iterator[Note]:
        if self.is_guess:
            yield Note(line, 'took the numbers of cells to count from 0; "r1c1" leaves no doubt')
        for _, record in self.records:
            record.take("outlinec"), record.take("fontc"), record.take("color", "colour")
        unused = {name: value for _, record in self.records for name, value in record.unused()}
        yield from unread_fields(line, unused.items())

    def _places(self, kind: str, cells: Any) -> list[re.Match[str] | list[int]]:
        """Each cell as a name, as a row and a column, or as its number."""
        if isinstance(cells, str):
            cells = re.findall(r"[^\s,]+", cells)
        if not isinstance(cells, list):
            raise InputError(f"the cells of one {kind} are {quote(cells)}, expected a list")
        places: list[re.Match[str] | list[int]] = []
        for cell in cells:
            if isinstance(cell, dict):
                cell = [Record(cell).take(*keys) for keys in (("row", "r"), ("col", "column", "c"))]
            name = _CELL_NAME.fullmatch(cell) if isinstance(cell, str) else None
            numbers = cell if isinstance(cell, list) and len(cell) == 2 else [cell]
            places.append(name or [as_integer(n, 'a cell such as "r1c1"') for n in numbers])
        return places

    def _cell(self, place: re.Match[str] | list[int]) -> int:
        height, width = self.board.height, self.board.width
        if isinstance(place, list):
            *rows, column = (number - self.first for number in place)
            row, column = (rows[0], column) if rows else divmod(column, width)
        else:
            row, column = int(place[1]) - 1, int(place[2]) - 1
        if not (0 <= row < height and 0 <= column < width):
            raise InputError(f"r{row + 1}c{column + 1} is outside the {height}x{width} grid")
        return row * width + column

    def _total(self, kind: str, record: Record) -> int | None:
        operator = record.take("op", "operator", "operation")
        if str(operator).lower() not in ("none", "", "+", "=", "sum", "add"):
            raise InputError(f"Mathdoku cages, with {quote(operator)}, are not supported")
        total = record.take(*_SUM_KEYS) if kind == "cage" else None
        if isinstance(total, str) and re.fullmatch(r"\s*\d{0,9}\s*", total):
            return int(total) if total.strip() else None
        return None if total is None else as_integer(total, "a cage's sum")
