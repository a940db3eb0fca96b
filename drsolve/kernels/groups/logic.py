"""Presolve for groups: singles and locked candidates, then the smaller model that is left."""

from drsolve.kernels.groups.layout import AT_LEAST_ONE, AT_MOST_ONE, EXACTLY_ONE, Groups, Reduction
from drsolve.kernels.layout import FALSE, OPEN, TRUE, Array
from drsolve.kernels.toolchain.vectors import inline, jit

MOST_GROUPS_TRIED = 16  # keeps presolve cheap where a variable is in thousands of groups


@inline
def _exclude(work: Reduction, value: Array, variable: int, top: int) -> int:
    """Make a variable false, and stack the groups that this leaves with one member."""
    value[variable] = FALSE
    for place in range(work.first_group[variable], work.first_group[variable + 1]):
        group = work.group[place]
        work.remaining[group] -= 1
        work.pending[top] = group  # written always and kept sometimes: a branch would mispredict
        top += work.remaining[group] == 1
    return top


@jit
def _assert(model: Groups, work: Reduction, value: Array, variable: int, top: int) -> int:
    """Make a variable true, which settles its groups."""
    value[variable] = TRUE
    for place in range(work.first_group[variable], work.first_group[variable + 1]):
        group = work.group[place]
        work.settled[group] = True
        if model.rule[group] != AT_LEAST_ONE:
            for edge in range(model.start[group], model.start[group + 1]):
                if value[model.member[edge]] == OPEN:
                    top = _exclude(work, value, model.member[edge], top)
    return top


@inline
def _first_open(model: Groups, value: Array, group: int) -> int:
    edge = model.start[group]
    while value[model.member[edge]] != OPEN:
        edge += 1
    return model.member[edge]


@inline
def _belongs(work: Reduction, variable: int, group: int) -> bool:
    found = False
    for place in range(work.first_group[variable], work.first_group[variable + 1]):
        found |= work.group[place] == group
    return found


@jit
def _lock(model: Groups, work: Reduction, value: Array, group: int, top: int) -> int:
    """If all that is left of `group` lies in another group, that one can have nothing else."""
    left, size = work.scratch, 0
    for edge in range(model.start[group], model.start[group + 1]):
        left[size] = model.member[edge]
        size += value[model.member[edge]] == OPEN
    first = work.first_group[left[0]]
    for place in range(first, min(work.first_group[left[0] + 1], first + MOST_GROUPS_TRIED)):
        other = work.group[place]
        if other == group or work.settled[other] or model.rule[other] == AT_LEAST_ONE:
            continue
        outside = size - 1
        while outside and _belongs(work, left[outside], other):
            outside -= 1
        if not outside:
            for edge in range(model.start[other], model.start[other + 1]):
                variable = model.member[edge]
                if value[variable] == OPEN and not _belongs(work, variable, group):
                    top = _exclude(work, value, variable, top)
            work.settled[other] = model.rule[group] == EXACTLY_ONE  # now a mere copy of `group`
    return top


@jit
def _deduce(model: Groups, work: Reduction, value: Array, top: int) -> int:
    """Apply both rules until neither fires. Returns a group that has run empty, or -1."""
    while True:
        while top:
            top -= 1
            group = work.pending[top]
            if work.settled[group] or model.rule[group] == AT_MOST_ONE:
                continue
            if work.remaining[group] == 0:
                return group
            top = _assert(model, work, value, _first_open(model, value, group), top)
        quiet = True
        for group in range(model.counts[1]):
            if work.settled[group] | (work.examined[group] == work.remaining[group]):
                continue
            work.examined[group] = work.remaining[group]
            if model.rule[group] != AT_MOST_ONE:
                top = _lock(model, work, value, group, top)
                quiet = False
                if top:
                    break
        if quiet:
            return -1


@jit
def _shrink(model: Groups, work: Reduction, value: Array, reduced: Groups) -> None:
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
def presolve(model: Groups, work: Reduction, value: Array, deduce: int, reduced: Groups) -> int:
    """Extend `value` by what follows from it, and write what remains open to `reduced`.

    Without `deduce`, only the rivals of given variables are ruled out. Returns a group whose rule
    cannot be met, or -1.
    """
    variables, groups = model.counts[0], model.counts[1]
    for group in range(groups):
        work.settled[group], work.examined[group] = False, -1
    for variable in range(variables):
        if value[variable] == TRUE:
            for place in range(work.first_group[variable], work.first_group[variable + 1]):
                group = work.group[place]
                if model.rule[group] != AT_LEAST_ONE:
                    if work.settled[group]:
                        return group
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
                return group
        work.remaining[group], work.pending[top] = remaining, group
        top += remaining == 1
    empty = _deduce(model, work, value, top) if deduce else -1
    if empty < 0:
        _shrink(model, work, value, reduced)
    return empty
