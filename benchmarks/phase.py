"""The phase retrieval benchmarks of Elser, Lan and Bendory (arXiv:1706.00399), by `find_feasible`.

An instance gives the Fourier intensities of a crystal of N atoms, which cover at most 8N pixels.
"""

import time
from math import sqrt
from pathlib import Path
from statistics import mean, stdev

import numpy as np

from benchmarks.harness import seconds, table
from drsolve import find_feasible, sets
from drsolve.feasibility import FeasibilityResult

# The published mean iterations, as log10. A name is N and a grade: easy, medium or hard.
PUBLISHED = {"100E": 1.87, "100M": 2.15, "100H": 3.01, "140E": 2.37, "140M": 3.00, "175E": 3.23}
PUBLISHED_AT = "https://github.com/veitelser/phase-retrieval-benchmarks"
PIXELS_PER_ATOM = 8
POWER_IN_SUPPORT = 0.95


def magnitudes_from(intensities: np.ndarray) -> np.ndarray:
    """All of |F x|, from a real image's first n/2 columns of intensities; the next one is 0."""
    mirrored = np.roll(intensities[::-1], 1, axis=0)[:, :0:-1]
    side = len(intensities)  # also the factor from the data's unitary transform to NumPy's
    return side * np.sqrt(np.hstack([intensities, np.zeros((side, 1)), mirrored]))


def retrieve(magnitudes: np.ndarray, pixels: int, seed: int) -> FeasibilityResult:
    """One start of the published method: half steps, with the support first."""
    known = np.full(magnitudes.shape, True)
    known[0, 0] = False  # the image's sum cannot be measured
    spectrum = sets.FourierMagnitudes(magnitudes, real=True, known=known)
    support = sets.Sparse(pixels, nonnegative=True)

    def is_concentrated(image: np.ndarray) -> bool:
        # The data are noisy, so the sets do not meet. The image is the shadow, projected onto
        # the set further from it: it has the measured magnitudes.
        return np.sum(support.project(image) ** 2) > POWER_IN_SUPPORT * np.sum(image**2)

    return find_feasible(
        [support, spectrum],
        lambda rng: spectrum.project(rng.random(magnitudes.shape)),
        relaxation=0.5,
        is_solution=is_concentrated,
        max_iter=50_000,
        restarts=0,
        seed=seed,
    )


def row(name: str, path: Path, starts: int) -> list[str]:
    magnitudes, pixels = magnitudes_from(np.loadtxt(path)), PIXELS_PER_ATOM * int(name[:-1])
    began = time.perf_counter()
    results = [retrieve(magnitudes, pixels, seed) for seed in range(starts)]
    elapsed = time.perf_counter() - began
    iterations, published = [result.iterations for result in results], 10 ** PUBLISHED[name]
    return [
        name,
        f"{sum(result.status == 'solved' for result in results)} of {starts}",
        f"{mean(iterations):,.0f} ± {stdev(iterations) / sqrt(starts):,.0f}",
        f"{published:,.0f}",
        f"{mean(iterations) / published:.2f}",
        seconds(elapsed / starts),
    ]


def phase_retrieval(libraries: Path, quick: bool) -> None:
    cases, missing = [], []
    for name, published in PUBLISHED.items():
        slow = published >= 3
        if not (path := next(libraries.rglob(f"data{name}"), None)):
            missing.append(f"data{name}")
        elif not (quick and slow):
            cases.append((name, path, 3 if quick else 20 if slow else 40))
    if missing:
        print(f"\nPhase retrieval skips {', '.join(missing)}: not found under {libraries}.")
        print(f"The instances are published at {PUBLISHED_AT}")
    if cases:
        header = ["instance", "solved", "mean iterations", "published", "ratio", "mean time"]
        table("Phase retrieval (± one standard error)", header, (row(*case) for case in cases))
