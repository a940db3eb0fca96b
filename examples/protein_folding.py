"""Fold a chain of A (water-repelling) and B beads in three dimensions, with two sets.

Usage: python protein_folding.py [PICTURE]

This is the off-lattice AB model, split as by Elser and Rankenburg (arXiv:q-bio/0505047). Bonds have
length 1, and E = Σ ¼(1 − cos θ) + 4 Σ (r⁻¹² − C r⁻⁶), over the bends and the pairs not bonded.
One set holds the chain's geometry, the other every arrangement of beads with a low energy.
Neither projection has a formula, so each takes a few steps towards its set.
"""

import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.linalg import norm

from drsolve import methods

GOALS = {"ABBABBABABBAB": -4.94, "BABABBABABBABBABABBAB": -12.2}  # the energies to reach


class Fold(NamedTuple):
    energy: float
    beads: np.ndarray  # a row of coordinates for each


class Chain:
    """A sequence such as "ABBAB", and its energy."""

    def __init__(self, sequence: str) -> None:
        self.is_a = np.array([letter == "A" for letter in sequence])
        self.shape = len(sequence), 3
        places = np.arange(len(sequence))
        links = abs(places[:, None] - places)
        self.bonded, self.around_bend, self.unbonded = links == 1, links == 2, links > 1
        alike = self.is_a[:, None] == self.is_a
        self.attraction = np.where(alike, np.where(self.is_a, 1, 0.5), -0.5)

    def energy(self, x: np.ndarray, core: float = 1e-3) -> tuple[float, np.ndarray]:
        """E and its gradient. In the sum over pairs, an r below `core` counts as `core`."""
        squares = squared_distances(x)
        r2 = np.maximum(squares, core**2)
        r6 = self.unbonded / (r2 * r2 * r2)
        # With bonds of length 1, ¼(1 − cos θ) is (4 − r²) / 8 for the two beads around the bend.
        terms = 4 * r6 * (r6 - self.attraction) + self.around_bend * (4 - squares) / 8
        slopes = (squares > core**2) * r6 * (12 * self.attraction - 24 * r6) / r2  # by r²
        # The matrices hold each pair twice.
        return float(terms.sum()) / 2, 2 * weighted_offsets(slopes - self.around_bend / 8, x)


class Geometry:
    """Bonds have length 1, and all other beads are at least 1.1 apart."""

    def __init__(self, chain: Chain) -> None:
        self.least = chain.bonded + 1.1 * chain.unbonded
        self.most = np.where(chain.bonded, 1, np.inf)

    def project(self, x: np.ndarray) -> np.ndarray:
        for _ in range(15):  # each pair that is too near or too far mends part of its error
            r = np.sqrt(np.maximum(squared_distances(x), 1e-6))
            x = x - 0.3 * weighted_offsets(1 - r.clip(self.least, self.most) / r, x)
        return x


class LowEnergy:
    """E ≤ ceiling, with E's steep cores cut off: `Geometry` keeps the beads apart."""

    def __init__(self, chain: Chain, ceiling: float) -> None:
        self.chain, self.ceiling = chain, ceiling

    def project(self, x: np.ndarray) -> np.ndarray:
        for _ in range(20):
            energy, gradient = self.chain.energy(x, core=1.2)
            if energy <= self.ceiling:
                break
            # Newton's step towards the ceiling, cut short where the gradient is small.
            x = x - min(0.1, (energy - self.ceiling) / np.vdot(gradient, gradient)) * gradient
        return x


def search(chain: Chain, goal: float, rng: np.random.Generator) -> Iterator[Fold]:
    """Every twentieth shadow of Douglas–Rachford, polished. Each start has 1,000 iterations."""
    # A ceiling out of reach keeps the iterates moving from one good fold to the next.
    low_energy, geometry = LowEnergy(chain, 1.3 * goal), Geometry(chain)
    while True:
        x0 = rng.normal(size=chain.shape)
        iterates = methods.douglas_rachford(low_energy, geometry, x0, relaxation=0.5)
        for x in islice(iterates, 19, 1000, 20):
            yield polish(chain, geometry.project(low_energy.project(x)))


