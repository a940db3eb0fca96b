"""Many small puzzles on one set of groups, with no Python between one and the next.

Each puzzle is a row of known values. A kernel returns after about 10 ms, and `tick` is called.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.layout import OPEN
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import Flags, Plan, Tick, Values
from drsolve.models.groups.constraints import Constraints
from drsolve.models.groups.core import new_starts
from drsolve.models.groups.search import new_search, node_cost

_solve_each = Kernel("groups.batch.solve_each")
_deduce_each = Kernel("groups.grading.deduce_each")
_judge_each = Kernel("groups.search.judge_each")

_SLICE_ITERATIONS, _SLICE_NODES = 10_000, 10_000


def solve_each(
    constraints: Constraints,
    values: Values,
    deduce: bool,
    plan: Plan,
    seed: bytes,
    lanes: int,
    tick: Tick,
) -> NDArray[np.int64]:
    """Presolve and one run. Completes the rows that it solves, and gives each row's iterations:
    0 where presolve was enough, and -1 where it is not solved.
    """
    groups, iterations = constraints.groups, np.empty(len(values), np.int64)
    setup = groups, *constraints.workspace(often=True), new_starts(groups, plan, seed)
    run = 2**lanes - 1, plan.length, deduce, _SLICE_ITERATIONS
    _in_slices(lambda *rows: _solve_each(*setup, *run, *rows), tick, values, iterations)
    return iterations


def judge_each(
    constraints: Constraints, values: Values, solutions: Flags, seconds: float, tick: Tick
) -> NDArray[np.int64]:
    """A verdict on each row, given one solution of it and so many nominal seconds of search.

    Where the verdict is SEVERAL, the row is completed to another solution.
    """
    groups, verdicts = constraints.groups, np.empty(len(values), np.int64)
    setup = (
        groups,
        *constraints.workspace(often=True),
        new_search(groups),
        np.empty(values.shape[1] + 1, "u1"),
    )
    budgets = 1 + int(seconds / node_cost(groups)), _SLICE_NODES
    arrays = values, solutions.view(np.uint8), verdicts
    _in_slices(lambda *rows: _judge_each(*setup, *budgets, *rows), tick, *arrays)
    return verdicts


def deduce_each(constraints: Constraints, values: Values, places: int, rules: int) -> Flags:
    """Extend each row by deduction with these rules, and tell which rows that completes.

    The first `places` groups are those of the cells.
    """
    work, _ = constraints.workspace(often=len(values) > 1)
    _deduce_each(
        constraints.groups, work._replace(places=places), rules, len(values), values.ravel()
    )
    return (values != OPEN).all(axis=1)


def _in_slices(kernel: Callable[..., int], tick: Tick, *arrays: NDArray) -> None:
    done, total = 0, len(arrays[0])
    while done < total:
        tick()
        done += kernel(total - done, *(array[done:].ravel() for array in arrays))
