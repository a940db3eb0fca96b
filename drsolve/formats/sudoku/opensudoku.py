"""OpenSudoku's collections and exported games."""

import re
from collections.abc import Iterator, Sequence

from drsolve.errors import InputError
from drsolve.formats.fields import Record
from drsolve.formats.items import Hints, Item, Lines, fault
from drsolve.formats.sudoku.cells import read_cells
from drsolve.formats.sudoku.rules import check_honoured, named_variants, refused_keys, variants_in
from drsolve.formats.syntax.xml_tree import Element, parse_xml
from drsolve.formats.unread import unread_fields

_LABELS = ("description", "comment")


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    for root in parse_xml(lines).children:
        yield from _games(root, None, hints)


def _games(element: Element, outer: Record | None, hints: Hints) -> Iterator[Item]:
    """Games may lie in folders, and what is said of a folder holds for its games."""
    holders = [child for child in element.children if child.tag == "game" or any(child.all("game"))]
    record = Record(element.fields("data", *{child.tag for child in holders}), outer)
    for child in holders:
        yield from _games(child, record, hints)
    if element.tag == "game":
        said = " / ".join(f"{name} {text}" for name, text in record.unused() if name in _LABELS)
        variants = refused_keys(record.unused()) + variants_in(record) + named_variants(said)
        try:
            reading = read_cells(_givens(element.get("data")), hints)
            notes = list(
                check_honoured(element.line, variants, reading.sudoku, hints, "opensudoku")
            )
        except InputError as error:
            yield fault(error, element.line)
        else:
            yield from notes if variants else unread_fields(element.line, record.unused())
            yield from reading.items(element.line)


def _givens(data: str) -> Sequence[str]:
    """A saved game has `value|notes|editable|` for each cell, and only givens are not editable."""
    saved = re.match(r"version: *(\d)(?:\\n|\s)*", data)
    if not saved:
        return "".join(data.split())
    fields = re.findall(r"[^|\s]+", data[saved.end() :])  # version 2 doubles some bars
    stride = max(3, int(saved[1]))  # version 4 adds more notes, and 5 a colour
    if len(fields) < 81 * stride:
        raise InputError("the saved game is cut short")
    cells = zip(fields[::stride], fields[stride - 1 :: stride], strict=False)
    return [value if editable == "0" else "0" for value, editable in cells]
