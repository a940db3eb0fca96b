"""The Olsaks' .g format: free text, a `#d` palette, then rows and columns between `:` lines."""

import re
from collections.abc import Iterator
from itertools import dropwhile

from drsolve.errors import InputError
from drsolve.formats.items import (
    Fault,
    Hints,
    Item,
    Line,
    LineError,
    Lines,
    attempt,
    natural,
    pattern,
    quote,
)
from drsolve.formats.nonogram.clues import build, check_blocks, check_side, parse_clues, words_of
from drsolve.formats.nonogram.palette import Palette
from drsolve.formats.syntax.lines import document
from drsolve.formats.unread import unread_text
from drsolve.puzzles.nonogram import Block, Clue

_COLOR = pattern(r"\s*(\S):.\s*(\S*)")
_BLOCK = pattern(r"(\d+)(\D?)")
_TRIDDLER = pattern(r"#t(?!itle)", re.IGNORECASE)
_TRIDDLER_GROUPS = 6
_BACKGROUND, _DEFAULT = "0", "1"


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    parts: list[list[Line]] = [[]]
    for line in document(lines):
        if line[1].lstrip().startswith(":"):
            parts.append([])
        else:
            parts[-1].append(line)
    while len(parts) > 1:
        heading, *groups = parts[:3]
        texts = [text.strip() for _, text in heading]
        title = next((text for text in texts if text), None)
        title = None if title and title.startswith("#") else title
        if marks := [number for number, text in heading if _TRIDDLER.match(text)]:
            yield Fault(marks[0], "triddlers are not supported", title)
            del parts[: 1 + _TRIDDLER_GROUPS]
            continue
        if len(parts) == 3:  # with no closing line, the empty lines at the end are only padding
            groups[1] = list(dropwhile(lambda line: not line[1].strip(), groups[1][::-1]))[::-1]
        del parts[:3]
        if len(parts) == 1:
            for number, text in parts[0]:
                yield from unread_text(number, text, is_caption=True)
        yield from attempt(
            heading[-1][0] + 1 if heading else 1, title, _nonogram(heading, groups, title)
        )
        if not any(
            _BLOCK.match(text.strip()) or text == " " for part in parts[1:4] for _, text in part
        ):
            return  # what follows the last puzzle is free text, even if it has colons


def _nonogram(heading: list[Line], groups: list[list[Line]], title: str | None) -> Iterator[Item]:
    palette = _palette(heading)
    if len(groups) < 2:
        raise InputError("a line starting with : should open the columns")
    rows, columns = _clues(groups[0], "row", palette), _clues(groups[1], "column", palette)
    yield build(rows, columns, title, palette.colors)


def _palette(heading: list[Line]) -> Palette:
    palette = Palette()
    declaring = False
    for number, text in heading:
        declaring = declaring or text.lower().startswith("#d")
        color = _COLOR.match(text) if declaring else None
        if color and color[1] != _BACKGROUND:
            if "/" in color[2] or "\\" in color[2]:
                raise LineError(number, "triangular cells are not supported")
            palette.declare(color[1], color[2].lower() or color[1])
    return palette


def _clues(lines: list[Line], noun: str, palette: Palette) -> list[Clue]:
    """An empty line is an empty clue, unless the whole file is double spaced."""
    lines = [line for line in lines if not line[1].startswith("#")]
    if len(lines) > 6 and not any(text for _, text in lines[::2]):
        lines = lines[1::2]
    check_side(len(lines), noun)
    return parse_clues(lines, lambda text: _clue(words_of(text), palette))


def _clue(words: list[str], palette: Palette) -> Clue:
    """Any one mark may name a colour."""
    check_blocks(len(words))
    default = _DEFAULT if _DEFAULT in palette.numbers else ""
    blocks = []
    for word in words:
        if not (block := _BLOCK.fullmatch(word)):
            raise InputError(f"{quote(word)} is not a block length")
        if length := natural(block[1], "a block length"):
            blocks.append(Block(length, palette.number(block[2] or default)))
    return tuple(blocks)
