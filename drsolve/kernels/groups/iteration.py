"""Relaxed, weighted Douglas–Rachford on groups, with a start in each SIMD lane.

Each group has its own copy of its members. The copies lie group after group:

    member   | 0 3 | 1 2 | 0 1 4 | ...      the variable of each row of x
    x        | . . | . . | . . . | ...      lane 0
             | . . | . . | . . . | ...      lane 1, and so on: one vector for each member

C is the set where every group obeys its rule, and D the set where all copies of a variable agree.
Points are 16-bit integers in units of 1/ONE, which is as good as floats here and twice as fast.
Their errors add up over a variable's copies, so the same source also compiles for floats.
"""

from drsolve.kernels.groups.layout import AT_LEAST_ONE, AT_MOST_ONE, ONE, Groups, GroupStarts
from drsolve.kernels.noise import uniform
from drsolve.kernels.toolchain.lanewise import (
    full,
    high_product,
    lane_bits,
    like,
    to_float,
    where,
)
from drsolve.kernels.toolchain.vectors import Lanes, inline, jit, maximum, minimum

RELAXATION, WEIGHT_RATE = range(2)
REWEIGH_EVERY = 31  # odd, so that both halves of a two-cycle are seen
TEST_EVERY = 4
HALF = ONE // 2


@inline
def _bar(model: Groups, starts: GroupStarts, group: int, size: int) -> Lanes:
    """P_C in one number: the projection is 1 where the reflection 2 P_D x − x reaches this bar."""
    first = model.start[group]
    bar = 2 * starts.mean[model.member[first]] - starts.x[first]
    for place in range(1, size):
        bar = maximum(bar, 2 * starts.mean[model.member[first + place]] - starts.x[first + place])
    if model.rule[group] == AT_MOST_ONE:
        return maximum(bar, HALF)
    if model.rule[group] == AT_LEAST_ONE:
        return minimum(bar, HALF)
    return bar


@inline
def _move(mean: Lanes, copy: Lanes, bar: Lanes) -> Lanes:
    return where(2 * mean - copy >= bar, ONE - mean, 0 - mean)


@inline
def _step_group(model: Groups, starts: GroupStarts, group: int, size: int, damping: Lanes) -> None:
    first, bar = model.start[group], _bar(model, starts, group, size)
    for place in range(size):
        variable, copy = model.member[first + place], starts.x[first + place]
        move = _move(starts.mean[variable], copy, bar)
        copy += move - high_product(move, damping)
        starts.x[first + place] = copy
        starts.total[variable] += high_product(copy, starts.share[first + place])


@inline
def _finish_means(model: Groups, starts: GroupStarts) -> None:
    """Shares are halved to fit in 16 bits, and each product was rounded down by half a unit."""
    for variable in range(model.counts[0]):
        starts.mean[variable] = 2 * starts.total[variable] + starts.rounding[variable]
        starts.total[variable] = full(starts.x, 0)


@inline
def _step(model: Groups, starts: GroupStarts, damping: Lanes) -> None:
    """x += β (P_C(2 P_D x − x) − P_D x), where the damping is 1 − β."""
    for group in range(model.counts[1]):
        size = model.start[group + 1] - model.start[group]
        # Most groups are tiny, and with a constant size their loops compile to straight lines.
        if size == 2:
            _step_group(model, starts, group, 2, damping)
        elif size == 3:
            _step_group(model, starts, group, 3, damping)
        elif size == 4:
            _step_group(model, starts, group, 4, damping)
        elif size == 5:
            _step_group(model, starts, group, 5, damping)
        elif size == 6:
            _step_group(model, starts, group, 6, damping)
        else:
            _step_group(model, starts, group, size, damping)
    _finish_means(model, starts)


@jit
def _share_out(model: Groups, starts: GroupStarts) -> None:
    """Turn the groups' weights into each copy's share of its variable's mean, and find P_D x."""
    scale = starts.scale
    for variable in range(model.counts[0]):
        scale[variable], starts.total[variable] = full(scale, 1e-20), full(starts.x, 0)
    for group in range(model.counts[1]):
        for edge in range(model.start[group], model.start[group + 1]):
            scale[model.member[edge]] += starts.weight[group]
    for variable in range(model.counts[0]):
        scale[variable] = 32767 / scale[variable]
    for group in range(model.counts[1]):
        for edge in range(model.start[group], model.start[group + 1]):
            variable = model.member[edge]
            starts.share[edge] = like(starts.x, starts.weight[group] * scale[variable])
            starts.total[variable] += high_product(starts.x[edge], starts.share[edge])
    _finish_means(model, starts)


@jit
def _scatter(model: Groups, starts: GroupStarts) -> None:
    """Start every copy at its own random point of the unit cube, with equal weights."""
    for variable in range(model.counts[0]):
        starts.rounding[variable] = 0
    for edge in range(model.start[model.counts[1]]):
        starts.x[edge] = like(starts.x, ONE * uniform(starts.keys[0], edge)) + HALF
        starts.rounding[model.member[edge]] += starts.in_integers
    for group in range(model.counts[1]):
        starts.weight[group] = full(starts.weight, 1)
    _share_out(model, starts)


@jit
def _reweigh(model: Groups, starts: GroupStarts) -> None:
    """w += η (gap² / mean gap² − w): a group that stays far from the mean pulls harder."""
    groups, weight = model.counts[1], starts.weight
    total = full(weight, 1e-20)
    for group in range(groups):
        first, stop = model.start[group], model.start[group + 1]
        bar, gap = _bar(model, starts, group, stop - first), full(weight, 0)
        for edge in range(first, stop):
            move = to_float(_move(starts.mean[model.member[edge]], starts.x[edge], bar))
            gap += move * move
        starts.gap[group] = gap
        total += gap
    # A lone conflict's gap is many times the mean, so a large model needs a small η.
    eta, scale = starts.tuning[WEIGHT_RATE] * REWEIGH_EVERY / max(groups, 100), groups / total
    for group in range(groups):
        weight[group] += eta * (starts.gap[group] * scale - weight[group])
    _share_out(model, starts)


@inline
def _solved(model: Groups, starts: GroupStarts, lanes: int) -> int:
    """Those of the lanes whose rounded mean obeys every rule. Most calls end after a few groups."""
    for group in range(model.counts[1] - 1, -1, -1):
        some = several = 0
        for edge in range(model.start[group], model.start[group + 1]):
            true = lane_bits(starts.mean[model.member[edge]] > HALF)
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
    damping = like(starts.x, 65535 * (1 - starts.tuning[RELAXATION]))  # so β is from 0.5 to 1.5
    while starts.progress[0] < until:
        _step(model, starts, damping)
        starts.progress[0] += 1
        if starts.progress[0] % REWEIGH_EVERY == 0:
            _reweigh(model, starts)
        solved = _solved(model, starts, lanes) if starts.progress[0] % TEST_EVERY == 0 else 0
        if solved:
            return solved
    return 0
