"""The paper's iterations, DR and DR+Proj: one start, double precision, nothing tuned.

x ← T_{D,C} x = x + P_C(2 P_D x − x) − P_D x,   until round(P_D x) lies in every set
"""

from drsolve.kernels.layouts import (
    AT_LEAST_ONE,
    AT_MOST_ONE,
    OPEN,
    WORD_BITS,
    Copies,
    Groups,
    Lines,
    LineWork,
)
from drsolve.kernels.line_projection import project_line
from drsolve.kernels.vectors import full, inline, jit, lane

EXTRA_PROJECTIONS = (400, 800, 1600, 3200, 6400)


@inline
def _reflected(run: Copies, copy: int) -> float:
    return 2 * run.mean[run.variable[copy]] - run.x[copy]


@inline
def _rounded(run: Copies, copy: int) -> int:
    """0 or 1; or 2 for any other integer, which no set allows."""
    mean = run.mean[run.variable[copy]]
    return 2 if abs(mean - 0.5) >= 1 else mean > 0.5


@jit
def _finish_step(run: Copies, first_given: int, project: int) -> None:
    """Project onto the givens' set, move x, and find its new mean."""
    for copy in range(first_given, run.copies):
        given = run.given[run.variable[copy]]
        run.projected[copy] = _reflected(run, copy) if given == OPEN else given
    for copy in range(run.copies):
        run.x[copy] += run.projected[copy] - run.mean[run.variable[copy]]
    for variable in range(run.variables):
        run.mean[variable] = 0
    for copy in range(run.copies):
        run.mean[run.variable[copy]] += run.x[copy]
    for variable in range(run.variables):
        run.mean[variable] /= run.degree[variable]
    if project and run.progress[0] in EXTRA_PROJECTIONS:
        for copy in range(run.copies):
            run.x[copy] = run.mean[run.variable[copy]]
    run.progress[0] += 1


@jit
def _keeps_givens(run: Copies, first_given: int) -> bool:
    for copy in range(first_given, run.copies):
        given = run.given[run.variable[copy]]
        if given != OPEN and given != _rounded(run, copy):
            return False
    return True


@jit
def _project_groups(model: Groups, run: Copies) -> None:
    for group in range(model.counts[1]):
        first, stop, rule = model.start[group], model.start[group + 1], model.rule[group]
        winner, largest = first + 0, -1e300
        for copy in range(first, stop):
            reflected = _reflected(run, copy)
            run.projected[copy] = (rule == AT_LEAST_ONE) & (reflected > 0.5)
            winner = copy if reflected > largest else winner
            largest = max(largest, reflected)
        run.projected[winner] = rule != AT_MOST_ONE or largest > 0.5


@jit
def _keeps_groups(model: Groups, run: Copies) -> bool:
    for group in range(model.counts[1]):
        ones = 0
        for copy in range(model.start[group], model.start[group + 1]):
            if _rounded(run, copy) > 1:
                return False
            ones += _rounded(run, copy)
        if ones != 1 and model.rule[group] != (AT_LEAST_ONE if ones else AT_MOST_ONE):
            return False
    return True


@jit
def advance_groups(model: Groups, run: Copies, project: int, until: int) -> int:
    """Iterate to step `until`, or to a solution. Returns 1 for a solution."""
    first_given = model.start[model.counts[1]] + 0
    while run.progress[0] < until:
        _project_groups(model, run)
        _finish_step(run, first_given, project)
        if _keeps_groups(model, run) and _keeps_givens(run, first_given):
            return 1
    return 0


@jit
def _visit_lines(lines: Lines, work: LineWork, run: Copies, testing: int) -> bool:
    """Project the reflection of x; or, if `testing`, tell whether projecting moves round(P_D x)."""
    for line in range(lines.total):
        first, stop = lines.first_slot[line], lines.first_slot[line + 1]
        total = full(work.prefix, 0)
        for copy in range(first, stop):
            total += _rounded(run, copy) if testing else _reflected(run, copy)
            work.prefix[copy - first + 1] = total
        project_line(lines, work, line)
        for copy in range(first, stop):
            filled = (
                lane(work.picture[(copy - first) // WORD_BITS], 0) >> (copy - first) % WORD_BITS & 1
            )
            if not testing:
                run.projected[copy] = filled
            elif filled != _rounded(run, copy):
                return False
    return True


@jit
def advance_lines(model: tuple[Lines, LineWork], run: Copies, project: int, until: int) -> int:
    """As `advance_groups`."""
    lines, work = model
    first_given = lines.first_slot[lines.total] + 0
    while run.progress[0] < until:
        _visit_lines(lines, work, run, 0)
        _finish_step(run, first_given, project)
        if _visit_lines(lines, work, run, 1) and _keeps_givens(run, first_given):
            return 1
    return 0
