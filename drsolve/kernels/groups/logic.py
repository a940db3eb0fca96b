"""Presolve on groups: singles, locked candidates and pairs, then the smaller model that is left."""

from drsolve.kernels.groups.layout import (
    AT_LEAST_ONE,
    AT_MOST_ONE,
    CELL_SINGLES,
    CONTRADICTION,
    EXACTLY_ONE,
    FINISHED,
    PAIRS,
    PAUSED,
    RIVALS,
    Deduction,
    Groups,
)
from drsolve.kernels.groups.singles import begin, exclude, first_open, singles
from drsolve.kernels.layout import OPEN, Array
from drsolve.kernels.toolchain.decorators import inline, jit

MOST_GROUPS_TRIED = 16  # keeps presolve cheap where a variable is in thousands of groups
SLICE_EFFORT, PAIR_EFFORT = 5_000_000, 50  # in looks at a group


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


@inline
def _lock(model: Groups, work: Deduction, value: Array, group: int) -> int:
    """If all that is left of `group` lies in another group, that one can have nothing else.

    Returns `top`, or -1 if nothing follows.
    """
    left, size, top = work.scratch, 0, -1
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
            edge, top = model.start[other], max(top, 0)
            while work.remaining[other] > size:
                variable = model.member[edge]
                if value[variable] == OPEN and not belongs(work, variable, group):
                    top = exclude(work, value, variable, top)
                edge += 1
            work.settled[other] = model.rule[group] == EXACTLY_ONE  # now a mere copy of `group`
    return top


@inline
def _is_pair(model: Groups, work: Deduction, group: int) -> bool:
    """Whether one of the group's last two members must be true."""
    needy = (work.settled[group] == 0) & (model.rule[group] != AT_MOST_ONE)
    return needy & (work.remaining[group] == 2)


@inline
def _is_exclusive(model: Groups, work: Deduction, group: int) -> bool:
    return not work.settled[group] and model.rule[group] != AT_LEAST_ONE


@inline
def _partner(model: Groups, value: Array, pair: int, variable: int) -> int:
    edge = model.start[pair]
    while value[model.member[edge]] != OPEN or model.member[edge] == variable:
        edge += 1
    return model.member[edge]


@inline
def _keep_only(
    model: Groups, work: Deduction, value: Array, group: int, a: int, b: int, top: int
) -> int:
    for edge in range(model.start[group], model.start[group + 1]):
        variable = model.member[edge]
        if value[variable] == OPEN and variable not in (a, b):
            top = exclude(work, value, variable, top)
    return top


@inline
def _apply_pair(model: Groups, work: Deduction, value: Array, pair: int) -> int:
    """With a or b, and c or d: if a bars c in one group and b bars d in another, neither group
    can have anything else. It is a naked pair if the pairs are places, a hidden one if those
    two groups are, and otherwise an X-wing. Returns `top`, or -1 if nothing follows.
    """
    a = first_open(model, value, model.start[pair])
    b = _partner(model, value, pair, a)
    for i in range(work.first_group[a], work.first_group[a + 1]):
        one = work.group[i]
        if one == pair or not _is_exclusive(model, work, one):
            continue
        for edge in range(model.start[one], model.start[one + 1]):
            c = model.member[edge]
            if value[c] != OPEN or c in (a, b):
                continue
            for j in range(work.first_group[c], work.first_group[c + 1]):
                mate = work.group[j]
                if not _is_pair(model, work, mate) & (mate > pair):  # each two are tried once
                    continue
                d = _partner(model, value, mate, c)
                if d in (a, b):
                    continue
                for k in range(work.first_group[b], work.first_group[b + 1]):
                    two = work.group[k]
                    of_cells = (
                        max(pair, mate) < work.cell_groups or max(one, two) < work.cell_groups
                    )
                    spare = work.remaining[one] + work.remaining[two] > 4
                    useful = of_cells and spare and two != one and _is_exclusive(model, work, two)
                    if useful and belongs(work, d, two):
                        top = _keep_only(model, work, value, one, a, c, 0)
                        return _keep_only(model, work, value, two, b, d, top)
    return -1


@jit
def deduce(model: Groups, work: Deduction, value: Array, top: int, pairs: int) -> int:
    """Apply singles, locked candidates and perhaps pairs, the cheapest first, until none fires.

    Returns FINISHED or CONTRADICTION; or PAUSED, after which a new beginning takes it further.
    """
    groups = model.counts[1]
    group = pair = 0  # each rule goes round and round the groups
    effort = SLICE_EFFORT + 4 * groups
    while singles(model, work, value, top, groups) < 0:
        if effort < 0:
            return PAUSED
        top, due = -1, groups
        while top < 0 and due:
            left = work.remaining[group]
            tried = work.settled[group] | (left == work.examined[group])
            if not tried | (left > work.overlap[group]) and model.rule[group] != AT_MOST_ONE:
                work.examined[group] = left
                top = _lock(model, work, value, group)
            group, due, effort = group + 1 if group + 1 < groups else 0, due - 1, effort - 1
        due = groups if pairs else 0
        while top < 0 and due:
            if _is_pair(model, work, pair):
                top, effort = _apply_pair(model, work, value, pair), effort - PAIR_EFFORT
            pair, due = pair + 1 if pair + 1 < groups else 0, due - 1
        if top < 0:
            return FINISHED
    return CONTRADICTION


@jit
def shrink(model: Groups, work: Deduction, value: Array, reduced: Groups) -> None:
    """Copy the open part of the model, groups in order of size so that branches predict well."""
    variables, groups = model.counts[0], model.counts[1]
    # Deduction is over, so its arrays are free.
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


@inline
def _open_count(model: Groups, value: Array) -> int:
    count = 0
    for variable in range(model.counts[0]):
        count += value[variable] == OPEN
    return count


@jit
def presolve(model: Groups, work: Deduction, value: Array, rules: int, reduced: Groups) -> int:
    """Extend `value` as far as these rules go, and write what remains open to `reduced`.

    Returns as `deduce` does.
    """
    # Which of two equal groups is dropped depends on the way there. So a last pass begins from the
    # final values, and `reduced` is the same however much of `value` was deduced beforehand.
    for is_last in range(2):
        top = begin(model, work, value)
        if top == CONTRADICTION:
            return CONTRADICTION
        if rules < PAIRS:
            groups = work.cell_groups if rules == CELL_SINGLES else model.counts[1]
            if rules != RIVALS and singles(model, work, value, top, groups) >= 0:
                return CONTRADICTION
            break
        before = _open_count(model, value)
        outcome = deduce(model, work, value, top, 0 if is_last else work.cell_groups)
        if outcome != FINISHED:
            return outcome
        if not 0 < _open_count(model, value) < before:
            break
    shrink(model, work, value, reduced)
    return FINISHED
