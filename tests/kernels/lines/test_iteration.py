"""The tuned kernel on lines: exact projections, and steps that follow the formulas."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from drsolve.models.base import LANES, Plan
from drsolve.models.lines.schedule import LineTuning
from drsolve.sets import NonogramLine
from tests.support import core_of, painted, pictures, random_nonogram, runs, valid_lines

TUNING = LineTuning(relaxation=0.6, pull=0.1, weight_rate=0.01, weight_boost=5)


def started(puzzle, seed=0):
    core = core_of(puzzle, deduce=False)
    run = core.run(Plan(0, TUNING), np.random.default_rng(seed).bytes(64), LANES)
    run.advance(0)
    return run


def state_of(run):
    return [run.starts.state[part:-6:3].astype(float) for part in range(3)]


def projections_of(run):
    """By side, variable and lane."""
    bits = run.starts.filled[run.core.slots].reshape(-1, 2).T
    return bits[..., None] >> np.arange(LANES) & 1


@given(pictures(side=6, colors=3), st.integers(0, 99))
def test_projection_is_the_nearest_of_all_valid_lines(picture, seed):
    puzzle = painted(picture)
    run = started(puzzle, seed)
    colors = np.arange(1, puzzle.shape[2] + 1)
    scores = state_of(run)[0].reshape(*puzzle.shape, LANES)
    run.advance(1)
    by_rows, by_columns = projections_of(run).reshape(2, *scores.shape)
    sides = [
        (puzzle.rows, scores, by_rows),
        (puzzle.columns, scores.swapaxes(0, 1), by_columns.swapaxes(0, 1)),
    ]
    for clues, lines, found in sides:
        for clue, score, filled in zip(clues, lines, found, strict=True):
            valid = np.array(valid_lines(clue, len(score), colors.size))[..., None] == colors
            best = np.einsum("vpc,pcl->vl", valid, score).max(axis=0)
            np.testing.assert_allclose((filled * score).sum(axis=(0, 1)), best, atol=1e-6)
            assert all(runs((lane @ colors).tolist()) == clue for lane in filled.transpose(2, 0, 1))


@pytest.mark.parametrize(("height", "width"), [(14, 15), (6, 150)])  # the second spans words
def test_every_step_matches_numpy(height, width):
    puzzle = random_nonogram(1, height, width)
    run = started(puzzle)
    smoothed = np.full(LANES, float(height * width))
    for step in range(1, 18):
        mean, tension, weight = state_of(run)
        consensus = run.starts.consensus[:-2].astype(float)
        run.advance(step)
        by_rows, by_columns = projections_of(run)
        for sign, clues, found in (-1, puzzle.rows, by_rows), (1, puzzle.columns, by_columns):
            score = weight * (mean + sign * tension + consensus[:, None])
            score, found = (
                array[:, step % LANES].reshape(height, width) for array in (score, found)
            )
            if sign == 1:
                score, found = score.T, found.T
            for clue, line, filled in zip(clues, score, found, strict=True):
                nearest = NonogramLine([block.length for block in clue]).project(line)
                assert filled @ line == pytest.approx(nearest @ line, abs=1e-4)
                assert runs(filled.tolist()) == clue

        disputed = by_rows != by_columns
        mean += TUNING.relaxation * ((by_rows + by_columns - 1) / 2 - mean)
        tension += TUNING.relaxation * (by_rows - by_columns) / 2
        weight += TUNING.weight_rate * (1 + TUNING.weight_boost * disputed - weight)
        np.testing.assert_allclose(state_of(run), [mean, tension, weight], atol=1e-5)
        smoothed += 0.05 * (disputed.sum(axis=0) - smoothed)
        if step % 8 == 0:
            average = np.average(mean, axis=1, weights=(smoothed + 1) ** -2)
            consensus += (TUNING.pull * average - consensus) / 4
        np.testing.assert_allclose(run.starts.consensus[:-2], consensus, atol=1e-5)
