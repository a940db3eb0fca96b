"""The XML of webpbn.com and pbnsolve."""

import re
from collections.abc import Iterator

from drsolve.errors import InputError
from drsolve.formats.items import Hints, Item, LineError, Lines, attempt, natural, quote
from drsolve.formats.nonogram.clues import build, check_blocks
from drsolve.formats.nonogram.palette import Palette
from drsolve.formats.syntax.xml_tree import Element, parse_xml
from drsolve.formats.unread import unread_fields
from drsolve.puzzles.nonogram import UNKNOWN, Block, Clue

_KNOWN = ("type", "defaultcolor", "backgroundcolor", "color", "clues", "solution", "description")


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    for puzzle in parse_xml(lines).all("puzzle"):
        yield from attempt(puzzle.line, puzzle.text_of("title"), _items(puzzle))


def _items(puzzle: Element) -> Iterator[Item]:
    yield from unread_fields(puzzle.line, puzzle.fields(*_KNOWN).items())
    kind = puzzle.get("type", "grid").lower()
    if kind != "grid":
        name = "triddlers" if kind == "triddler" else f"puzzles of type {quote(kind)}"
        raise InputError(f"{name} are not supported")
    background = puzzle.get("backgroundcolor", "white")
    palette = Palette()
    marks = {"?": UNKNOWN, ".": 0, "X": 1}
    for color in puzzle.all("color"):
        name = color.get("name")
        number = 0 if name == background else palette.declare(name, name, color.text)
        marks[color.attributes.get("char", "")] = number
    groups = {clues.get("type").lower(): clues for clues in puzzle.all("clues")}
    if missing := [name for name in ("rows", "columns") if name not in groups]:
        raise InputError(f"the puzzle has no clues for its {missing[0]}")
    if others := groups.keys() - {"rows", "columns"}:
        raise InputError(f"clues of type {quote(min(others))} are not supported")
    default = puzzle.get("defaultcolor", "black")
    default = "black" if default == background else default
    rows, columns = (
        [_clue(line, palette, default) for line in groups[name].all("line")]
        for name in ("rows", "columns")
    )
    yield build(rows, columns, puzzle.text_of("title"), palette.colors, _givens(puzzle, marks))


def _clue(line: Element, palette: Palette, default: str) -> Clue:
    blocks = []
    try:
        if line.text:
            raise InputError(f"{quote(line.text)} should be in <count> elements")
        check_blocks(len(line.children))
        for count in line.all("count"):
            if not (length := natural(count.text, "a block length")):
                if len(line.children) > 1:
                    raise InputError("blotted clues, of hidden length, are not supported")
                continue
            blocks.append(Block(length, palette.number(count.get("color", default))))
    except InputError as error:
        raise LineError(line.line, str(error)) from None
    return tuple(blocks)


def _givens(puzzle: Element, marks: dict[str, int]) -> list[list[int]] | None:
    """A saved game's decided cells. A goal or a solution is an answer, and is not read."""
    saved = next((one for one in puzzle.all("solution") if one.get("type") == "saved"), None)
    if saved is None:
        return None
    rows = re.findall(r"\|([^|\n]*)\|", saved.text_of("image") or "")
    # Brackets list the colours that a cell may still take.
    cells = [re.findall(r"\[[^\[\]]*\]|.", row) for row in rows]
    return [[marks.get(cell, UNKNOWN) for cell in row] for row in cells] or None
