"""The search itself: one start after another, each until it has a reason to stop."""

import math
import time
from collections.abc import Callable, Iterable
from itertools import islice

import numpy as np
from numpy.typing import DTypeLike

from drsolve.errors import InputError
from drsolve.feasibility._problem import Problem
from drsolve.feasibility._result import (
    STOPPED,
    Callback,
    Ending,
    FeasibilityResult,
    as_callback,
    result_of,
)
from drsolve.feasibility._shadows import Method, Steps, as_method, iterates_and_shadows, relaxations
from drsolve.feasibility._starts import Seed, Start, start_points
from drsolve.sets._checks import as_count, as_deadline, as_nonnegative
from drsolve.sets._protocol import Set, all_convex, as_sets

NONCONVEX_RESTARTS = 9


def find_feasible(
    sets: Iterable[Set],
    x0: Start | None = None,
    *,
    shape: int | tuple[int, ...] | None = None,
    dtype: DTypeLike = float,
    method: str | Method = "dr",
    relaxation: float | None = None,
    tol: float = 1e-8,
    is_solution: Callable[[np.ndarray], object] | None = None,
    max_iter: int = 10_000,
    restarts: int | None = None,
    timeout: float | None = None,
    seed: Seed = 0,
    callback: Callback | None = None,
) -> FeasibilityResult:
    """Look for a point within the distance `tol` of every set.

    Args:
        sets: Objects with a method `project(x)`. The status can be "infeasible" only if all of
            them have `convex = True`.
        x0: The first start, around which restarts are scattered; or a function that draws each
            start from a NumPy generator.
        shape: In place of x0, the shape of the unknown. Starts are then drawn near the sets.
        dtype: `complex` makes the starts complex.
        method: "dr" (Douglas–Rachford, in the product space unless there are two sets),
            "product-space", "dr-proj", "cyclic", "averaged", "alternating", or the corresponding
            function of `drsolve.methods`. Any other function is called as `method(sets, x0)` for
            each start, and yields shadows: candidate solutions of the shape of x0.
        relaxation: The step length of "dr" and "product-space", above 0 and at most 2. By
            default the starts take 1 and 0.5 in turn.
        tol: An absolute Euclidean distance.
        is_solution: A test of a point that replaces the test by distance.
        max_iter: Iterations allowed to one start.
        restarts: Further starts after the first: by default 9, or none if all sets are convex.
        timeout: Seconds allowed to the whole search.
        seed: For the random starts: an integer, a NumPy generator, or None for fresh entropy.
        callback: Called as `callback(iteration, shadow)`, with iterations counted from 1 in each
            start. A true result ends the whole search.
    """
    if not (is_solution is None or callable(is_solution)):
        raise InputError("is_solution must be a function of a point")
    problem = Problem(as_sets(sets), as_nonnegative(tol, "tol"), is_solution)
    method, callback = as_method(method), as_callback(callback)
    step_lengths = relaxations(method, relaxation)
    max_iter = as_count(max_iter, "max_iter", least=1)
    if restarts is None:
        restarts = 0 if all_convex(problem.sets) else NONCONVEX_RESTARTS
    deadline = as_deadline(timeout)

    best, starts, total_iterations = None, 0, 0
    points = start_points(problem.sets, x0, shape, dtype, seed)
    for start in islice(points, 1 + as_count(restarts, "restarts")):
        steps = iterates_and_shadows(method, problem.sets, start, next(step_lengths))
        run = _run(problem, steps, max_iter, deadline, callback)
        starts += 1
        total_iterations += len(run.history)
        if best is None or run.status != "unsolved" or min(run.history) < min(best.history):
            best = run
        if run.status != "unsolved" or run.was_stopped or time.monotonic() >= deadline:
            break
    assert best is not None
    return result_of(problem, run, best.point, starts, total_iterations)


def _run(
    problem: Problem, steps: Steps, max_iter: int, deadline: float, callback: Callback
) -> Ending:
    convex = all_convex(problem.sets)
    history: list[float] = []
    least_distance, closest = math.inf, np.empty(0)
    landmark = np.empty(0)
    cause = "the method ended"

    for n, (x, shadow) in enumerate(steps, 1):
        # Projecting once more rounds the shadow, which ends discrete searches much sooner.
        distance, candidate = problem.furthest_projection(shadow)
        history.append(distance)
        is_stopped = callback(n, shadow)
        if problem.is_solution(candidate):
            return Ending("solved", "found a solution", problem.snapped(candidate), history)
        if distance <= least_distance:
            least_distance, closest = distance, shadow

        # Doubling the wait catches cycles of any length, and bounds the work spent on separation.
        milestone = n.bit_count() == 1
        cycling = x is not None and np.array_equal(x, landmark)
        if milestone and x is not None:
            landmark = x
        if convex and (milestone or cycling):
            between = problem.separating_point(shadow, steps=n)
            if between is not None:
                return Ending("infeasible", "the sets are convex and do not meet", between, history)
        if is_stopped:
            cause = STOPPED
        elif cycling:
            cause = "the iterates repeat"
        elif time.monotonic() >= deadline:
            cause = "the time ran out"
        elif n == max_iter:
            cause = "max_iter was reached"
        else:
            continue
        break
    if not history:
        raise InputError("the method yielded no shadow")
    return Ending("unsolved", f"found no solution: {cause}", closest, history, cause == STOPPED)
