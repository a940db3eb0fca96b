"""Find a puzzle's other solutions, or prove that there are none: the cheapest evidence first.

1. Neighbours: solutions that a small change to a known one gives.
2. Exhaustive search, or else probing, within a budget.
3. Further DR starts, in turn with the prover, which is pointed at the first solution, and with
   the search, if the model gives that a share.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Generator, Iterator
from contextlib import ExitStack, closing
from functools import partial
from itertools import chain, count
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from drsolve.models.base import Core, Enumeration, Flags
from drsolve.models.cnf import MOST_CLAUSES
from drsolve.solver.budget import SLICE_SECONDS, Expired, tick
from drsolve.solver.finding.starts import Runner, Start, tuned_starts
from drsolve.solver.options import Options

if TYPE_CHECKING:
    from drsolve.solver.prover.client import Prover

# Nominal seconds, like every budget here.
SEARCH_SECONDS = 0.2  # about what it costs to start the prover and load it
_AND_FOR_EACH_SOLUTION = 0.05
PROBING_SECONDS, _GLANCE_SECONDS = 2.0, 0.03
_START_OVERHEAD, _FIRST_TURN = 3e-4, 0.25

_ROUNDS_WITHOUT_PROVER = 3
MOST_CLAUSES_COUNTED = 10 * MOST_CLAUSES  # counting was asked for, so it may take more memory
_MOST_LITERALS_EXCLUDED = 4_000_000


class Count:
    """`effort` is the iterations that DR took to find `first`, or None if DR failed at that.

    `search` may have been begun, if it has found nothing but `first`.
    """

    def __init__(
        self,
        core: Core,
        first: Flags,
        effort: int | None,
        options: Options,
        expired: Expired,
        search: Enumeration | None = None,
    ) -> None:
        self.exhaustive = False
        self.obstacle = "the puzzle is too large for the SAT prover"  # if it ends otherwise
        self._core, self._first, self._effort = core, first, effort
        self._seed, self._only_searches = options.seed, options.searches
        self._expired, self._tick = expired, partial(tick, expired)
        self._search = search or core.enumeration()
        self._seen = {np.packbits(first).tobytes()}
        self._remembering = True  # a search that yields more than the prover could take, forgets

    def others(self, wanted: int) -> Generator[Flags, None, None]:
        """Rows of new solutions, a few at a time. May raise OutOfTime."""
        self._wanted = wanted
        if self._only_searches:
            self.obstacle = "the search ran out of room"
            yield from self._enumerated(inf)
            return
        yield from self._neighbours()
        share, rival = self._core.search_share, self._core.prover_share
        yield from self._enumerated(share.ratio * rival.after if share else SEARCH_SECONDS)
        if self.exhaustive or not self._remembering:
            return
        self._core = self._core.probed(self._first, PROBING_SECONDS, self._tick)
        self.exhaustive = self._core.open.size == 0
        if not self.exhaustive:
            yield from self._by_starts_and_prover()

    def glance(self) -> Flags | None:
        """Another solution, if a small and fixed amount of work finds one."""
        self._wanted, self._effort = 1, int(_GLANCE_SECONDS / 2 / self._core.cost)
        starts = tuned_starts(self._core, Options(seed=self._seed), replication=0)
        by_starts = () if self._search else self._restarted(starts, 1)
        found = chain(self._neighbours(), self._enumerated(_GLANCE_SECONDS), by_starts)
        return next(found, None)

    def _new(self, solutions: Flags) -> Flags:
        solutions = np.atleast_2d(solutions)
        keys = [row.tobytes() for row in np.packbits(solutions, axis=1)]
        is_new = [key not in self._seen for key in keys]
        if self._remembering:
            self._seen.update(keys)
        self._wanted -= sum(is_new)
        return solutions[np.array(is_new, bool)]

    def _unpacked(self, keys: list[bytes]) -> Flags:
        packed = np.frombuffer(b"".join(keys), np.uint8).reshape(len(keys), -1)
        return np.unpackbits(packed, axis=1, count=self._first.size).view(bool)

    def _neighbours(self) -> Iterator[Flags]:
        waiting = deque(self._seen)
        while waiting:
            for other in self._core.neighbours(self._unpacked([waiting.popleft()])[0]):
                if len(new := self._new(other)):
                    waiting.append(np.packbits(other).tobytes())
                    yield new
                self._tick()

    def _enumerated(self, seconds: float) -> Iterator[Flags]:
        """The search goes on for as long as it keeps finding solutions."""
        core, search = self._core, self._search
        if search is None:
            return
        seconds += search.nodes * search.cost
        while search.nodes * search.cost < seconds and not (search.exhausted or search.stuck):
            self._tick()
            found = search.advance(
                search.nodes + 1 + int(SLICE_SECONDS / search.cost), self._wanted
            )
            if len(found) and len(new := self._new(core.expand(found))):
                yield new
                seconds += len(new) * _AND_FOR_EACH_SOLUTION
            if len(self._seen) * core.open.size > _MOST_LITERALS_EXCLUDED:
                self._remembering, seconds = False, inf
        self.exhaustive = search.exhausted

    def _by_starts_and_prover(self) -> Iterator[Flags]:
        """The prover's turns double, since only it can finish; DR's grow more slowly."""
        starts = tuned_starts(self._core, Options(seed=self._seed), replication=0)
        share = self._core.search_share if self._search else None
        odds = self._core.prover_share.ratio / share.ratio if share else 1  # of the prover's time
        prover: Prover | None = None

        def excluding(found: Iterator[Flags]) -> Iterator[Flags]:
            for new in found:
                yield new
                if prover and len(new) and self._remembering:
                    prover.exclude(new[:, self._core.open])

        with ExitStack() as stack:
            for turn in count(1):
                seconds = _FIRST_TURN * 2 ** min(turn - 1, 20)
                yield from excluding(self._restarted(starts, turn))
                if prover is None and self._core.clauses <= MOST_CLAUSES_COUNTED:
                    prover = stack.enter_context(closing(self._new_prover()))
                if prover and not prover.failure:
                    yield from self._proved(prover, seconds * min(odds, 1))
                    self.obstacle = prover.failure or self.obstacle
                elif turn >= _ROUNDS_WITHOUT_PROVER and not share:
                    return
                if share and not self.exhaustive:
                    yield from excluding(self._enumerated(seconds / max(odds, 1)))
                if self.exhaustive:
                    return
                self._tick()

    def _restarted(self, starts: Iterator[Start], turn: int) -> Iterator[Flags]:
        """Until DR has spent, in vain, a few times what the first solution took."""
        if self._effort is None:
            return
        cost = self._core.cost
        allowed, wasted = 2 * turn * (self._effort * cost + 2 * _START_OVERHEAD), 0.0
        while wasted < allowed:
            self._tick()
            start = next(starts)
            outcome = Runner(start).run(min(start.length, 1 + int(allowed / cost)), self._expired)
            if outcome.values is not None and len(new := self._new(outcome.values)):
                yield new
            else:
                wasted += outcome.iterations * cost + _START_OVERHEAD

    def _new_prover(self) -> Prover:
        from drsolve.solver.prover.client import Prover

        prover = Prover(self._core.cnf())
        prover.exclude(self._unpacked(sorted(self._seen))[:, self._core.open])
        prover.prefer(self._first[self._core.open])
        return prover

    def _proved(self, prover: Prover, seconds: float) -> Iterator[Flags]:
        while (answer := prover.solve(seconds, self._expired)).satisfiable:
            prover.exclude(answer.values)
            yield self._new(self._core.expand(answer.values))
        self.exhaustive = answer.satisfiable is False
