"""A nonogram's clues, in the arrays that the kernels read."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.lines.layout import Clues

Clue = Sequence[tuple[int, int]]  # of (length, colour)


def packed_clues(rows: Sequence[Clue], columns: Sequence[Clue], colors: int) -> Clues:
    clues = [*rows, *columns]
    first_block = np.cumsum([0, *map(len, clues)])
    blocks = np.fromiter(chain.from_iterable(chain.from_iterable(clues)), np.int32)
    return _clues((len(rows), len(columns)), colors, first_block, blocks[::2], blocks[1::2])


def picture_clues(picture: NDArray[np.integer], colors: int) -> Clues:
    """The same as the clues of the picture's puzzle, with no Python object for each block."""
    height, width = picture.shape
    cells = np.zeros((height + width, max(height, width) + 1), np.int8)  # white ends each line
    cells[:height, :width], cells[height:, :height] = picture, picture.T
    flat = cells.ravel()
    starts = np.flatnonzero(np.concatenate([flat[:1] != 0, flat[1:] != flat[:-1]]))
    (inked,) = flat[starts].nonzero()
    first_block = starts[inked].searchsorted(np.arange(len(cells) + 1) * cells.shape[1])
    length = starts[inked + 1] - starts[inked]
    return _clues((height, width), colors, first_block, length, flat[starts[inked]])


def _clues(
    shape: tuple[int, int], colors: int, first_block: NDArray, length: NDArray, color: NDArray
) -> Clues:
    # Each block takes its length, and one cell more if the next has the same colour.
    before = np.zeros_like(length)
    before[1:] = (length[:-1] + (color[1:] == color[:-1])).cumsum()
    leftmost = before - before[first_block[:-1].repeat(np.diff(first_block))]
    return Clues(
        *shape, colors, *(a.astype(np.int32) for a in (first_block, length, color, leftmost))
    )
