"""What the solver says of one puzzle."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

if TYPE_CHECKING:
    from drsolve.models.base import Flags
    from drsolve.puzzles.base import Puzzle, Solution

Status = Literal["solved", "infeasible", "unsolved", "invalid"]
Decider = Literal["presolve", "dr", "sat", "search"]


class _OfAPuzzle:
    """Apart from the fields, so that they are just those of a record."""

    __slots__ = ("_puzzle",)

    @property
    def puzzle(self) -> Puzzle | None:
        return getattr(self, "_puzzle", None)

    @puzzle.setter
    def puzzle(self, puzzle: Puzzle | None) -> None:
        self._puzzle = puzzle


@dataclass(slots=True, eq=False)
class Result(_OfAPuzzle):
    """The fields of an output record, in order. `docs/output.md` describes each."""

    source: str | None = None
    index: int = 1
    replication: int = 1
    title: str | None = None
    status: Status = "unsolved"
    solution: Solution | None = None
    found_by: Decider | None = None
    method: str = "auto"
    seed: int = 0
    iterations: int = 0
    total_iterations: int = 0
    starts: int = 0
    seconds: float = 0.0
    solutions: int | None = None
    exhaustive: bool | None = None
    message: str | None = None
    second_solution: Solution | None = None
    all_solutions: list[Solution] | None = None
    grade: str | None = None
    rating: float | None = None
    candidates: list[list[list[int]]] | None = None
    needless: list[str] | None = None

    def differences(self) -> Flags:
        """Where the second solution differs from the first; nowhere if there is no second."""
        if self.second_solution is None:
            return np.zeros_like(self.solution, bool)
        return self.second_solution != self.solution
