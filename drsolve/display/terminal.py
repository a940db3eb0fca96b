"""Draw grids and pictures with the characters and colours that the terminal has."""

import os
from itertools import pairwise, zip_longest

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
MARK = "#e5484d"
_PAPER, _CITED = "#ffffff", "#fff3b0"
_ROLES = {
    "kept": "",
    "removed": f"bold strike reverse {MARK}",
    "placed": "bold reverse green",
    "first": "bold #ffffff on #2563eb",
    "second": "bold #ffffff on #d97706",
}

Cells = list[list[list[Text]]]  # by row, column and line; each ends in a place for a sign


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # rich would exit with 1, which means a puzzle that is not solved


def console_for(stderr: bool = False) -> Console:
    """Markup and highlighting are off, so that titles and file names stay text."""
    return _Console(stderr=stderr, markup=False, highlight=False, emoji=False, soft_wrap=True)


def ascii_only(console: Console) -> bool:
    """Python writes UTF-8 even in the C locale, so the locale is asked too."""
    locale = os.environ.get("LC_ALL") or os.environ.get("LANG")
    return console.options.ascii_only or locale in ("C", "POSIX")


def has_color(console: Console) -> bool:
    return bool(console.color_system) and not console.no_color


def write_lines(lines: list[Text], console: Console) -> None:
    with console.capture() as captured:  # a closed pipe is for the caller to handle
        console.print(Text("\n").join(lines))
    console.file.write(captured.get())


def render(drawing: Drawing, console: Console, height: float = float("inf")) -> list[Text]:
    """The drawing's lines; a picture is drawn small if it would not fit otherwise."""
    in_color = has_color(console)
    glyph = _ASCII_JUNCTIONS if ascii_only(console) else _JUNCTIONS
    if isinstance(drawing, Grid):
        marks = Marks(drawing, glyph.isascii(), in_color)
        draw = _spaced if marks.signs or drawing.marks(Outline) else _grid
        for fold in range(1, 9):  # candidates take as few lines as will fit
            lines = draw(drawing, _cells(drawing, marks, in_color, fold), marks, glyph)
            if not drawing.notes or max(map(len, lines)) <= console.width:
                break
        return lines + marks.legend(console.width)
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


def _grid(grid: Grid, cells: Cells, marks: Marks, glyph: str) -> list[Text]:
    upright, level = walls_of(grid.regions)
    sizes = _sizes(cells)
    sizes = sizes if grid.notes else [max(sizes)] * len(sizes)
    walls = np.flatnonzero(upright.any(axis=0)).tolist()
    lines = []
    for y in range(len(level)):
        if level[y].any():
            rule = ""
            for x, stop in pairwise([*walls, walls[-1]]):
                rule += glyph[_arms(upright, level, y, x)]
                for column in range(x, stop):
                    rule += glyph[12 * level[y, column + 1]] * (sizes[column] + 1 + (column == x))
            lines.append(Text(rule, "dim"))
        for parts in zip_longest(*cells[y]) if y < len(cells) else ():
            line = Text()
            for x, stop in pairwise([*walls, walls[-1]]):
                line.append(glyph[3 * upright[y + 1, x]] + " " * (stop > x), "dim")
                for column in range(x, stop):
                    line.append(_padded(parts[column], sizes[column]))
            lines.append(line)
    return lines


def _spaced(grid: Grid, cells: Cells, marks: Marks, glyph: str) -> list[Text]:
    """With room for marks between all cells. If there are cages, they have the lines, with a sum
    above the first cell, and boxes are dotted in between.
    """
    cages = grid.marks(Outline)
    areas = np.minimum(grid.regions, 0) if cages else grid.regions
    sums: dict[tuple[int, int], str] = {}
    for caged, total in cages:
        inside = tuple(np.transpose(caged))
        # Where cages overlap, each part gets its own outline.
        areas[inside] = areas.max() + 1 + np.unique(areas[inside], return_inverse=True)[1]
        sums[caged[0]] = ",".join(filter(None, [sums.get(caged[0]), marks.plain(total) or "?"]))
    (upright, level), (box_upright, box_level) = walls_of(areas), walls_of(grid.regions)
    height, width = areas.shape
    size = max(_sizes(cells))
    for (y, x), total in sums.items():
        size = max(size, len(total) - 2 + ((2 * y, 2 * x + 1) in marks.signs))
    dot, dots = ".:" if glyph.isascii() else "·┊"
    lines: dict[float, Text] = {}
    for y in range(height + 1):
        parts = list(zip_longest(*cells[y])) if y < height else []
        rule = lines[2 * y] = Text()
        own = [lines.setdefault(2 * y + 1 + n / 100, Text()) for n in range(len(parts))]
        for x in range(width + 1):
            arms, box_arms = _arms(upright, level, y, x), _arms(box_upright, box_level, y, x)
            corner = glyph[arms] if arms or not box_arms else dot if box_arms > 3 else dots
            wall = glyph[3] if upright[y + 1, x] else dots if box_upright[y + 1, x] else " "
            rule.append(marks.signs.get((2 * y, 2 * x)) or Text(corner, "dim"))
            for line, labels in zip(own, parts, strict=True):
                sign = marks.signs.get((2 * y + 1, 2 * x)) if line is own[0] else None
                line.append(sign or Text(wall, "dim"))
                line.append(_padded(labels[x], size + 1) if x < width else "")
            if x < width:
                fill = glyph[12] if level[y, x + 1] else dot if box_level[y, x + 1] else " "
                above = Text(sums.get((y, x), ""), "yellow")
                if sign := marks.signs.get((2 * y, 2 * x + 1)):
                    above = Text.assemble(above, (fill * (size - len(above)), "dim"), sign)
                rule.append(above).append(fill * (size + 2 - len(above)), "dim")
    return _with_clues(lines, marks, width, size + 3) if grid.margin else list(lines.values())


