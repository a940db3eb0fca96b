"""Draw grids and pictures with the characters and colours that the terminal has."""

import os
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from rich.console import Console
from rich.text import Text

from drsolve.puzzles.drawing import SHADES, Drawing, Grid, Pixels, walls_of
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
    in_color = bool(console.color_system) and not console.no_color
    glyph = _ASCII_JUNCTIONS if ascii_only(console) else _JUNCTIONS
    if isinstance(drawing, Grid):
        return (_caged if drawing.cages else _grid)(drawing, glyph, in_color)
    rows, columns = drawing.cells.shape
    fits = 2 * columns + 2 <= console.width and rows + 2 <= height
    if ascii_only(console) or (len(drawing.colors) > 1 and not in_color):
        lines = _lettered(drawing, 2 if fits else 1)
    else:
        lines = _blocks(drawing) if fits else _half_blocks(drawing, in_color)
    rule, side = glyph[12] * len(lines[0]), (glyph[3], "dim")
    top, bottom = (Text(glyph[a] + rule + glyph[b], "dim") for a, b in ((10, 6), (9, 5)))
    return [top, *(Text.assemble(side, line, side) for line in lines), bottom]


def _arms(upright: NDArray[np.bool_], level: NDArray[np.bool_], y: int, x: int) -> int:
    arms = upright[y, x], upright[y + 1, x], level[y, x], level[y, x + 1]
    return sum(int(arm) << bit for bit, arm in enumerate(arms))


def _grid(grid: Grid, glyph: str, in_color: bool) -> list[Text]:
    upright, level = walls_of(grid.regions)
    size = max(1, *(len(label) for row in grid.labels for label in row))
    walls = np.flatnonzero(upright.any(axis=0)).tolist()
    lines = []
    for y in range(len(level)):
        if level[y].any():
            rule = ""
            for x, stop in pairwise([*walls, walls[-1]]):
                rule += glyph[_arms(upright, level, y, x)]
                for column in range(x, stop):
                    rule += glyph[12 * level[y, column + 1]] * (size + 1 + (column == x))
            lines.append(Text(rule, "dim"))
        if y < len(grid.labels):
            line = Text()
            for x, stop in pairwise([*walls, walls[-1]]):
                line.append(glyph[3 * upright[y + 1, x]] + " " * (stop > x), "dim")
                for column in range(x, stop):
                    line.append(_label(grid, y, column, size, in_color))
            lines.append(line)
    return lines


def _caged(grid: Grid, glyph: str, in_color: bool) -> list[Text]:
    """Cages have the lines, with a sum above the first cell; boxes are dotted in between."""
    areas = np.minimum(grid.regions, 0)
    sums: dict[tuple[int, int], str] = {}
    for cells, total in grid.cages:
        inside = tuple(np.transpose(cells))
        # Where cages overlap, each part gets its own outline.
        areas[inside] = areas.max() + 1 + np.unique(areas[inside], return_inverse=True)[1]
        sums[cells[0]] = ",".join(filter(None, [sums.get(cells[0]), total or "?"]))
    (upright, level), (box_upright, box_level) = walls_of(areas), walls_of(grid.regions)
    size = max(1, *(len(label) for row in grid.labels for label in row))
    size = max(size, *(len(total) - 2 for total in sums.values()))
    dot, dots = ".:" if glyph.isascii() else "·┊"
    lines = []
    for y in range(len(level)):
        rule, line = Text(), Text()
        for x in range(upright.shape[1]):
            arms, box_arms = _arms(upright, level, y, x), _arms(box_upright, box_level, y, x)
            rule.append(
                glyph[arms] if arms or not box_arms else dot if box_arms > 3 else dots, "dim"
            )
            line.append(
                glyph[3] if upright[y + 1, x] else dots if box_upright[y + 1, x] else " ", "dim"
            )
            if x < areas.shape[1]:
                total = sums.get((y, x), "")
                fill = glyph[12] if level[y, x + 1] else dot if box_level[y, x + 1] else " "
                rule.append(total, "yellow").append(fill * (size + 2 - len(total)), "dim")
                if y < len(areas):
                    line.append(_label(grid, y, x, size + 1, in_color))
        lines += [rule, line]
    return lines[:-1]


def _label(grid: Grid, row: int, column: int, size: int, in_color: bool) -> Text:
    label = grid.labels[row][column]
    if not label and grid.regions[row, column] >= 0:
        label = grid.blank
    if grid.marked[row, column]:
        return Text(f"{label:>{size}}*", f"bold {_MARK}")
    style = "" if grid.given is None else "bold" if grid.given[row, column] else "cyan"
    shade = 0 if grid.shaded is None else int(grid.shaded[row, column])
    text = Text(f"{label:>{size}}", "dim" if label == grid.blank else style)
    if shade and in_color:
        ink = "bold black" if style == "bold" else "#1d4ed8"
        return Text(text.plain + " ", f"{ink} on {SHADES[(shade - 1) % len(SHADES)]}")
    return Text.assemble(text, ("'", "dim") if shade else " ")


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
