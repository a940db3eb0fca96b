"""The items under the rules' keys, which may list their cells in any usual way."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.fields import Record, plain_key
from drsolve.formats.items import Note, quote
from drsolve.formats.patterns import pattern
from drsolve.formats.syntax.values import as_integer
from drsolve.formats.unread import unread_fields
from drsolve.puzzles.sudoku.board import MAX_CELLS, Board
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.puzzles.sudoku.rules.base import SudokuRule
from drsolve.puzzles.sudoku.rules.own import OwnRule, Rule

Kind = type[SudokuRule]
Place = re.Match[str] | list[int]  # a cell as a name, as a row and a column, or as its number

KINDS = {plain_key(key): kind for kind in RULES.values() for key in (kind.key, *kind.other_keys)}
CELL_NAME = pattern(r"\s*r(\d{1,4})c(\d{1,4})\s*", re.IGNORECASE)
_CELL_KEYS = "cells", "copy"
_LARGEST_PRODUCT = 10**40
_COLOR_KEYS = "outlinec", "fontc", "color", "colour"


def lists_items(kind: Kind, value: Any) -> bool:
    """Whether the value has the shape of this rule's. If not, its key may mean something else."""
    if not isinstance(value, list):
        return False
    if kind.lists == "words":
        return all(isinstance(item, str) for item in value)
    return all(map(_is_cell if kind.lists == "cells" else _has_cells, value))


def _is_cell(value: Any) -> bool:
    if isinstance(value, str):
        return bool(CELL_NAME.fullmatch(value))
    if isinstance(value, dict):
        return Record(value).take("row", "r") is not None
    return isinstance(value, list) and list(map(type, value)) == [int, int]


def _has_cells(item: Any) -> bool:
    """Bare numbers in a list might as well be values, or one cell's row and column."""
    if isinstance(item, dict):
        return "cells" in Record(item).names
    return isinstance(item, list) and not any(type(cell) is int for cell in item)


class Items:
    """Reads the items of one puzzle. All count their cells from the same number."""

    def __init__(self, items: Sequence[tuple[Kind, Any]], board: Board) -> None:
        if len(items) > MAX_CELLS:
            raise InputError(f"{len(items):,} cages and other rules; the limit is {MAX_CELLS:,}")
        self.board, self.entries = board, [_Entry(self, kind, item) for kind, item in items]
        places = (place for one in self.entries for some in one.places.values() for place in some)
        numbers = [place for place in places if isinstance(place, list)]
        last = {1: [board.on_board.size], 2: [board.height, board.width]}
        self.first = int(
            any(n == end for p in numbers for n, end in zip(p, last[len(p)], strict=True))
        )
        self.is_guess = bool(numbers) and not self.first and all(map(all, numbers))

    def rules(self) -> list[SudokuRule]:
        return [entry.kind.read(entry, self.board) for entry in self.entries]

    def notes(self, line: int) -> Iterator[Note]:
        if self.is_guess:
            yield Note(line, 'took the numbers of cells to count from 0; "r1c1" leaves no doubt')
        unused = {name: value for entry in self.entries for name, value in entry.record.unused()}
        yield from unread_fields(
            line, (f for f in unused.items() if plain_key(f[0]) not in _COLOR_KEYS)
        )

    def cell(self, place: Place, noun: str) -> int:
        height, width = self.board.height, self.board.width
        if isinstance(place, list):
            *rows, column = (number - self.first for number in place)
            row, column = (rows[0], column) if rows else divmod(column, width)
        else:
            row, column = int(place[1]) - 1, int(place[2]) - 1
        if not (
            0 <= row < height and 0 <= column < width and self.board.on_board[row * width + column]
        ):
            raise InputError(
                f"in one {noun}, r{row + 1}c{column + 1} is outside the {height}x{width} grid"
            )
        return row * width + column


def own_rules(rules: Any, board: Board) -> tuple[SudokuRule, ...]:
    """A program's own, whose cells are written as those of any other rule."""
    rules = list(rules) if isinstance(rules, Iterable) else [rules]
    if not all(isinstance(rule, Rule) for rule in rules):
        raise InputError("rules must be a list of drsolve.Rule")
    items = Items([(OwnRule, {"cells": rule.cells}) for rule in rules], board)
    entries = zip(items.entries, rules, strict=True)
    own = tuple(OwnRule(board, entry.cells(), rule=rule) for entry, rule in entries)
    for note in items.notes(0):
        warnings.warn(note.text, stacklevel=3)
    return own


class _Entry:
    """One item, as a rule's `read` asks for it."""

    def __init__(self, items: Items, kind: Kind, item: Any) -> None:
        self.items, self.kind = items, kind
        bare = {"items": {"cells": item}, "cells": {"cells": [item]}, "words": {"word": item}}
        self.record = Record(
            item if isinstance(item, dict) and kind.lists == "items" else bare[kind.lists]
        )
        self.places = {
            key: self._places(self.record.get(key))
            for key in _CELL_KEYS
            if key in self.record.names
        }

    def _places(self, cells: Any) -> list[Place]:
        if isinstance(cells, str):
            cells = re.findall(r"[^\s,]+", cells)
        if not isinstance(cells, list):
            raise InputError(
                f"the cells of one {self.kind.noun} are {quote(cells)}, expected a list"
            )
        places: list[Place] = []
        for cell in cells:
            if isinstance(cell, dict):
                cell = [Record(cell).take(*keys) for keys in (("row", "r"), ("col", "column", "c"))]
            name = CELL_NAME.fullmatch(cell) if isinstance(cell, str) else None
            numbers = cell if isinstance(cell, list | tuple) and len(cell) == 2 else [cell]
            places.append(name or [as_integer(n, 'a cell such as "r1c1"') for n in numbers])
        return places

    def cells(self, name: str = "cells") -> tuple[int, ...]:
        self.record.take(name)
        return tuple(self.items.cell(place, self.kind.noun) for place in self.places.get(name, ()))

    def number(self, *names: str) -> int | None:
        value = self.record.take(*names)
        is_blank = value is None or (isinstance(value, str) and not value.strip())
        return None if is_blank else self._whole(value, names[0])

    def numbers(self, name: str) -> tuple[int, ...]:
        values = self.record.take(name)
        if not isinstance(values, list):
            raise InputError(f'one {self.kind.noun} needs a list of "{name}"')
        return tuple(self._whole(value, "value") for value in values)

    def _whole(self, value: Any, name: str) -> int:
        if isinstance(value, str) and re.fullmatch(r"\s*\d{1,40}\s*", value):
            return int(value)
        if type(value) is int and abs(value) < _LARGEST_PRODUCT:
            return value
        noun = self.kind.noun
        return as_integer(value, f"a{'n' * (noun[0] in 'aeiouX')} {noun}'s {name}")

    def flag(self, name: str) -> bool:
        value = self.record.take(name)
        if value not in (None, True, False):
            raise InputError(
                f'"{name}" of one {self.kind.noun} is {quote(value)}, expected true or false'
            )
        return bool(value)

    def word(self, *names: str) -> str:
        return str(self.record.take(*names) or "").strip()
