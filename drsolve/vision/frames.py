"""Which cells of a grid are a Sudoku's, and where its boxes lie."""

from itertools import product

import numpy as np

from drsolve.errors import InputError
from drsolve.vision.grids import Grid
from drsolve.vision.lattice import widened
from drsolve.vision.tiles import Box, Floats, Grey
from drsolve.vision.walls import Walls, clarity_of_walls, weight_of_walls

BOXES = {9: [(3, 3)], 6: [(2, 3), (3, 2)], 4: [(2, 2)]}  # by the cells a side: height and width
_FAINTEST_BAND = 0.5
_HEAVY = 1.7  # times a cell's wall


def sudoku_frame(grey: Grey, grid: Grid) -> Grid:
    """A grid may lack its outer walls, or run on into what stands beside it.

    Raises InputError if it is no Sudoku that can be read.
    """
    region = widened(grid.box, 2)
    shorter, longer = sorted([grid.box.width, grid.box.height])
    clarity = clarity_of_walls(grey, grid.lattice, region)
    for known in clarity.of(Box(2, 2, region.width - 2, region.height - 2)):
        known += 1  # the walls of the grid itself are beyond doubt
    for order in BOXES:
        if not order - 2 <= shorter <= order + order // 6:
            continue
        weights = weight_of_walls(grey, grid.lattice, region)
        corners = product(range(region.width - order + 1), range(region.height - order + 1))
        frames = [Box(left, top, left + order, top + order) for left, top in corners]
        best = max(frames, key=lambda one: _merit(clarity.of(one), weights.of(one)))
        lacks_one_band = (shorter, longer) == (order - 1, order)  # glare or a fold may hide it
        if clarity.of(best).faintest_band() < _FAINTEST_BAND and not lacks_one_band:
            continue
        lattice = grid.lattice.within(Box(*np.add(best, region[:2] * 2).tolist()))
        frame = Box(0, 0, order, order)
        if not lattice.shows(grey, frame, 0.1).all():
            raise InputError("its grid is cut off at the picture's edge")
        return Grid(lattice, frame)
    size = f"{grid.box.width}x{grid.box.height}"
    raise InputError(f"its grid seems to be {size}, and only 9x9, 6x6 and 4x4 are read")


def _merit(clarity: Walls, weights: Walls) -> float:
    """Clear walls, and heavy ones around its boxes."""
    boxed = max(_boxedness(weights, box) for box in BOXES[len(weights.upright)])
    return float(np.mean([*clarity.level.flat, *clarity.upright.flat]) + 0.1 * min(boxed, 1))


def _inner(weights: Walls, box: tuple[int, int]) -> tuple[Floats, Floats]:
    """The weights of the walls between boxes, and of those within them."""
    lines = np.concatenate([weights.level[1:-1], weights.upright.T[1:-1]])
    is_between = np.concatenate([np.arange(1, len(weights.upright)) % side == 0 for side in box])
    return lines[is_between], lines[~is_between]


def _boxedness(weights: Walls, box: tuple[int, int]) -> float:
    """The logarithm of how much heavier the walls between such boxes are than the rest."""
    between, within = _inner(weights, box)
    return float(np.log((between.mean() + 10) / (within.mean() + 10)))


def likelihoods_of_boxes(weights: Walls) -> dict[tuple[int, int], float]:
    """Where the walls are all alike, boxes are likelier wide than high."""
    odds = {
        box: np.exp(10 * _boxedness(weights, box)) * (20 if box[0] <= box[1] else 1)
        for box in BOXES[len(weights.upright)]
    }
    return {box: float(own / sum(odds.values())) for box, own in odds.items()}


def has_irregular_boxes(weights: Walls, box: tuple[int, int]) -> bool:
    """Whether there are heavy walls within boxes, and light ones between them."""
    between, within = _inner(weights, box)
    light, heavy = np.quantile(np.concatenate([between, within]), [0.3, 0.85])
    middle = (light + heavy) / 2
    is_misplaced = (within > middle).mean() > 0.1 and (between < middle).mean() > 0.2
    return bool(heavy > _HEAVY * light + 10 and is_misplaced)
