"""The unit circle and a line at height α: through the centre, cutting, touching and missing.

Usage: python sphere_and_line.py [PICTURE]
"""

import sys
from itertools import islice

import numpy as np

from drsolve import methods, sets

x0 = np.array([0.2, 0.6])
paths = {}
for height in (0, 0.7, 1, 1.1):
    line = sets.Line([0, height], [1, 0])
    path = np.array([x0, *islice(methods.douglas_rachford(sets.Sphere(), line, x0), 40)])
    shadow = sets.Sphere().project(path[-1])
    print(f"α = {height}: iterate {path[-1].round(3)}, shadow {shadow.round(3)}")
    paths[height] = path

if len(sys.argv) > 1:
    import matplotlib.pyplot as plt

    _, panels = plt.subplots(1, 4, figsize=(10, 4), sharex=True, sharey=True, layout="constrained")
    for axes, (height, path) in zip(panels, paths.items(), strict=True):
        axes.add_patch(plt.Circle((0, 0), 1, fill=False, color="gray"))
        axes.axhline(height, color="gray")
        axes.plot(*path.T, ".-")
        axes.set(title=f"α = {height}", aspect="equal", ylim=(-1.2, 2.8))
    plt.savefig(sys.argv[1])