def polish(chain: Chain, x: np.ndarray) -> Fold:
    """The local minimum of E near x, by BFGS on the bonds' directions, so that bonds are exact."""

    def evaluate(bonds: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        lengths = norm(bonds.reshape(-1, 3), axis=1, keepdims=True)
        units = bonds.reshape(-1, 3) / lengths
        beads = np.vstack([np.zeros(3), units.cumsum(axis=0)])
        energy, gradient = chain.energy(beads)
        by_bond = gradient[:0:-1].cumsum(axis=0)[::-1]  # a bond carries all the beads after it
        across = by_bond - (by_bond * units).sum(axis=1, keepdims=True) * units
        return energy, (across / lengths).ravel(), beads

    bonds = np.diff(x, axis=0).ravel()
    energy, gradient, beads = evaluate(bonds)
    inverse_hessian = 0.02 * np.eye(len(bonds))
    for _ in range(1000):
        if norm(gradient) < 1e-3:
            break
        step = -inverse_hessian @ gradient
        step /= max(1, 2 * norm(step))
        while (trial := evaluate(bonds + step))[0] > energy and norm(step) > 1e-12:
            step /= 3
        change = trial[1] - gradient
        bonds, (energy, gradient, beads) = bonds + step, trial
        if (curvature := step @ change) > 0:
            h = inverse_hessian @ change
            update = np.outer(step / curvature, (1 + change @ h / curvature) / 2 * step - h)
            inverse_hessian += update + update.T
    return Fold(energy, beads)


def squared_distances(x: np.ndarray) -> np.ndarray:
    products = x @ x.T
    return products.diagonal()[:, None] + products.diagonal() - 2 * products


def weighted_offsets(weights: np.ndarray, x: np.ndarray) -> np.ndarray:
    """Σⱼ wᵢⱼ (xᵢ − xⱼ), for each bead i."""
    return weights.sum(axis=1)[:, None] * x - weights @ x


def clearest_view(x: np.ndarray) -> np.ndarray:
    """The fold, centred and turned so that its beads hide each other least when seen along z."""
    rotations = np.linalg.qr(np.random.default_rng(0).normal(size=(500, 3, 3))).Q
    views = (x - x.mean(axis=0)) @ rotations
    pairs = np.triu_indices(len(x), 1)
    return max(views, key=lambda view: squared_distances(view[:, :2])[pairs].min())


def draw(folds: dict[str, Fold], path: str | Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(4.5 * len(folds), 5), layout="constrained")
    for place, (sequence, fold) in enumerate(folds.items(), 1):
        beads = clearest_view(fold.beads)
        axes = figure.add_subplot(1, len(folds), place, box_aspect=1)
        # Back to front, with half of each bond at its bead's depth, so that near hides far.
        for depth, i in enumerate(beads[:, 2].argsort()):
            for neighbor in beads[max(0, i - 1) : i + 2]:
                half_bond = np.transpose([beads[i], (beads[i] + neighbor) / 2])[:2]
                axes.plot(*half_bond, color="gray", lw=4, solid_capstyle="butt", zorder=depth)
            color = "#e5484d" if sequence[i] == "A" else "#9ec1fa"
            x, y, z = beads[i]
            axes.plot(x, y, "o", color=color, mec="black", ms=22 + 3 * z, zorder=depth)
            axes.text(x, y, sequence[i], ha="center", va="center_baseline", zorder=depth)
        axes.set(title=f"{sequence}\nE = {fold.energy:.3f}".replace("-", "−"))
        axes.axis("equal")
        axes.margins(0.08)
        axes.set_axis_off()
    figure.savefig(path, bbox_inches="tight")


if __name__ == "__main__":
    found = {}
    for sequence, goal in GOALS.items():
        folds = search(Chain(sequence), goal, np.random.default_rng(0))
        found[sequence] = next(fold for fold in folds if fold.energy <= goal)
        print(f"{sequence} folds to E = {found[sequence].energy:.3f}")
    if len(sys.argv) > 1:
        draw(found, sys.argv[1])
