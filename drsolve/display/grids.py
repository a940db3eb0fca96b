"""Draw a grid's walls in a terminal, around the contents of its cells.

A corner (y, x) is the top left one of the cell in row y and column x.
"""

from itertools import pairwise, zip_longest

import numpy as np
from numpy.typing import NDArray
from rich.text import Text

from drsolve.display.cells import Cell, Contents, padded, widths_of
from drsolve.display.glyphs import DOWN, LEFT, RIGHT, UP, Glyphs
from drsolve.display.marks import Marks
from drsolve.puzzles.drawing import Grid, Outline, walls_of

# A board's lines by their heights, which count half cells as the places of `Marks` do.
# A cell's further lines of candidates come a fraction below its first.
Lines = dict[float, Text]


class _Walls:
    """Those between the areas of a map."""

    def __init__(self, areas: NDArray[np.integer]) -> None:
        self.upright, self.level = walls_of(areas)

    def arms(self, y: int, x: int) -> int:
        """Those that meet at a corner."""
        walls = {
            UP: self.upright[y, x],
            DOWN: self.upright[y + 1, x],
            LEFT: self.level[y, x],
            RIGHT: self.level[y, x + 1],
        }
        return sum(arm for arm, is_there in walls.items() if is_there)


def compact(grid: Grid, contents: Contents, glyphs: Glyphs) -> list[Text]:
    """With room for a line only where some wall needs it."""
    walls = _Walls(grid.regions)
    widths = widths_of(contents)
    if not grid.notes:
        widths = [max(widths)] * len(widths)
    edges = np.flatnonzero(walls.upright.any(axis=0)).tolist()
    bands = [range(first, stop) for first, stop in pairwise(edges)]

    def rule(y: int) -> Text:
        text = ""
        for band in bands:
            text += glyphs.junctions[walls.arms(y, band.start)]
            for x in band:
                fill = glyphs.level if walls.arms(y, x) & RIGHT else " "
                spaces = 2 if x == band.start else 1  # a band begins with a space
                text += fill * (widths[x] + spaces)
        return Text(text + glyphs.junctions[walls.arms(y, edges[-1])], "dim")

    def wall(y: int, x: int) -> str:
        return glyphs.upright if walls.arms(y, x) & DOWN else " "

    def line(y: int, parts: tuple[Text | None, ...]) -> Text:
        text = Text()
        for band in bands:
            text.append(wall(y, band.start) + " ", "dim")
            for x in band:
                text.append(padded(parts[x], widths[x]))
        return text.append(wall(y, edges[-1]), "dim")

    lines = []
    for y, row in enumerate([*contents, []]):  # an empty row brings the last rule
        if walls.level[y].any():
            lines.append(rule(y))
        lines += [line(y, parts) for parts in zip_longest(*row)]
    return lines


def spaced(grid: Grid, contents: Contents, marks: Marks, glyphs: Glyphs) -> list[Text]:
    """With room for marks between all cells."""
    board = _SpacedBoard(grid, contents, marks, glyphs)
    lines: Lines = {}
    for y, row in enumerate([*contents, []]):  # an empty row brings the last rule
        lines[2 * y] = board.rule(y)
        for index, parts in enumerate(zip_longest(*row)):
            lines[2 * y + 1 + index / 100] = board.line(y, parts, has_signs=index == 0)
    if grid.margin:
        return _with_clues(lines, marks, board.columns, board.width + 3)
    return list(lines.values())


