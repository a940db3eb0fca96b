"""Folding AB chains by Douglas–Rachford, beside plain minimisation given the same time."""

import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import numpy as np

from benchmarks.harness import table
from examples.protein_folding import GOALS, Chain, Fold, Geometry, draw, polish, search


def minimised_starts(chain: Chain, rng: np.random.Generator) -> Iterator[Fold]:
    """The example's starts and its polish, without the iterations between them."""
    geometry = Geometry(chain)
    while True:
        # Removing the overlaps first gives lower minima than raw starts or random walks do.
        yield polish(chain, geometry.project(rng.normal(size=chain.shape)))


def within(seconds: float, folds: Iterator[Fold]) -> list[Fold]:
    """The folds begun in so much processor time, which other programs cannot take away."""
    deadline, found = time.thread_time() + seconds, [next(folds)]
    while time.thread_time() < deadline:
        found.append(next(folds))
    return found


def protein_folding(out: Path, quick: bool) -> None:
    seconds, seeds = (3, range(1)) if quick else (5, range(5))
    lowest: dict[str, Fold] = {}

    def rows() -> Iterator[list[object]]:
        for sequence, goal in GOALS.items():
            chain = Chain(sequence)
            searches = {
                "DR": [search(chain, goal, np.random.default_rng(seed)) for seed in seeds],
                "minimisation": [minimised_starts(chain, np.random.default_rng(s)) for s in seeds],
            }
            for method, each_seed in searches.items():
                runs = [within(seconds, folds) for folds in each_seed]
                bests = [min(run, key=lambda fold: fold.energy) for run in runs]
                best = min(bests, key=lambda fold: fold.energy)
                if method == "DR":
                    lowest[sequence] = best
                yield [
                    len(sequence),
                    method,
                    goal,
                    f"{sum(fold.energy <= goal for fold in bests)} of {len(runs)}",
                    f"{best.energy:.3f}",
                    f"{median(fold.energy for fold in bests):.3f}",
                    f"{median(map(len, runs)):.0f}",
                ]

    header = ["beads", "method", "goal", "runs that reach it", "lowest E", "median E", "polishes"]
    table(f"Protein folding: runs of {seconds} s", header, rows())
    draw(lowest, out / "folds.png")
