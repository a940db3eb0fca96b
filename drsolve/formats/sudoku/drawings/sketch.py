"""A drawing as plain data, and the marks that are found in it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import floor
from typing import Any, NamedTuple

from drsolve.errors import InputError
from drsolve.formats.sudoku.drawings.colors import Color
from drsolve.puzzles.drawing import Point
from drsolve.puzzles.sudoku.cues import Form

MOST_PARTS, MOST_POINTS = 10_000, 50_000

Cell = tuple[int, int]  # its row and column, from 0


class Trace(NamedTuple):
    points: list[Point]
    color: Color | None
    has_head: bool = False
    width: float = 0  # in any unit, since it only tells lines apart


class Shape(NamedTuple):
    centre: Point
    size: Point  # its width and height
    fill: Color | None = None
    edge: Color | None = None
    outline: str = "square"  # or circle, or diamond
    text: str = ""

    @property
    def color(self) -> Color | None:
        """That by which a person would name it."""
        is_hollow = self.fill is None or self.fill.is_white
        is_tinted = self.edge is not None and not self.edge.is_neutral
        return self.edge if is_hollow and (is_tinted or self.fill is None) else self.fill

    @property
    def is_visible(self) -> bool:
        has_color = any(color and not color.is_white for color in (self.fill, self.edge))
        return has_color and min(self.size.real, self.size.imag) > 0.12


class Fence(NamedTuple):
    """A dashed outline."""

    cells: list[Cell]
    label: str
    color: Color | None = None


@dataclass
class Sketch:
    side: int
    prose: str = ""
    boxes: Mapping[Cell, int] = field(default_factory=dict)
    traces: list[Trace] = field(default_factory=list)
    shapes: list[Shape] = field(default_factory=list)
    fences: list[Fence] = field(default_factory=list)

    def check_size(self) -> None:
        if len(self.traces) + len(self.shapes) + len(self.fences) > MOST_PARTS:
            raise InputError(f"the drawing has more parts than the limit, {MOST_PARTS:,}")
        if sum(len(trace.points) for trace in self.traces) > MOST_POINTS:
            raise InputError(
                f"the drawing's lines have more points than the limit, {MOST_POINTS:,}"
            )

    def has(self, cell: Cell) -> bool:
        return 0 <= min(cell) <= max(cell) < self.side


class Mark(NamedTuple):
    """One item of a rule, if its group turns out to be a rule."""

    cells: tuple[Cell, ...]
    number: int | None = None
    fields: tuple[tuple[str, Any], ...] = ()


@dataclass(eq=False)
class Group:
    """Marks that look alike. They may be seen in several forms; the first is the plainest."""

    color: Color | None
    views: dict[Form, list[Mark]]
    parts: dict[Form, list[Shape]] = field(default_factory=dict)  # bulbs or rings, that a view uses
    shapes: list[Shape] = field(default_factory=list)  # of which it is made
    is_drawn: bool = True

    @property
    def form(self) -> Form:
        return next(iter(self.views))


def cell_at(point: Point) -> Cell:
    return floor(point.imag), floor(point.real)


def centre_of(cell: Cell) -> Point:
    return complex(cell[1] + 0.5, cell[0] + 0.5)


def off_centre(point: Point) -> float:
    """How far it lies from the middle of its cell: 0.5 is on the cell's edge."""
    offset = point - centre_of(cell_at(point))
    return max(abs(offset.real), abs(offset.imag))


def name_of(cell: Cell) -> str:
    return f"r{cell[0] + 1}c{cell[1] + 1}"
