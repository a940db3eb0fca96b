"""Other solutions beside a known one: four blocks slide, and a rectangle's corners swap colours.

# # . . #        . # # . #      Two rows slide a block in opposite directions, and so do
. # # . #   ->   # # . . #      the two columns at which the blocks gain and lose a cell.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from drsolve.models.lines.placements import Indices, ragged

_LONGEST_SLIDE = 8  # of a block of one cell; without a limit a sparse picture has cubically many


def swapped(picture: NDArray[np.integer]) -> Iterator[NDArray[np.integer]]:
    """The pictures with the same clues that differ from this one in the corners of a rectangle."""
    width = picture.shape[1]
    cells = np.arange(picture.size).reshape(picture.shape)
    across, down = _slides(picture, cells), _slides(picture.T, cells.T)
    # Pair each slide along a row with each slide down a column that empties the same corner.
    sources = down // picture.size
    first, stop = (sources.searchsorted(across // picture.size, side) for side in ("left", "right"))
    slide, step = ragged(stop - first)
    corner, beside = np.divmod(across[slide], picture.size)
    below = down[first[slide] + step] % picture.size
    opposite = below + beside - corner
    fits = (corner // width < below // width) & (picture.flat[opposite] == picture.flat[corner])
    fits &= _among(opposite * picture.size + below, across)
    fits &= _among(opposite * picture.size + beside, down)
    for corners in np.column_stack([corner, opposite, beside, below])[fits]:
        other = picture.copy()
        other.flat[corners] = other.flat[corners[::-1]]
        yield other


def _slides(lines: NDArray[np.integer], cells: Indices) -> Indices:
    """The moves of one cell that keep its line's clue, as source * cells.size + target, sorted."""
    moves = []
    for side in slice(None), slice(None, None, -1):
        padded = np.full((len(lines), lines.shape[1] + 1), -1)  # a wall ends each line
        padded[:, :-1] = lines[:, side]
        colors, names = padded.ravel(), cells[:, side].ravel()
        starts = np.flatnonzero(np.diff(colors, prepend=-1))
        length, color = np.diff(starts), colors[starts]
        (block,) = np.nonzero((color[:-2] > 0) & (color[1:-1] == 0))
        room = length[block + 1] - (color[block + 2] == color[block])
        which, step = ragged(np.minimum(room, np.where(length[block] == 1, _LONGEST_SLIDE, 1)))
        source, target = starts[block[which]], starts[block[which] + 1] + step
        line = source // padded.shape[1]
        moves.append(names[source - line] * cells.size + names[target - line])
    return np.sort(np.concatenate(moves))


def _among(moves: Indices, known: Indices) -> NDArray[np.bool_]:
    return known.searchsorted(moves, "right") > known.searchsorted(moves)
