"""The paper's iterations, DR and DR+Proj: one start, double precision, nothing tuned.

x ← T_{D,C} x = x + P_C(2 P_D x − x) − P_D x,   until round(P_D x) lies in every set
"""

import numpy as np

from drsolve.kernels.groups.layout import (
    AT_LEAST_ONE,
    AT_MOST_ONE,
    EXACTLY_ONE,
    GROUPS,
    Groups,
)
from drsolve.kernels.layout import OPEN, Copies
from drsolve.kernels.lines.layout import WORD_BITS, Lines, LineWork
from drsolve.kernels.lines.projection import project_line
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import full, lane

EXTRA_PROJECTIONS = (400, 800, 1600, 3200, 6400)


@inline
def reflected(run: Copies, copy: int) -> float:
    return 2 * run.mean[run.variable[copy]] - run.x[copy]


@inline
def rounded(run: Copies, copy: int) -> int:
    """0 or 1; or 2 for any other integer, which no set allows."""
    mean = run.mean[run.variable[copy]]
    return 2 if abs(mean - 0.5) >= 1 else mean > 0.5


@inline
def move(run: Copies, copy: int, projected: float) -> None:
    variable = run.variable[copy]
    moved = run.x[copy] + (projected - run.mean[variable])
    run.total[variable] += moved
    run.x[copy], run.projected[copy] = moved, projected


@jit
def finish_step(run: Copies, first_given: int, project: int) -> None:
    """Move the copies of the givens' set, and find the new mean."""
    for copy in range(first_given, run.copies):
        given = run.given[copy - first_given]
        move(run, copy, reflected(run, copy) if given == OPEN else given)
    for variable in range(run.variables):
        run.mean[variable] = run.total[variable] / run.degree[variable]
        run.total[variable] = 0
    if project and run.progress[0] in EXTRA_PROJECTIONS:
        for copy in range(run.copies):
            run.x[copy] = run.mean[run.variable[copy]]
    run.progress[0] += 1


@jit
def keeps_givens(run: Copies, first_given: int) -> bool:
    for copy in range(first_given, run.copies):
        given = run.given[run.variable[copy]]
        if given != OPEN and given != rounded(run, copy):
            return False
    return True


@jit
def move_groups(model: Groups, run: Copies) -> None:
    for group in range(model.counts[GROUPS]):
        first, stop = np.int64(model.start[group]), np.int64(model.start[group + 1])
        winner, largest = first, -1e300
        for copy in range(first, stop):
            entry = reflected(run, copy)
            winner += (copy - winner) * (entry > largest)  # a tie goes to the first
            largest = max(largest, entry)
        if model.rule[group] == EXACTLY_ONE:
            for copy in range(first, stop):
                move(run, copy, np.float64(copy == winner))
        else:
            for copy in range(first, stop):
                wins, high = copy == winner, reflected(run, copy) > 0.5
                one = wins & high if model.rule[group] == AT_MOST_ONE else wins | high
                move(run, copy, np.float64(one))


@jit
def keeps_groups(model: Groups, run: Copies) -> bool:
    for group in range(model.counts[GROUPS]):
        ones = 0
        for copy in range(model.start[group], model.start[group + 1]):
            if rounded(run, copy) > 1:
                return False
            ones += rounded(run, copy)
        if ones != 1 and model.rule[group] != (AT_LEAST_ONE if ones else AT_MOST_ONE):
            return False
    return True


@jit
def advance_groups(model: Groups, run: Copies, project: int, until: int) -> int:
    """Iterate to step `until`, or to a solution. Returns 1 for a solution."""
    first_given = model.start[model.counts[GROUPS]]
    while run.progress[0] < until:
        move_groups(model, run)
        finish_step(run, first_given, project)
        if keeps_groups(model, run) and keeps_givens(run, first_given):
            return 1
    return 0


@jit
def _visit_lines(lines: Lines, work: LineWork, run: Copies, testing: int) -> bool:
    """Move the lines' copies; or, if `testing`, tell whether round(P_D x) is its own projection."""
    for line in range(lines.total):
        first, stop = lines.first_slot[line], lines.first_slot[line + 1]
        total = full(work.prefix, 0)
        for copy in range(first, stop):
            total += rounded(run, copy) if testing else reflected(run, copy)
            work.prefix[copy - first + 1] = total
        project_line(lines, work, line)
        for copy in range(first, stop):
            filled = (
                lane(work.picture[(copy - first) // WORD_BITS], 0) >> (copy - first) % WORD_BITS & 1
            )
            if not testing:
                move(run, copy, np.float64(filled))
            elif filled != rounded(run, copy):
                return False
    return True


@jit
def advance_lines(model: tuple[Lines, LineWork], run: Copies, project: int, until: int) -> int:
    """As `advance_groups`."""
    lines, work = model
    first_given = lines.first_slot[lines.total]
    while run.progress[0] < until:
        _visit_lines(lines, work, run, 0)
        finish_step(run, first_given, project)
        if _visit_lines(lines, work, run, 1) and keeps_givens(run, first_given):
            return 1
    return 0
