"""The small square pictures that the networks take, in reading and in training alike.

In a tile, paper is 0 and full ink is 1.
"""

from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

Grey = NDArray[np.uint8]
Floats = NDArray[np.floating]

TILE = 32  # pixels a side
_INNER = slice(6, TILE - 6)  # clear of a cell's walls
_FAINTEST_INK = 0.6  # of the board's usual ink: anything fainter stays faint
_LEAST_CONTRAST = 0.04
_NUMBER_HEIGHT, _NUMBER_WIDTH = 20, 30


class Box(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top


def split(board: NDArray, side: int) -> NDArray:
    """The cells of an upright board, by row and column."""
    rows, columns = board.shape[0] // side, board.shape[1] // side
    return board.reshape(rows, side, columns, side).swapaxes(1, 2)


def cell_tiles(board: Grey) -> Floats:
    """A tile for each cell of a board that has TILE pixels a cell, row by row.

    Each cell is measured against its own paper, which takes out shadows and tints. Its ink is
    measured against the whole board's, so that print that shows through the page stays faint.
    """
    cells = split(board, TILE).reshape(-1, TILE, TILE).astype(np.float32)
    paper = np.median(cells[:, _INNER, _INNER], axis=(1, 2), keepdims=True)
    ink = paper - cells
    if np.sum(ink[:, _INNER, _INNER] ** 3) < 0:  # light on dark
        ink /= paper - 300
    else:
        ink /= paper + 45
    contrast = np.quantile(np.abs(ink[:, _INNER, _INNER]), 0.98, axis=(1, 2), keepdims=True)
    usual = max(float(np.quantile(contrast, 0.88)), _LEAST_CONTRAST)
    return np.clip(ink / np.maximum(contrast, _FAINTEST_INK * usual), -1.5, 1.5)


def box_of(is_inked: NDArray[np.bool_]) -> Box:
    left, top, width, height = cv2.boundingRect(is_inked.astype(np.uint8))
    return Box(left, top, left + width, top + height)


def number_tile(ink: Floats, box: Box) -> Floats:
    """What is in the box, at a standard height and with nothing of its neighbours."""
    rim = max(1, round(box.height / 10))
    top, left = max(box.top - rim, 0), max(box.left - rim, 0)
    part = ink[top : box.bottom + rim, left : box.right + rim].astype(np.float32)
    scale = _NUMBER_HEIGHT / box.height
    height = min(TILE, round(part.shape[0] * scale))
    width = min(_NUMBER_WIDTH, max(1, round(part.shape[1] * scale)))
    method = cv2.INTER_AREA if scale < 1 else cv2.INTER_LINEAR
    part = cv2.resize(part, (width, height), interpolation=method)
    tile = np.zeros((TILE, TILE), np.float32)
    top, left = (TILE - height) // 2, (TILE - width) // 2
    tile[top : top + height, left : left + width] = part / max(float(part.max()), 1e-6)
    return tile
