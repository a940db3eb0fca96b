"""Tile a box with the twelve pentominoes, as an exact-cover problem.

Usage: pentominoes.py [HEIGHT], for a box of 3x20 by default, or 4x15, 5x12 or 6x10.
"""

import sys

import numpy as np

import drsolve

PIECES = {
    "F": ".##/##./.#.",
    "I": "#####",
    "L": "####/#...",
    "N": "###./..##",
    "P": "###/##.",
    "T": "###/.#./.#.",
    "U": "#.#/###",
    "V": "#../#../###",
    "W": "#../##./.##",
    "X": ".#./###/.#.",
    "Y": "####/.#..",
    "Z": "##./.#./.##",
}

height = int(sys.argv[1]) if sys.argv[1:] else 3
box = np.arange(60).reshape(height, -1)

# A variable for each way to lay each piece.
placements: set[tuple[str, tuple[int, ...]]] = set()
for name, rows in PIECES.items():
    piece = np.array([[mark == "#" for mark in row] for row in rows.split("/")])
    for shape in (np.rot90(side, turns) for side in (piece, piece.T) for turns in range(4)):
        for top, left in np.ndindex(*np.maximum(np.subtract(box.shape, shape.shape) + 1, 0)):
            cells = box[top:, left:][: shape.shape[0], : shape.shape[1]][shape]
            placements.add((name, tuple(cells.tolist())))
ways = sorted(placements)

# Each piece is laid once, and each cell is covered once.
groups = [[n for n, (name, _) in enumerate(ways) if name == piece] for piece in PIECES]
groups += [[n for n, (_, cells) in enumerate(ways) if cell in cells] for cell in range(60)]
if height > 3:
    print("Counting every tiling, which takes up to half a minute...", file=sys.stderr)
result = drsolve.solve_groups(len(ways), exactly_one=groups, count=10_000, timeout=600)
assert result.solution is not None and result.solutions and result.exhaustive

tiling = np.empty(box.shape, str)
for chosen in np.flatnonzero(result.solution):
    tiling.flat[list(ways[chosen][1])] = ways[chosen][0]
print("\n".join(map(" ".join, tiling)))
print(f"{result.solutions:,} tilings, or {result.solutions // 4:,} up to symmetry")
