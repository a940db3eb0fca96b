"""The items under the rules' keys, which may list their cells in any usual way."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import Item, Note, quote
from drsolve.formats.records import Record, Role, plain_key, role_of
from drsolve.formats.syntax.values import as_integer, cell_place, first_number
from drsolve.formats.unread import unread_fields
from drsolve.puzzles.sudoku.board import MAX_CELLS, Board
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.puzzles.sudoku.rules.base import SudokuRule, with_rules
from drsolve.wording import cell_name

Kind = type[SudokuRule]
Place = tuple[int, int] | list[int]  # a named cell; or a row and a column, or a cell's number

KINDS = {plain_key(key): kind for kind in RULES.values() for key in (kind.key, *kind.other_keys)}
_LARGEST_PRODUCT = 10**40
_DEEPEST_ALTERNATIVES = 10
_COLOR_KEYS = "outlinec", "fontc", "color", "colour"


def lists_items(kind: Kind, value: Any) -> bool:
    """Whether the value has the shape of this rule's. If not, its key may mean something else."""
    if not isinstance(value, list):
        return False
    if kind.shares_key:
        return any(map(_is_surely_an_item, value))
    if kind.lists == "words":
        return all(isinstance(item, str) for item in value)
    return all(map(_is_cell if kind.lists == "cells" else _has_cells, value))


def _is_cell(value: Any) -> bool:
    if isinstance(value, str):
        return bool(cell_place(value))
    if isinstance(value, dict):
        return Record(value).take("row", "r") is not None
    return isinstance(value, list) and list(map(type, value)) == [int, int]


def _has_cells(item: Any) -> bool:
    """Bare numbers in a list might as well be values, or one cell's row and column."""
    if isinstance(item, dict):
        return "cells" in item or "cells" in Record(item).names
    return is_pair(item) or (isinstance(item, list) and int not in map(type, item))


def _is_surely_an_item(item: Any) -> bool:
    if isinstance(item, dict):
        return not Record(item).names.keys().isdisjoint({"cells", "anyof"})
    return is_pair(item) or (isinstance(item, list) and any(map(_is_cell, item)))


def is_pair(item: Any) -> bool:
    """Of a sum and its cells, in either order."""
    kinds = list(map(type, item)) if isinstance(item, list) and len(item) == 2 else None
    return kinds in ([int, list], [list, int]) and all(map(_is_cell, item[kinds == [int, list]]))


class Items:
    """Reads the items of one puzzle. All count their cells from the same number."""

    def __init__(self, items: Sequence[tuple[Kind, Any]], board: Board) -> None:
        self.board = board
        self.entries: list[_Entry] = []  # with those inside alternatives
        self._outer = self.entered(items, depth=0)
        places = (place for one in self.entries for some in one.places.values() for place in some)
        numbers = [place for place in places if isinstance(place, list)]
        last = {1: [board.on_board.size], 2: [board.height, board.width]}
        lasts = (end for place in numbers for end in last[len(place)])
        self.has_pairs = any(len(place) == 2 for place in numbers)
        self.first, self.guess = first_number(list(chain(*numbers)), lasts)

    def entered(self, items: Sequence[tuple[Kind, Any]], depth: int) -> list["_Entry"]:
        if (count := len(self.entries) + len(items)) > MAX_CELLS:
            raise InputError(f"{count:,} cages and other rules; the limit is {MAX_CELLS:,}")
        entries = [_Entry(self, kind, item) for kind, item in items]
        self.entries += entries
        for entry in entries:
            entry.enter_alternatives(depth + 1)
        return entries

    def rules(self) -> list[SudokuRule]:
        return [entry.rule() for entry in self._outer]

    def notes(self, line: int) -> Iterator[Item]:
        if self.guess:
            yield Note(line, self.guess)
        unused = (field for entry in self.entries for field in entry.record.unused(_COLOR_KEYS))
        # A number in a rule is data, such as a misspelt sum, and no mere remark.
        fields = {
            name: [[part]] if type(part) is int and role_of(name) is Role.OTHER else part
            for name, part in unused
        }
        yield from unread_fields(line, fields.items())

    def cell(self, place: Place, noun: str) -> int:
        height, width = self.board.height, self.board.width
        first = isinstance(place, tuple) or self.first
        row, column = (
            (place[0] - first, place[1] - first) if place[1:] else divmod(place[0] - first, width)
        )
        if not (
            0 <= row < height and 0 <= column < width and self.board.on_board[row * width + column]
        ):
            raise InputError(
                f"in one {noun}, {cell_name(row, column)} is outside the {height}x{width} grid"
            )
        return row * width + column


