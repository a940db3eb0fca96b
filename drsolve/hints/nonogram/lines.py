"""One line of a nonogram: where its blocks may lie, given what its cells may be.

A set of cells is an integer's bits. A line is such a set for each colour, with white first.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from drsolve.puzzles.nonogram import Clue

Line = tuple[int, ...]


class Solved(NamedTuple):
    line: Line  # what some filling has
    starts: list[int]  # by block: the cells at which some filling starts it


def _mirrored(cells: int, size: int) -> int:
    return int(f"{cells:0{size}b}"[::-1], 2)


def _onward(places: int, white: int) -> int:
    """Those that can be reached over white cells. An addition's carry runs along them."""
    return ((places & white) + white ^ white) | places


def _stretched(cells: int, length: int) -> int:
    """Each with the cells after it, to this length."""
    covered = 1
    while covered < length:
        step = min(covered, length - covered)
        cells, covered = cells | cells << step, covered + step
    return cells


def _starts(clue: Clue, line: Sequence[int], size: int) -> list[int]:
    """As far as the cells and the blocks before each allow; last, where the line may end."""
    starts = []
    free = 1
    previous = 0
    for length, color in clue:
        free = _onward((free & line[0]) << 1 if color == previous else free, line[0])
        starts.append(free & ~(_stretched(~line[color], length) >> length - 1))
        free, previous = starts[-1] << length, color
    return [*starts, _onward(free, line[0]) & 1 << size]


@lru_cache(maxsize=1 << 14)
def solve_line(clue: Clue, line: Line, size: int) -> Solved | None:
    """None if the clue cannot be met."""
    *forward, end = _starts(clue, line, size)
    if not end:
        return None
    mirror = [_mirrored(cells, size) for cells in line]
    backward = reversed(_starts(clue[::-1], mirror, size)[:-1])
    starts = [
        one & _mirrored(other, size - length + 1)
        for (length, _), one, other in zip(clue, forward, backward, strict=True)
    ]
    found, ends = [0] * len(line), [1]
    for (length, color), start in zip(clue, starts, strict=True):
        found[color] |= _stretched(start, length)
        ends.append(start << length)
    for left, right in zip(ends, [*starts, end], strict=True):
        leading_up = _onward(_mirrored(right, size + 1), mirror[0]) & mirror[0]
        found[0] |= _onward(left, line[0]) & _mirrored(leading_up, size)
    return Solved(tuple(found), starts)


def settled(line: Line) -> int:
    """The cells that have one colour left."""
    once = twice = 0
    for cells in line:
        once, twice = once | cells, twice | once & cells
    return once & ~twice
