"""What a search reports."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from drsolve.errors import InputError
from drsolve.feasibility._problem import Problem
from drsolve.sets._protocol import project

Status = Literal["solved", "infeasible", "unsolved"]
Callback = Callable[[int, np.ndarray], object]
STOPPED = "the callback stopped it"


def as_callback(callback: Callback | None) -> Callback:
    """It gets a copy of each point, which it may keep or change."""
    if callback is None:
        return lambda iteration, point: False
    if not callable(callback):
        raise InputError("callback must be a function of an iteration's number and its shadow")
    return lambda iteration, point: callback(iteration, point.copy())


class Ending(NamedTuple):
    """How one start ended."""

    status: Status
    message: str
    point: np.ndarray
    history: list[float]
    was_stopped: bool = False  # by the callback


@dataclass(frozen=True, eq=False, kw_only=True)
class FeasibilityResult:
    """What a search found. `iterations` and `history` describe its last start."""

    status: Status
    message: str
    solution: np.ndarray | None  # None unless solved
    closest: np.ndarray = field(repr=False)  # the solution, or else the best compromise seen
    distance: float  # from `closest` to the furthest set
    iterations: int
    total_iterations: int
    starts: int
    history: np.ndarray = field(repr=False)  # how far each iteration was from a solution
    pair: tuple[np.ndarray, np.ndarray] | None  # the nearest points of two disjoint convex sets

    @property
    def gap(self) -> np.ndarray | None:
        """The shortest vector from the first of two disjoint convex sets to the second."""
        return None if self.pair is None else self.pair[1] - self.pair[0]


def result_of(
    problem: Problem, last: Ending, closest: np.ndarray, starts: int, total_iterations: int
) -> FeasibilityResult:
    pair = None
    if last.status == "infeasible" and len(problem.sets) == 2:
        pair = project(problem.sets[0], last.point), project(problem.sets[1], last.point)
    return FeasibilityResult(
        status=last.status,
        message=last.message,
        solution=last.point if last.status == "solved" else None,
        closest=closest,
        distance=problem.furthest_projection(closest)[0],
        iterations=len(last.history),
        total_iterations=total_iterations,
        starts=starts,
        history=np.array(last.history),
        pair=pair,
    )
