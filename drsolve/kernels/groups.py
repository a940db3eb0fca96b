"""Relaxed, weighted Douglas–Rachford on groups, with a start in each SIMD lane.

Each group has its own copy of its members. The copies lie group after group:

    member   | 0 3 | 1 2 | 0 1 4 | ...      the variable of each row of x
    x        | . . | . . | . . . | ...      lane 0
             | . . | . . | . . . | ...      lane 1, and so on: one vector for each member

C is the set where every group obeys its rule, and D the set where all copies of a variable agree.
"""

from drsolve.kernels.layouts import AT_LEAST_ONE, AT_MOST_ONE, Groups, GroupStarts
from drsolve.kernels.noise import uniform
from drsolve.kernels.vectors import Lanes, full, inline, jit, lane_bits, maximum, minimum, where

REWEIGH_EVERY = 31  # odd, so that both halves of a two-cycle are seen


@inline
def _bar(model: Groups, starts: GroupStarts, group: int, size: int) -> Lanes:
    """P_C in one number: the projection is 1 where the reflection 2 P_D x − x reaches this bar."""
    first = model.start[group]
    bar = 2 * starts.mean[model.member[first]] - starts.x[first]
    for edge in range(1, size):
        bar = maximum(bar, 2 * starts.mean[model.member[first + edge]] - starts.x[first + edge])
    if model.rule[group] == AT_MOST_ONE:
        return maximum(bar, 0.5)
    if model.rule[group] == AT_LEAST_ONE:
        return minimum(bar, 0.5)
    return bar


@inline
def _move(mean: Lanes, copy: Lanes, bar: Lanes) -> Lanes:
    return where(2 * mean - copy >= bar, 1.0, 0.0) - mean


@inline
def _step_group(model: Groups, starts: GroupStarts, group: int, size: int, beta: Lanes) -> None:
    first, weight = model.start[group], starts.weight[group]
    bar = _bar(model, starts, group, size)
    for place in range(size):
        variable, copy = model.member[first + place], starts.x[first + place]
        copy += beta * _move(starts.mean[variable], copy, bar)
        starts.x[first + place] = copy
        starts.total[variable] += weight * copy


@inline
def _step(model: Groups, starts: GroupStarts) -> None:
    """x += β (P_C(2 P_D x − x) − P_D x)"""
    beta = starts.tuning[0]
    for group in range(model.counts[1]):
        size = model.start[group + 1] - model.start[group]
        # Most groups are tiny, and with a constant size their loops compile to straight lines.
        if size == 2:
            _step_group(model, starts, group, 2, beta)
        elif size == 3:
            _step_group(model, starts, group, 3, beta)
        elif size == 4:
            _step_group(model, starts, group, 4, beta)
        elif size == 5:
            _step_group(model, starts, group, 5, beta)
        else:
            _step_group(model, starts, group, size, beta)
    for variable in range(model.counts[0]):
        starts.mean[variable] = starts.total[variable] * starts.share[variable]
        starts.total[variable] = full(starts.x, 0)


@jit
def _average(model: Groups, starts: GroupStarts) -> None:
    """P_D from scratch, for new weights."""
    mean, share = starts.mean, starts.share
    for variable in range(model.counts[0]):
        mean[variable] = starts.total[variable] = full(mean, 0)
        share[variable] = full(mean, 1e-20)  # a variable in no group has the mean 0
    for group in range(model.counts[1]):
        weight = starts.weight[group]
        for edge in range(model.start[group], model.start[group + 1]):
            share[model.member[edge]] += weight
            mean[model.member[edge]] += weight * starts.x[edge]
    for variable in range(model.counts[0]):
        share[variable] = 1 / share[variable]
        mean[variable] *= share[variable]


@jit
def _scatter(model: Groups, starts: GroupStarts) -> None:
    """Start every copy at its own random point of the unit cube, with equal weights."""
    for edge in range(model.start[model.counts[1]]):
        starts.x[edge] = uniform(starts.keys[0], edge) + 0.5
    for group in range(model.counts[1]):
        starts.weight[group] = full(starts.x, 1)
    _average(model, starts)


@jit
def _reweigh(model: Groups, starts: GroupStarts) -> None:
    """w += η (gap² / mean gap² − w): a group that stays far from the mean pulls harder."""
    groups, weight = model.counts[1], starts.weight
    total = full(weight, 1e-20)
    for group in range(groups):
        first, stop = model.start[group], model.start[group + 1]
        bar, gap = _bar(model, starts, group, stop - first), full(weight, 0)
        for edge in range(first, stop):
            move = _move(starts.mean[model.member[edge]], starts.x[edge], bar)
            gap += move * move
        starts.gap[group] = gap
        total += gap
    eta, scale = starts.tuning[1] * REWEIGH_EVERY, groups / total
    for group in range(groups):
        weight[group] += eta * (starts.gap[group] * scale - weight[group])
    _average(model, starts)


@inline
def _solved(model: Groups, starts: GroupStarts, lanes: int) -> int:
    """Those of the lanes whose rounded mean obeys every rule. Most calls end after a few groups."""
    for group in range(model.counts[1] - 1, -1, -1):
        some = several = 0
        for edge in range(model.start[group], model.start[group + 1]):
            true = lane_bits(starts.mean[model.member[edge]] > 0.5)
            several |= some & true
            some |= true
        if model.rule[group] != AT_MOST_ONE:
            lanes &= some
        if model.rule[group] != AT_LEAST_ONE:
            lanes &= ~several
        if not lanes:
            break
    return lanes


@jit
def advance(model: Groups, starts: GroupStarts, lanes: int, until: int) -> int:
    """Iterate to step `until`, or to a solution in one of `lanes`. Returns the solved lanes."""
    if starts.progress[0] == 0:
        _scatter(model, starts)
    while starts.progress[0] < until:
        _step(model, starts)
        starts.progress[0] += 1
        if starts.progress[0] % REWEIGH_EVERY == 0:
            _reweigh(model, starts)
        solved = _solved(model, starts, lanes) if starts.progress[0] % 4 == 0 else 0
        if solved:
            return solved
    return 0
