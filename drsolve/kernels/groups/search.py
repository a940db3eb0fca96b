"""Exhaustive search on groups, to count solutions and to prove that there are no more.

It guesses that a variable is true, follows the singles, and later comes back to make it false.
"""

from drsolve.kernels.groups.layout import (
    AT_MOST_ONE,
    CONSISTENT,
    CONTRADICTION,
    DEPTH,
    EXHAUSTED,
    NODES,
    TOO_DEEP,
    Deduction,
    Groups,
    Search,
)
from drsolve.kernels.groups.singles import begin, choose, exclude, first_open, singles
from drsolve.kernels.layout import OPEN, Array
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after

PATIENCE = 4  # failures that halve a group's ease
FULL_EASE = 1 << 16
GROUP_BITS = 20
SETTLED = 1 << 60


@inline
def copy(source: Array, target: Array, count: int) -> None:
    for place in range(count):
        target[place] = source[place]


@inline
def _index(model: Groups, work: Deduction) -> None:
    """List each variable's groups."""
    variables, groups, first = model.counts[0], model.counts[1], work.first_group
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
    work, groups = search.work, model.counts[1]
    _index(model, work)
    for variable in range(model.counts[0]):
        search.value[variable] = OPEN
    top = begin(model, work, search.value)
    for group in range(groups):
        work.settled[group] = model.rule[group] == AT_MOST_ONE  # it never needs a guess
        search.failures[group], search.ease[group] = 0, FULL_EASE
    return top != CONTRADICTION and singles(model, work, search.value, top, groups) < 0


@inline
def _next_guess(model: Groups, search: Search) -> int:
    """A member of the group with the fewest left for its failures; -1 if nothing is open."""
    work, least = search.work, SETTLED
    for group in range(model.counts[1]):
        rank = work.remaining[group] * search.ease[group] << GROUP_BITS | group
        least = min(least, rank + SETTLED * (work.settled[group] != 0))
    if least < SETTLED:
        return first_open(model, search.value, model.start[least & (1 << GROUP_BITS) - 1])
    for variable in range(model.counts[0]):
        if search.value[variable] == OPEN:
            return variable
    return -1


@jit
def advance(model: Groups, search: Search, until: int, room: int, found: Array) -> int:
    """Go on to node `until`, or until `room` solutions are in `found`. Returns how many are."""
    variables, groups = model.counts[0], model.counts[1]
    work, value, progress = search.work, search.value, search.progress
    if progress[NODES] == 0:
        progress[DEPTH], progress[CONSISTENT] = 0, _set_out(model, search)
    count = 0
    while progress[NODES] < until and count < room and progress[DEPTH] >= 0:
        progress[NODES] += 1
        depth = progress[DEPTH]
        if progress[CONSISTENT]:
            guess = _next_guess(model, search)
            if guess < 0:
                copy(value, after(found, count * variables), variables)
                count, progress[CONSISTENT] = count + 1, False
                continue
            if depth == search.deepest:
                progress[DEPTH] = TOO_DEEP
                break
            copy(value, after(search.saved_value, depth * variables), variables)
            copy(work.remaining, after(search.saved_remaining, depth * groups), groups)
            copy(work.settled, after(search.saved_settled, depth * groups), groups)
            search.guess[depth], progress[DEPTH] = guess, depth + 1
            top = choose(model, work, value, guess, 0)
        else:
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
