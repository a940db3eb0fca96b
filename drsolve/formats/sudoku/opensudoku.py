"""OpenSudoku's collections and exported games."""

import re
from collections.abc import Iterator, Sequence

from drsolve.errors import InputError
from drsolve.formats.reading import Hints, Item, Lines, fault
from drsolve.formats.sudoku.cells import read_cells
from drsolve.formats.sudoku.rules import check_plain, named_variant
from drsolve.formats.syntax.xml_tree import Element, parse_xml


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    for root in parse_xml(lines).children:
        yield from _games(root, None, hints)


def _games(parent: Element, variant: str | None, hints: Hints) -> Iterator[Item]:
    variant = _variant(parent) or variant
    for child in parent.children:
        if child.tag != "game":
            yield from _games(child, variant, hints)
            continue
        try:
            check_plain(_variant(child) or variant, hints, "opensudoku")
            yield from read_cells(_givens(child.get("data")), hints).items(child.line)
        except InputError as error:
            yield fault(error, child.line)


def _variant(element: Element) -> str | None:
    labels = ("name", "description", "comment", "type", "variant")
    said = (f"{label} {element.get(label) or element.text_of(label)}" for label in labels)
    return named_variant(" / ".join(said))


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
