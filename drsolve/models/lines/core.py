"""What line logic leaves of a nonogram, and runs of the tuned iteration on it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.layout import TRUE
from drsolve.kernels.lines.layout import FEWEST, WORD_BITS, Lines, LineStarts, LineWork
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import (
    LANES,
    Core,
    Flags,
    Frame,
    Plan,
    Share,
    Tick,
    TunedRun,
    first_lane,
    lane_array,
    lane_settings,
)
from drsolve.models.cnf import TRUE_LITERAL, Cnf
from drsolve.models.lines.clauses import CLAUSES_PER_OFFSET, encode_lines
from drsolve.models.lines.logic import probe, values_of
from drsolve.models.lines.placements import Placements
from drsolve.models.lines.schedule import LineTuning, is_drawing, line_plans
from drsolve.models.lines.strokes import new_strokes
from drsolve.models.lines.swaps import swapped

_advance = Kernel("lines.iteration.advance")

_SECONDS_PER_OFFSET, _SECONDS_PER_SLOT = 1.2e-9, 5e-9


class LinesCore(Core):
    prover_share = Share(after=1.0, ratio=0.25)  # alone, it seldom solves what DR cannot

    def __init__(self, placements: Placements, possible: Flags) -> None:
        super().__init__(values_of(possible))
        self.placements, self.possible = placements, possible
        self.cost = _SECONDS_PER_OFFSET * placements.offsets + _SECONDS_PER_SLOT * (
            2 * self.open.size + 50
        )

    @cached_property
    def renumbered(self) -> NDArray[np.int32]:
        """By row, column and colour: the open variables from 0, then one false and one true."""
        renumbered = self.known.astype(np.int32) + self.open.size
        renumbered[self.open] = np.arange(self.open.size)
        return renumbered.reshape(*self.possible.shape[:2], -1)

    @cached_property
    def lines(self) -> Lines:
        return self.placements.lines(self.renumbered.ravel())

    @cached_property
    def slots(self) -> NDArray[np.int32]:
        """Each open variable's slot in its row, and in its column."""
        return self.lines.variable.argsort(kind="stable")[: 2 * self.open.size].astype(np.int32)

    def plans(self) -> Iterator[Plan]:
        return line_plans(self.open.size, is_drawing(self.placements.clues))

    def run(self, plan: Plan, seed: bytes, lanes: int) -> LinesRun:
        return LinesRun(self, plan, seed, lanes)

    @property
    def clauses(self) -> int:
        return CLAUSES_PER_OFFSET * self.placements.offsets

    def cnf(self) -> Cnf:
        cnf = Cnf(self.open.size, equal_weights=True)
        literal = np.where(self.known == TRUE, TRUE_LITERAL, -TRUE_LITERAL)
        literal[self.open] = cnf.own
        encode_lines(cnf, self.placements, literal, np.full(self.lines.total, TRUE_LITERAL))
        return cnf

    def neighbours(self, solution: Flags) -> Iterator[Flags]:
        shades = np.arange(self.possible.shape[2])
        for picture in swapped(self._with_white(solution).argmax(axis=2)):
            painted = picture[..., None] == shades
            if (
                self.possible >= painted
            ).all():  # a swap keeps the clues, but not always the givens
                yield painted[..., 1:].ravel()

    def probed(self, solution: Flags, seconds: float, tick: Tick) -> LinesCore:
        return LinesCore(
            *probe(self.placements, self.possible, self._with_white(solution), seconds, tick)
        )

    def _with_white(self, solution: Flags) -> Flags:
        painted = solution.reshape(*self.possible.shape[:2], -1)
        return np.concatenate([~painted.any(axis=2, keepdims=True), painted], axis=2)


class LinesRun(TunedRun):
    def __init__(self, core: LinesCore, plan: Plan, seed: bytes, lanes: int) -> None:
        self.core = core
        self.lanes = lanes
        self.cost = core.cost
        self.progress = np.zeros(1, np.int64)
        self.work = line_work(core.lines, LANES, np.float32)
        keys, tuning = lane_settings(plan, seed, LANES)
        self.starts = LineStarts(
            progress=self.progress,
            keys=keys,
            tuning=tuning,
            variables=core.open.size,
            slot=core.slots,
            state=lane_array(3 * (core.open.size + 2), LANES),
            consensus=np.zeros(core.open.size + 2, np.float32),
            filled=np.zeros(core.lines.variable.size, np.uint16),
            disputes=lane_array(2, LANES),
            strokes=new_strokes(
                core.renumbered, core.open.size, LANES, bool(LineTuning(*plan.tuning).strokes)
            ),
        )

    def advance(self, until: int) -> int | None:
        return first_lane(
            _advance(self.core.lines, self.work, self.starts, 2**self.lanes - 1, until)
        )

    def values(self, lane: int) -> Flags:
        return self.core.expand(self._projections(lane)[::2])

    def frame(self, lane: int) -> Frame:
        mean = self.starts.state[:-6:3, lane] + 0.5
        return self.core.widen(
            Frame.of(mean, np.arange(mean.size).repeat(2), self._projections(lane))
        )

    def nearest_lane(self) -> int:
        return int(self.starts.disputes[FEWEST, : self.lanes].argmin())

    def disputed(self, lane: int) -> int:
        return int(self.starts.disputes[FEWEST, lane])

    def votes(self) -> NDArray[np.floating]:
        inked = np.bitwise_count(self.starts.filled[self.core.slots] & 2**self.lanes - 1)
        return (inked[::2] + inked[1::2]) / np.float32(2 * self.lanes)

    def _projections(self, lane: int) -> Flags:
        return self.starts.filled[self.core.slots] >> lane & 1 == 1


def line_work(lines: Lines, lanes: int, dtype: type) -> LineWork:
    slots = int(np.diff(lines.first_slot).max()) + 1
    words = slots // WORD_BITS + 1
    blocks = int(np.diff(lines.first_block).max())
    return LineWork(
        prefix=lane_array(slots, lanes, dtype),
        best=lane_array(lines.high.max(initial=0) + 1, lanes, dtype),
        records=lane_array(blocks * words, lanes, np.int32),
        picture=lane_array(words, lanes, np.int32),
    )
