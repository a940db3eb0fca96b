"""The nonograms in a picture, as the likelihood of each number in each place of their clues."""

from typing import NamedTuple

import numpy as np

from drsolve.errors import InputError
from drsolve.vision.clues import COLUMNS, ROWS, SIDE, Choices, Word, inked, recognised, words_of
from drsolve.vision.grids import Grid, find_grids, in_reading_order
from drsolve.vision.ink import ink_of
from drsolve.vision.lattice import widened
from drsolve.vision.spacing import numbers_in, total_of
from drsolve.vision.tiles import Box, Floats, Grey, box_of, split

MOST_LINES = 99  # a clue's numbers have one digit or two
_MOST_GRIDS = 30
_CLUED = 0.6  # the share of lines that must have a clue, on each side


class SeenNonogram(NamedTuple):
    rows: list[list[Choices]]
    columns: list[list[Choices]]
    has_filled_cells: bool  # or crossed ones
    grid: Grid


def see_nonograms(grey: Grey) -> list[SeenNonogram]:
    """In reading order. Raises InputError if there is none."""
    grids = sorted(find_grids(grey), key=lambda one: -one.size)[:_MOST_GRIDS]
    seen = [one for grid in grids if (one := _seen_any_way_up(grey, grid))]
    if not seen:
        cause = "it shows no grid of cells"
        if grids:
            size = f"{grids[0].box.width}x{grids[0].box.height}"
            cause = f"its grid of {size} cells has no clues at its left and top that can be read"
        advice = "`drsolve clues` makes a nonogram of a drawing"
        raise InputError(f"no nonogram found in the picture; {cause}; {advice}")
    if max(max(one.grid.box[2:]) for one in seen) > MOST_LINES:
        raise InputError(f"a nonogram in a picture may have up to {MOST_LINES} cells a side")
    return [seen[at] for at in in_reading_order([one.grid for one in seen])]


def _seen_any_way_up(grey: Grey, grid: Grid) -> SeenNonogram | None:
    for _ in range(4):
        if seen := _seen(grey, grid):
            return seen
        grid = grid.turned()
    return None


def _seen(grey: Grey, grid: Grid) -> SeenNonogram | None:
    grid = _without_clue_cells(grey, grid)
    if min(grid.box.width, grid.box.height) < 2:
        return None
    sides = []
    for axis in ROWS, COLUMNS:
        lines = _words_beside(grey, grid, axis)
        if np.mean([_is_clue(line) for line in lines]) < _CLUED:
            return None
        sides.append(lines)
    columns = [[word.choices for word in line] for line in sides[COLUMNS]]
    rows = numbers_in(sides[ROWS], total_of(columns))
    return SeenNonogram(rows, columns, _has_filled_cells(grey, grid), grid)


def _has_filled_cells(grey: Grey, grid: Grid) -> bool:
    middles = split(grid.lattice.upright(grey, grid.box, 9), 9)[:, :, 3:6, 3:6].mean(axis=(2, 3))
    return bool(np.abs(np.diff(middles)).max() > 40)


def _is_clue(line: list[Word]) -> bool:
    return bool(line) and all(word.is_number for word in line)


def _is_plain(word: Word) -> bool:
    return word.is_number and word.choices[word.likeliest] > 0.9


def _ink_in(grey: Grey, grid: Grid, box: Box) -> Floats:
    """With a margin, the lines at the box's edge are lines like any other."""
    page = grid.lattice.upright(grey, widened(box, 1), SIDE)
    return ink_of(page, SIDE)[SIDE:-SIDE, SIDE:-SIDE]


def _words_beside(grey: Grey, grid: Grid, axis: int) -> list[list[Word]]:
    """It looks twice as far out each time that a clue comes near the end of what was seen."""
    width, height = grid.box[2:]
    depth = 8
    while True:
        side = Box(-depth, 0, 0, height) if axis == ROWS else Box(0, -depth, width, 0)
        lines = words_of(_ink_in(grey, grid, side), axis, grid.box[2 + axis])
        is_whole = all(line[0].box[axis] > 2 * SIDE for line in lines if line)
        if is_whole or depth > grid.box[2 + axis]:
            return lines
        depth *= 2


def _without_clue_cells(grey: Grey, grid: Grid) -> Grid:
    """Clues often have cells of their own, which continue the grid."""
    width, height = grid.box[2:]
    left = _clue_cells(_ink_in(grey, grid, Box(0, max(height - 6, height // 2), width, height)))
    top = _clue_cells(_ink_in(grey, grid, Box(max(width - 6, width // 2), 0, width, height)), True)
    box = Box(left, top, width, height)
    return Grid(grid.lattice.within(box), Box(0, 0, box.width, box.height))


def _clue_cells(ink: Floats, is_upright: bool = False) -> int:
    """In a band along the grid's bottom or right: how many cells lie before the empty ones."""
    masks = split(inked(ink, float(ink.max())), SIDE)[:, :, 3:-3, 3:-3]
    places, boxes = [], []
    for row, column in np.argwhere(masks.any(axis=(2, 3))).tolist():
        box = box_of(masks[row, column])
        if SIDE / 5 < box.height < SIDE - 7:
            places.append(row if is_upright else column)
            corner = column * SIDE + 3, row * SIDE + 3
            boxes.append(Box(*np.add(box, corner * 2).tolist()))
    words = recognised(ink, boxes)
    counts = np.bincount(np.array(places, int), [_is_plain(word) for word in words])
    (clued,) = np.nonzero(counts > masks.shape[int(is_upright)] / 3)
    return int(clued.max(initial=-1)) + 1
