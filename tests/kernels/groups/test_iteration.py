"""The tuned kernel on groups follows the formulas, one step at a time."""

from itertools import pairwise

import numpy as np
import pytest

from drsolve.api.values import sudoku_from
from drsolve.kernels.groups.layout import AT_LEAST_ONE, AT_MOST_ONE, ONE
from drsolve.models.base import LANES, Plan
from drsolve.models.groups.constraints import owners
from drsolve.models.groups.schedule import GroupTuning
from drsolve.puzzles.formula import Formula
from drsolve.puzzles.queens import Queens
from tests.support import IMPOSSIBLE, core_of

BETA, RATE = 0.9, 0.2
EVERY_SIGN = tuple((a, b, c) for a in (1, -1) for b in (2, -2) for c in (3, -3))


def weighted_mean(groups, x, weight):
    total, weights = np.zeros((2, groups.counts[0], LANES))
    np.add.at(total, groups.member, weight[owners(groups)] * x)
    np.add.at(weights, groups.member, weight[owners(groups)])
    return total / weights


def moves(groups, x, mean):
    """P_C(2 P_D x − x) − P_D x"""
    reflected = 2 * mean[groups.member] - x
    projected = np.zeros_like(x)
    for first, stop, rule in zip(groups.start, groups.start[1:], groups.rule, strict=False):
        part = reflected[first:stop]
        ones = part == part.max(axis=0)
        if rule == AT_MOST_ONE:
            ones &= part >= 0.5
        if rule == AT_LEAST_ONE:
            ones |= part >= 0.5
        projected[first:stop] = ones
    return projected - mean[groups.member]


@pytest.mark.parametrize("puzzle", [sudoku_from(IMPOSSIBLE), Queens(3), Formula(3, EVERY_SIGN)])
def test_every_step_matches_numpy(puzzle):
    core = core_of(puzzle, deduce=False)
    run = core.run(Plan(0, GroupTuning(BETA, RATE)), np.random.default_rng(0).bytes(64), LANES)
    groups, starts = core.groups, run.starts
    run.advance(0)
    assert len({tuple(lane) for lane in starts.x.T}) == LANES
    for step in range(1, 100):
        x, mean, weight = starts.x / ONE, starts.twice_mean / (2 * ONE), starts.weight.copy()
        np.testing.assert_allclose(mean, weighted_mean(groups, x, weight), atol=8 / ONE)
        run.advance(step)
        x += BETA * moves(groups, x, mean)
        np.testing.assert_allclose(starts.x / ONE, x, atol=1.1 / ONE)
        if step % 31:
            np.testing.assert_array_equal(starts.weight, weight)
            continue
        gaps = np.add.reduceat(
            moves(groups, x, weighted_mean(groups, x, weight)) ** 2, groups.start[:-1]
        )
        # Rounding may tip a near tie, which changes the gap of that one group.
        assert np.mean(abs(starts.gap / (2 * ONE) ** 2 - gaps) < 0.03) > 0.9
        eta = 31 * RATE / max(len(gaps), 100)
        weight += eta * (starts.gap / starts.gap.mean(axis=0) - weight)
        np.testing.assert_allclose(starts.weight, weight, rtol=1e-4)


def test_slices_do_not_change_a_run():
    core = core_of(sudoku_from(IMPOSSIBLE))
    whole, sliced = (core.run(next(core.plans()), bytes(range(64)), LANES) for _ in range(2))
    whole.advance(200)
    for step in (1, 7, 31, 32, 200):
        sliced.advance(step)
    np.testing.assert_array_equal(whole.starts.x, sliced.starts.x)


def test_in_turn_each_group_sees_the_steps_before_it():
    core = core_of(sudoku_from(IMPOSSIBLE), deduce=False)
    run = core.run(Plan(0, GroupTuning(BETA, in_turn=True)), bytes(range(64)), LANES)
    groups, starts = core.groups, run.starts
    run.advance(0)
    for step in range(1, 31):
        x, mean = starts.x / ONE, starts.twice_mean / (2 * ONE)
        run.advance(step)
        for first, stop in pairwise(groups.start):
            members, moved = groups.member[first:stop], starts.x[first:stop] / ONE - x[first:stop]
            projected, reflected = moved / BETA + mean[members], 2 * mean[members] - x[first:stop]
            np.testing.assert_allclose(projected, projected.round(), atol=5 / ONE)
            assert (reflected.max(axis=0) - reflected)[projected > 0.5].max() < 5 / ONE
            mean[members] += moved / np.bincount(groups.member)[members, None]
        np.testing.assert_allclose(starts.twice_mean / (2 * ONE), mean, atol=3 / ONE)


def test_pooled_weights_follow_the_lanes_in_use_and_copies_fade():
    core = core_of(sudoku_from(IMPOSSIBLE), deduce=False)
    plan = Plan(0, GroupTuning(BETA, RATE))
    own, pooled = (core.run(plan, bytes(range(64)), 5) for _ in "ab")
    pooled.advance(1)
    pooled.starts.tuning[2:4] = [[1.0], [0.5]]  # only now, since the first point fades too
    own.advance(31)
    pooled.advance(31)
    average = own.starts.weight[:, :5].mean(axis=1, keepdims=True)
    np.testing.assert_allclose(pooled.starts.weight, average.repeat(LANES, axis=1), rtol=0.02)
    mean = weighted_mean(core.groups, own.starts.x, np.ones_like(own.starts.weight))
    halfway = (own.starts.x + mean[core.groups.member]) / 2
    np.testing.assert_allclose(pooled.starts.x, halfway, atol=10)
