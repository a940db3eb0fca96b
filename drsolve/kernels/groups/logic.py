"""Presolve on groups: singles, locked candidates and pairs, then the smaller model that is left.

Every rule makes a variable false only if some other must be true that shares an exclusive group
with it, or makes one true only as the last of a group that needs one. So no solution is lost.
`singles.py` says what `top` is.
"""

from drsolve.kernels.groups.layout import (
    AT_LEAST_ONE,
    AT_MOST_ONE,
    CELL_SINGLES,
    CONTRADICTION,
    EXACTLY_ONE,
    FINISHED,
    GROUPS,
    PAIRS,
    PAUSED,
    RIVALS,
    VARIABLES,
    Deduction,
    Groups,
)
from drsolve.kernels.groups.singles import begin, exclude, first_open, singles
from drsolve.kernels.layout import OPEN, Array
from drsolve.kernels.toolchain.decorators import inline, jit

MOST_GROUPS_TRIED = 16  # keeps presolve cheap where a variable is in thousands of groups
NOTHING = -1  # in place of `top`, where a rule does not apply
SLICE_EFFORT, PAIR_EFFORT = 5_000_000, 50  # in looks at a group


@inline
def belongs(work: Deduction, variable: int, group: int) -> bool:
    """A variable's groups are in order, so a long list of them is halved until it is short."""
    first, stop = work.first_group[variable], work.first_group[variable + 1]
    while stop - first > 8:
        middle = (first + stop) >> 1
        if work.group[middle] <= group:
            first = middle
        else:
            stop = middle
    found = False
    for place in range(first, stop):
        found |= work.group[place] == group
    return found


@inline
def _lock(model: Groups, work: Deduction, value: Array, group: int) -> int:
    """If all that is left of `group` lies in another group, that one can have nothing else.

    Returns `top`, or NOTHING.
    """
    left = work.scratch
    size = 0
    for edge in range(model.start[group], model.start[group + 1]):
        left[size] = model.member[edge]
        size += value[model.member[edge]] == OPEN
    top = NOTHING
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
            top = max(top, 0)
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
def _joining(model: Groups, work: Deduction, b: int, d: int, one: int, are_cells: bool) -> int:
    """An exclusive group that has b and d, if to clear it and `one` is allowed, and of use."""
    for place in range(work.first_group[b], work.first_group[b + 1]):
        other = work.group[place]
        is_allowed = are_cells or max(one, other) < work.cell_groups
        has_spares = work.remaining[one] + work.remaining[other] > 4
        is_useful = is_allowed and has_spares and other != one
        if is_useful and _is_exclusive(model, work, other) and belongs(work, d, other):
            return other
    return NOTHING


@inline
def _apply_pair(model: Groups, work: Deduction, value: Array, pair: int) -> int:
    """Returns `top`, or NOTHING. Two groups that need a member have two left each:

                  one   other
        pair  |    a      b    |      If a is true, then c is not, so d is; and else b and c are.
        mate  |    c      d    |      So the exclusive groups `one` and `other` have nothing else.

    It is a naked pair if the first two are cells, a hidden one if the others are, or an X-wing.
    """
    a = first_open(model, value, model.start[pair])
    b = _partner(model, value, pair, a)
    for place in range(work.first_group[a], work.first_group[a + 1]):
        one = work.group[place]
        if one == pair or not _is_exclusive(model, work, one):
            continue
        for edge in range(model.start[one], model.start[one + 1]):
            c = model.member[edge]
            if value[c] != OPEN or c in (a, b):
                continue
            for its_place in range(work.first_group[c], work.first_group[c + 1]):
                mate = work.group[its_place]
                if not _is_pair(model, work, mate) & (mate > pair):  # each two are tried once
                    continue
                d = _partner(model, value, mate, c)
                if d in (a, b):
                    continue
                other = _joining(model, work, b, d, one, mate < work.cell_groups)
                if other != NOTHING:
                    top = _keep_only(model, work, value, one, a, c, 0)
                    return _keep_only(model, work, value, other, b, d, top)
    return NOTHING


@inline
def _may_be_locked(model: Groups, work: Deduction, group: int) -> bool:
    """Whether it needs a member, has shrunk since it was last tried, and could lie in another."""
    left = work.remaining[group]
    is_tried = work.settled[group] | (left == work.examined[group])
    return not is_tried | (left > work.overlap[group]) and model.rule[group] != AT_MOST_ONE


@inline
def _next_round(group: int, groups: int) -> int:
    return group + 1 if group + 1 < groups else 0


@jit
def deduce(model: Groups, work: Deduction, value: Array, top: int, pairs: int) -> int:
    """Apply singles, locked candidates and perhaps pairs, the cheapest first, until none fires.

    Returns FINISHED or CONTRADICTION; or PAUSED, after which a new beginning takes it further.
    """
    groups = model.counts[GROUPS]
    group = pair = 0  # each rule goes round and round the groups, from where it last stopped
    effort = SLICE_EFFORT + 4 * groups
    while singles(model, work, value, top, groups) < 0:
        if effort < 0:
            return PAUSED
        top = NOTHING
        untried = groups
        while top == NOTHING and untried:
            if _may_be_locked(model, work, group):
                work.examined[group] = work.remaining[group]
                top = _lock(model, work, value, group)
            group = _next_round(group, groups)
            untried -= 1
            effort -= 1
        untried = groups if pairs else 0
        while top == NOTHING and untried:
            if _is_pair(model, work, pair):
                top = _apply_pair(model, work, value, pair)
                effort -= PAIR_EFFORT
            pair = _next_round(pair, groups)
            untried -= 1
        if top == NOTHING:
            return FINISHED
    return CONTRADICTION


@jit
def shrink(model: Groups, work: Deduction, value: Array, reduced: Groups) -> None:
    """Copy the open part of the model, groups in order of size so that branches predict well."""
    variables, groups = model.counts[VARIABLES], model.counts[GROUPS]
    # Deduction is over, so its arrays are free.
    renumbered = work.scratch
    tally = work.examined
    order = work.pending
    count = 0
    for variable in range(variables):
        renumbered[variable] = count
        count += value[variable] == OPEN
    reduced.counts[VARIABLES] = count
    reduced.counts[GROUPS] = 0
    reduced.start[0] = 0
    if count == 0:
        return

    # A counting sort of the groups that still matter.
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
    reduced.counts[GROUPS] = tally[largest + 1]
    for group in range(groups):
        if not work.settled[group]:
            order[tally[work.remaining[group]]] = group
            tally[work.remaining[group]] += 1

    filled = 0
    for rank in range(reduced.counts[GROUPS]):
        group = order[rank]
        reduced.start[rank] = filled
        reduced.rule[rank] = model.rule[group]
        for edge in range(model.start[group], model.start[group + 1]):
            reduced.member[filled] = renumbered[model.member[edge]]
            filled += value[model.member[edge]] == OPEN
    reduced.start[reduced.counts[GROUPS]] = filled


@inline
def _open_count(model: Groups, value: Array) -> int:
    count = 0
    for variable in range(model.counts[VARIABLES]):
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
            groups = work.cell_groups if rules == CELL_SINGLES else model.counts[GROUPS]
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
