"""The shape of a Sudoku: which cells must hold different symbols."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from math import isqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.models.groups.constraints import Constraints

MAX_ORDER = 64
MAX_CELLS = MAX_ORDER**2


class Region(NamedTuple):
    """Cells in which no symbol repeats."""

    kind: str  # what a message calls it
    cells: tuple[int, ...]
    total: int | None = None  # a cage's sum


@dataclass(frozen=True, eq=False)
class Board:
    """Cells are numbered row by row. Each unit holds every symbol once; a cell in none is a gap."""

    order: int
    height: int
    width: int
    units: tuple[tuple[int, ...], ...]
    extras: tuple[Region, ...] = ()  # of any size, and without sums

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
        return Constraints(self.on_board.size * self.order, *self.groups())

    def groups(self, more: Iterable[Region] = ()) -> tuple[list[NDArray], list[NDArray]]:
        """Variables of which exactly one is true, the cells' first; and of which at most one is."""
        variable = np.arange(self.on_board.size * self.order).reshape(-1, self.order)
        exactly, at_most = [variable[self.on_board]], list[NDArray]()
        for cells in self.unit_cells, *self.extra_cells, *by_size(one.cells for one in more):
            size = cells.shape[1]
            by_symbol = variable[cells].transpose(0, 2, 1).reshape(-1, size)
            (exactly if size == self.order else at_most).append(by_symbol)
        return exactly, at_most

    def cell_name(self, cell: int) -> str:
        return f"r{cell // self.width + 1}c{cell % self.width + 1}"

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
        return regions.reshape(self.height, self.width)

    @cached_property
    def all_regions(self) -> tuple[Region, ...]:
        return *(Region(self.unit_kind(unit), unit) for unit in self.units), *self.extras

    @cached_property
    def shades(self) -> NDArray[np.int64]:
        """For drawing: 0 if plain, 1 on diagonals and windows, and more in each extra region."""
        shades = np.zeros(self.on_board.size, np.int64)
        for kind, cells, _ in self.all_regions:
            if kind in ("diagonal", "window", "extra region"):
                shades[list(cells)] = shades.max() + 1 if kind == "extra region" else 1
        return shades.reshape(self.height, self.width)


def by_size(groups: Iterable[tuple[int, ...]]) -> list[NDArray[np.intp]]:
    """An array for each size, with a group in each row."""
    sized: dict[int, list[tuple[int, ...]]] = {}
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
