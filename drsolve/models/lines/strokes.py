"""What drawings look like close up, for DR to prefer among pictures that nearly fit.

On a drawing in thin lines, DR stalls on pictures made of specks and stubs, which are far more
numerous than those made of strokes. A worth for each pattern of 3x3 cells tips the balance.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.lines.layout import Strokes
from drsolve.models.base import lane_array

# In thousandths, for each of `pattern_kinds`. `python -m benchmarks.fit_strokes` prints these.
# fmt: off
WORTH: tuple[float, ...] = (
    2, -2, -118, -15, -40, 3, 41, 19, -98, -43, 44, 12, -85, -78, -118, -89, -30,
    -41, -52, -66, 44, -13, 21, 4, -38, -54, -23, -9, -16, -21, 7, 2, -15, -14,
    -26, -1, -24, -21, -57, -18, -9, -5, 63, 9, 17, 15, 36, 21, -15, 0, 6,
    -16, -7, -20, -45, -3, 14, -26, -21, -8, -12, 8, -4, 5, 3, -21, 1, -4,
    0, -17, 22, -17, 17, -1, 1, 7, 5, 7, 2, -14, -10, -13, -5, 1, -1,
    0, -1, -8, 26, -1, -1, -9, -7, 1, 0, 5, -3, -6, -5, -7, -9, -1,
)
# fmt: on


@cache
def pattern_kinds() -> NDArray[np.intp]:
    """By pattern, row by row from bit 0: its number among those that differ by more than a turn
    or a reflection.
    """
    cells = (np.arange(512)[:, None] >> np.arange(9) & 1).reshape(-1, 3, 3)
    images = [
        np.rot90(side, turns, (1, 2)) for side in (cells, cells[:, ::-1]) for turns in range(4)
    ]
    least = (np.reshape(images, (8, 512, 9)) @ 2 ** np.arange(9)).min(axis=0)
    return np.unique(least, return_inverse=True)[1]


def new_strokes(renumbered: NDArray[np.int32], variables: int, lanes: int, used: bool) -> Strokes:
    if not used:
        none = np.empty(0, np.int32)
        rows = lane_array(0, lanes, np.int32), lane_array(0, lanes)
        return Strokes(0, 0, 0, 0, none, none, np.empty(0, np.float32), *rows)
    grid = np.pad(renumbered, ((2, 2), (2, 2), (0, 0)), constant_values=variables)
    worth = np.array(WORTH, np.float32)[pattern_kinds()] / 1000
    patterns, bits = np.arange(512), 1 << np.arange(9)[:, None]
    return Strokes(
        used=1,
        places=grid.size,
        across=grid.shape[2],
        down=grid[0].size,
        grid=grid.ravel(),
        place=np.flatnonzero(grid < variables).astype(np.int32),
        gain=(worth[patterns | bits] - worth[patterns & ~bits]).ravel(),
        pattern=lane_array(grid.size, lanes, np.int32),
        bias=lane_array(variables + 2, lanes),
    )
