"""Three lines through the origin: reflecting in all three gets nowhere, the cyclic method arrives.

Usage: python three_lines.py [PICTURE]
"""

import sys
from itertools import islice

import numpy as np

from drsolve import methods, sets

DIRECTIONS = np.array([[0, 1], [3**0.5, 1], [-(3**0.5), 1]])
lines = [sets.Line([0, 0], direction) for direction in DIRECTIONS]
x0 = np.array([-(3**0.5), -1])

reflections = [x0]
for line in lines:
    reflections.append(2 * line.project(reflections[-1]) - reflections[-1])
naive_step = (x0 + reflections[-1]) / 2
print(f"(I + R_C R_B R_A) / 2 moves x0 by {np.linalg.norm(naive_step - x0):.6f}")

path = np.array([x0, *islice(methods.cyclic(lines, x0), 10)])
print(f"10 cyclic iterations end {np.linalg.norm(path[-1]):.1e} from the origin")

if len(sys.argv) > 1:
    import matplotlib.pyplot as plt

    _, axes = plt.subplots(layout="constrained")
    for direction in DIRECTIONS:
        axes.axline((0, 0), direction, color="lightgray")
    axes.plot(*np.transpose(reflections), "o--", label="three reflections")
    axes.plot(*path.T, ".-", label="cyclic Douglas–Rachford")
    axes.set_aspect("equal")
    axes.legend(loc="upper right")
    plt.savefig(sys.argv[1])
