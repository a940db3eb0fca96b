"""The marks of a Sudoku's rules: lines, dots, cages and clues. One unit of the axes is one cell."""

from itertools import product

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import Polygon

from drsolve.figures.style import INK
from drsolve.puzzles.drawing import Grid, Outline, Point, Spot, Stroke

_INSET = 0.1  # of a cage's outline
_HEAD = 0.2  # of an arrow
# From the back: whole cells, lines, spots in cells, the walls (2), and what stands on those.
_TINTS, _LINES, _IN_CELLS, _ON_WALLS = 1.1, 1.2, 1.3, 2.6
_ROUND = [1j ** (step / 16) for step in range(-16, 17)]  # half a circle, which bulges to the right


def draw_marks(axes: Axes, grid: Grid, points: float) -> None:
    """`points` is a cell's size on paper."""
    for spot in grid.marks(Spot):
        _spot(axes, spot, points)
    for stroke in sorted(grid.marks(Stroke), key=lambda one: -one.width):
        _stroke(axes, stroke, points)
    _cages(axes, grid.marks(Outline), points)


def _is_centre(point: Point) -> bool:
    return point.real % 1 == point.imag % 1 == 0.5


def _pairs(points: list[Point]) -> list[tuple[float, float]]:
    return [(point.real, point.imag) for point in points]


def _spot(axes: Axes, spot: Spot, points: float) -> None:
    radius, layer = spot.size / 2, _IN_CELLS if _is_centre(spot.centre) else _ON_WALLS
    if spot.shape == "circle":
        along = radius * (spot.stretch / abs(spot.stretch) if spot.stretch else 1)
        rim = [spot.stretch + along * turn for turn in _ROUND] + [-along * turn for turn in _ROUND]
    else:
        rim = [radius * (1 + 1j * (spot.shape == "square")) * 1j**turn for turn in range(4)]
    shape = Polygon(
        _pairs([spot.centre + point for point in rim]),
        facecolor=spot.fill or "none",
        edgecolor=spot.edge or "none",
        linewidth=points * (0.055 if layer == _IN_CELLS and not spot.text else 0.025),
        zorder=_TINTS if spot.size == 1 else layer,
        clip_on=False,
    )
    axes.add_patch(shape)
    if spot.text:
        lines = spot.text.split("\n")
        size = spot.size * min(
            0.8 if spot.size < 0.5 else 0.6,
            1.35 / max(map(len, lines)),
            0.72 / len(lines) ** 1.1 + 0.1,
        )
        axes.text(
            *_pairs([spot.centre + 0.07j * size])[0],
            spot.text,
            size=points * size,
            color="white" if spot.fill == INK else INK,
            ha="center",
            va="center",
            linespacing=1,
            zorder=_ON_WALLS + 0.1,
        )


def _stroke(axes: Axes, stroke: Stroke, points: float) -> None:
    parts = [stroke.points if stroke.points[1:] else [stroke.points[0] + d for d in (0, 1e-3)]]
    if stroke.has_head and (step := stroke.points[-1] - stroke.points[-2]):
        tip = stroke.points[-1]
        back = -min(_HEAD, 0.45 * abs(step)) * step / abs(step)
        parts.append([tip + back * (0.8 + 0.6j), tip, tip + back * (0.8 - 0.6j)])
    lines = LineCollection(
        list(map(_pairs, parts)),
        colors=stroke.color,
        linewidths=points * stroke.width,
        capstyle="round",
        joinstyle="round",
        zorder=_LINES if _is_centre(stroke.points[0]) else _ON_WALLS + 0.1,
    )
    axes.add_collection(lines).set_clip_on(False)


def _cages(axes: Axes, cages: list[Outline], points: float) -> None:
    """A dashed line just inside each cage, broken at its first corner for the sum."""
    sides = []
    sums: dict[tuple[int, int], list[str]] = {}
    for cells, total in cages:
        inside = {complex(column, row) for row, column in cells}
        for cell, out in product(inside, (1, 1j, -1, -1j)):
            if cell + out not in inside:
                middle = cell + 0.5 + 0.5j + out * (0.5 - _INSET)
                ends = []
                for along in out * 1j, out * -1j:
                    # The side stops short at an outer corner, and runs on at an inner one.
                    turn = (cell + along + out in inside) if cell + along in inside else -1
                    ends.append(middle + along * (0.5 + _INSET * turn))
                sides.append(_pairs(ends))
        if total:
            sums.setdefault(cells[0], []).append(total)
    dashes = LineCollection(sides, colors=INK, linewidths=points / 60, linestyles=[(0, (3, 2.5))])
    axes.add_collection(dashes)
    paper = {"facecolor": "white", "linewidth": 0, "pad": points / 60}
    for (row, column), totals in sums.items():
        x, y, text = column + 0.07, row + 0.07, ",".join(totals)
        axes.text(x, y, text, size=points / 4.6, color=INK, va="top", bbox=paper, zorder=2.5)
