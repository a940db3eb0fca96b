"""Protein folding and phase retrieval: the models are right, and their benchmarks run."""

import math
from itertools import combinations, islice, pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose

from benchmarks import folding, phase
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


def test_the_folding_benchmark_prints_its_table_and_draws(monkeypatch, tmp_path, capsys):
    pytest.importorskip("matplotlib")
    monkeypatch.setattr(folding, "within", lambda seconds, folds: [next(folds)])
    folding.protein_folding(tmp_path, quick=True)
    output = capsys.readouterr().out
    assert output.count("| DR |") == output.count("| minimisation |") == 2
    assert (tmp_path / "folds.png").read_bytes().startswith(b"\x89PNG")


def test_a_crystal_comes_back_from_its_intensities():
    side, rng = 32, np.random.default_rng(0)
    atoms = np.zeros((side, side))
    atoms.flat[rng.choice(side**2, 12, replace=False)] = 5
    crystal = atoms + np.roll(atoms, 1, axis=1)  # two pixels wide, so that column 16 of F x is 0
    intensities = abs(np.fft.rfft2(crystal, norm="ortho"))[:, :-1] ** 2
    magnitudes = phase.magnitudes_from(intensities)
    assert_allclose(magnitudes, abs(np.fft.fft2(crystal)), atol=1e-9)

    magnitudes[0, 0] = 0
    image = phase.retrieve(magnitudes, np.count_nonzero(crystal), seed=0).solution
    # The magnitudes cannot tell a crystal from its shifts, or from itself upside down.
    overlap = max(
        np.fft.ifft2(np.fft.fft2(crystal) * np.fft.fft2(view).conj()).real.max()
        for view in (image, np.flip(image))
    )
    assert overlap > 0.9 * np.linalg.norm(crystal) * np.linalg.norm(image)


def test_a_published_instance_is_solved(shared):
    assert phase.row("100E", shared / "libraries/phase/data100E", starts=2)[1] == "2 of 2"


def test_phase_retrieval_says_why_it_skips(tmp_path, capsys):
    phase.phase_retrieval(tmp_path, quick=False)
    output = capsys.readouterr().out
    assert f"data175E: not found under {tmp_path}" in output
    assert "|" not in output
