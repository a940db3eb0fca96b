"""Relaxed, weighted Douglas–Rachford on groups, with a start in each SIMD lane.

Each group has its own copy of its members. The copies lie group after group:

    member   | 0 3 | 1 2 | 0 1 4 | ...      the variable of each row of x
    x        | . . | . . | . . . | ...      lane 0
             | . . | . . | . . . | ...      lane 1, and so on: one vector for each member

C is the set where every group obeys its rule, and D the set where all copies of a variable agree.
Points are 16-bit integers in units of 1/ONE, which is as good as floats here and twice as fast.
Their errors add up over a variable's copies, so the same source also compiles for floats.
"""

from drsolve.kernels.groups.layout import (
    AT_LEAST_ONE,
    AT_MOST_ONE,
    EXACTLY_ONE,
    ONE,
    Groups,
    GroupStarts,
)
from drsolve.kernels.layout import Array
from drsolve.kernels.random_numbers import uniform
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import (
    full,
    high_product,
    lane_bits,
    like,
    registers,
    to_float,
    where,
)
from drsolve.kernels.toolchain.vectors import Lanes, maximum, minimum

RELAXATION, WEIGHT_RATE = range(2)
REWEIGH_EVERY = 31  # odd, so that both halves of a two-cycle are seen
TEST_EVERY = 4
HALF = ONE // 2


@inline
def _bar(model: Groups, starts: GroupStarts, group: int, first: int, size: int) -> Lanes:
    """P_C in one number: the projection is 1 where the reflection 2 P_D x − x reaches this bar."""
    bar = starts.twice_mean[model.member[first]] - starts.x[first]
    for place in range(1, size):
        bar = maximum(bar, starts.twice_mean[model.member[first + place]] - starts.x[first + place])
    if model.rule[group] == EXACTLY_ONE:
        return bar
    return maximum(bar, HALF) if model.rule[group] == AT_MOST_ONE else minimum(bar, HALF)


@inline
def _step_alike(
    model: Groups,
    starts: GroupStarts,
    group: int,
    size: int,
    beta: tuple[Lanes, Lanes],
    moved: Array,
) -> int:
    """Step this group and those after it that have its size. Returns the first that has not."""
    first, groups, (half_beta, beta_one) = model.start[group] + 0, model.counts[1], beta
    while group < groups and model.start[group + 1] == first + size:
        bar = _bar(model, starts, group, first, size)
        for place in range(size):
            twice_mean, copy = (
                starts.twice_mean[model.member[first + place]],
                starts.x[first + place],
            )
            drawn = copy - high_product(twice_mean, half_beta)
            moved[place] = where(twice_mean - copy >= bar, drawn + beta_one, drawn)
        for place in range(size):
            variable, share = model.member[first + place], starts.share[first + place]
            starts.x[first + place] = moved[place]
            starts.total[variable] += high_product(moved[place], share)
        group, first = group + 1, first + size
    return group


@inline
def finish_means(model: Groups, starts: GroupStarts) -> None:
    """Shares are halved to fit in 16 bits, and each product was rounded down by half a unit."""
    for variable in range(model.counts[0]):
        starts.twice_mean[variable] = 4 * starts.total[variable] + starts.rounding[variable]
        starts.total[variable] = full(starts.x, 0)


@inline
def step_groups(model: Groups, starts: GroupStarts, beta: tuple[Lanes, Lanes]) -> None:
    """x += β (P_C(2 P_D x − x) − P_D x), and add each copy's share to the next mean."""
    group = 0
    while group < model.counts[1]:
        size = model.start[group + 1] - model.start[group]
        # Most groups are tiny, and with a constant size their loops compile to straight lines.
        if size == 2:
            group = _step_alike(model, starts, group, 2, beta, registers(starts.x))
        elif size == 3:
            group = _step_alike(model, starts, group, 3, beta, registers(starts.x))
        elif size == 4:
            group = _step_alike(model, starts, group, 4, beta, registers(starts.x))
        elif size == 5:
            group = _step_alike(model, starts, group, 5, beta, registers(starts.x))
        elif size == 6:
            group = _step_alike(model, starts, group, 6, beta, registers(starts.x))
        else:
            group = _step_alike(model, starts, group, size, beta, starts.moved)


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
    finish_means(model, starts)


