"""Draw grids and pictures with the characters and colours that the terminal has."""

import os
from itertools import pairwise

import numpy as np
from rich.console import Console
from rich.text import Text

from drsolve.puzzles.drawing import Drawing, Grid, Pixels
from drsolve.puzzles.nonogram import COLOR_SYMBOLS

# By the walls that meet: 1 up, 2 down, 4 left, 8 right.
_JUNCTIONS = " ╵╷│╴╯╮┤╶╰╭├─┴┬┼"
_ASCII_JUNCTIONS = " |||-+++-+++-+++"
_MARK = "#e5484d"
_PAPER = "#ffffff"


def console_for(stderr: bool = False) -> Console:
    """Markup and highlighting are off, so that titles and file names stay text."""
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, soft_wrap=True)


def ascii_only(console: Console) -> bool:
    """Python writes UTF-8 even in the C locale, so the locale is asked too."""
    locale = os.environ.get("LC_ALL") or os.environ.get("LANG")
    return console.options.ascii_only or locale in ("C", "POSIX")


def render(drawing: Drawing, console: Console, height: float = float("inf")) -> list[Text]:
    """The drawing's lines; a picture is drawn small if it would not fit otherwise."""
    if isinstance(drawing, Grid):
        return _grid(drawing, _ASCII_JUNCTIONS if ascii_only(console) else _JUNCTIONS)
    rows, columns = drawing.cells.shape
    fits = 2 * columns + 2 <= console.width and rows + 2 <= height
    in_color = bool(console.color_system) and not console.no_color
    if ascii_only(console) or (len(drawing.colors) > 1 and not in_color):
        lines = _lettered(drawing, 2 if fits else 1)
    else:
        lines = _blocks(drawing) if fits else _half_blocks(drawing, in_color)
    glyph = _ASCII_JUNCTIONS if ascii_only(console) else _JUNCTIONS
    rule, side = glyph[12] * len(lines[0]), (glyph[3], "dim")
    top, bottom = (Text(glyph[a] + rule + glyph[b], "dim") for a, b in ((10, 6), (9, 5)))
    return [top, *(Text.assemble(side, line, side) for line in lines), bottom]


def _grid(grid: Grid, glyph: str) -> list[Text]:
    regions = np.pad(grid.regions, 1, constant_values=-1)
    upright = regions[:, :-1] != regions[:, 1:]  # [row + 1, x]: a wall left of column x
    level = regions[:-1] != regions[1:]  # [y, column + 1]: a wall above row y
    size = max(1, *(len(label) for row in grid.labels for label in row))
    walls = np.flatnonzero(upright.any(axis=0)).tolist()
    lines = []
    for y in range(len(level)):
        if level[y].any():
            rule = ""
            for x, stop in pairwise([*walls, walls[-1]]):
                arms = upright[y, x], upright[y + 1, x], level[y, x], level[y, x + 1]
                rule += glyph[sum(int(arm) << bit for bit, arm in enumerate(arms))]
                for column in range(x, stop):
                    rule += glyph[12 * level[y, column + 1]] * (size + 1 + (column == x))
            lines.append(Text(rule, "dim"))
        if y < len(grid.labels):
            line = Text()
            for x, stop in pairwise([*walls, walls[-1]]):
                line.append(glyph[3 * upright[y + 1, x]] + " " * (stop > x), "dim")
                for column in range(x, stop):
                    line.append(_label(grid, y, column, size))
            lines.append(line)
    return lines


def _label(grid: Grid, row: int, column: int, size: int) -> Text:
    label = grid.labels[row][column]
    if not label and grid.regions[row, column] >= 0:
        label = grid.blank
    if grid.marked[row, column]:
        return Text(f"{label:>{size}}*", f"bold {_MARK}")
    style = "" if grid.given is None else "bold" if grid.given[row, column] else "cyan"
    if grid.shaded is not None and grid.shaded[row, column] and label != grid.blank:
        style += " underline"
    return Text.assemble((f"{label:>{size}}", "dim" if label == grid.blank else style), " ")


def _lettered(picture: Pixels, width: int) -> list[Text]:
    symbols = COLOR_SYMBOLS if len(picture.colors) > 1 else ".#"
    return [
        Text.assemble(
            *(
                ("?" * width, _MARK) if mark else (symbols[cell] if cell else " ") * width
                for cell, mark in zip(cells, marks, strict=True)
            )
        )
        for cells, marks in zip(picture.cells.tolist(), picture.marked.tolist(), strict=True)
    ]


def _blocks(picture: Pixels) -> list[Text]:
    """A pixel is two characters wide."""
    paints: list[tuple[str, str]] = [("  ", ""), ("██", "")]
    if len(picture.colors) > 1:
        paints = [("██", color) for color in (_PAPER, *picture.colors)]
    return [
        Text.assemble(
            *(
                ("▓▓" if cell else "░░", _MARK) if mark else paints[cell]
                for cell, mark in zip(cells, marks, strict=True)
            )
        )
        for cells, marks in zip(picture.cells.tolist(), picture.marked.tolist(), strict=True)
    ]


def _half_blocks(picture: Pixels, in_color: bool) -> list[Text]:
    """A character is two pixels tall."""
    cells = np.where(picture.marked, -1, picture.cells)
    cells = np.pad(cells, ((0, len(cells) % 2), (0, 0))).tolist()
    paints = [_PAPER, *picture.colors, _MARK]

    def pair(upper: int, lower: int) -> tuple[str, str]:
        if len(picture.colors) > 1:
            return "▀", f"{paints[upper]} on {paints[lower]}"
        if min(upper, lower) < 0:
            return " ▀▄█"[(upper != 0) + 2 * (lower != 0)] if in_color else "▒", _MARK
        return " ▀▄█"[upper + 2 * lower], ""

    return [Text.assemble(*map(pair, *rows)) for rows in zip(cells[::2], cells[1::2], strict=True)]
