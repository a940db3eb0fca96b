"""A drawing as plain data, and the marks that are found in it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from math import floor
from typing import Any, NamedTuple

from drsolve.errors import InputError
from drsolve.formats.sudoku.drawings.colors import Color
from drsolve.puzzles.drawing import Point
from drsolve.puzzles.sudoku.cues import Form
from drsolve.wording import cell_name

MOST_PARTS, MOST_POINTS = 10_000, 50_000

Cell = tuple[int, int]  # its row and column, from 0
Cells = tuple[Cell, ...]

ORTHOGONAL_STEPS: tuple[Point, ...] = (1, 1j, -1, -1j)
DIAGONAL_STEPS: tuple[Point, ...] = (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)


class Trace(NamedTuple):
    """A line as it is drawn. Places are counted in cells, across and down from the top left."""

    points: list[Point]
    color: Color | None
    has_head: bool = False
    width: float = 0  # in pixels, of which a cell has about 64; 0 if it is not known
    fill: Color | None = None

    @property
    def is_closed(self) -> bool:
        return len(self.points) > 3 and abs(self.points[0] - self.points[-1]) < 0.05


class Shape(NamedTuple):
    centre: Point
    size: Point  # its width and height
    fill: Color | None = None
    edge: Color | None = None
    outline: str = "square"  # or circle, or diamond
    text: str = ""
    turn: Point = 1  # of its text, as a factor
    ink: Color | None = None  # of its text

    @property
    def color(self) -> Color | None:
        """That by which a person would name it."""
        if self.fill is None:
            return self.edge
        is_tinted_ring = self.fill.is_white and self.edge is not None and not self.edge.is_neutral
        return self.edge if is_tinted_ring else self.fill

    @property
    def least_side(self) -> float:
        return min(self.size.real, self.size.imag)

    @property
    def greatest_side(self) -> float:
        return max(self.size.real, self.size.imag)

    @property
    def is_visible(self) -> bool:
        has_color = any(color and not color.is_white for color in (self.fill, self.edge))
        return has_color and self.least_side > 0.12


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
    shapes: list[Shape] = field(default_factory=list)  # each lies on top of those before it
    fences: list[Fence] = field(default_factory=list)
    box_size: int = 0  # in cells, which may be more than a row has

    def check_size(self) -> None:
        if len(self.traces) + len(self.shapes) + len(self.fences) > MOST_PARTS:
            raise InputError(f"the drawing has more parts than the limit, {MOST_PARTS:,}")
        if sum(len(trace.points) for trace in self.traces) > MOST_POINTS:
            raise InputError(
                f"the drawing's lines have more points than the limit, {MOST_POINTS:,}"
            )

    def has(self, cell: Cell) -> bool:
        return 0 <= min(cell) <= max(cell) < self.side

    @property
    def order(self) -> int:
        """The greatest value."""
        return max(self.side, self.box_size)

    @property
    def cells(self) -> list[Cell]:
        return list(product(range(self.side), range(self.side)))

    @cached_property
    def badges(self) -> dict[Cell, list[Shape]]:
        """The shapes that stand in the middle of each cell, and do not fill it."""
        badges: dict[Cell, list[Shape]] = {}
        for shape in self.shapes:
            is_small = 0.3 < shape.least_side <= shape.greatest_side < 1.1
            is_shading = shape.outline == "square" and shape.least_side > 0.95
            if shape.is_visible and is_small and not is_shading and off_centre(shape.centre) < 0.1:
                badges.setdefault(cell_at(shape.centre), []).append(shape)
        return badges

    def ray(self, start: Cell, step: Point) -> Cells:
        """The cells after the start, as far as the edge of the grid."""
        cells = []
        cell = moved(start, step)
        while self.has(cell):
            cells.append(cell)
            cell = moved(cell, step)
        return tuple(cells)

    def around(self, cell: Cell, steps: Iterable[Point]) -> list[Cell]:
        return [other for step in steps if self.has(other := moved(cell, step))]

    def pairs(self, steps: Iterable[Point]) -> list[Cells]:
        """Every two cells that are one of these steps apart, in reading order."""
        steps = list(steps)
        pairs = ((cell, other) for cell in self.cells for other in self.around(cell, steps))
        return [(cell, other) for cell, other in pairs if cell < other]

    def blocks(self) -> list[Cells]:
        """Every square of 2x2 cells, in reading order."""
        inner = range(1, self.side)
        return [cells_around(complex(across, down)) for down in inner for across in inner]


class Mark(NamedTuple):
    """One item of a rule, if its group turns out to be a rule."""

    cells: Cells
    number: int | None = None
    fields: tuple[tuple[str, Any], ...] = ()
    label: str = ""  # what is written on it


@dataclass(eq=False)
class Group:
    """Marks that look alike. They may be seen in several forms; the first is the plainest."""

    color: Color | None
    views: dict[Form, list[Mark]]
    parts: dict[Form, list[Shape]] = field(default_factory=dict)  # bulbs or rings, that a view uses
    shapes: list[Shape] = field(default_factory=list)  # of which it is made
    is_drawn: bool = True
    width: float = 0  # of its lines
    unlike: set[str] = field(default_factory=set)  # words, such as "dark", that fit others better

    @property
    def form(self) -> Form:
        return next(iter(self.views))


def cell_at(point: Point) -> Cell:
    return floor(point.imag), floor(point.real)


def centre_of(cell: Cell) -> Point:
    return complex(cell[1] + 0.5, cell[0] + 0.5)


def moved(cell: Cell, step: Point) -> Cell:
    return cell_at(centre_of(cell) + step)


def off_centre(point: Point) -> float:
    """How far it lies from the middle of its cell: 0.5 is on the cell's edge."""
    offset = point - centre_of(cell_at(point))
    return max(abs(offset.real), abs(offset.imag))


def nearest_half(point: Point) -> Point:
    """The nearest middle of a cell, middle of an edge, or corner."""
    return complex(round(2 * point.real), round(2 * point.imag)) / 2


def cells_around(point: Point) -> Cells:
    """One at a cell's middle, two on an edge, and four on a corner, in reading order."""
    nudged = (nearest_half(point) + 0.1 * step for step in DIAGONAL_STEPS)
    return tuple(sorted(set(map(cell_at, nudged))))


def name_of(cell: Cell) -> str:
    return cell_name(*cell)


def leaps(long: int, short: int) -> list[Point]:
    """Those of a knight are 2 and 1."""
    steps = complex(long, short), complex(short, long)
    return [step * turn for step in steps for turn in ORTHOGONAL_STEPS]
