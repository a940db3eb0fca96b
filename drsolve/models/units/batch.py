"""Many small Sudokus on one board, with no Python between one and the next.

Each is a row of domains. Deduction and the search take many at once, one in each lane. DR's lanes
hold one puzzle's starts, so it takes them one by one, by the kernel that a lone puzzle gets.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.groups.layout import (
    LOCKED,
    PAIRS,
    RIVALS,
    UNSOLVED,
    VARIABLES,
    Batch,
    Leftover,
)
from drsolve.kernels.layout import Call
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.kernels.units.layout import Units
from drsolve.models.base import LANES, Plan, Tick, lane_array
from drsolve.models.board import Board
from drsolve.models.groups import core, model
from drsolve.models.units.search import Domains, Found, Searcher
from drsolve.models.units.tables import units_of

REFUTED, COMPLETE, OPEN_CELLS = range(3)  # what deduction makes of a puzzle

_solve_each = Kernel("groups.batch.solve_each")

_SLICE_EFFORT = 10_000  # iterations: about 10 ms
_MOST_UNITS_IN_A_WORD = 63
_NO_RUN = Call(0, np.zeros(0, np.int64)), np.zeros(1, np.int64), lane_array(0, LANES, np.int16)


class Batcher:
    """`tick` is called about every 10 ms."""

    def __init__(self, board: Board, tick: Tick) -> None:
        self.board, self.tick = board, tick
        self.units = units_of(board.on_board.size, board.order, board.region_cells)
        self.searcher = Searcher(self.units)

    def deduce(self, domains: Domains, rules: int) -> NDArray[np.int8]:
        """Narrow each row as presolve would with these rules, and say what became of it."""
        if rules == RIVALS:
            return np.full(len(domains), OPEN_CELLS, np.int8)
        states = self._sweep(domains, min(rules, LOCKED))
        if rules == PAIRS:
            # Pairs cost several sweeps, and most puzzles do without.
            rows = np.flatnonzero(states == OPEN_CELLS)
            left = domains[rows]
            states[rows] = self._sweep(left, PAIRS)
            if self.units.regions:  # presolve's pairs and locked candidates heed those too
                is_consistent = self._each(left, rules, _NO_RUN) != UNSOLVED
                states[rows] = _states(left, is_consistent & (states[rows] != REFUTED))
            domains[rows] = left
        return states

    def iterate(
        self, domains: Domains, rules: int, plan: Plan, seed: bytes, lanes: int
    ) -> NDArray[np.int64]:
        """One run of DR on each row that `deduce` has left open with these rules.

        Fills in the rows that it solves, and gives each row's iterations, or UNSOLVED.
        """
        if not len(domains):
            return np.zeros(0, np.int64)
        starts = core.new_starts(self.board.constraints.groups, plan, seed)
        advance = core.advance.bound(self._workspace[1], starts, 2**lanes - 1, plan.length)
        return self._each(domains, rules, (advance, starts.progress, starts.twice_mean))

    def search(self, domains: Domains, wanted: int, seconds: float) -> Found:
        """Each row's first solutions, within about so many nominal seconds for each."""
        return self.searcher.search(domains, wanted, seconds, self.tick)

    def _sweep(self, domains: Domains, rules: int) -> NDArray[np.int8]:
        found = self.searcher.deduce(domains, rules, self.tick)
        domains[:] = found.answer[:, 0]
        return _states(domains, found.answers > 0)

    @cached_property
    def _workspace(self) -> tuple:
        return self.board.constraints.workspace(often=bool(self.units.regions))

    def _each(self, domains: Domains, rules: int, run: tuple) -> NDArray[np.int64]:
        (work, reduced), groups = self._workspace, self.board.constraints.groups
        value, found = np.empty((2, groups.counts[VARIABLES] + 1), np.uint8)
        presolve = model.presolve.bound(groups, work, value, rules, reduced)
        leftover = _new_leftover(self.units, is_deduced=rules == PAIRS)
        batch = Batch(self.units.cells, self.units.order, value, presolve, leftover, reduced)
        done, iterations = 0, np.zeros(len(domains), np.int64)
        while done < len(domains):
            self.tick()
            rest = len(domains) - done, domains[done:].ravel(), iterations[done:]
            done += _solve_each(batch, *run, found, _SLICE_EFFORT, *rest)
        return iterations


def _new_leftover(board: Units, is_deduced: bool) -> Leftover:
    """It serves a board of units alone, on which the lanes deduce all that presolve does."""
    serves = is_deduced and not board.regions and board.units <= _MOST_UNITS_IN_A_WORD
    groups = board.cells + board.units * board.order if serves else 0
    homes = np.zeros(board.cells, np.int64)
    if serves:
        np.add.at(homes, board.unit_cell, (1 << np.arange(board.units)).repeat(board.order))
    size, kept, ranked = np.empty((3, groups), np.int32)
    return Leftover(
        groups=groups,
        homes=homes,
        size=size,
        member=np.empty(groups * board.order, np.int32),
        common=np.empty(groups, np.int64),
        kept=kept,
        ranked=ranked,
        next_rank=np.empty(board.order + 2, np.int32),
    )


def _states(domains: Domains, is_consistent: NDArray[np.bool_]) -> NDArray[np.int8]:
    is_open = (domains & domains - 1).any(axis=1)
    return np.where(is_consistent, COMPLETE + is_open, REFUTED).astype(np.int8)
