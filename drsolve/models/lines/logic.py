"""Line logic on one case of a nonogram or on hundreds at once, and probing, which needs those."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.kernels.lines.layout import LineState
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import Flags, Tick, Values, lane_array
from drsolve.models.lines.placements import Indices, Placements

_propagate = Kernel("lines.logic.propagate")

MOST_CASES = 512  # the bits of the widest SIMD vector
_SLICE_EFFORT = 2_000_000
_SECONDS_PER_EFFORT = 1e-8


class Cases:
    """Copies of a part-solved nonogram, in each of which line logic may assume something else.

    `possible` says, by row, column and colour, what all of them start from. Colour 0 is white.
    """

    def __init__(self, placements: Placements, possible: Flags, count: int = 1) -> None:
        clues = placements.clues
        words = 1 if count == 1 else MOST_CASES // 64
        self.clues, self.shape = clues, possible.shape
        side, blocks = max(clues.height, clues.width) + 1, int(np.diff(clues.first_block).max()) + 1

        def room(rows: int) -> NDArray[np.int64]:
            return lane_array(rows, words, np.int64)

        self.work = LineState(
            possible=room(possible.size),
            alive=room(1),
            stale=np.full(clues.height + clues.width, not placements.deduced, np.uint8),
            low=placements.low.copy(),
            high=placements.high.copy(),
            effort=np.zeros(1, np.int64),
            cells=room(side * possible.shape[2]),
            seen=room(side * possible.shape[2]),
            window=room(side),
            wanted=room(side),
            placed=room(blocks * side),
            reached=room(blocks * side),
        )
        np.negative(possible.reshape(-1, 1), out=self.work.possible, dtype=np.int64)
        in_use = np.packbits(np.arange(64 * words) < count, bitorder="little")
        self.work.alive[0] = in_use.view("<i8")

    def assume(self, cases: Indices, cells: Indices, colors: Indices) -> None:
        """In each of these cases, give that cell that colour. Cells are numbered row by row."""
        shades = self.shape[2]
        which, other = np.nonzero(colors[:, None] != np.arange(shades))
        place = cells[which] * shades + other, cases[which] // 64
        np.bitwise_and.at(self.work.possible, place, ~(1 << cases[which] % 64))
        self._mark_stale(cells)

    def start_only_from(self, cell: int) -> None:
        """Take every line as deduced already, but for the two through this cell."""
        self.work.stale[:] = 0
        self._mark_stale(cell)

    def _mark_stale(self, cells: Indices | int) -> None:
        height, width, _ = self.shape
        self.work.stale[cells // width] = self.work.stale[height + cells % width] = 1

    def deduce(self, tick: Tick) -> int | None:
        """Returns a line that cannot be completed, if every case comes to one."""
        while self.work.stale.any():
            tick()
            line = _propagate(self.clues, self.work, int(self.work.effort[0]) + _SLICE_EFFORT)
            if line >= 0:
                return line
        return None

    @property
    def alive(self) -> Flags:
        """By case: whether it is free of contradiction."""
        return _bits(self.work.alive[0])

    def freedom(self) -> NDArray[np.integer]:
        """By case: how many colours are still possible, over all cells."""
        words = self.work.possible
        in_all = (words == -1).all(axis=1)
        in_some = _bits(words[words.any(axis=1) & ~in_all]).reshape(-1, 64 * words.shape[1])
        return in_all.sum() + in_some.sum(axis=0, dtype=np.int32)

    def possible(self) -> Flags:
        """In the first case."""
        return (self.work.possible[:, 0] & 1 == 1).reshape(self.shape)

    @property
    def placements(self) -> Placements:
        """Where the blocks may lie in any of the cases, once all is deduced."""
        return Placements(self.clues, self.work.low, self.work.high, deduced=True)


def probe(
    placements: Placements,
    possible: Flags,
    solution: Flags,
    seconds: float,
    tick: Tick,
) -> tuple[Placements, Flags]:
    """Rule out each colour of a cell from which line logic comes to a contradiction.

    `solution` is one known solution, shaped like `possible`, whose own colours need no trial.
    This goes on until a whole round rules out nothing, or the nominal seconds are spent.
    """
    shades = possible.shape[2]
    untried = np.flatnonzero(possible & ~solution)
    while untried.size and seconds > 0:
        tried, untried = untried[:MOST_CASES], untried[MOST_CASES:]
        cases = Cases(placements, possible, MOST_CASES)
        cases.assume(np.arange(MOST_CASES), *np.divmod(np.resize(tried, MOST_CASES), shades))
        cases.deduce(tick)
        seconds -= _SECONDS_PER_EFFORT * (cases.work.effort[0] + possible.size)
        refuted = tried[~cases.alive[: tried.size]]
        if refuted.size:
            possible = possible.copy()
            possible.flat[refuted] = False
            rest = Cases(placements, possible)
            rest.work.stale[:] = 1
            rest.deduce(tick)
            placements, possible = rest.placements, rest.possible()
            untried = np.flatnonzero(possible & ~solution)
            untried = np.roll(untried, -untried.searchsorted(tried[-1], "right"))
    return placements, possible


def values_of(possible: Flags) -> Values:
    """What is known of the model's variables, which leave white out."""
    settled = possible.sum(axis=2, keepdims=True, dtype=np.uint8) == 1
    true_or_open = np.where(settled, np.uint8(TRUE), np.uint8(OPEN))
    return np.where(possible[..., 1:], true_or_open, np.uint8(FALSE)).ravel()


def _bits(words: NDArray[np.int64]) -> Flags:
    return np.unpackbits(words.astype("<i8").view(np.uint8), bitorder="little") == 1
