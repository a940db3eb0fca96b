"""What the models of a Sudoku need to know of its board."""

from collections.abc import Iterable, Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from drsolve.models.base import Flags
from drsolve.models.groups.constraints import Constraints

Cells = Sequence[int]
Regions = tuple[tuple[int, ...], ...]


class Board(Protocol):
    """What the rules stand on. The variable for a cell and value is cell × order + value − 1."""

    def __hash__(self) -> int: ...

    @property
    def order(self) -> int: ...

    @property
    def constraints(self) -> Constraints: ...

    @property
    def on_board(self) -> Flags:
        """By cell: whether it is no gap."""

    @property
    def peers(self) -> Sequence[int]:
        """By cell: the set of those whose values the board keeps apart from its own."""

    @property
    def region_cells(self) -> Regions:
        """Those in which no value repeats."""

    @property
    def full_regions(self) -> Regions:
        """Those that hold every value once."""

    @property
    def areas(self) -> NDArray[np.float32]:
        """By area and cell: 1 or 0. An area is made of full regions, so its sum is known."""

    def groups(self, more: Iterable[Cells] = ()) -> tuple[list[NDArray], list[NDArray]]:
        """The exactly-one and at-most-one groups, with no value repeated in `more` either."""
