"""The first rule of deduction on groups: a group's last open member is true.

A group that is down to one member waits in `work.pending`, a stack whose height is `top`.
"""

from drsolve.kernels.groups.layout import (
    AT_LEAST_ONE,
    AT_MOST_ONE,
    CONTRADICTION,
    GROUPS,
    VARIABLES,
    Deduction,
    Groups,
)
from drsolve.kernels.layout import FALSE, OPEN, TRUE, Array
from drsolve.kernels.toolchain.decorators import inline, jit


@inline
def exclude(work: Deduction, value: Array, variable: int, top: int) -> int:
    """Make a variable false, and stack the groups that this leaves with one member."""
    value[variable] = FALSE
    for place in range(work.first_group[variable], work.first_group[variable + 1]):
        group = work.group[place]
        work.remaining[group] -= 1
        work.pending[top] = group  # written always and kept sometimes: a branch would mispredict
        top += (work.remaining[group] == 1) & (work.settled[group] == 0)
    return top


@inline
def choose(model: Groups, work: Deduction, value: Array, variable: int, top: int) -> int:
    """Make a variable true, which settles its groups."""
    rivals, count = work.scratch, 0  # listed first, since a branch on each would mispredict
    value[variable] = TRUE
    for place in range(work.first_group[variable], work.first_group[variable + 1]):
        group = work.group[place]
        work.settled[group] = True
        if model.rule[group] != AT_LEAST_ONE and work.remaining[group] > 1:
            for edge in range(model.start[group], model.start[group + 1]):
                member = rivals[count] = model.member[edge]
                count += value[member] == OPEN
                value[member] &= TRUE  # OPEN becomes FALSE
    for rival in range(count):
        top = exclude(work, value, rivals[rival], top)
    return top


@inline
def first_open(model: Groups, value: Array, edge: int) -> int:
    while value[model.member[edge]] != OPEN:
        edge += 1
    return model.member[edge]


@jit
def begin(model: Groups, work: Deduction, value: Array) -> int:
    """Rule out the rivals of the true variables. Returns `top`, or CONTRADICTION."""
    variables, groups = model.counts[VARIABLES], model.counts[GROUPS]
    for group in range(groups):
        work.settled[group] = False
        work.examined[group] = -1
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
