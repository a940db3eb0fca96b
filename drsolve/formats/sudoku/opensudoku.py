"""OpenSudoku's collections and exported games."""

import re
from collections.abc import Iterator

from drsolve.errors import InputError
from drsolve.formats.items import Hints, Item, Lines, Note, attempt
from drsolve.formats.sudoku.cells import read_cells
from drsolve.formats.syntax.xml_tree import Element, parse_xml
from drsolve.formats.unread import unread_fields


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    return _games(parse_xml(lines), hints)


def _games(element: Element, hints: Hints) -> Iterator[Item]:
    """A saved game has `value|notes|editable|` for each cell, and only givens are not editable."""
    holders = [child for child in element.children if child.tag == "game" or any(child.all("game"))]
    fields, data = element.fields("data", *{child.tag for child in holders}), element.get("data")
    yield from unread_fields(element.line, [*fields.items(), ("note", fields.get("name"))])
    yield from (item for child in holders for item in _games(child, hints))
    if element.tag == "game":
        yield from attempt(element.line, None, _items(element.line, data, hints))


def _items(line: int, data: str, hints: Hints) -> Iterator[Item]:
    if saved := re.match(r"version: *(\d)(?:\\n|\s)*", data):
        words = re.findall(r"[^|\s]+", data[saved.end() :])  # version 2 doubles some bars
        stride = max(3, int(saved[1]))  # version 4 adds more notes, and 5 a colour
        cells = zip(words[::stride], words[stride - 1 :: stride], strict=False)
        data = "".join(value if editable == "0" else "0" for value, editable in cells)
        if len(data) < 81:
            raise InputError("the saved game is cut short")
    sudoku, doubt = read_cells("".join(data.split()), hints)
    if doubt:
        yield Note(line, doubt)
    yield sudoku
