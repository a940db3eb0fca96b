"""The values that each cell takes in at least one solution.

A few solutions are simply counted. If there are more, further starts of DR show most values
cheaply, and the search or the prover is then asked for each of the others.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, closing
from functools import partial
from itertools import count
from typing import TYPE_CHECKING

import numpy as np

from drsolve.kernels.layout import FALSE, TRUE
from drsolve.models.base import Core, Flags
from drsolve.puzzles.base import Puzzle, Solution
from drsolve.solver.budget import SLICE_SECONDS, Expired, tick
from drsolve.solver.finding.starts import Runner, tuned_starts
from drsolve.solver.judging.counting import MOST_CLAUSES_COUNTED, Count
from drsolve.solver.options import Options
from drsolve.wording import cell_name, listed

if TYPE_CHECKING:
    from drsolve.solver.prover.client import Prover

_MOST_COUNTED, _FRUITLESS_STARTS = 50, 3
_FIRST_TURN = 0.02  # nominal seconds for one value


class Candidates:
    """`seen` and `doubtful` are by place and value, where 0 is a place with no choice."""

    def __init__(self, puzzle: Puzzle, solution: Solution, expired: Expired) -> None:
        self._puzzle, self._first = puzzle, puzzle.encode(solution)
        self._expired, self._tick = expired, partial(tick, expired)
        self.seen = np.zeros((solution.size, puzzle.shape[-1] + 1), bool)
        self.doubtful = ~self.seen
        self.doubtful[:, 0] = puzzle.may_be_blank
        self._see(self._first)

    def rows(self) -> list[list[list[int]]]:
        possible = self.seen | self.doubtful
        possible[:, 0] &= self._puzzle.may_be_blank
        values = [np.flatnonzero(own).tolist() for own in possible]
        width = self._puzzle.shape[1]
        return [values[first : first + width] for first in range(0, len(values), width)]

    def unsettled(self) -> str:
        """Such as 'r1c1=4 and r2c7=9'."""
        places = np.argwhere(self.doubtful.reshape(*self._puzzle.shape[:2], -1)).tolist()
        return listed([f"{cell_name(row, column)}={value}" for row, column, value in places])

    def settle(self, core: Core, options: Options) -> None:
        """May raise OutOfTime, which leaves the rest doubtful."""
        self._narrowed(core)
        if not self.doubtful.any():
            return
        counter = Count(core, self._first, 0, options, self._expired)
        with closing(counter.others(_MOST_COUNTED)) as others:
            total = 0
            for rows in others:
                self._see(rows)
                if (total := total + len(rows)) >= _MOST_COUNTED:
                    break
        self.doubtful &= not counter.exhaustive
        if options.searches:
            self._one_by_one(core, may_prove=False)
        elif self.doubtful.any():
            self._by_starts(core, options.seed)
            probed = self._narrowed(core.probed(self._first, 2.0, self._tick))
            self._one_by_one(probed, may_prove=True)

    def _narrowed(self, core: Core) -> Core:
        known = core.known.reshape(len(self.seen), -1)
        self.doubtful[:, 1:] &= known != FALSE
        self.doubtful[:, 0] &= (known != TRUE).all(axis=1)
        return core

    def _see(self, rows: Flags) -> bool:
        """Whether these solutions have any new value."""
        solutions = self._puzzle.checked(self._puzzle.decode(np.atleast_2d(rows)))
        places = np.arange(len(self.seen)), solutions.reshape(len(solutions), len(self.seen))
        is_new = not self.seen[places].all()
        self.seen[places], self.doubtful[places] = True, False
        return is_new

    def _by_starts(self, core: Core, seed: int) -> None:
        fruitless = 0
        for start in tuned_starts(core, Options(seed=seed), replication=-1):
            self._tick()
            if fruitless == _FRUITLESS_STARTS or not self.doubtful.any():
                return
            outcome = Runner(start).run(min(start.length, 1 + int(1 / core.cost)), self._expired)
            is_new = outcome.values is not None and self._see(outcome.values)
            fruitless = 0 if is_new else fruitless + 1

    def _one_by_one(self, core: Core, may_prove: bool) -> None:
        """In rounds with growing budgets, so that a hard value does not keep the others waiting."""
        prover, can_prove = None, may_prove and core.clauses <= MOST_CLAUSES_COUNTED
        with ExitStack() as stack:
            for seconds in (_FIRST_TURN * 4**turn for turn in count()):
                for place, value in self._still_doubtful():
                    self._search(core, place, value, seconds)
                    if self.doubtful[place, value] and can_prove:
                        from drsolve.solver.prover.client import Prover

                        prover = prover or stack.enter_context(closing(Prover(core.cnf())))
                        self._prove(prover, core, place, value, seconds)
                        can_prove = not prover.failure
                if not self.doubtful.any() or (may_prove and not can_prove):
                    return

    def _still_doubtful(self) -> Iterator[list[int]]:
        for place, value in np.argwhere(self.doubtful).tolist():
            self._tick()
            if self.doubtful[place, value]:
                yield [place, value]

    def _search(self, core: Core, place: int, value: int, seconds: float) -> None:
        search = core.search_given(place * self._puzzle.shape[-1] + value - 1)
        while search and search.nodes * search.cost < seconds and not search.stuck:
            self._tick()
            if len(found := search.advance(search.nodes + 1 + int(SLICE_SECONDS / search.cost), 1)):
                self._see(core.expand(found))
            if len(found) or search.exhausted:
                self.doubtful[place, value] = False
                return

    def _prove(self, prover: Prover, core: Core, place: int, value: int, seconds: float) -> None:
        places, values = np.divmod(core.open, self._puzzle.shape[-1])
        own = np.flatnonzero(places == place)
        literals = prover.literals(np.ones(core.open.size, bool))[own]
        assumed = literals[values[own] == value - 1] if value else -literals
        answer = prover.solve(seconds, self._expired, assumed.tolist())
        if answer.satisfiable:
            self._see(core.expand(answer.values))
        self.doubtful[place, value] &= answer.satisfiable is None
