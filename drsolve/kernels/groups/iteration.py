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
    GROUPS,
    ONE,
    VARIABLES,
    Groups,
    GroupStarts,
)
from drsolve.kernels.random_numbers import uniform
from drsolve.kernels.toolchain.bits import size_of, widened
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import (
    full,
    high_product,
    lane_bits,
    lane_mask,
    lane_sum,
    like,
    to_float,
    where,
)
from drsolve.kernels.toolchain.memory import local_rows
from drsolve.kernels.toolchain.vectors import Lanes, maximum, minimum

RELAXATION, WEIGHT_RATE, POOLING, FADING = range(4)
REWEIGH_EVERY = 31  # odd, so that both halves of a two-cycle are seen
TEST_EVERY = 4
HALF = ONE // 2
SMALL = 6  # the largest size that `step_groups` passes to `_step_small`


@inline
def _by_rule(model: Groups, group: int, highest: Lanes) -> Lanes:
    """From the highest reflection in a group, the bar that a reflection must reach to become 1."""
    if model.rule[group] == EXACTLY_ONE:
        return highest
    return maximum(highest, HALF) if model.rule[group] == AT_MOST_ONE else minimum(highest, HALF)


@inline
def _bar(model: Groups, starts: GroupStarts, group: int, first: int, size: int) -> Lanes:
    """P_C in one number: the projection is 1 where the reflection 2 P_D x − x reaches this bar.

    Members that tie all become 1. That only steers the run, since each solution is tested.
    """
    highest = starts.twice_mean[model.member[first]] - starts.x[first]
    for place in range(1, size):
        edge = first + place
        highest = maximum(highest, starts.twice_mean[model.member[edge]] - starts.x[edge])
    return _by_rule(model, group, highest)


@inline
def _move(
    starts: GroupStarts,
    edge: int,
    variable: int,
    twice_mean: Lanes,
    copy: Lanes,
    bar: Lanes,
    beta: tuple[Lanes, Lanes],
) -> None:
    """Step one copy, and pass that on to its variable's mean."""
    half_beta, beta_one = beta
    projection = where(twice_mean - copy >= bar, beta_one, 0)
    move = projection - high_product(twice_mean, half_beta)
    share = starts.share[edge]
    starts.x[edge] = copy + move
    if starts.in_turn:
        # One factor of 2 is for twice the mean, and the other because shares are halved.
        starts.twice_mean[variable] = twice_mean + high_product(4 * move, share)
    else:
        starts.total[variable] += high_product(copy + move, share)


@inline
def _step_alike(
    model: Groups, starts: GroupStarts, group: int, size: int, beta: tuple[Lanes, Lanes]
) -> int:
    """Step this group and those after it that have its size. Returns the first that has not."""
    first = widened(model.start[group])
    groups = model.counts[GROUPS]
    while group < groups and model.start[group + 1] == first + size:
        bar = _bar(model, starts, group, first, size)
        for edge in range(first, first + size):
            variable = model.member[edge]
            _move(starts, edge, variable, starts.twice_mean[variable], starts.x[edge], bar, beta)
        group = group + 1
        first = first + size
    return group


@inline
def _step_small(
    model: Groups, starts: GroupStarts, group: int, size: int, beta: tuple[Lanes, Lanes]
) -> int:
    """As `_step_alike`, for a constant size, with each point read once into a register."""
    first = widened(model.start[group])
    groups = model.counts[GROUPS]
    variables = local_rows(model.member, SMALL)
    twice_means = local_rows(starts.x, SMALL)
    copies = local_rows(starts.x, SMALL)
    while group < groups and model.start[group + 1] == first + size:
        for place in range(size):
            variables[place] = model.member[first + place]
            twice_means[place] = starts.twice_mean[variables[place]]
            copies[place] = starts.x[first + place]
        highest = twice_means[0] - copies[0]
        for place in range(1, size):
            highest = maximum(highest, twice_means[place] - copies[place])
        bar = _by_rule(model, group, highest)
        for place in range(size):
            edge = first + place
            _move(starts, edge, variables[place], twice_means[place], copies[place], bar, beta)
        group = group + 1
        first = first + size
    return group


@inline
def finish_means(model: Groups, starts: GroupStarts) -> None:
    """Shares are halved to fit in 16 bits, and each product was rounded down by half a unit."""
    for variable in range(model.counts[VARIABLES]):
        starts.twice_mean[variable] = 4 * starts.total[variable] + starts.rounding[variable]
        starts.total[variable] = full(starts.x, 0)


