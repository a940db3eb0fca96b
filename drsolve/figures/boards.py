"""Draw a board with its clues. The pen's unit is one cell."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from drsolve.figures.fonts import shortened, width_of
from drsolve.figures.marks import draw_in_cells, draw_on_walls
from drsolve.figures.notes import draw_notes
from drsolve.figures.pen import ACCENT, INK, MARK, PAPER, RULE, Pen, Type
from drsolve.puzzles.drawing import SHADES, Drawing, Grid, Outline, Pixels, Point, walls_of

_BLUSH, _CITED = "#ffd7d9", "#fff3b0"
_CENTRE, _CELL = 0.5 + 0.5j, 1 + 1j
_THIN, _THICK = 0.02, 0.06
_THINNEST = 0.4  # points: a finer line is lost in a photocopy
_SMALL_CELL = 14  # points: in a smaller cell, digits take more of the room
_KEY = Type(0.55, anchor=0)


def extent(drawing: Drawing) -> Point:
    """How many cells' room it takes, across and down."""
    height, width = drawing.marked.shape
    if isinstance(drawing, Grid):
        return complex(width, height) + 2 * _corner(drawing)
    size = complex(width, height) + _corner(drawing)
    return size + 1j * max((at.imag + 1 for at, _ in _key(drawing, size.real)), default=0)


def draw_board(pen: Pen, drawing: Drawing) -> None:
    if isinstance(drawing, Grid):
        _grid(pen.within(_corner(drawing)), drawing)
        return
    _pixels(pen.within(corner := _corner(drawing)), drawing, corner)
    height, width = drawing.marked.shape
    below = pen.within(1j * (corner.imag + height))
    for (at, name), color in zip(_key(drawing, corner.real + width), drawing.colors, strict=False):
        below.box(at + 0.1j, 0.8 * _CELL, RULE)
        below.box(at + 0.1j + 0.03 * _CELL, 0.74 * _CELL, color)
        below.text(at + 1.05 + 0.5j, name, _KEY)


def _corner(drawing: Drawing) -> Point:
    """Where the first cell lies, past the clues."""
    if isinstance(drawing, Grid):
        return 0.85 * drawing.margin * _CELL
    sides = drawing.rows, drawing.columns
    return complex(*(max((len(clue) or 1 for clue in clues), default=0) for clues in sides))


def _runs(cells: NDArray) -> Iterator[tuple[int, int, int, int]]:
    """Each stretch of one value but 0 along a row: the row, its start, its length and the value."""
    for row, values in enumerate(cells):
        start = 0
        for value, run in groupby(values.tolist()):
            length = len(list(run))
            if value:
                yield row, start, length, value
            start += length


def _fill(pen: Pen, cells: NDArray | None, colors: list[str]) -> None:
    if cells is None:
        return
    for row, start, length, value in _runs(cells):
        pen.box(complex(start, row), complex(length, 1), colors[(value - 1) % len(colors)])


def _walls(pen: Pen, regions: NDArray[np.integer], color: str, width: float) -> None:
    upright, level = walls_of(regions)
    for x, y, length, _ in _runs(upright[1:-1].T):
        pen.line([complex(x, y), complex(x, y + length)], color, width, "square")
    for y, x, length, _ in _runs(level[:, 1:-1]):
        pen.line([complex(x, y), complex(x + length, y)], color, width, "square")


def _widths(pen: Pen) -> tuple[float, float]:
    thin = max(_THIN, min(_THINNEST / pen.unit, 2 * _THIN))
    return thin, max(_THICK, 2.5 * thin)


def _grid(pen: Pen, grid: Grid) -> None:
    _fill(pen, grid.shades, list(SHADES))
    _fill(pen, grid.cited, [_CITED])
    _fill(pen, grid.marked, [_BLUSH])
    draw_in_cells(pen, grid)
    cells = np.arange(grid.regions.size).reshape(grid.regions.shape)
    thin, thick = _widths(pen)
    _walls(pen, np.where(grid.regions < 0, -1, cells), RULE, thin)
    _walls(pen, grid.regions, INK, thick)
    draw_on_walls(pen, grid)
    draw_notes(pen, grid)
    size = _label_size(pen, grid)
    for y, labels in enumerate(grid.labels):
        for x, label in enumerate(labels):
            is_given = grid.given is not None and bool(grid.given[y, x])
            color = INK if is_given or grid.given is None else grid.ink or ACCENT
            if label:
                pen.text(complex(x, y) + _CENTRE, label, Type(size, color, is_given))


