"""The paper's iterations, with each rule as one more set."""

import numpy as np

from drsolve.kernels.layout import Copies
from drsolve.kernels.paper import (
    finish_step,
    keeps_givens,
    keeps_groups,
    move,
    move_groups,
    reflected,
    rounded,
)
from drsolve.kernels.rules.layout import DEAD, ROOT, Paths, Ruled
from drsolve.kernels.rules.projection import as_score, follow, project, scores_of
from drsolve.kernels.toolchain.decorators import jit
from drsolve.kernels.toolchain.lanewise import full

SCORE_UNIT = 2.0**30  # paths are compared in 64-bit integers


@jit
def _move_rules(paths: Paths, run: Copies) -> None:
    for rule in range(paths.rules):
        layers = range(paths.first_layer[rule], paths.first_layer[rule + 1])
        for layer in layers:
            score = scores_of(paths, rule, layer)
            for value in range(paths.order):
                entry = SCORE_UNIT * reflected(run, paths.first_copy[layer] + value)
                score[value] = as_score(full(score, entry), value)
        project(paths, rule)
        for layer in layers:
            for value in range(paths.order):
                is_chosen = value == paths.chosen_flat[layer]
                move(run, paths.first_copy[layer] + value, np.float64(is_chosen))


@jit
def _keeps_rules(paths: Paths, run: Copies) -> bool:
    """Once the groups hold, so that each cell has one value."""
    for rule in range(paths.rules):
        node = ROOT
        for layer in range(paths.first_layer[rule], paths.first_layer[rule + 1]):
            value = 0
            while not rounded(run, paths.first_copy[layer] + value):
                value += 1
            node = follow(paths, paths.table[rule], layer, node, value)
        if node == DEAD:
            return False
    return True


@jit
def advance(model: Ruled, run: Copies, extra_projections: int, until: int) -> int:
    """Iterate to step `until`, or to a solution. Returns 1 for a solution."""
    groups, paths = model.groups, model.paths
    first_given = paths.first_copy[paths.first_layer[paths.rules]]
    while run.progress[0] < until:
        move_groups(groups, run)
        _move_rules(paths, run)
        finish_step(run, first_given, extra_projections)
        if (
            keeps_groups(groups, run)
            and keeps_givens(run, first_given)
            and _keeps_rules(paths, run)
        ):
            return 1
    return 0