@jit
def scatter(model: Groups, starts: GroupStarts) -> None:
    """Start every copy at its own random point of the unit cube, with equal weights."""
    for variable in range(model.counts[0]):
        starts.rounding[variable] = 0
    for edge in range(model.start[model.counts[1]]):
        starts.x[edge] = like(starts.x, ONE * uniform(starts.keys[0], edge)) + HALF
        starts.rounding[model.member[edge]] += 2 * starts.in_integers
    for group in range(model.counts[1]):
        starts.weight[group] = full(starts.weight, 1)
    _share_out(model, starts)


@jit
def measure_gaps(model: Groups, starts: GroupStarts) -> None:
    for group in range(model.counts[1]):
        first, stop = model.start[group], model.start[group + 1]
        bar, gap = _bar(model, starts, group, first, stop - first), full(starts.gap, 0)
        for edge in range(first, stop):
            twice_mean = starts.twice_mean[model.member[edge]]
            projected = twice_mean - starts.x[edge] >= bar
            apart = to_float(where(projected, twice_mean - 2 * ONE, twice_mean))
            gap += apart * apart
        starts.gap[group] = gap


@jit
def reweigh(model: Groups, starts: GroupStarts) -> None:
    """w += η (gap² / mean gap² − w): a group that stays far from the mean pulls harder."""
    groups, weight = model.counts[1], starts.weight
    total = full(weight, 1e-20)
    for group in range(groups):
        total += starts.gap[group]
    # A lone conflict's gap is many times the mean, so a large model needs a small η.
    eta, scale = starts.tuning[WEIGHT_RATE] * REWEIGH_EVERY / max(groups, 100), groups / total
    for group in range(groups):
        weight[group] += eta * (starts.gap[group] * scale - weight[group])
    _share_out(model, starts)


@inline
def solved_lanes(model: Groups, starts: GroupStarts, lanes: int) -> int:
    """Those of the lanes whose rounded mean obeys every rule. Most calls end after a few groups."""
    for group in range(model.counts[1] - 1, -1, -1):
        some = several = 0
        for edge in range(model.start[group], model.start[group + 1]):
            true = lane_bits(starts.twice_mean[model.member[edge]] > ONE)
            several |= some & true
            some |= true
        if model.rule[group] != AT_MOST_ONE:
            lanes &= some
        if model.rule[group] != AT_LEAST_ONE:
            lanes &= ~several
        if not lanes:
            break
    return lanes


@inline
def relaxation_of(starts: GroupStarts) -> tuple[Lanes, Lanes]:
    """β, which is at most 1, as a factor for `high_product` that also halves, and as a length."""
    relaxation = starts.tuning[RELAXATION]
    return like(starts.x, 32767 * relaxation), like(starts.x, ONE * relaxation)


@jit
def advance(model: Groups, starts: GroupStarts, lanes: int, until: int) -> int:
    """Iterate to step `until`, or to a solution in one of `lanes`. Returns the solved lanes."""
    if starts.progress[0] == 0:
        scatter(model, starts)
    beta = relaxation_of(starts)
    while starts.progress[0] < until:
        step_groups(model, starts, beta)
        finish_means(model, starts)
        starts.progress[0] += 1
        if starts.progress[0] % REWEIGH_EVERY == 0:
            measure_gaps(model, starts)
            reweigh(model, starts)
        solved = solved_lanes(model, starts, lanes) if starts.progress[0] % TEST_EVERY == 0 else 0
        if solved:
            return solved
    return 0
