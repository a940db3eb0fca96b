"""Share the time between the iteration and its rivals: the prover, and perhaps the search."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from math import inf
from threading import Event
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from drsolve.models.base import Core, Enumeration, Flags, Share, TunedRun
from drsolve.models.cnf import MOST_CLAUSES
from drsolve.solver.budget import SLICE_SECONDS, Expired
from drsolve.solver.finding.guidance import finish
from drsolve.solver.finding.searching import first_solution
from drsolve.solver.finding.starts import Attempt, Observer, Outcome, Runner, Start

if TYPE_CHECKING:
    from drsolve.solver.prover.client import Prover

_LONE_TURN, _GUIDED_SECONDS = 1.0, 0.25  # nominal seconds, like every budget here
_MOST_DISPUTED = 20  # variables; from further away, guidance is of no use
_TINY_MODEL_ITERATIONS = 10  # times the square of its variables: plenty, if a solution exists


class _Step:
    """An attempt that waits for earlier ones, which other threads may be running.

    It is left out if one of those has decided the puzzle.
    """

    def __init__(self, attempt: Attempt, *earlier: _Step | None) -> None:
        self._attempt, self._earlier = attempt, [step for step in earlier if step]
        self._over, self._decided = Event(), False

    def __call__(self, expired: Expired) -> Outcome:
        try:
            while self._earlier:
                step = self._earlier.pop()
                self._decided |= step._over.wait() and step._decided
            outcome = Outcome() if self._decided or expired() else self._attempt(expired)
            self._decided |= outcome.decisive
            return outcome
        finally:
            self._over.set()


class _Account:
    """When a rival's next turn falls due, by the time that the iteration has spent."""

    def __init__(self, share: Share, longest_head_start: float) -> None:
        self.share, self.due = share, min(share.after, longest_head_start)

    def draw(self, spent: float) -> float:
        """The seconds that it may have now, if any."""
        if spent < self.due:
            return 0
        owed, self.due = spent - self.due + self.share.between, spent + self.share.between
        return self.share.ratio * owed


@dataclass
class _Guide:
    """Where a leg of a run ended, kept for the turn that follows it."""

    nearest: Flags | None = None  # the values of the lane that came nearest
    votes: NDArray[np.floating] | None = None  # only if that is near enough to build on


def _run_leg(runner: Runner, until: int, guide: _Guide | None, expired: Expired) -> Outcome:
    outcome = runner.run(until, expired)
    if guide and isinstance(run := runner.current, TunedRun):
        guide.nearest = run.values(outcome.lane)
        guide.votes = run.votes() if outcome.disputed <= _MOST_DISPUTED else None
    return outcome


class Turns:
    """Gives each rival its share of the time, once the iteration has had a head start.

    When `judging`, a short exhaustive search may show that the head start would be in vain.
    """

    def __init__(self, core: Core, judging: bool) -> None:
        self.core, self._judging = core, judging
        self.prover: Prover | None = None
        # A turn of the search waits for all before it, so threads do not change how far it gets.
        self.search: Enumeration | None = core.enumeration() if core.search_share else None
        self._may_prove = core.clauses <= MOST_CLAUSES

    @property
    def failure(self) -> str | None:
        return self.prover.failure if self.prover else None

    def interleave(self, starts: Iterator[Start], observer: Observer | None) -> Iterator[Attempt]:
        core, spent = self.core, 0.0  # by the iteration
        plenty = core.cost * _TINY_MODEL_ITERATIONS * core.open.size**2
        proving = _Account(core.prover_share, inf if self.search else plenty)
        searching = (
            _Account(core.search_share, plenty) if self.search and core.search_share else None
        )
        first_leg = (searching or proving).share.after
        turn, unseen = None, list[_Step]()  # the prover's last; what the search has not waited for
        for start in starts:
            runner = Runner(start, observer)
            leg = None
            until = 0
            while until < start.length:
                # A long start pauses for the rivals, less and less often.
                steps = min(start.length - until, 1 + int(max(first_leg, spent) / core.cost))
                until, spent = until + steps, spent + steps * core.cost
                to_prove = proving.draw(spent) if self._may_prove else 0
                guide = _Guide() if to_prove else None
                yield (leg := _Step(partial(_run_leg, runner, until, guide), leg))
                if searching:
                    unseen.append(leg)
                    if seconds := searching.draw(spent):
                        unseen = [_Step(partial(self._take_search_turn, seconds), *unseen)]
                        yield unseen[0]
                elif self._judging and self._may_prove and turn is None:
                    yield (turn := _Step(self._take_early_turn, leg))
                if to_prove:
                    yield (turn := _Step(partial(self._take_turn, to_prove, guide), turn, leg))
                    unseen += [turn] if searching else []
        while searching or (self._may_prove and not self.failure):  # no restart is left
            if searching:
                unseen = [_Step(partial(self._take_search_turn, _LONE_TURN), turn, *unseen)]
                yield unseen[0]
            if self._may_prove:
                yield (turn := _Step(partial(self._take_turn, _LONE_TURN, None), turn or leg))

    def _take_search_turn(self, seconds: float, expired: Expired) -> Outcome:
        assert self.search
        return first_solution(self.core, self.search, seconds, expired)

    def _take_early_turn(self, expired: Expired) -> Outcome:
        if search := self.core.enumeration():
            found = search.advance(1 + int(SLICE_SECONDS / search.cost), most=1)
            if search.exhausted and not len(found):
                return self._take_turn(_LONE_TURN, None, expired)
        return Outcome()

    def _take_turn(self, seconds: float, guide: _Guide | None, expired: Expired) -> Outcome:
        from drsolve.solver.prover.client import Prover

        self.prover = self.prover or Prover(self.core.cnf())
        answer = None
        if guide and guide.nearest is not None:
            self.prover.prefer(guide.nearest[self.core.open])
        if guide and guide.votes is not None:
            answer = finish(self.prover, guide.votes, _GUIDED_SECONDS, expired)
        if answer is None or answer.satisfiable is None:
            answer = self.prover.solve(seconds, expired)
        if answer.satisfiable is None:
            return Outcome()
        return Outcome("sat", self.core.expand(answer.values) if answer.satisfiable else None)

    def close(self) -> None:
        if self.prover:
            self.prover.close()
