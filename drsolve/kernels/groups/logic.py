"""Deduction on groups: singles and locked candidates, then the smaller model that is left.

A group with one open member left waits in `work.pending`, a stack whose height is `top`.
"""

from drsolve.kernels.groups.layout import (
    AT_LEAST_ONE,
    AT_MOST_ONE,
    CONTRADICTION,
    EXACTLY_ONE,
    FINISHED,
    PAUSED,
    Deduction,
    Groups,
)
from drsolve.kernels.layout import FALSE, OPEN, TRUE, Array
from drsolve.kernels.toolchain.vectors import inline, jit

MOST_GROUPS_TRIED = 16  # keeps presolve cheap where a variable is in thousands of groups
SLICE_VISITS = 5_000_000


@inline
def exclude(work: Deduction, value: Array, variable: int, top: int) -> int:
    """Make a variable false, and stack the groups that this leaves with one member."""
    value[variable] = FALSE
    for place in range(work.first_group[variable], work.first_group[variable + 1]):
        group = work.group[place]
        work.remaining[group] -= 1
        work.pending[top] = group  # written always and kept sometimes: a branch would mispredict
        top += work.remaining[group] == 1
    return top


@inline
def choose(model: Groups, work: Deduction, value: Array, variable: int, top: int) -> int:
    """Make a variable true, which settles its groups."""
    value[variable] = TRUE
    for place in range(work.first_group[variable], work.first_group[variable + 1]):
        group = work.group[place]
        work.settled[group] = True
        if model.rule[group] != AT_LEAST_ONE and work.remaining[group] > 1:
            for edge in range(model.start[group], model.start[group + 1]):
                if value[model.member[edge]] == OPEN:
                    top = exclude(work, value, model.member[edge], top)
    return top


@inline
def first_open(model: Groups, value: Array, edge: int) -> int:
    while value[model.member[edge]] != OPEN:
        edge += 1
    return model.member[edge]


@inline
def belongs(work: Deduction, variable: int, group: int) -> bool:
    """A variable's groups are in order, so a long list of them is halved until it is short."""
    first, stop = work.first_group[variable], work.first_group[variable + 1]
    while stop - first > 8:
        middle = (first + stop) >> 1
        first, stop = (middle, stop) if work.group[middle] <= group else (first, middle)
    found = False
    for place in range(first, stop):
        found |= work.group[place] == group
    return found


@jit
def begin(model: Groups, work: Deduction, value: Array) -> int:
    """Rule out the rivals of the true variables. Returns `top`, or CONTRADICTION."""
    variables, groups = model.counts[0], model.counts[1]
    for group in range(groups):
        work.settled[group], work.examined[group] = False, -1
    for variable in range(variables):
        if value[variable] == TRUE:
            for place in range(work.first_group[variable], work.first_group[variable + 1]):
                group = work.group[place]
                if model.rule[group] != AT_LEAST_ONE:
                    if work.settled[group]:
                        return CONTRADICTION
                    for edge in range(model.start[group], model.start[group + 1]):
                        value[model.member[edge]] &= TRUE  # OPEN becomes FALSE
                work.settled[group] = True

    top = 0
    for group in range(groups):
        remaining = 0
        if not work.settled[group]:
            for edge in range(model.start[group], model.start[group + 1]):
                remaining += value[model.member[edge]] == OPEN
            if remaining == 0 and model.rule[group] != AT_MOST_ONE:
                return CONTRADICTION
        work.remaining[group], work.pending[top] = remaining, group
        top += remaining == 1
    return top


@jit
def singles(model: Groups, work: Deduction, value: Array, top: int, groups: int) -> int:
    """Choose the last member of each of the first `groups` that is down to one, and so on.

    Returns a group that has run empty, or -1.
    """
    while top:
        top -= 1
        group = work.pending[top]
        if work.settled[group] or model.rule[group] == AT_MOST_ONE or group >= groups:
            continue
        if work.remaining[group] == 0:
            return group
        top = choose(model, work, value, first_open(model, value, model.start[group]), top)
    return -1


