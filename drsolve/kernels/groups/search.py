"""Exhaustive search on groups, to count solutions and to prove that there are no more.

It guesses that a variable is true, follows the singles, and later comes back to make it false.
"""

from drsolve.kernels.groups.layout import (
    AT_MOST_ONE,
    CONSISTENT,
    CONTRADICTION,
    DEPTH,
    EXHAUSTED,
    GROUPS,
    NODES,
    TOO_DEEP,
    VARIABLES,
    Deduction,
    Groups,
    Search,
)
from drsolve.kernels.groups.singles import begin, choose, exclude, first_open, singles
from drsolve.kernels.layout import OPEN, Array
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after
from drsolve.kernels.toolchain.memory import copy

PATIENCE = 4  # failures that halve a group's ease
FULL_EASE = 1 << 16
GROUP_BITS = 20
SETTLED = 1 << 60


@inline
def _index(model: Groups, work: Deduction) -> None:
    """List each variable's groups."""
    variables = model.counts[VARIABLES]
    groups = model.counts[GROUPS]
    first = work.first_group
    for variable in range(variables + 1):
        first[variable] = 0
    for edge in range(model.start[groups]):
        first[model.member[edge]] += 1
    for variable in range(variables):
        first[variable + 1] += first[variable]
    for group in range(groups - 1, -1, -1):
        for edge in range(model.start[group], model.start[group + 1]):
            first[model.member[edge]] -= 1
            work.group[first[model.member[edge]]] = group


@inline
def _set_out(model: Groups, search: Search) -> bool:
    work, groups = search.work, model.counts[GROUPS]
    _index(model, work)
    for variable in range(model.counts[VARIABLES]):
        search.value[variable] = OPEN
    top = begin(model, work, search.value)
    for group in range(groups):
        work.settled[group] = model.rule[group] == AT_MOST_ONE  # it never needs a guess
        search.failures[group] = 0
        search.ease[group] = FULL_EASE
    return top != CONTRADICTION and singles(model, work, search.value, top, groups) < 0


@inline
def _next_guess(model: Groups, search: Search) -> int:
    """A member of the group with the fewest left for its failures; -1 if nothing is open."""
    work = search.work
    # A rank ends in its group's number, so one minimum finds both, with no branch.
    least = SETTLED
    for group in range(model.counts[GROUPS]):
        rank = work.remaining[group] * search.ease[group] << GROUP_BITS | group
        least = min(least, rank + SETTLED * (work.settled[group] != 0))
    if least < SETTLED:
        return first_open(model, search.value, model.start[least & (1 << GROUP_BITS) - 1])
    for variable in range(model.counts[VARIABLES]):
        if search.value[variable] == OPEN:
            return variable
    return -1


@jit
def advance(model: Groups, search: Search, until: int, room: int, found: Array) -> int:
    """Go on to node `until`, or until `room` solutions are in `found`. Returns how many are."""
    variables, groups = model.counts[VARIABLES], model.counts[GROUPS]
    work = search.work
    value = search.value
    progress = search.progress
    if progress[NODES] == 0:
        progress[DEPTH] = 0
        progress[CONSISTENT] = _set_out(model, search)
    count = 0
    while progress[NODES] < until and count < room and progress[DEPTH] >= 0:
        progress[NODES] += 1
        depth = progress[DEPTH]
        if progress[CONSISTENT]:
            guess = _next_guess(model, search)
            if guess < 0:
                copy(value, after(found, count * variables), variables)
                count = count + 1
                progress[CONSISTENT] = False
                continue
            if depth == search.deepest:
                progress[DEPTH] = TOO_DEEP
                break
            # Save the state, and make the guess true.
            copy(value, after(search.saved_value, depth * variables), variables)
            copy(work.remaining, after(search.saved_remaining, depth * groups), groups)
            copy(work.settled, after(search.saved_settled, depth * groups), groups)
            search.guess[depth] = guess
            progress[DEPTH] = depth + 1
            top = choose(model, work, value, guess, 0)
        else:
            # Go back to before the last guess, and make it false.
            depth = progress[DEPTH] = depth - 1
            if depth == EXHAUSTED:
                break
            copy(after(search.saved_value, depth * variables), value, variables)
            copy(after(search.saved_remaining, depth * groups), work.remaining, groups)
            copy(after(search.saved_settled, depth * groups), work.settled, groups)
            top = exclude(work, value, search.guess[depth], 0)
        empty = singles(model, work, value, top, groups)
        progress[CONSISTENT] = empty < 0
        if empty >= 0:
            search.failures[empty] += 1
            search.ease[empty] = 1 + FULL_EASE * PATIENCE // (PATIENCE + search.failures[empty])
    return count
