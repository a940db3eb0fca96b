"""The marks of a Sudoku's rules: lines, dots, cages and clues. The pen's unit is one cell."""

from itertools import product

from drsolve.figures.fonts import width_of
from drsolve.figures.pen import INK, PAPER, Pen, Type
from drsolve.puzzles.drawing import Grid, Outline, Point, Spot, Stroke

_INSET = 0.1  # of a cage's outline
_HEAD = 0.2  # of an arrow
_SUM = Type(0.24, anchor=0)
_ROUND = [1j ** (step / 12) for step in range(-12, 13)]  # half a circle, which bulges to the right


def draw_in_cells(pen: Pen, grid: Grid) -> None:
    """What lies under the walls. From the back: whole cells, broad lines, thin ones, spots."""
    spots = [spot for spot in grid.marks(Spot) if _is_centre(spot.centre)]
    for spot in spots:
        if spot.size == 1:
            _spot(pen, spot)
    for stroke in sorted(grid.marks(Stroke), key=lambda one: -one.width):
        if _is_centre(stroke.points[0]):
            _stroke(pen, stroke)
    for spot in spots:
        if spot.size != 1:
            _spot(pen, spot)


def draw_on_walls(pen: Pen, grid: Grid) -> None:
    _cages(pen, grid.marks(Outline))
    for spot in grid.marks(Spot):
        if not _is_centre(spot.centre):
            _spot(pen, spot)
    for stroke in grid.marks(Stroke):
        if not _is_centre(stroke.points[0]):
            _stroke(pen, stroke)


def _is_centre(point: Point) -> bool:
    return point.real % 1 == point.imag % 1 == 0.5


def _spot(pen: Pen, spot: Spot) -> None:
    radius = spot.size / 2
    if spot.shape == "circle":
        along = radius * (spot.stretch / abs(spot.stretch) if spot.stretch else 1)
        rim = [spot.stretch + along * turn for turn in _ROUND] + [-along * turn for turn in _ROUND]
    else:
        rim = [radius * (1 + 1j * (spot.shape == "square")) * 1j**turn for turn in range(4)]
    rim = [spot.centre + point for point in rim]
    if spot.fill:
        pen.polygon(rim, spot.fill)
    if spot.edge:
        is_broad = _is_centre(spot.centre) and not spot.text
        pen.line([*rim, rim[0]], spot.edge, 0.055 if is_broad else 0.025)
    if lines := spot.text.splitlines():
        size = spot.size * min(
            0.8 if spot.size < 0.5 else 0.6,
            1.35 / max(map(len, lines)),
            0.72 / len(lines) ** 1.1 + 0.1,
        )
        style = Type(size, PAPER if spot.fill == INK else INK)
        for number, line in enumerate(lines):
            pen.text(spot.centre + 1j * size * (number - (len(lines) - 1) / 2), line, style)


def _stroke(pen: Pen, stroke: Stroke) -> None:
    points, color, width, has_head = stroke
    pen.line(points if points[1:] else [points[0], points[0] + 1e-3], color, width)
    if has_head and (step := points[-1] - points[-2]):
        tip, back = points[-1], -min(_HEAD, 0.45 * abs(step)) * step / abs(step)
        pen.line([tip + back * (0.8 + 0.6j), tip, tip + back * (0.8 - 0.6j)], color, width)


def _cages(pen: Pen, cages: list[Outline]) -> None:
    """A dashed line just inside each cage, broken at its first corner for the sum."""
    sums: dict[tuple[int, int], list[str]] = {}
    for cells, total in cages:
        inside = [complex(column, row) for row, column in cells]
        for cell, out in product(inside, (1, 1j, -1, -1j)):
            if cell + out not in inside:
                middle, ends = cell + 0.5 + 0.5j + out * (0.5 - _INSET), []
                for along in out * 1j, out * -1j:
                    # The side stops short at an outer corner, and runs on at an inner one.
                    turn = (cell + along + out in inside) if cell + along in inside else -1
                    ends.append(middle + along * (0.5 + _INSET * turn))
                pen.line(ends, INK, 0.02, "dashed")
        if total:
            sums.setdefault(cells[0], []).append(total)
    for (row, column), totals in sums.items():
        corner, text = complex(column + 0.05, row + 0.05), ",".join(totals)
        pen.box(corner, complex(width_of(text, _SUM.size) + 0.05, 0.25), PAPER)
        pen.text(corner + 0.02 + 0.12j, text, _SUM)
