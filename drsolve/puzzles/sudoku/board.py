"""The shape of a Sudoku: which cells must hold different symbols."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations
from math import isqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.models.cell_sets import peers_of
from drsolve.models.groups.constraints import Constraints
from drsolve.wording import cell_name, listed

MAX_ORDER = 64
MAX_CELLS = MAX_ORDER**2
_MOST_BOX_AREAS = 9  # boxes on a board, for their unions to be tried


class Region(NamedTuple):
    """Cells in which no symbol repeats."""

    kind: str  # what a message calls it
    cells: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Board:
    """Cells are numbered row by row. Each unit holds every symbol once; a cell in none is a gap."""

    order: int
    height: int
    width: int
    units: tuple[tuple[int, ...], ...]
    extras: tuple[Region, ...] = ()  # of any size

    def __post_init__(self) -> None:
        cells = self.height * self.width
        if not 1 <= self.order <= MAX_ORDER:
            raise InputError(f"{self.order} symbols; the limit is {MAX_ORDER}")
        if cells > MAX_CELLS:
            raise InputError(f"{cells} cells; the limit is {MAX_CELLS}")
        if not self.units:
            raise InputError("the board has no rows, columns or boxes")
        for unit in self.units:
            if len(unit) != self.order or len(set(unit)) != self.order:
                raise InputError(f"a group has {len(set(unit))} cells, expected {self.order}")
            if min(unit) < 0 or max(unit) >= cells:
                raise InputError("a group names a cell outside the board")

    @cached_property
    def unit_cells(self) -> NDArray[np.intp]:
        return np.array(self.units)

    @cached_property
    def on_board(self) -> NDArray[np.bool_]:
        return np.bincount(self.unit_cells.ravel(), minlength=self.height * self.width) > 0

    @cached_property
    def extra_cells(self) -> list[NDArray[np.intp]]:
        return by_size(region.cells for region in self.extras)

    @cached_property
    def constraints(self) -> Constraints:
        variables, cells = self.on_board.size * self.order, int(self.on_board.sum())
        return Constraints(variables, *self.groups(), cells=cells)

    def groups(self, more: Iterable[Sequence[int]] = ()) -> tuple[list[NDArray], list[NDArray]]:
        """Variables of which exactly one is true, the cells' first; and of which at most one is."""
        variable = np.arange(self.on_board.size * self.order).reshape(-1, self.order)
        exactly, at_most = [variable[self.on_board]], list[NDArray]()
        for cells in self.unit_cells, *self.extra_cells, *by_size(more):
            size = cells.shape[1]
            by_symbol = variable[cells].transpose(0, 2, 1).reshape(-1, size)
            (exactly if size == self.order else at_most).append(by_symbol)
        return exactly, at_most

    def cell_name(self, cell: int) -> str:
        return cell_name(*divmod(cell, self.width))

    def name(self, region: Region) -> str:
        return f"the {region.kind} at {self.cell_name(min(region.cells))}"

    def unit_kind(self, unit: tuple[int, ...]) -> str:
        rows, columns = len({c // self.width for c in unit}), len({c % self.width for c in unit})
        if 1 in (rows, columns):
            return "row" if rows == 1 else "column"
        return "diagonal" if rows == columns == self.order else "box"

    @cached_property
    def regions(self) -> NDArray[np.int64]:
        """Each cell's box, for drawing walls; -1 off the board."""
        regions = np.where(self.on_board, 0, -1)
        for number, unit in enumerate(self.units, 1):
            if self.unit_kind(unit) == "box" and not regions[list(unit)].any():
                regions[list(unit)] = number
        for number, unit in reversed(list(enumerate(self.units, 1))):  # a jigsaw's may be a line
            if regions.max() > 0 and not regions[list(unit)].any():
                regions[list(unit)] = number
        return regions.reshape(self.height, self.width)

    @cached_property
    def all_regions(self) -> tuple[Region, ...]:
        return *(Region(self.unit_kind(unit), unit) for unit in self.units), *self.extras

    @cached_property
    def cell_sets(self) -> frozenset[frozenset[int]]:
        return frozenset(frozenset(cells) for _, cells in self.all_regions)

    @cached_property
    def is_usual(self) -> bool:
        """Whether a grid alone says all."""
        return self.cell_sets == box_board(*usual_box(self.order)).cell_sets

    @cached_property
    def region_cells(self) -> tuple[tuple[int, ...], ...]:
        return *self.units, *(cells for _, cells in self.extras)

    @cached_property
    def full_regions(self) -> tuple[tuple[int, ...], ...]:
        return tuple(cells for _, cells in self.all_regions if len(cells) == self.order)

    @cached_property
    def differ(self) -> NDArray[np.bool_]:
        """By cell and cell: whether they share a region."""
        differ = np.zeros((self.on_board.size,) * 2, bool)
        for cells in self.unit_cells, *self.extra_cells:
            differ[cells[:, :, None], cells[:, None, :]] = True
        np.fill_diagonal(differ, False)
        return differ

    @cached_property
    def peers(self) -> list[int]:
        """The same, as a set of cells for each."""
        return peers_of(self.on_board.size, self.region_cells)

    def neighbours(self, cell: int) -> list[int]:
        """The cells that share an edge with this one."""
        row, column = divmod(cell, self.width)
        near = (row - 1, column), (row, column - 1), (row, column + 1), (row + 1, column)
        inside = (
            r * self.width + c for r, c in near if 0 <= r < self.height and 0 <= c < self.width
        )
        return [other for other in inside if self.on_board[other]]

    @cached_property
    def area_names(self) -> dict[frozenset[int], str]:
        """Cells whose sum is known: each unit, runs of rows or columns, and up to four boxes."""
        whole = [one for one in self.all_regions if len(one.cells) == self.order]
        areas = {frozenset(one.cells): self.name(one) for one in whole}
        for kind, plural in ("row", "rows"), ("column", "columns"), ("box", "boxes"):
            units = [one.cells for one in whole if one.kind == kind]
            unions: list[Sequence[tuple[int, ...]]]
            if kind == "box" and len(units) <= _MOST_BOX_AREAS:
                unions = [some for count in (2, 3, 4) for some in combinations(units, count)]
            else:
                ends = combinations(range(len(units) + 1), 2)
                unions = [units[a:b] for a, b in ends if b - a <= 4 or a == 0 or b == len(units)]
            for some in unions:
                if len(cells := frozenset().union(*some)) == len(some) * self.order:
                    corners = listed([self.cell_name(min(unit)) for unit in some])
                    is_all = len(cells) == self.on_board.size
                    areas.setdefault(cells, "the board" if is_all else f"the {plural} at {corners}")
        return areas

    @cached_property
    def areas(self) -> NDArray[np.float32]:
        """The same, by area and cell."""
        areas = np.zeros((len(self.area_names), self.on_board.size), np.float32)
        for row, cells in zip(areas, self.area_names, strict=True):
            row[list(cells)] = 1
        return areas

    @cached_property
    def shades(self) -> NDArray[np.int64]:
        """For drawing: 1 on diagonals and windows, and otherwise 0."""
        shades = np.zeros(self.on_board.size, np.int64)
        for kind, cells in self.all_regions:
            shades[list(cells)] |= kind in ("diagonal", "window")
        return shades.reshape(self.height, self.width)


def by_size(groups: Iterable[Sequence[int]]) -> list[NDArray[np.intp]]:
    """An array for each size, with a group in each row."""
    sized: dict[int, list[Sequence[int]]] = {}
    for group in groups:
        sized.setdefault(len(group), []).append(group)
    return [np.array(rows) for rows in sized.values()]


def usual_box(order: int) -> tuple[int, int]:
    """As near to square as may be, and wider than high."""
    height = max(side for side in range(1, isqrt(order) + 1) if order % side == 0)
    return height, order // height


def box_board(box_height: int, box_width: int, diagonals: bool = False) -> Board:
    """The usual square board. Equal shapes share one object, so their puzzles share one model."""
    return _box_board(box_height, box_width, diagonals)


@cache
def _box_board(box_height: int, box_width: int, diagonals: bool) -> Board:
    n = box_height * box_width
    if min(box_height, box_width) < 1 or n > MAX_ORDER:
        raise InputError(f"boxes of {box_height}x{box_width}; a box holds 1 to {MAX_ORDER} cells")
    rows = [tuple(range(row * n, row * n + n)) for row in range(n)]
    columns = [tuple(range(column, n * n, n)) for column in range(n)]
    boxes = [
        tuple((top + i) * n + left + j for i in range(box_height) for j in range(box_width))
        for top in range(0, n, box_height)
        for left in range(0, n, box_width)
    ]
    cross = [tuple(i * n + i for i in range(n)), tuple(i * n + n - 1 - i for i in range(n))]
    return Board(n, n, n, tuple(rows + columns + boxes + (cross if diagonals else [])))