@inline
def step_groups(model: Groups, starts: GroupStarts, beta: tuple[Lanes, Lanes]) -> None:
    """x += β (P_C(2 P_D x − x) − P_D x), and add each copy's share to the next mean."""
    group = 0
    while group < model.counts[GROUPS]:
        size = model.start[group + 1] - model.start[group]
        # Most groups are tiny, and with a constant size their loops compile to straight lines.
        if size == 2:
            group = _step_small(model, starts, group, 2, beta)
        elif size == 3:
            group = _step_small(model, starts, group, 3, beta)
        elif size == 4:
            group = _step_small(model, starts, group, 4, beta)
        elif size == 5:
            group = _step_small(model, starts, group, 5, beta)
        elif size == 6:
            group = _step_small(model, starts, group, 6, beta)
        else:
            group = _step_alike(model, starts, group, size, beta)


@jit
def _share_out(model: Groups, starts: GroupStarts) -> None:
    """Turn the groups' weights into each copy's share of its variable's mean, and find P_D x.

    With fading, each copy first loses a part of its distance from the old mean.
    """
    scale = starts.scale
    fading = like(starts.x, 32767 * starts.tuning[FADING])
    for variable in range(model.counts[VARIABLES]):
        scale[variable] = full(scale, 1e-20)
        starts.total[variable] = full(starts.x, 0)
    for group in range(model.counts[GROUPS]):
        for edge in range(model.start[group], model.start[group + 1]):
            scale[model.member[edge]] += starts.weight[group]
    for variable in range(model.counts[VARIABLES]):
        scale[variable] = 32767 / scale[variable]
    for group in range(model.counts[GROUPS]):
        for edge in range(model.start[group], model.start[group + 1]):
            variable = model.member[edge]
            starts.share[edge] = like(starts.x, starts.weight[group] * scale[variable])
            starts.x[edge] += high_product(starts.twice_mean[variable] - 2 * starts.x[edge], fading)
            starts.total[variable] += high_product(starts.x[edge], starts.share[edge])
    finish_means(model, starts)


@jit
def scatter(model: Groups, starts: GroupStarts) -> None:
    """Start every copy at its own random point of the unit cube, with equal weights."""
    for variable in range(model.counts[VARIABLES]):
        starts.rounding[variable] = 0
        starts.twice_mean[variable] = full(starts.x, ONE)
    for edge in range(model.start[model.counts[GROUPS]]):
        starts.x[edge] = like(starts.x, ONE * uniform(starts.keys[0], edge)) + HALF
        starts.rounding[model.member[edge]] += 2 * starts.in_integers
    for group in range(model.counts[GROUPS]):
        starts.weight[group] = full(starts.weight, 1)
    _share_out(model, starts)


@jit
def measure_gaps(model: Groups, starts: GroupStarts) -> None:
    for group in range(model.counts[GROUPS]):
        first, stop = model.start[group], model.start[group + 1]
        bar = _bar(model, starts, group, first, stop - first)
        gap = full(starts.gap, 0)
        for edge in range(first, stop):
            twice_mean = starts.twice_mean[model.member[edge]]
            projected = twice_mean - starts.x[edge] >= bar
            apart = to_float(where(projected, twice_mean - 2 * ONE, twice_mean))
            gap += apart * apart
        starts.gap[group] = gap


@jit
def reweigh(model: Groups, starts: GroupStarts, lanes: int) -> None:
    """w += η (gap² / mean gap² − w): a group that stays far from the mean pulls harder.

    With pooling, a lane heeds the average over `lanes`, which is steadier than its own gap.
    """
    groups = model.counts[GROUPS]
    weight = starts.weight
    pooling = starts.tuning[POOLING]
    total = full(weight, 1e-20)
    for group in range(groups):
        total += starts.gap[group]
    # A lone conflict's gap is many times the mean, so a large model needs a small η.
    eta = starts.tuning[WEIGHT_RATE] * REWEIGH_EVERY / max(groups, 100)
    scale = groups / total
    vote = where(lane_mask(weight, lanes), full(weight, 1 / size_of(lanes)), 0)
    for group in range(groups):
        own = starts.gap[group] * scale
        weight[group] += eta * (own + pooling * (lane_sum(own * vote) - own) - weight[group])
    _share_out(model, starts)


@inline
def solved_lanes(model: Groups, starts: GroupStarts, lanes: int) -> int:
    """Those of the lanes whose rounded mean obeys every rule. Most calls end after a few groups."""
    for group in range(model.counts[GROUPS] - 1, -1, -1):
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
        if not starts.in_turn:
            finish_means(model, starts)
        starts.progress[0] += 1
        if starts.progress[0] % REWEIGH_EVERY == 0:
            measure_gaps(model, starts)
            reweigh(model, starts, lanes)
        solved = solved_lanes(model, starts, lanes) if starts.progress[0] % TEST_EVERY == 0 else 0
        if solved:
            return solved
    return 0
