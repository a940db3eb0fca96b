"""Draw grids and pictures with the characters and colours that the terminal has."""

import os
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from rich.console import Console
from rich.text import Text

from drsolve.display.marks import Marks
from drsolve.puzzles.drawing import SHADES, Drawing, Grid, Outline, Pixels, walls_of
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
        marks = Marks(drawing, glyph.isascii(), in_color)
        draw = _spaced if marks.signs or drawing.marks(Outline) else _grid
        return draw(drawing, marks, glyph, in_color) + marks.legend(console.width)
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


def _grid(grid: Grid, marks: Marks, glyph: str, in_color: bool) -> list[Text]:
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
                    line.append(_label(grid, marks, y, column, size, in_color))
            lines.append(line)
    return lines


def _spaced(grid: Grid, marks: Marks, glyph: str, in_color: bool) -> list[Text]:
    """With room for marks between all cells. If there are cages, they have the lines, with a sum
    above the first cell, and boxes are dotted in between.
    """
    cages = grid.marks(Outline)
    areas = np.minimum(grid.regions, 0) if cages else grid.regions
    sums: dict[tuple[int, int], str] = {}
    for cells, total in cages:
        inside = tuple(np.transpose(cells))
        # Where cages overlap, each part gets its own outline.
        areas[inside] = areas.max() + 1 + np.unique(areas[inside], return_inverse=True)[1]
        sums[cells[0]] = ",".join(filter(None, [sums.get(cells[0]), marks.plain(total) or "?"]))
    (upright, level), (box_upright, box_level) = walls_of(areas), walls_of(grid.regions)
    height, width = areas.shape
    size = max(1, *(len(label) for row in grid.labels for label in row))
    for (y, x), total in sums.items():
        size = max(size, len(total) - 2 + ((2 * y, 2 * x + 1) in marks.signs))
    dot, dots = ".:" if glyph.isascii() else "·┊"
    lines = {}
    for y in range(height + 1):
        rule, line = lines[2 * y], lines[2 * y + 1] = Text(), Text()
        for x in range(width + 1):
            arms, box_arms = _arms(upright, level, y, x), _arms(box_upright, box_level, y, x)
            corner = glyph[arms] if arms or not box_arms else dot if box_arms > 3 else dots
            wall = glyph[3] if upright[y + 1, x] else dots if box_upright[y + 1, x] else " "
            rule.append(marks.signs.get((2 * y, 2 * x)) or Text(corner, "dim"))
            line.append(marks.signs.get((2 * y + 1, 2 * x)) or Text(wall, "dim"))
            if x < width:
                fill = glyph[12] if level[y, x + 1] else dot if box_level[y, x + 1] else " "
                above = Text(sums.get((y, x), ""), "yellow")
                if sign := marks.signs.get((2 * y, 2 * x + 1)):
                    above = Text.assemble(above, (fill * (size - len(above)), "dim"), sign)
                rule.append(above).append(fill * (size + 2 - len(above)), "dim")
                if y < height:
                    line.append(_label(grid, marks, y, x, size + 1, in_color))
    del lines[2 * height + 1]
    return _with_clues(lines, marks, width, size + 3) if grid.margin else list(lines.values())


def _with_clues(lines: dict[int, Text], marks: Marks, width: int, pitch: int) -> list[Text]:
    """Add the signs outside the grid to its lines, which are keyed as the signs' places are."""
    for y in -1, len(lines):
        row = lines[y] = Text()
        for x in range(width):
            if sign := marks.signs.get((y, 2 * x + 1)):
                wanted = (x + 1) * pitch - 2 - (len(sign) - 1) // 2
                row.append(" " * (wanted - len(row))).append(sign)
    left = max((len(sign) + 1 for (_, x), sign in marks.signs.items() if x < 0), default=0)
    framed = []
    for y, line in sorted(lines.items()):
        before, after = (marks.signs.get((y, x), Text()) for x in (-1, 2 * width + 1))
        gaps = " " * (left - len(before) - 1), " " * (width * pitch + 2 - len(line)) * bool(after)
        if line or before or after:
            framed.append(Text.assemble(gaps[0], before, " " * bool(left), line, gaps[1], after))
    return framed


def _label(grid: Grid, marks: Marks, row: int, column: int, size: int, in_color: bool) -> Text:
    label = grid.labels[row][column]
    if not label and grid.regions[row, column] >= 0:
        label = grid.blank
    if grid.marked[row, column]:
        return Text(f"{label:>{size}}*", f"bold {_MARK}")
    style = "" if grid.given is None else "bold" if grid.given[row, column] else "cyan"
    shade = int(grid.shades[row, column])
    tint = marks.tints.get((row, column)) or (shade and SHADES[(shade - 1) % len(SHADES)])
    text = Text(f"{label:>{size}}", "dim" if label == grid.blank else style)
    if tint and in_color:
        ink = "bold black" if style == "bold" else "#1d4ed8"
        return Text(text.plain + " ", f"{ink} on {tint}")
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
