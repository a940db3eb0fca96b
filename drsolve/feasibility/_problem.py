"""Judging points: is this a solution, and does that one show that there is none?"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.linalg import norm

from drsolve.sets._protocol import Set, project

# Convex sets count as disjoint once a common point would lie this many gaps away, or more.
SEPARATION = 1e9


@dataclass(frozen=True)
class Problem:
    sets: list[Set]
    tol: float
    user_test: Callable[[np.ndarray], object] | None

    def is_solution(self, x: np.ndarray) -> bool:
        if self.user_test is not None:
            return bool(self.user_test(x.copy()))
        return all(norm(project(member, x) - x) <= self.tol for member in self.sets)

    def furthest_projection(self, x: np.ndarray) -> tuple[float, np.ndarray]:
        """The distance from x to the furthest set, and that set's nearest point."""
        projections = [project(member, x) for member in self.sets]
        return max(((float(norm(p - x)), p) for p in projections), key=lambda pair: pair[0])

    def snapped(self, solution: np.ndarray) -> np.ndarray:
        """The solution, moved exactly onto the non-convex sets unless that spoils it.

        An entry that should be 1 must not come back as 0.999999999, which `int` reads as 0.
        """
        x = solution
        for member in sorted(self.sets, key=lambda member: not getattr(member, "convex", False)):
            x = project(member, x)
        return x if self.is_solution(x) else solution

    def separating_point(self, x: np.ndarray, steps: int) -> np.ndarray | None:
        """A point that shows convex sets to be disjoint, if averaging projections reaches one.

        With rᵢ = Pᵢx − x, convexity puts any common point at least Σ‖rᵢ‖² / ‖Σrᵢ‖ away from x.
        So the sets are disjoint if the rᵢ cancel without vanishing. A steady drift of the
        iterates is no such proof: polyhedra that do meet can cause one for any length of time.
        """
        for _ in range(steps):
            pulls = np.array([project(member, x) - x for member in self.sets])
            if max(map(norm, pulls)) <= self.tol:
                return None
            rounding = np.finfo(float).eps * norm(x)
            if SEPARATION * (norm(pulls.sum(axis=0)) + rounding) < norm(pulls) < np.inf:
                return x
            x = x + pulls.mean(axis=0)
        return None
