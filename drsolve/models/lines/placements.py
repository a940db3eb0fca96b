"""Where a nonogram's blocks may still lie, and the layout that the kernels need for that."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.lines.layout import Clues, Lines

Indices = NDArray[np.integer]


@dataclass(frozen=True)
class Placements:
    clues: Clues
    low: NDArray[np.int32]  # by block: its least and greatest offset
    high: NDArray[np.int32]
    deduced: bool  # whether every cell out of the movable blocks' reach is known

    @classmethod
    def anywhere(cls, clues: Clues) -> Placements:
        line = _line_of_blocks(clues)
        last = clues.first_block[line + 1] - 1
        slack = _sizes(clues)[line] - clues.leftmost[last] - clues.length[last]
        return cls(clues, np.zeros_like(clues.length), slack.astype(np.int32), False)

    @cached_property
    def line(self) -> Indices:
        """By block."""
        return _line_of_blocks(self.clues)

    @cached_property
    def sizes(self) -> Indices:
        """By line: its number of cells."""
        return _sizes(self.clues)

    @cached_property
    def offsets(self) -> int:
        """How many steps all blocks can move, which is the size of the projections' tables."""
        return int((self.high - self.low).sum())

    def variable(self, line: Indices, position: Indices, color: Indices) -> Indices:
        height, width = self.clues.height, self.clues.width
        cell = np.where(line < height, line * width + position, position * width + line - height)
        return cell * self.clues.colors + color - 1

    def lines(self, renumbered: Indices) -> Lines:
        """The lines, cut down to the reach of their movable blocks, on renumbered variables."""
        clues, count = self.clues, self.sizes.size
        earliest = clues.leftmost + self.low
        begin, end = np.zeros_like(self.sizes), self.sizes.copy()
        if self.deduced:
            movable = self.low < self.high
            begin, end = end, begin
            np.minimum.at(begin, self.line[movable], earliest[movable])
            np.maximum.at(
                end, self.line[movable], (clues.leftmost + self.high + clues.length)[movable]
            )
        kept = np.flatnonzero((begin[self.line] <= earliest) & (earliest < end[self.line]))
        line = self.line[kept]
        span = np.maximum(end - begin, 0)
        slot_line, slot = ragged(span * self.clues.colors)
        plane, position = np.divmod(slot, span[slot_line])
        arrays = (
            np.concatenate([[0], span.cumsum() * self.clues.colors]),
            renumbered[self.variable(slot_line, begin[slot_line] + position, plane + 1)],
            line.searchsorted(np.arange(count + 1)),
            (clues.color[kept] - 1) * span[line] + clues.leftmost[kept] - begin[line],
            clues.length[kept],
            self.low[kept],
            self.high[kept],
        )
        return Lines(count, clues.height, *(array.astype(np.int32) for array in arrays))


def ragged(counts: Indices) -> tuple[Indices, Indices]:
    """All pairs (i, j) with j < counts[i], as two arrays."""
    owner = np.arange(counts.size).repeat(counts)
    return owner, np.arange(owner.size) - (counts.cumsum() - counts)[owner]


def _line_of_blocks(clues: Clues) -> Indices:
    return np.arange(clues.height + clues.width).repeat(np.diff(clues.first_block))


def _sizes(clues: Clues) -> Indices:
    return np.repeat([clues.width, clues.height], [clues.height, clues.width])