class _SpacedBoard:
    """If there are cages, they have the lines, with a sum above the first cell.

    The boxes are then dotted in between.
    """

    def __init__(self, grid: Grid, contents: Contents, marks: Marks, glyphs: Glyphs) -> None:
        self.signs = marks.signs
        self.glyphs = glyphs
        self.columns = grid.regions.shape[1]
        self.solid = _Walls(_outlined_areas(grid))
        self.dotted = _Walls(grid.regions)
        self.sums = _sums_of(grid, marks)
        self.width = max(widths_of(contents))
        for (y, x), total in self.sums.items():
            has_sign = (2 * y, 2 * x + 1) in self.signs
            self.width = max(self.width, len(total) + has_sign - 2)

    def rule(self, y: int) -> Text:
        """The line above a row."""
        text = Text()
        for x in range(self.columns):
            text.append(self._corner(y, x))
            text.append(self._wall_above(y, x))
        return text.append(self._corner(y, self.columns))

    def line(self, y: int, parts: tuple[Text | None, ...], has_signs: bool) -> Text:
        text = Text()
        for x in range(self.columns):
            text.append(self._wall_before(y, x, has_signs))
            text.append(padded(parts[x], self.width + 1))
        return text.append(self._wall_before(y, self.columns, has_signs))

    def _corner(self, y: int, x: int) -> Text:
        if sign := self.signs.get((2 * y, 2 * x)):
            return sign
        solid = self.solid.arms(y, x)
        dotted = self.dotted.arms(y, x)
        if solid or not dotted:
            return Text(self.glyphs.junctions[solid], "dim")
        if dotted & (LEFT | RIGHT):
            return Text(self.glyphs.level_dots, "dim")
        return Text(self.glyphs.upright_dots, "dim")

    def _wall_before(self, y: int, x: int, has_signs: bool) -> Text:
        sign = self.signs.get((2 * y + 1, 2 * x))
        if sign and has_signs:
            return sign
        if self.solid.arms(y, x) & DOWN:
            return Text(self.glyphs.upright, "dim")
        if self.dotted.arms(y, x) & DOWN:
            return Text(self.glyphs.upright_dots, "dim")
        return Text(" ", "dim")

    def _wall_above(self, y: int, x: int) -> Text:
        fill = " "
        if self.solid.arms(y, x) & RIGHT:
            fill = self.glyphs.level
        elif self.dotted.arms(y, x) & RIGHT:
            fill = self.glyphs.level_dots
        text = Text.assemble((self.sums.get((y, x), ""), "yellow"))
        if sign := self.signs.get((2 * y, 2 * x + 1)):
            text.append(fill * (self.width - len(text)), "dim")
            text.append(sign)
        return text.append(fill * (self.width + 2 - len(text)), "dim")


def _outlined_areas(grid: Grid) -> NDArray[np.integer]:
    """A map of the cages, or else of the regions."""
    cages = grid.marks(Outline)
    if not cages:
        return grid.regions
    areas: NDArray[np.integer] = np.minimum(grid.regions, 0)
    for caged, _ in cages:
        inside = tuple(np.transpose(caged))
        # Where cages overlap, each part gets its own outline.
        _, parts = np.unique(areas[inside], return_inverse=True)
        areas[inside] = areas.max() + 1 + parts
    return areas


def _sums_of(grid: Grid, marks: Marks) -> dict[Cell, str]:
    """By the cages' first cells."""
    sums: dict[Cell, list[str]] = {}
    for caged, total in grid.marks(Outline):
        sums.setdefault(caged[0], []).append(marks.plain(total) or "?")
    return {cell: ",".join(own) for cell, own in sums.items()}


def _with_clues(lines: Lines, marks: Marks, columns: int, pitch: int) -> list[Text]:
    """Add the signs that stand outside the grid. `pitch` is the characters from cell to cell."""
    for outside in -1, int(max(lines)) + 1:
        lines[outside] = _clues_across(marks, outside, columns, pitch)
    widest = max((len(sign) for (_, x), sign in marks.signs.items() if x < 0), default=None)
    framed = []
    for y, line in sorted(lines.items()):
        before = marks.signs.get((y, -1), Text())
        after = marks.signs.get((y, 2 * columns + 1), Text())
        if not (line or before or after):
            continue
        text = Text()
        if widest is not None:
            text.append(" " * (widest - len(before)))
            text.append(before)
            text.append(" ")
        text.append(line)
        if after:
            text.append(" " * (columns * pitch + 2 - len(line)))
            text.append(after)
        framed.append(text)
    return framed


def _clues_across(marks: Marks, y: int, columns: int, pitch: int) -> Text:
    """Those above or below the grid, each in line with its column's labels."""
    text = Text()
    for x in range(columns):
        if sign := marks.signs.get((y, 2 * x + 1)):
            start = (x + 1) * pitch - 2 - (len(sign) - 1) // 2
            text.append(" " * (start - len(text)))
            text.append(sign)
    return text
