"""Signs that a picture's cells are not the puzzle that was meant."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from PIL.Image import Image

_SMALL = 16  # cells a side; below this, thick strokes are no sign of enlarging
_REGULAR = 0.8  # how well edges must keep to a lattice, of 1
_DISTINCT, _NOTICEABLE = 60, 0.02  # a colour's difference from the paper, and its share
_DISTORTED = 1.2


def about_cells(cells: list[list[int]], is_resized: bool) -> Iterator[str]:
    grid = np.array(cells)
    if not grid.any():
        yield "every cell is white; only dark pixels are black: try --threshold or --colors"
    elif grid.min() == grid.max():
        yield "every cell is filled; only light pixels, and marks like . or 0, count as white"
    elif not is_resized and max(grid.shape) >= _SMALL and (pitch := _pitch(grid)):
        height, width = (max(1, round(side / pitch)) for side in grid.shape)
        cause = (
            f"the picture looks enlarged {round(pitch, 1):g} times, and each pixel became a cell"
        )
        yield f"{cause}; --size {width}x{height} reduces it"


def _pitch(grid: NDArray) -> float | None:
    """The widest lattice on which nearly all edges lie, even if blurred or ruled."""
    edges = [(np.diff(side, axis=0) != 0).sum(axis=1) for side in (grid, grid.T)]
    if min(np.count_nonzero(side) for side in edges) < 2:
        return None
    pitches = 1 / np.arange(3 / min(grid.shape), 0.5, 0.05 / max(grid.shape))
    pitches = np.append(pitches, 2)
    fits = []
    for side in edges:
        (places,) = side.nonzero()
        fits.append(abs(np.exp(2j * np.pi * places / pitches[:, None]) @ side[places]) / side.sum())
    fit = np.minimum(*fits)
    (good,) = np.nonzero(fit >= np.where(pitches < 5, 0.97, _REGULAR))
    if not good.size:
        return None
    near = good[pitches[good] > 0.8 * pitches[good[0]]]
    return float(pitches[near[fit[near].argmax()]])


def about_lost_colors(image: Image, threshold: float) -> Iterator[str]:
    """The image is RGBA."""
    from PIL.Image import Resampling

    small = image.resize((min(image.width, 300), min(image.height, 300)), Resampling.NEAREST)
    pixels = np.asarray(small).reshape(-1, 4).astype(int)
    light = pixels[(pixels[:, 3] > 200) & (pixels[:, :3] @ (0.299, 0.587, 0.114) >= threshold), :3]
    colors, counts = np.unique(light | 7, axis=0, return_counts=True)
    is_on_white = (pixels[:, 3] < 50).any() or (colors.min(axis=1, initial=255) > 235).any()
    paper = 255 if is_on_white or not counts.size else colors[counts.argmax()]
    lost = counts * (abs(colors - paper).max(axis=1, initial=0) >= _DISTINCT)
    if lost.max(initial=0) >= _NOTICEABLE * len(pixels):
        code = bytes(colors[lost.argmax()].tolist()).hex()
        yield f"a light colour, near #{code}, became white; --threshold or --colors keeps it"


def about_shape(pixels: tuple[int, int], cells: tuple[int, int]) -> Iterator[str]:
    stretch = (cells[0] / cells[1]) / (pixels[0] / pixels[1])
    if max(stretch, 1 / stretch) > _DISTORTED:
        way = f"{max(stretch, 1 / stretch):.1f} times too {'wide' if stretch > 1 else 'tall'}"
        yield f"this size distorts the picture to {way}; --size {max(cells)} keeps its shape"
