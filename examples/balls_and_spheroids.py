"""Cyclic against product-space Douglas–Rachford, on 20 convex sets in 50 dimensions.

Usage: python balls_and_spheroids.py [PICTURE]
"""

import sys
from itertools import islice, pairwise

import numpy as np

from drsolve import find_feasible, methods, sets

rng = np.random.default_rng(0)
points = rng.uniform(-5, 5, (20, 50))
x0 = rng.uniform(-10, 10, 50)

# Every set holds the origin, with little to spare. The spheroids share it as a focus.
families: dict[str, list[sets.Set]] = {
    "balls": [sets.Ball(p, float(np.linalg.norm(p)) + 0.1) for p in points],
    "spheroids": [sets.Spheroid(0 * p, p, float(np.linalg.norm(p)) / 2 + 0.1) for p in points],
}

curves = {}
for name, family in families.items():
    for method in (methods.cyclic, methods.product_space):
        label = f"{name}, {method.__name__}"
        iterates = islice(method(family, x0), 100)
        steps = np.array([np.linalg.norm(y - x) for x, y in pairwise(iterates)])
        settled = 2 + np.flatnonzero(steps < 1e-6)[0]
        result = find_feasible(family, x0, method=method, tol=1e-6)
        print(f"{label}: {result.status} at iteration {result.iterations}, settled at {settled}")
        curves[label] = steps[: settled - 1]

if len(sys.argv) > 1:
    import matplotlib.pyplot as plt

    _, axes = plt.subplots(layout="constrained")
    for label, steps in curves.items():
        axes.semilogy(np.arange(len(steps)) + 2, np.maximum(steps, 1e-7), ".-", label=label)
    axes.set(xlabel="iteration", ylabel="length of the step")
    axes.legend()
    plt.savefig(sys.argv[1])
