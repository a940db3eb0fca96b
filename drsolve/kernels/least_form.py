"""The least form of a 9x9 Sudoku, over transposition, bands, stacks, lines and relabelling.

A row is nine digits of four bits, and so is the table of new labels. Rows are chosen depth first,
and a choice is dropped at its first cell that is greater than in the best form so far.
"""

from drsolve.kernels.layout import Bytes, Ints, Longs
from drsolve.kernels.toolchain.bits import least, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after

_WORST = 1 << 40
_BEST, _LABELS, _UNTRIED, _USED, _GRID = 0, 10, 20, 30, 40  # places in `work`, which has 121


@inline
def _descend(work: Longs, columns: Bytes, first: int) -> None:
    """The lowest four bits of the labels, which a blank would have, count those given out."""
    depth, work[_UNTRIED], work[_LABELS], work[_USED] = 0, 1 << first, 0, 0
    while depth >= 0:
        if not work[_UNTRIED + depth]:
            depth -= 1
            continue
        row = least(work[_UNTRIED + depth])
        work[_UNTRIED + depth] = without_least(work[_UNTRIED + depth])
        labels, best, value, place = work[_LABELS + depth], work[_BEST + depth], 0, 0
        while place < 9 and value <= best >> 4 * (9 - place):
            shift = 4 * work[_GRID + 9 * row + columns[place]]
            if shift and not labels >> shift & 15:
                labels += 1 + ((labels & 15) + 1 << shift)
            value, place = value << 4 | (labels >> shift & 15 if shift else 0), place + 1
        if place < 9 or value > best:
            continue
        if value < best:
            work[_BEST + depth], work[_BEST + depth + 1] = value, _WORST
        used, depth = work[_USED + depth] | 1 << row, depth + 1
        work[_LABELS + depth], work[_USED + depth] = labels, used
        work[_UNTRIED + depth] = (7 << row // 3 * 3 if depth % 3 else 511) & ~used


@jit
def find(
    count: int, grids: Bytes, orders: Bytes, lowest: Ints, start: Ints, best: Ints, work: Longs
) -> int:
    """In place. By the set of a row's filled columns, `lowest` is the least set that an order of
    the columns makes of it, and `start` is where those orders are listed in `best`.
    """
    for number in range(count):
        grid, least_set, work[_BEST] = after(grids, 81 * number), 512, _WORST
        for turn in range(36):  # the rows and the columns: first for that set, then to try them
            down, across, filled = 9 if turn % 18 < 9 else 1, 1 if turn % 18 < 9 else 9, 0
            for place in range(81 if turn % 9 == 0 else 0):
                work[_GRID + place] = grid[place // 9 * down + place % 9 * across]
            for place in range(9):
                filled = filled << 1 | (work[_GRID + turn % 9 * 9 + place] != 0)
            least_set = min(least_set, lowest[filled])
            if turn >= 18 and lowest[filled] == least_set:
                for order in range(start[filled], start[filled + 1]):
                    _descend(work, after(orders, 9 * best[order]), turn % 9)
        for place in range(81):
            grid[place] = work[_BEST + place // 9] >> 4 * (8 - place % 9) & 15
    return count
