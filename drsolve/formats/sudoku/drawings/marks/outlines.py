"""Editors draw one thing in several ways: a dot may be a small closed line, and a loop a ring."""

from cmath import rect, tau
from collections.abc import Sequence
from dataclasses import replace

from drsolve.formats.sudoku.drawings.sketch import (
    DIAGONAL_STEPS,
    ORTHOGONAL_STEPS,
    Shape,
    Sketch,
    Trace,
    cells_around,
)
from drsolve.puzzles.drawing import Point

_POINTS_ON_A_RING = 48
_MOST_RINGS = 100
_MOST_CORNERS_OF_AN_ARROW = 11


def as_seen(sketch: Sketch) -> Sketch:
    """With a shape or a short arrow for each small closed line, and a line for each large ring."""
    traces: list[Trace] = []
    shapes: list[Shape] = []
    for trace in sketch.traces:
        seen = _small_figure(trace) or trace
        if isinstance(seen, Shape):
            shapes.append(seen)
        else:
            traces.append(seen)
    rings = [shape for shape in sketch.shapes if _is_loop(shape)]
    traces += map(_as_line, rings[:_MOST_RINGS])
    return replace(sketch, traces=traces, shapes=[*sketch.shapes, *shapes])


def _small_figure(trace: Trace) -> Shape | Trace | None:
    if trace.has_head or not trace.is_closed:
        return None
    corners = list(dict.fromkeys(trace.points[:-1]))
    across = [corner.real for corner in corners]
    down = [corner.imag for corner in corners]
    size = complex(max(across) - min(across), max(down) - min(down))
    centre = complex(min(across), min(down)) + size / 2
    is_around_a_corner = len(cells_around(centre)) == 4 and trace.fill is None
    if max(size.real, size.imag) > 1.01 or is_around_a_corner:
        return None
    offsets = [corner - centre for corner in corners]
    if outline := _outline(offsets):
        return Shape(centre, size, trace.fill, trace.color, outline)
    if heading := _heading(offsets):
        reach = 0.25 * abs(size) * heading
        return Trace([centre - reach, centre + reach], trace.fill or trace.color, has_head=True)
    return Shape(centre, size, trace.fill, trace.color, "circle") if trace.fill else None


def _outline(offsets: Sequence[Point]) -> str | None:
    """From its corners, as seen from its middle."""
    distances = list(map(abs, offsets))
    if len(offsets) == 4 and all(min(abs(at.real), abs(at.imag)) < 0.02 for at in offsets):
        return "diamond"
    if len(offsets) < 4 or min(distances) < 0.85 * max(distances):
        return None
    return "square" if len(offsets) == 4 else "circle"


def _heading(offsets: Sequence[Point]) -> Point | None:
    """An arrow is its own mirror image, and has one corner on the mirror: its tip."""
    if len(offsets) > _MOST_CORNERS_OF_AN_ARROW:
        return None
    for step in *ORTHOGONAL_STEPS, *DIAGONAL_STEPS:
        heading = step / abs(step)
        turned = [offset / heading for offset in offsets]
        tip = max(turned, key=lambda corner: corner.real)
        gaps = [min(abs(one.conjugate() - other) for other in turned) for one in turned]
        is_pointed = sum(corner.real > tip.real - 0.02 for corner in turned) == 1
        if is_pointed and max(gaps) < 0.04:
            return heading
    return None


def _is_loop(shape: Shape) -> bool:
    """A coloured ring that runs through cells, and not around one."""
    if shape.outline != "circle" or shape.edge is None or shape.edge.is_neutral:
        return False
    is_on_a_corner = len(cells_around(shape.centre)) == 4
    return shape.least_side > (0.9 if is_on_a_corner else 1.5)


def _as_line(ring: Shape) -> Trace:
    points = []
    for step in range(_POINTS_ON_A_RING + 1):
        unit = rect(0.5, tau * step / _POINTS_ON_A_RING)
        points.append(ring.centre + complex(unit.real * ring.size.real, unit.imag * ring.size.imag))
    return Trace(points, ring.edge)
