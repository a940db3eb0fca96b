"""One piece of reasoning about a Sudoku. Every set of variables here is an integer's bits."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Self


@dataclass(frozen=True, kw_only=True)
class Deduction:
    """It either places one variable or rules some out. A subclass holds its technique's pattern.

    It holds wherever its `scope` has no candidates but those that it `uses` or `tolerates`. So the
    earlier facts on which it rests are the removals of the others.
    """

    technique: str
    rating: float
    scope: int
    uses: int
    tolerates: int = 0
    places: int | None = None
    rules_out: int = 0  # whether or not they are still candidates

    @property
    def rests_on(self) -> int:
        """The variables that must be gone."""
        return self.scope & ~self.uses & ~self.tolerates

    def at(self, candidates: int) -> Self | None:
        """The same reasoning in a position with these candidates, if it holds there."""
        if candidates & self.rests_on:
            return None
        return replace(self, uses=self.uses | candidates & self.scope) if self.tolerates else self