def _label_size(pen: Pen, grid: Grid) -> float:
    """As a share of a cell."""
    size = 0.7 if pen.unit < _SMALL_CELL else 0.62
    if grid.marks(Outline):
        size = 0.5  # to leave room for the cages' sums
    longest = max(1, *(len(label) for row in grid.labels for label in row))
    return min(size, 1.1 / longest)


def _pixels(pen: Pen, picture: Pixels, corner: Point) -> None:
    _fill(pen, picture.cited, [_CITED])
    _fill(pen, picture.cells, picture.colors)
    if picture.crossed is None:
        blushes = [_mixed(color, MARK, 0.7) for color in (PAPER, *picture.colors)]
        _fill(pen, picture.marked * (picture.cells + 1), blushes)
    else:
        _crosses(pen, picture.crossed)
    _clues(pen, picture)
    (height, width), (thin, thick) = picture.marked.shape, _widths(pen)
    rules = (
        [(1, RULE, thin), (5, INK, thick)] if picture.rows else [(max(height, width), INK, thick)]
    )
    for step, color, weight in rules:
        for x in sorted({*range(0, width, step), width}):
            pen.line([complex(x, -corner.imag), complex(x, height)], color, weight, "square")
        for y in sorted({*range(0, height, step), height}):
            pen.line([complex(-corner.real, y), complex(width, y)], color, weight, "square")
    if picture.crossed is not None:
        _frames(pen, picture.marked)


def _crosses(pen: Pen, cells: NDArray[np.bool_]) -> None:
    for y, x in np.argwhere(cells).tolist():
        for arm in 0.2 + 0.2j, 0.2 - 0.2j:
            pen.line([complex(x, y) + _CENTRE + way * arm for way in (-1, 1)], INK, _THICK)


def _frames(pen: Pen, cells: NDArray[np.bool_]) -> None:
    for y, x in np.argwhere(cells).tolist():
        frame = [complex(x, y) + _CENTRE + 0.44 * _CELL * 1j**turn for turn in range(5)]
        pen.line(frame, MARK, 0.12, "square")


def _clues(pen: Pen, picture: Pixels) -> None:
    is_colored = len(picture.colors) > 1
    inks = [PAPER if _lightness(color) < 0.5 else "#000000" for color in picture.colors]
    for clues, along, across in (picture.rows, 1, 1j), (picture.columns, 1j, 1):
        for line, clue in enumerate(clues):
            clue = clue or ((0, 0),)  # an empty line says so, lest it look like a misprint
            for place, (length, color) in enumerate(clue, -len(clue)):
                at = place * along + line * across
                text = str(length)
                ink = INK
                if is_colored and color:
                    pen.box(at + 0.05 * _CELL, 0.9 * _CELL, picture.colors[color - 1])
                    ink = inks[color - 1]
                pen.text(at + _CENTRE, text, Type(min(0.62, 1.15 / len(text)), ink, is_colored))


def _key(picture: Pixels, room: float) -> Iterator[tuple[Point, str]]:
    """Where each colour's name stands, below the board."""
    if not picture.rows or len(picture.colors) < 2:
        return
    at = 0.5j
    for name in picture.names:
        name = shortened(name, _KEY.size, min(8, room - 1.05))
        width = 1.05 + width_of(name, _KEY.size)
        at = 1j * (at.imag + 1) if at.real and at.real + width > room else at
        yield at, name
        at += width + 0.7


def _lightness(color: str) -> float:
    return float(np.dot(list(bytes.fromhex(color[1:])), (0.299, 0.587, 0.114))) / 255


def _mixed(color: str, other: str, share: float) -> str:
    pairs = zip(bytes.fromhex(color[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(one + share * (two - one)) for one, two in pairs).hex()
