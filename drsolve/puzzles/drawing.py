"""What a solved puzzle looks like, for the terminal and for images alike."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

SHADES = ("#e0e4ea", "#fdeeb3", "#cdeed6", "#e6d9f7", "#cfeaf7", "#fbdcc0")  # for 1, 2, ...


Point = complex  # in cells from the top left corner: to the right, and in its imaginary part down


class Stroke(NamedTuple):
    points: list[Point]
    color: str
    width: float  # in cells, like every size here
    has_head: bool = False


class Spot(NamedTuple):
    """A shape with perhaps some text in it, or text alone."""

    centre: Point
    size: float
    fill: str | None = None
    edge: str | None = None
    text: str = ""
    shape: Literal["circle", "square", "diamond"] = "circle"
    stretch: Point = 0  # a circle is drawn out into a pill, as far as this from its centre


class Outline(NamedTuple):
    """A cage."""

    cells: list[tuple[int, int]]  # rows and columns, in order
    label: str


class Shade(NamedTuple):
    cells: list[tuple[int, int]]


class Sign(NamedTuple):
    """For a terminal: a mark between two cells, or a clue outside the grid."""

    centre: Point
    text: str


Mark = Stroke | Spot | Outline | Shade | Sign
SomeMark = TypeVar("SomeMark", bound=Mark)


class Figure(NamedTuple):
    """How one rule is shown. Where its marks cannot say all, a terminal lists its words."""

    kind: str
    words: str
    marks: list[Mark]


class Candidate(NamedTuple):
    """A value that a cell may take. The row and the column count from 0."""

    row: int
    column: int
    value: int


class Link(NamedTuple):
    """Each end is a candidate, or several of one value.

    At least one end of a strong link is true, and at most one of a weak link.
    """

    one: tuple[Candidate, ...]
    other: tuple[Candidate, ...]
    is_strong: bool


# What a step makes of a candidate. Those of its pattern have one of two colours.
Role = Literal["kept", "removed", "placed", "first", "second"]


class Note(NamedTuple):
    """A candidate as it is written in its cell."""

    value: int
    text: str
    role: Role = "kept"


@dataclass(frozen=True)
class Grid:
    """A table of short labels, with a wall wherever two regions meet."""

    labels: list[list[str]]
    regions: NDArray[np.integer]  # -1 is off the board
    marked: NDArray[np.bool_]
    given: NDArray[np.bool_] | None = None
    shaded: NDArray[np.bool_ | np.integer] | None = None  # numbers tell regions apart
    blank: str = ""  # shown for an empty label in a terminal, where no lines divide the cells
    figures: tuple[Figure, ...] = ()
    notes: dict[tuple[int, int], list[Note]] = field(default_factory=dict)  # by row and column
    cited: NDArray[np.bool_] | None = None  # the cells that a step rests on
    links: tuple[Link, ...] = ()
    ink: str | None = None  # of the labels that are not given, if not the usual colour

    def marks(self, kind: type[SomeMark]) -> list[SomeMark]:
        return [mark for one in self.figures for mark in one.marks if isinstance(mark, kind)]

    @cached_property
    def shades(self) -> NDArray[np.int64]:
        """By cell: 0, or a number for its shade."""
        shades = np.zeros(self.marked.shape, np.int64) + (0 if self.shaded is None else self.shaded)
        for (cells,) in self.marks(Shade):
            shades[tuple(np.transpose(cells))] = shades.max() + 1
        return shades

    @property
    def margin(self) -> int:
        """The cells' worth of room that clues need around it."""
        height, width = self.marked.shape
        centres = (spot.centre for spot in self.marks(Spot))
        return int(not all(0 < at.real < width and 0 < at.imag < height for at in centres))


@dataclass(frozen=True)
class Pixels:
    """A picture, and the clues that describe it as (length, colour) pairs."""

    cells: NDArray[np.integer]  # 0 is the background, and c is colors[c - 1]
    colors: list[str]
    marked: NDArray[np.bool_]
    rows: tuple[tuple[tuple[int, int], ...], ...]
    columns: tuple[tuple[tuple[int, int], ...], ...]
    names: list[str]  # of the colours
    crossed: NDArray[np.bool_] | None = None  # the cells known to be white, if others are open
    cited: NDArray[np.bool_] | None = None


Drawing = Grid | Pixels


def walls_of(regions: NDArray[np.integer]) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """[row + 1, x]: a wall left of column x. [y, column + 1]: a wall above row y."""
    padded = np.pad(regions, 1, constant_values=-1)
    return padded[:, :-1] != padded[:, 1:], padded[:-1] != padded[1:]


def listing(labels: list[str], marked: NDArray[np.bool_]) -> Grid:
    """A flat list, folded into rows of ten."""
    columns = max(1, min(10, len(labels)))
    padding = -len(labels) % columns if labels else 1
    labels = labels + [""] * padding
    rows = [labels[first : first + columns] for first in range(0, len(labels), columns)]
    marks = np.pad(marked, (0, padding)).reshape(-1, columns)
    return Grid(rows, np.zeros(marks.shape, int), marks)