@inline
def _lock(model: Groups, work: Deduction, value: Array, group: int) -> int:
    """If all that is left of `group` lies in another group, that one can have nothing else."""
    left, size, top = work.scratch, 0, 0
    for edge in range(model.start[group], model.start[group + 1]):
        left[size] = model.member[edge]
        size += value[model.member[edge]] == OPEN
    first = work.first_group[left[0]]
    for place in range(first, min(work.first_group[left[0] + 1], first + MOST_GROUPS_TRIED)):
        other = work.group[place]
        if other == group or work.settled[other] or model.rule[other] == AT_LEAST_ONE:
            continue
        outside = size - 1
        while outside and belongs(work, left[outside], other):
            outside -= 1
        if not outside:
            edge = model.start[other]
            while work.remaining[other] > size:
                variable = model.member[edge]
                if value[variable] == OPEN and not belongs(work, variable, group):
                    top = exclude(work, value, variable, top)
                edge += 1
            work.settled[other] = model.rule[group] == EXACTLY_ONE  # now a mere copy of `group`
    return top


@jit
def deduce(model: Groups, work: Deduction, value: Array, top: int) -> int:
    """Apply singles and locked candidates until neither fires.

    Returns FINISHED or CONTRADICTION; or PAUSED, after which a new beginning takes it further.
    """
    groups = model.counts[1]
    group = quiet = 0
    for _ in range(SLICE_VISITS + 4 * groups):
        if top and singles(model, work, value, top, groups) >= 0:
            return CONTRADICTION
        if quiet == groups:
            return FINISHED
        top, quiet = 0, quiet + 1
        if not work.settled[group] | (work.examined[group] == work.remaining[group]):
            work.examined[group] = work.remaining[group]
            if model.rule[group] != AT_MOST_ONE:
                top, quiet = _lock(model, work, value, group), 0
        group = group + 1 if group + 1 < groups else 0
    return PAUSED


@jit
def shrink(model: Groups, work: Deduction, value: Array, reduced: Groups) -> None:
    """Copy the open part of the model, groups in order of size so that branches predict well."""
    variables, groups = model.counts[0], model.counts[1]
    renumbered, tally, order = work.scratch, work.examined, work.pending
    count = 0
    for variable in range(variables):
        renumbered[variable] = count
        count += value[variable] == OPEN
    reduced.counts[0], reduced.counts[1], reduced.start[0] = count, 0, 0
    if count == 0:
        return

    largest = 0
    for group in range(groups):
        work.settled[group] |= work.remaining[group] <= (model.rule[group] == AT_MOST_ONE)
        largest = max(largest, work.remaining[group])
    for size in range(largest + 2):
        tally[size] = 0
    for group in range(groups):
        if not work.settled[group]:
            tally[work.remaining[group] + 1] += 1
    for size in range(largest + 1):
        tally[size + 1] += tally[size]
    reduced.counts[1] = tally[largest + 1]
    for group in range(groups):
        if not work.settled[group]:
            order[tally[work.remaining[group]]] = group
            tally[work.remaining[group]] += 1

    filled = 0
    for rank in range(reduced.counts[1]):
        group = order[rank]
        reduced.start[rank], reduced.rule[rank] = filled, model.rule[group]
        for edge in range(model.start[group], model.start[group + 1]):
            reduced.member[filled] = renumbered[model.member[edge]]
            filled += value[model.member[edge]] == OPEN
    reduced.start[reduced.counts[1]] = filled


@jit
def presolve(model: Groups, work: Deduction, value: Array, deep: int, reduced: Groups) -> int:
    """Extend `value` by what follows from it, and write what remains open to `reduced`.

    Unless `deep`, only the rivals of given variables are ruled out. Returns as `deduce` does.
    """
    top = begin(model, work, value)
    if top == CONTRADICTION:
        return CONTRADICTION
    outcome = deduce(model, work, value, top) if deep else FINISHED
    if outcome == FINISHED:
        shrink(model, work, value, reduced)
    return outcome
