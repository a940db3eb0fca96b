"""The Sudokus in a picture, as the likelihood of each digit in each cell."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.vision.frames import has_irregular_boxes, likelihoods_of_boxes, sudoku_frame
from drsolve.vision.grids import Grid, find_grids, in_reading_order
from drsolve.vision.network import Cells, recognise_cells
from drsolve.vision.tiles import TILE, Floats, Grey, cell_tiles
from drsolve.vision.walls import weight_of_walls

_SMALLEST_BESIDE = 0.7  # of the largest grid: a smaller one is an answer, or an example
_LARGE, _AMPLE_PITCH = 1_000_000, 40  # pixels, and pixels a cell
_FEWEST_DIGITS = 3


class SeenSudoku(NamedTuple):
    """Arrays are by row and column, with the digits upright."""

    digits: Floats  # each cell's likelihood of no printed digit, and then of 1, 2 and so on
    boxes: dict[tuple[int, int], float]  # the likelihood of each height and width
    handwritten: NDArray[np.bool_]
    has_variant_marks: bool
    grid: Grid
    has_unread_neighbour: bool = False  # a whole grid like it, whose digits could not be read


def see_sudokus(grey: Grey) -> list[SeenSudoku]:
    """In reading order. Raises InputError, with the likeliest cause, if there is none."""
    if grey.size > _LARGE:  # half its size is nearly always enough, and takes a third of the time
        with suppress(InputError):
            seen = _sudokus_among(grey, find_grids(grey, finest=2))
            if min(one.grid.lattice.pitch for one in seen) > _AMPLE_PITCH:
                return seen
    return _sudokus_among(grey, find_grids(grey))


def _sudokus_among(grey: Grey, grids: list[Grid]) -> list[SeenSudoku]:
    seen: list[SeenSudoku] = []
    causes, frames = [], []
    for grid in sorted(grids, key=lambda one: -one.size):
        if seen and grid.size < _SMALLEST_BESIDE * seen[0].grid.size:
            break
        try:
            frames.append(sudoku_frame(grey, grid))
            seen.append(_seen(grey, frames[-1]))
        except InputError as error:
            causes.append(str(error))
    if not seen:
        cause = causes[0] if causes else "it shows no grid of cells"
        raise InputError(f"no Sudoku found in the picture; {cause}")
    if sum(frame.box == seen[0].grid.box for frame in frames) > len(seen):
        seen[0] = seen[0]._replace(has_unread_neighbour=True)
    # Beside a puzzle, a full grid is an answer.
    seen = [one for one in seen if not one.digits.argmax(axis=-1).all()] or seen
    return [seen[at] for at in in_reading_order([one.grid for one in seen])]


def _seen(grey: Grey, grid: Grid) -> SeenSudoku:
    order = grid.box.width
    grid, cells = _upright(grey, grid)
    digits = cells.digits[:, : order + 1].copy()
    has_digit = cells.digits[:, 0] < 0.5
    is_legible = (digits[:, 1:].max(axis=1) > 0.7) & (cells.is_turned < 0.5)
    if is_legible.sum() < max(_FEWEST_DIGITS, has_digit.sum() / 2):
        cause = f"its grid of {order}x{order} cells has too few printed digits that can be read"
        raise InputError(f"{cause}; handwriting and variants' marks are not read")
    if np.sum(cells.digits[:, order + 1 :].sum(axis=1) > 0.9) > 1:
        raise InputError(f"its grid seems to be {order}x{order}, but has digits above {order}")
    by_hand = _handwriting(cells)
    handwritten = has_digit & (by_hand > 0.5)
    digits[:, 1:] *= 1 - by_hand[:, None]
    digits[:, 0] += by_hand * (1 - digits[:, 0])
    weights = weight_of_walls(grey, grid.lattice, grid.box)
    boxes = likelihoods_of_boxes(weights)
    is_irregular = has_irregular_boxes(weights, max(boxes, key=boxes.__getitem__))
    # Programs draw discs and frames around digits, so only the empty cells count.
    marked = (cells.is_marked > 0.99) & ~has_digit
    is_marked = _is_more_than_a_fold(marked.reshape(order, order))
    return SeenSudoku(
        digits=digits.reshape(order, order, -1),
        boxes=boxes,
        handwritten=handwritten.reshape(order, order),
        has_variant_marks=bool(is_irregular or is_marked),
        grid=grid,
    )


def _handwriting(cells: Cells) -> Floats:
    """Its likelihood in each cell. Most grids have none, and the others have it in many cells."""
    alone = cells.is_handwritten
    is_plainly_there = np.sum(alone * (1 - cells.digits[:, 0]) > 0.9) >= 2
    odds = 4 if is_plainly_there else 1 / 10
    likelihoods = odds * alone / (odds * alone + 1 - alone)
    return np.where(alone > 0.02, likelihoods, 0)


def _is_more_than_a_fold(is_marked: NDArray[np.bool_]) -> bool:
    """A fold looks like a line along one row or column, and a cursor or a stain like one mark."""
    in_one_line = max(is_marked.sum(axis=0).max(), is_marked.sum(axis=1).max())
    return bool(is_marked.sum() - in_one_line >= 2)


def _upright(grey: Grey, grid: Grid) -> tuple[Grid, Cells]:
    """Of its four quarter turns, the one in which the fewest digits look turned."""
    trials = []
    for _ in range(4):
        cells = recognise_cells(cell_tiles(grid.lattice.upright(grey, grid.box, TILE)))
        trials.append((cells.is_turned.sum(), grid, cells))
        if cells.is_turned.sum() < 0.05 * np.sum(1 - cells.digits[:, 0]):
            break
        grid = grid.turned()
    return min(trials, key=lambda trial: trial[0])[1:]