class _Entry:
    """One item, as a rule's `read` asks for it."""

    def __init__(self, items: Items, kind: Kind, item: Any) -> None:
        self.items, self.kind = items, kind
        if is_pair(item):
            item = dict(
                zip(("sum", "cells"), item[:: 1 if type(item[0]) is int else -1], strict=True)
            )
        bare = {"items": {"cells": item}, "cells": {"cells": [item]}, "words": {"word": item}}
        self.record = Record(
            item if isinstance(item, dict) and kind.lists == "items" else bare[kind.lists]
        )
        keys = self.record.names.keys() & {"cells", "copy"}
        self.places = {key: self._places(self.record.get(key)) for key in keys}
        self._alternatives: list[list[_Entry]] = []

    def rule(self) -> SudokuRule:
        return self.kind.read(self, self.items.board)

    def enter_alternatives(self, depth: int) -> None:
        if self.kind.key != "custom" or (objects := self.record.take("anyof")) is None:
            return
        if depth > _DEEPEST_ALTERNATIVES:
            limit = f"the limit, {_DEEPEST_ALTERNATIVES} levels"
            raise InputError(f'"any_of" is nested deeper than {limit}')
        if not (isinstance(objects, list) and all(isinstance(one, dict) for one in objects)):
            raise InputError('"any_of" must be a list of objects, each with keys of rules')
        self._alternatives = [self.items.entered(_items_in(one), depth) for one in objects]

    def alternatives(self) -> tuple[tuple[SudokuRule, ...], ...]:
        return tuple(with_rules(entry.rule() for entry in some) for some in self._alternatives)

    def has(self, name: str) -> bool:
        return self.record.get(plain_key(name)) is not None

    def value(self, name: str) -> Any:
        return self.record.take(name)

    def _places(self, cells: Any) -> list[Place]:
        if isinstance(cells, str):
            cells = re.findall(r"[^\s,]+", cells)
        if not isinstance(cells, list):
            raise InputError(
                f"the cells of one {self.kind.noun} are {quote(cells)}, expected a list"
            )
        return [cell_place(cell) or _numbers_of(cell) for cell in cells]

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
        article = "an" if noun[0] in "aeiouX" else "a"
        return as_integer(value, f"{article} {noun}'s {name}")

    def flag(self, name: str) -> bool:
        value = self.record.take(name)
        if value not in (None, True, False):
            raise InputError(
                f'"{name}" of one {self.kind.noun} is {quote(value)}, expected true or false'
            )
        return bool(value)

    def word(self, *names: str) -> str:
        value = self.record.take(*names)
        if isinstance(value, list | dict):
            noun = self.kind.noun
            raise InputError(f'"{names[0]}" of one {noun} is {quote(value)}, expected text')
        return "" if value is None or value is False else str(value).strip()


def _numbers_of(cell: Any) -> list[int]:
    """Of a cell that has no name: its row and its column, or its number."""
    if isinstance(cell, dict):
        cell = [Record(cell).take(*keys) for keys in (("row", "r"), ("col", "column", "c"))]
    numbers = cell if type(cell) in (list, tuple) and len(cell) == 2 else [cell]
    return [as_integer(number, 'a cell such as "r1c1"') for number in numbers]


def _items_in(alternative: dict[str, Any]) -> list[tuple[Kind, Any]]:
    items = []
    for key, value in alternative.items():
        kind = KINDS.get(plain_key(str(key)))
        if not (kind and (value == [] or lists_items(kind, value))):
            cause = "only the keys of rules, each with a list of its items"
            raise InputError(f'an object in "any_of" has {quote(key)}, but may have {cause}')
        items += [(kind, item) for item in value]
    return items
