"""The model of protein folding is right."""

import math
from itertools import combinations, islice, pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose

from benchmarks import folding
from examples.protein_folding import GOALS, Chain, search


def energy_by_definition(sequence, beads):
    bends = sum((1 - u @ v) / 4 for u, v in pairwise(np.diff(beads, axis=0)))
    attraction = {"AA": 1, "BB": 0.5, "AB": -0.5, "BA": -0.5}
    return bends + sum(
        4 * (r**-12 - attraction[sequence[i] + sequence[j]] * r**-6)
        for i, j in combinations(range(len(beads)), 2)
        if j > i + 1
        for r in [math.dist(beads[i], beads[j])]
    )


@pytest.mark.parametrize(("sequence", "goal"), GOALS.items())
def test_a_fold_has_exact_bonds_and_its_unsoftened_energy(sequence, goal):
    chain, rng = Chain(sequence), np.random.default_rng(0)
    for folds in search(chain, goal, rng), folding.minimised_starts(chain, rng):
        for energy, beads in islice(folds, 2):
            assert_allclose(np.linalg.norm(np.diff(beads, axis=0), axis=1), 1, atol=1e-12)
            assert energy == pytest.approx(energy_by_definition(sequence, beads))


@pytest.mark.parametrize("core", [1e-3, 1.2])
def test_the_gradient_is_the_energys(core):
    chain, rng = Chain("ABBABBAB"), np.random.default_rng(0)
    x, step = rng.normal(size=chain.shape), 1e-6 * rng.normal(size=chain.shape)
    rise = chain.energy(x + step, core)[0] - chain.energy(x - step, core)[0]
    assert rise == pytest.approx(2 * np.vdot(chain.energy(x, core)[1], step), rel=1e-5)
