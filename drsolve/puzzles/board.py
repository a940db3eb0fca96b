"""The shape of a Sudoku: which cells must hold different symbols."""

from dataclasses import dataclass
from functools import cache

from drsolve.errors import InputError

MAX_ORDER = 64
MAX_CELLS = MAX_ORDER**2


@dataclass(frozen=True, eq=False)
class Board:
    """Cells are numbered row by row. Each unit holds every symbol once; a cell in none is a gap."""

    order: int
    height: int
    width: int
    units: tuple[tuple[int, ...], ...]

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


@cache
def box_board(box_height: int, box_width: int, diagonals: bool = False) -> Board:
    """The usual square board. Equal shapes share one object, so their puzzles share one model."""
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
