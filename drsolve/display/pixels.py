"""Draw a nonogram's picture in a terminal."""

from collections.abc import Callable

import numpy as np
from rich.text import Text

from drsolve.display.glyphs import DOWN, LEFT, MARK, RIGHT, UP, Glyphs
from drsolve.puzzles.drawing import Pixels
from drsolve.puzzles.nonogram import COLOR_SYMBOLS

_PAPER = "#ffffff"
_HALVES = " ▀▄█"  # 1 for the upper half, and 2 for the lower
_MARKED = -1  # in the place of a colour

Paint = tuple[str, str]  # characters, and their style


def lettered(picture: Pixels, width: int) -> list[Text]:
    """A pixel is a symbol, `width` times over."""
    symbols = " " + COLOR_SYMBOLS[1:] if len(picture.colors) > 1 else " #"

    def paint(color: int, is_marked: bool) -> Paint:
        if is_marked:
            return "?" * width, MARK
        return symbols[color] * width, ""

    return _painted(picture, paint)


def blocks(picture: Pixels) -> list[Text]:
    """A pixel is two characters wide."""
    paints: list[Paint] = [("  ", ""), ("██", "")]
    if len(picture.colors) > 1:
        paints = [("██", color) for color in (_PAPER, *picture.colors)]

    def paint(color: int, is_marked: bool) -> Paint:
        if is_marked:
            return "▓▓" if color else "░░", MARK
        return paints[color]

    return _painted(picture, paint)


def _painted(picture: Pixels, paint: Callable[[int, bool], Paint]) -> list[Text]:
    rows = zip(picture.cells.tolist(), picture.marked.tolist(), strict=True)
    return [Text.assemble(*map(paint, colors, marks)) for colors, marks in rows]


def half_blocks(picture: Pixels, in_color: bool) -> list[Text]:
    """A character is two pixels tall."""
    cells = np.where(picture.marked, _MARKED, picture.cells)
    rows = np.pad(cells, ((0, len(cells) % 2), (0, 0))).tolist()
    colors = [_PAPER, *picture.colors, MARK]  # so that _MARKED is the last

    def paint(upper: int, lower: int) -> Paint:
        if len(picture.colors) > 1:
            return "▀", f"{colors[upper]} on {colors[lower]}"
        halves = _HALVES[(upper != 0) + 2 * (lower != 0)]
        if _MARKED in (upper, lower):
            return halves if in_color else "▒", MARK
        return halves, ""

    pairs = zip(rows[::2], rows[1::2], strict=True)
    return [Text.assemble(*map(paint, upper, lower)) for upper, lower in pairs]


def framed(lines: list[Text], glyphs: Glyphs) -> list[Text]:
    rule = glyphs.level * len(lines[0])
    side = glyphs.upright, "dim"
    top = glyphs.junctions[DOWN | RIGHT] + rule + glyphs.junctions[DOWN | LEFT]
    bottom = glyphs.junctions[UP | RIGHT] + rule + glyphs.junctions[UP | LEFT]
    middle = [Text.assemble(side, line, side) for line in lines]
    return [Text(top, "dim"), *middle, Text(bottom, "dim")]
