"""The Olsaks' .g format: free text, a `#d` palette, then rows and columns between `:` lines."""

import re
from collections.abc import Iterator

from drsolve.errors import InputError
from drsolve.formats.nonogram.clues import Palette, build, check_blocks, check_side, words_of
from drsolve.formats.reading import Hints, Item, Line, LineError, Lines, fault, natural, quote
from drsolve.formats.syntax.lines import document
from drsolve.puzzles.nonogram import Block, Clue, Nonogram

_COLOR = re.compile(r"\s*(\S):.\s*(\S*)")
_BLOCK = re.compile(r"(\d+)(\D?)")
_BACKGROUND, _DEFAULT = "0", "1"


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    parts: list[list[Line]] = [[]]
    for line in document(lines):
        if line[1].lstrip().startswith(":"):
            parts.append([])
        else:
            parts[-1].append(line)
    for start in range(0, len(parts) - 1, 3):
        heading, *groups = parts[start : start + 3]
        texts = [text.strip() for _, text in heading]
        title = next((text for text in texts if text), None)
        title = None if title and title.startswith("#") else title
        try:
            yield _nonogram(heading, groups, title, hints)
        except InputError as error:
            yield fault(error, heading[-1][0] + 1 if heading else 1, title)


def _nonogram(
    heading: list[Line], groups: list[list[Line]], title: str | None, hints: Hints
) -> Nonogram:
    palette = _palette(heading)
    if len(groups) < 2:
        raise InputError("a line starting with : should open the columns")
    rows, columns = _clues(groups[0], "row", palette), _clues(groups[1], "column", palette)
    return build(rows, columns, title, palette.colors, transpose=hints.transpose)


def _palette(heading: list[Line]) -> Palette:
    palette = Palette()
    declaring = False
    for number, text in heading:
        if re.match(r"#t(rid\w*|roj\w*)?\b", text, re.IGNORECASE):
            raise LineError(number, "triddlers are not supported")
        declaring = declaring or text.lower().startswith("#d")
        color = _COLOR.match(text) if declaring else None
        if color and color[1] != _BACKGROUND:
            if "/" in color[2] or "\\" in color[2]:
                raise LineError(number, "triangular cells are not supported")
            palette.declare(color[1], color[2].lower() or color[1])
    return palette


def _clues(lines: list[Line], noun: str, palette: Palette) -> list[Clue]:
    filled = [line for line in lines if line[1].strip() and not line[1].startswith("#")]
    check_side(len(filled), noun)
    clues = []
    for number, text in filled:
        words = words_of(text)
        try:
            check_blocks(len(words))
            clues.append(tuple(filter(None, (_block(word, palette) for word in words))))
        except InputError as error:
            raise LineError(number, str(error)) from None
    return clues


def _block(word: str, palette: Palette) -> Block | None:
    block = _BLOCK.fullmatch(word)
    if not block:
        raise InputError(f"{quote(word)} is not a block length")
    length = natural(block[1], "a block length")
    key = block[2] or (_DEFAULT if _DEFAULT in palette.numbers else "")
    return Block(length, palette.number(key)) if length else None
