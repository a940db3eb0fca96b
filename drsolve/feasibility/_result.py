"""What a search reports."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

Status = Literal["solved", "infeasible", "unsolved"]


@dataclass(frozen=True, eq=False, kw_only=True)
class FeasibilityResult:
    """What `find_feasible` found. `iterations` and `history` describe its last start."""

    status: Status
    message: str
    solution: np.ndarray | None  # None unless solved
    closest: np.ndarray = field(repr=False)  # the solution, or else the best compromise seen
    distance: float  # from `closest` to the furthest set
    iterations: int
    total_iterations: int
    starts: int
    history: np.ndarray = field(repr=False)  # from each shadow to the furthest set
    pair: tuple[np.ndarray, np.ndarray] | None  # the nearest points of two disjoint convex sets

    @property
    def gap(self) -> np.ndarray | None:
        """The shortest vector from the first of two disjoint convex sets to the second."""
        return None if self.pair is None else self.pair[1] - self.pair[0]
