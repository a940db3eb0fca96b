"""Share the time between the iteration and the prover."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from threading import Event
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from drsolve.models.base import Core, Flags, TunedRun
from drsolve.solver.budget import SLICE_SECONDS, Expired
from drsolve.solver.finding.guidance import finish
from drsolve.solver.finding.starts import Attempt, Observer, Outcome, Runner, Start

if TYPE_CHECKING:
    from drsolve.solver.prover.client import Prover

_HEAD_START = 1.0  # nominal seconds, like every budget here
_SHORTEST_TURN = _GUIDED_SECONDS = 0.25
_MOST_DISPUTED = 20  # variables; from further away, guidance is of no use
_TINY_MODEL_ITERATIONS = 10  # times the square of its variables: plenty, if a solution exists


class _Step:
    """An attempt that may have to wait for earlier ones, which other threads may be running."""

    def __init__(self, attempt: Attempt, *earlier: _Step | None) -> None:
        self._attempt = attempt
        self.over: Event = Event()
        self._earlier = [step.over for step in earlier if step]

    def __call__(self, expired: Expired) -> Outcome:
        try:
            for over in self._earlier:
                over.wait()
            return Outcome() if expired() else self._attempt(expired)
        finally:
            self.over.set()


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
    """Gives the prover its share of the time, once the iteration has had a head start.

    When `judging`, a short exhaustive search may show that the head start would be in vain.
    """

    def __init__(self, core: Core, judging: bool) -> None:
        self.core, self._judging = core, judging
        self.prover: Prover | None = None
        self._settled = False

    @property
    def failure(self) -> str | None:
        return self.prover.failure if self.prover else None

    def interleave(self, starts: Iterator[Start], observer: Observer | None) -> Iterator[Attempt]:
        cost, share = self.core.cost, self.core.prover_share
        head_start = min(_HEAD_START, cost * _TINY_MODEL_ITERATIONS * self.core.open.size**2)
        spent, due = 0.0, head_start  # by the iteration; when the next turn falls due
        turn = None
        for start in starts:
            runner, leg, until = Runner(start, observer), None, 0
            while until < start.length:
                # A long start pauses for the prover, less and less often.
                steps = min(start.length - until, 1 + int(max(_HEAD_START, spent) / cost))
                until, spent = until + steps, spent + steps * cost
                guide = _Guide() if spent >= due else None
                yield (leg := _Step(partial(_run_leg, runner, until, guide), leg))
                if self._judging and turn is None:
                    yield (turn := _Step(self._take_early_turn, leg))
                if guide:
                    seconds = share * (spent - due + _SHORTEST_TURN)
                    yield (turn := _Step(partial(self._take_turn, seconds, guide), turn, leg))
                    due = spent + _SHORTEST_TURN
        while not self.failure:  # no restart is left
            yield (turn := _Step(partial(self._take_turn, _HEAD_START, None), turn or leg))

    def _take_early_turn(self, expired: Expired) -> Outcome:
        if search := self.core.enumeration():
            found = search.advance(1 + int(SLICE_SECONDS / search.cost), most=1)
            if search.exhausted and not len(found):
                return self._take_turn(_HEAD_START, None, expired)
        return Outcome()

    def _take_turn(self, seconds: float, guide: _Guide | None, expired: Expired) -> Outcome:
        from drsolve.solver.prover.client import Prover

        if self._settled:
            return Outcome()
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
        self._settled = True
        return Outcome("sat", self.core.expand(answer.values) if answer.satisfiable else None)

    def close(self) -> None:
        if self.prover:
            self.prover.close()
