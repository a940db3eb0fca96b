"""A circle and a half-line that meet at (−1, 0), yet can trap the iteration for ever.

Usage: python two_cycle.py [PICTURE]
"""

import sys
from itertools import islice

import numpy as np

from drsolve import find_feasible, methods, sets

circle, half_line = sets.Sphere(), sets.HalfLine([0.8, 0], [-1, 0])

cycle = np.array(list(islice(methods.douglas_rachford(circle, half_line, [0.4, 0.3]), 4)))
print("from (0.4, 0.3):", *cycle.round(6))

result = find_feasible([circle, half_line], [0.4, 0.3], max_iter=200)
print(f"with restarts: {result.status} at {result.closest.round(6) + 0} by start {result.starts}")

if len(sys.argv) > 1:
    import matplotlib.pyplot as plt

    nearby = methods.douglas_rachford(circle, half_line, [0.49, 0.21])
    _, axes = plt.subplots(layout="constrained")
    axes.add_patch(plt.Circle((0, 0), 1, fill=False, color="gray"))
    axes.plot([-1.2, 0.8], [0, 0], color="gray")
    axes.plot(*np.transpose(list(islice(nearby, 2000))), ".", ms=1, label="from (0.49, 0.21)")
    axes.plot(*cycle.T, "o", label="the two-cycle")
    axes.set_aspect("equal")
    axes.legend(loc="lower left")
    plt.savefig(sys.argv[1])
