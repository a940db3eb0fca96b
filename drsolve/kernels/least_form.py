"""The least form of a 9x9 Sudoku, over transposition, bands, stacks, lines and relabelling.

Forms are compared row by row, with blanks lowest. So the first row of the least form has its filled
cells as far to the right as any row or column can have them, and only orders of the columns that
bring that about are tried. For each, the other rows are chosen depth first, and a choice is dropped
at its first cell that is greater than in the best form so far. Digits are labelled 1, 2, 3... as
they first appear, which is the least that they can be.

A row is nine digits of four bits, with its first cell highest. So is the table of labels:

    | label of 9 | ... | label of 2 | label of 1 | how many labels are given out |
"""

from drsolve.kernels.layout import Bytes, Descent, Orders
from drsolve.kernels.toolchain.bits import least, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after

_WORST = 1 << 40  # greater than any row
_DIGIT = 15
_EVERY_ROW = 511


@inline
def _relabelled(work: Descent, columns: Bytes, row: int, depth: int) -> int:
    """The row as it would stand at this depth, or _WORST as soon as it is worse than the best.

    It leaves the labels for the next depth.
    """
    labels = work.labels[depth]
    value = 0
    for place in range(9):
        shift = 4 * work.grid[9 * row + columns[place]]
        label = 0
        if shift:
            if not labels >> shift & _DIGIT:
                labels += 1
                labels += (labels & _DIGIT) << shift
            label = labels >> shift & _DIGIT
        value = value << 4 | label
        if value > work.best[depth] >> 4 * (8 - place):
            return _WORST
    work.labels[depth + 1] = labels
    return value


@inline
def _descend(work: Descent, columns: Bytes, first_row: int) -> None:
    work.untried[0] = 1 << first_row
    work.labels[0] = work.used[0] = 0
    depth = 0
    while depth >= 0:
        if not work.untried[depth]:
            depth -= 1
            continue
        row = least(work.untried[depth])
        work.untried[depth] = without_least(work.untried[depth])
        value = _relabelled(work, columns, row, depth)
        if value == _WORST:
            continue
        if value < work.best[depth]:
            work.best[depth] = value
            work.best[depth + 1] = _WORST
        used = work.used[depth] | 1 << row
        depth += 1
        work.used[depth] = used
        # A band that is begun must be finished first.
        band = 7 << row // 3 * 3
        work.untried[depth] = (band if depth % 3 else _EVERY_ROW) & ~used


@inline
def _lay_out(work: Descent, grid: Bytes, is_transposed: int) -> None:
    for cell in range(81):
        work.grid[cell] = grid[cell % 9 * 9 + cell // 9 if is_transposed else cell]


@inline
def _mask_of(work: Descent, row: int) -> int:
    mask = 0
    for place in range(9):
        mask = mask << 1 | (work.grid[9 * row + place] != 0)
    return mask


@jit
def find(count: int, grids: Bytes, orders: Orders, work: Descent) -> int:
    """Replace each of the grids by its least form."""
    for number in range(count):
        grid = after(grids, 81 * number)
        first_mask = _EVERY_ROW
        for is_transposed in range(2):
            _lay_out(work, grid, is_transposed)
            for row in range(9):
                first_mask = min(first_mask, orders.lowest[_mask_of(work, row)])

        # Any row or column that can have that mask may come first.
        work.best[0] = _WORST
        for is_transposed in range(2):
            _lay_out(work, grid, is_transposed)
            for row in range(9):
                mask = _mask_of(work, row)
                if orders.lowest[mask] == first_mask:
                    for place in range(orders.start[mask], orders.start[mask + 1]):
                        _descend(work, after(orders.columns, 9 * orders.best[place]), row)

        for cell in range(81):
            grid[cell] = work.best[cell // 9] >> 4 * (8 - cell % 9) & _DIGIT
    return count