def _with_clues(lines: dict[float, Text], marks: Marks, width: int, pitch: int) -> list[Text]:
    """Add the signs outside the grid to its lines, which are keyed as the signs' places are."""
    for y in -1, int(max(lines)) + 1:
        row = lines[y] = Text()
        for x in range(width):
            if sign := marks.signs.get((y, 2 * x + 1)):
                wanted = (x + 1) * pitch - 2 - (len(sign) - 1) // 2
                row.append(" " * (wanted - len(row))).append(sign)
    left = max((len(sign) + 1 for (_, x), sign in marks.signs.items() if x < 0), default=0)
    framed = []
    for level, line in sorted(lines.items()):
        before, after = (marks.signs.get((level, x), Text()) for x in (-1, 2 * width + 1))
        gaps = " " * (left - len(before) - 1), " " * (width * pitch + 2 - len(line)) * bool(after)
        if line or before or after:
            framed.append(Text.assemble(gaps[0], before, " " * bool(left), line, gaps[1], after))
    return framed


def _cells(grid: Grid, marks: Marks, in_color: bool, fold: int) -> Cells:
    most = max(map(len, grid.notes.values()), default=0)
    gap = Text("," * any(len(note.text) > 1 for own in grid.notes.values() for note in own))
    height, width = grid.marked.shape
    return [
        [_cell(grid, marks, (y, x), in_color, -(-most // fold), gap) for x in range(width)]
        for y in range(height)
    ]


def _cell(
    grid: Grid, marks: Marks, at: tuple[int, int], in_color: bool, across: int, gap: Text
) -> list[Text]:
    label = grid.labels[at[0]][at[1]] or grid.blank * int(grid.regions[at] >= 0)
    is_cited, shade = grid.cited is not None and grid.cited[at], int(grid.shades[at])
    tint = (
        _CITED if is_cited else marks.tints.get(at) or (shade and SHADES[(shade - 1) % len(SHADES)])
    )
    is_tinted = tint and in_color and not grid.marked[at]
    is_given = grid.given is None or grid.given[at]
    if notes := grid.notes.get(at):
        texts = [Text.assemble((note.text, _ROLES[note.role])) for note in notes]
        lines = [gap.join(texts[first : first + across]) for first in range(0, len(texts), across)]
        style = "#57606a" if is_tinted else "" if grid.marked[at] else "dim"
    elif grid.marked[at]:
        lines, style = [Text(label)], f"bold {MARK}"
    elif is_tinted:
        lines, style = [Text(label)], "bold black" if is_given else "#1d4ed8"
    else:
        ink = "" if grid.given is None else "bold" if is_given else "cyan"
        lines, style = [Text(label)], "dim" if label == grid.blank else ink
    has_tick = not in_color and (shade if grid.cited is None else is_cited)
    sign = ("*", f"bold {MARK}") if grid.marked[at] else ("'", "dim") if has_tick else " "
    style += f" on {tint}" if is_tinted else ""
    return [Text.assemble(line, sign if line is lines[-1] else " ", style=style) for line in lines]


def _sizes(cells: Cells) -> list[int]:
    columns = zip(*cells, strict=True)
    return [max(2, *(len(line) for cell in column for line in cell)) - 1 for column in columns]


def _padded(line: Text | None, size: int) -> Text:
    padded = line.copy() if line else Text()
    padded.pad_left(size + 1 - len(padded))
    return padded


def _lettered(picture: Pixels, width: int) -> list[Text]:
    symbols = COLOR_SYMBOLS if len(picture.colors) > 1 else ".#"
    return [
        Text.assemble(
            *(
                ("?" * width, MARK) if mark else (symbols[cell] if cell else " ") * width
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
                ("▓▓" if cell else "░░", MARK) if mark else paints[cell]
                for cell, mark in zip(cells, marks, strict=True)
            )
        )
        for cells, marks in zip(picture.cells.tolist(), picture.marked.tolist(), strict=True)
    ]


def _half_blocks(picture: Pixels, in_color: bool) -> list[Text]:
    """A character is two pixels tall."""
    cells = np.where(picture.marked, -1, picture.cells)
    cells = np.pad(cells, ((0, len(cells) % 2), (0, 0))).tolist()
    paints = [_PAPER, *picture.colors, MARK]

    def pair(upper: int, lower: int) -> tuple[str, str]:
        if len(picture.colors) > 1:
            return "▀", f"{paints[upper]} on {paints[lower]}"
        if min(upper, lower) < 0:
            return " ▀▄█"[(upper != 0) + 2 * (lower != 0)] if in_color else "▒", MARK
        return " ▀▄█"[upper + 2 * lower], ""

    return [Text.assemble(*map(pair, *rows)) for rows in zip(cells[::2], cells[1::2], strict=True)]
