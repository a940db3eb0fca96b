"""The kernels' projections onto rules, against NumPy and against trying every filling."""

import json
from itertools import product
from random import Random

import numpy as np
import pytest

from drsolve.api.values import sudoku_from
from drsolve.kernels.layout import FALSE, OPEN
from drsolve.models.base import LANES
from drsolve.models.numpy_run import best_path
from drsolve.models.rules import paths as layouts
from drsolve.models.rules.constraints import adding_up
from drsolve.models.rules.graphs import path_of
from drsolve.puzzles.sudoku.rules import RULES
from tests.puzzles.sudoku.rules.definitions import board, random_rules, written
from tests.support import core_of

ON_PATHS = [key for key in RULES if key not in ("even", "odd", "extra_regions")]


def puzzle_with(key):
    """A 9x9 with some givens, so that some of a rule's cells are settled."""
    (fields, grids, box_of), rng = board(9), Random(key)
    rules = written(random_rules([key] * 8, grids[0], 9, box_of, rng), 9)
    return sudoku_from(json.dumps({"grid": fields["grid"][:27] + [0] * 54} | rules))


def assert_nearest(paths, scores, chosen):
    """`scores` and `chosen` are by layer. Of equally near paths, any will do."""
    first = 0
    for cells, graph in paths:
        own, layers = scores[first : first + len(cells)], np.arange(len(cells))
        values, first = chosen[first : first + len(cells)], first + len(cells)
        if (best := best_path(graph, own)) is not None:
            assert own[layers, values].sum() == pytest.approx(own[layers, best].sum())
            assert best_path(graph, np.where(np.eye(9)[values] > 0, 0, -np.inf)) is not None


@pytest.mark.parametrize("computed", [False, True], ids=["tables", "computed"])
@pytest.mark.parametrize("key", ON_PATHS)
def test_each_lane_takes_the_nearest_filling(key, computed, monkeypatch):
    monkeypatch.setattr(layouts, "_LARGEST_SUM_TABLE", 0 if computed else 10**9)
    core = core_of(puzzle_with(key), deduce=False)
    run = core.run(next(core.plans()), bytes(range(64)), LANES)
    by_layer = core.known.reshape(81, 9)[[cell for path in core.paths for cell in path.cells]]
    own = slice(core.groups.member.size, None)
    for step in 1, 7, 31:
        run.advance(step)
        reflected = run.starts.twice_mean[core.copies.member[own]] - run.starts.x[own]
        for lane in range(LANES):
            scores = np.where(by_layer == FALSE, -np.inf, 0)
            scores[by_layer == OPEN] = reflected[:, lane]
            assert_nearest(core.paths, scores, run.model.paths.chosen[:, lane])


@pytest.mark.parametrize("key", ON_PATHS)
def test_the_papers_iteration_takes_it_too(key):
    model = puzzle_with(key).model()
    run = model.paper_run(np.random.default_rng(0).random(729), project=False)
    run.advance(3)
    copies, first = run.copies, model.groups.member.size
    own = slice(first, first + 9 * sum(len(path.cells) for path in model.paths))
    scores = (2 * copies.mean[copies.variable] - copies.x)[own].reshape(-1, 9)
    run.advance(4)
    projected = copies.projected[own].reshape(-1, 9)
    assert (projected.sum(axis=1) == 1).all()
    assert_nearest(model.paths, scores, projected.argmax(axis=1))


@pytest.mark.parametrize("all_differ", [False, True])
def test_the_reference_is_the_best_of_all_fillings(all_differ):
    scores = np.random.default_rng(1).normal(size=(4, 6))
    graph = path_of(adding_up([0, 1, 2], [3], total=5), 6, all_differ).graph
    fillings = [
        v
        for v in product(range(6), repeat=4)
        if sum(v[:3]) - v[3] + 2 == 5 and (len(set(v)) == 4 or not all_differ)
    ]
    assert tuple(best_path(graph, scores)) == max(fillings, key=lambda v: scores[range(4), v].sum())
