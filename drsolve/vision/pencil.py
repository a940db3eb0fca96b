"""The small digits that a player notes in the cells of a screenshot."""

import cv2
import numpy as np

from drsolve.vision.grids import Grid
from drsolve.vision.ink import ink_of
from drsolve.vision.lattice import widened
from drsolve.vision.network import NO_NUMBER, recognise_numbers
from drsolve.vision.tiles import Box, Floats, Grey, number_tile, split

_SIDE = 96  # pixels a cell
_FAINTEST = 0.2  # of the board's darkest ink
_SURE = 0.9


def pencil_marks(grey: Grey, grid: Grid) -> list[list[tuple[int, ...]]]:
    """By row and column. A cell has none unless all that is in it is read with confidence."""
    # With a margin, the outer walls are lines like any other.
    page = grid.lattice.upright(grey, widened(grid.box, 1), _SIDE)
    ink = ink_of(page, _SIDE)[_SIDE:-_SIDE, _SIDE:-_SIDE]
    faintest = _FAINTEST * float(ink.max())
    order = grid.box.width
    return [[_marks(cell, faintest, order) for cell in row] for row in split(ink, _SIDE)]


def _marks(ink: Floats, faintest: float, order: int) -> tuple[int, ...]:
    if ink.max() <= faintest:
        return ()
    boxes = _glyphs(ink > 0.36 * ink.max())
    if not boxes or any(box.height > 0.36 * _SIDE for box in boxes):
        return ()
    if min(box.height for box in boxes) < 0.75 * max(box.height for box in boxes):  # one is broken
        return ()
    unread = ink.copy()
    for box in boxes:
        left, top, right, bottom = np.maximum(widened(box, 4), 0)
        unread[top:bottom, left:right] = 0
    if _glyphs(unread > max(faintest, 0.25 * ink.max()) * 0.8):  # a mark in a fainter colour
        return ()
    numbers = recognise_numbers(np.array([number_tile(ink, box) for box in boxes]))
    tens, units = numbers.tens.argmax(axis=1), numbers.units.argmax(axis=1)
    digits = [*tens[tens > 0].tolist(), *units.tolist()]  # two marks may touch
    is_sure = (numbers.tens.max(axis=1) * numbers.units.max(axis=1)).min() > _SURE
    is_possible = NO_NUMBER not in digits and all(1 <= digit <= order for digit in digits)
    if is_sure and is_possible and len(set(digits)) == len(digits):
        return tuple(sorted(digits))
    return ()


def _glyphs(is_inked: np.ndarray) -> list[Box]:
    """Without specks, and without what is left of the walls."""
    _, _, stats, _ = cv2.connectedComponentsWithStats(is_inked.astype(np.uint8))
    boxes = [Box(x, y, x + width, y + height) for x, y, width, height, _ in stats[1:].tolist()]
    rim = 0.07 * _SIDE
    return [
        box
        for box in boxes
        if box.height > rim and min(box[2:]) > rim and max(box[:2]) < _SIDE - rim
    ]
