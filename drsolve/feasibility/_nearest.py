"""The projection onto an intersection of convex sets, from the projections onto each."""

import math
import time
from collections.abc import Iterable, Iterator
from itertools import count, islice

import numpy as np
from numpy.linalg import norm
from numpy.typing import ArrayLike

from drsolve.errors import InputError
from drsolve.feasibility._anderson import Anderson
from drsolve.feasibility._problem import Problem
from drsolve.feasibility._result import (
    STOPPED,
    Callback,
    Ending,
    FeasibilityResult,
    as_callback,
    result_of,
)
from drsolve.sets._checks import as_array, as_count, as_deadline, as_nonnegative
from drsolve.sets._protocol import Set, all_convex, as_sets, project

ROUNDING = 16 * np.finfo(float).eps  # a shift of the target by this part of it counts as none


def find_nearest(
    sets: Iterable[Set],
    x: ArrayLike,
    *,
    tol: float = 1e-8,
    max_iter: int = 10_000,
    timeout: float | None = None,
    callback: Callback | None = None,
) -> FeasibilityResult:
    """Find the point nearest to x that lies in all the sets, which must be convex.

    The status is "solved" only for a point that is shown to be the nearest, "infeasible" if the
    sets do not meet, and otherwise "unsolved", with the best estimate as `closest`.

    Args:
        sets: Objects with a method `project(x)` and the attribute `convex = True`.
        x: A real or complex array.
        tol: An absolute Euclidean distance. A solution is the exact answer to a problem in which
            x and each set have been shifted by about this much at most.
        max_iter: Iterations allowed.
        timeout: Seconds allowed.
        callback: Called as `callback(iteration, estimate)`, from 1. A true result stops the run.
    """
    problem = Problem(as_sets(sets), as_nonnegative(tol, "tol"), None)
    for number, member in enumerate(problem.sets, 1):
        if not all_convex([member]):
            raise InputError(
                f"find_nearest needs convex sets, but set {number} ({type(member).__name__}) does "
                "not have the attribute convex = True; find_feasible takes any sets"
            )
    target = as_array(x, "x")
    if np.abs(target).max() > 1e150:
        raise InputError("x has entries above 1e150, at which distances overflow")
    estimates = _estimates(problem, target)
    max_iter = as_count(max_iter, "max_iter", least=1)
    run = _run(problem, islice(estimates, max_iter), as_deadline(timeout), as_callback(callback))
    return result_of(problem, run, run.point, starts=1, total_iterations=len(run.history))


def _run(
    problem: Problem,
    estimates: Iterator[tuple[np.ndarray, float]],
    deadline: float,
    callback: Callback,
) -> Ending:
    history: list[float] = []
    least_error, best = math.inf, np.empty(0)
    cause = "max_iter was reached"

    for n, (estimate, error) in enumerate(estimates, 1):
        history.append(error)
        is_stopped = callback(n, estimate)
        if error <= problem.tol:
            return Ending("solved", "found the nearest point", problem.snapped(estimate), history)
        if error <= least_error:
            least_error, best = error, estimate
        if n.bit_count() == 1:  # doubling the wait bounds the work spent on separation
            between = problem.separating_point(estimate, steps=n)
            if between is not None:
                return Ending("infeasible", "the sets are convex and do not meet", between, history)
        if is_stopped or time.monotonic() >= deadline:
            cause = STOPPED if is_stopped else "the time ran out"
            break
    return Ending("unsolved", f"did not reach the nearest point: {cause}", best, history)


def _estimates(problem: Problem, target: np.ndarray) -> Iterator[tuple[np.ndarray, float]]:
    """Points x, each with its error: the largest shift of the data that makes x the exact answer.

    This is Douglas–Rachford in the product space, with a copy zᵢ for each set, except that the
    target joins their mean x, in which each copy has the weight ρ. With yᵢ = Pᵢ(2x − zᵢ), the
    vector qᵢ = ρ(2x − zᵢ − yᵢ) is normal to set i at yᵢ. So x is the projection of x + Σqᵢ
    onto the intersection of the sets, each shifted by x − yᵢ.
    """
    # If one set alone decides the answer, it is the furthest.
    _, x = problem.furthest_projection(target)
    yield x, problem.furthest_projection(x)[0]

    z = np.array([x] * len(problem.sets))
    weight = 1.0
    anderson = Anderson()
    next_tuning = 10.0
    for n in count(1):
        x = (target + weight * z.sum(axis=0)) / (1 + weight * len(z))
        reflected = 2 * x - z
        y = np.array(list(map(project, problem.sets, reflected)))
        set_shift = float(max(map(norm, y - x)))
        shifted_target = x + weight * (reflected - y).sum(axis=0)
        target_shift = max(0.0, float(norm(shifted_target - target) - ROUNDING * norm(target)))
        yield x, max(set_shift, target_shift)

        if n >= next_tuning and not anderson.went_astray(y - x):
            next_tuning = 1.1 * n + 10  # ever rarer, so that the iteration can settle
            factor = _reweighting(weight, float(norm(y - x)), target_shift)
            if factor != 1:
                weight = weight * factor
                z = x + (z - x) / factor
                anderson = Anderson()
                continue
        z = anderson.after(z, y - x)


def _reweighting(weight: float, set_shift: float, target_shift: float) -> float:
    """A factor for ρ that balances the two errors. A distant target needs a large ρ."""
    ratio = math.sqrt(max(1, weight)) * set_shift / target_shift if target_shift else math.inf
    factor = min(max(math.sqrt(ratio), 0.1), 10)
    return factor if not 0.5 < factor < 2 and 1e-3 < weight * factor < 1e12 else 1
