"""The attempts made on one puzzle, in order: runs of the iteration, and turns of the prover."""

from __future__ import annotations

import hashlib
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count, islice
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from drsolve.models.base import LANES, Core, Flags, Model, Plan, Run
from drsolve.solver.options import PAPER_MAX_ITER, Options
from drsolve.solver.race import Expired
from drsolve.solver.result import Decider

if TYPE_CHECKING:
    from drsolve.solver.prover import Prover

SLICE_SECONDS = 0.01  # between looks at the clock and at Ctrl-C
SOLO_SECONDS = 1.0  # of iteration, before the prover's first turn
_SHORTEST_TURN = 0.25

Observer = Callable[[Run], int]  # sees a run between steps; returns how many to take next


class Start(NamedTuple):
    """A run that can be made again, step for step."""

    begin: Callable[[], Run]
    length: int


@dataclass
class Outcome:
    found_by: Decider | None = None
    values: Flags | None = None  # a decisive outcome without them is a proof that none exist
    start: Start | None = None
    lane: int = 0  # the one that succeeded, or else came nearest
    lanes: int = 0
    iterations: int = 0
    disputed: float = float("inf")

    @property
    def decisive(self) -> bool:
        return self.found_by is not None


Attempt = Callable[[Expired], Outcome]


def seed_of(options: Options, replication: int, number: int) -> bytes:
    return hashlib.shake_128(f"{options.seed} {replication} {number}".encode()).digest(4 * LANES)


def scheduled(plans: Iterator[Plan], options: Options) -> Iterator[tuple[Plan, int]]:
    """A model's plans within the options' limits, and the number of starts that each gets."""
    left = float("inf") if options.restarts is None else options.restarts + 1
    for plan in plans:
        lanes = int(min(LANES, left))
        left -= lanes
        if options.max_iter is not None:
            # With few starts allowed, each should have all the iterations that it may.
            few = options.restarts is not None
            plan = plan._replace(
                length=options.max_iter if few else min(plan.length, options.max_iter)
            )
        elif not left:
            plan = plan._replace(length=max(plan.length, PAPER_MAX_ITER))
        yield plan, lanes
        if not left:
            return


def tuned_starts(core: Core, options: Options, replication: int) -> Iterator[Start]:
    for number, (plan, lanes) in enumerate(scheduled(core.plans(), options)):
        seed = seed_of(options, replication, number)
        yield Start(partial(core.run, plan, seed, lanes), plan.length)


def paper_starts(
    run_from: Callable[[np.random.Generator], Run], options: Options, replication: int
) -> Iterator[Start]:
    def begin(number: int) -> Run:
        return run_from(np.random.default_rng(list(seed_of(options, replication, number)[:16])))

    for number in islice(count(), None if options.restarts is None else options.restarts + 1):
        yield Start(partial(begin, number), options.max_iter or PAPER_MAX_ITER)


def paper_run(model: Model, method: str, rng: np.random.Generator) -> Run:
    start = rng.random(model.known.size)
    if method in ("dr", "dr-proj"):
        return model.paper_run(start, project=method == "dr-proj")
    from drsolve.models.plain import PlainRun

    return PlainRun(model.sets(), method, start)


def iterate(start: Start, observer: Observer | None, expired: Expired) -> Outcome:
    run = start.begin()
    outcome = Outcome(start=start, lanes=run.lanes)
    stride = max(1, int(SLICE_SECONDS / run.cost))
    for slices in count(1):
        steps = min(stride, observer(run)) if observer else stride
        lane = run.advance(min(start.length, run.iteration + steps))
        if lane is not None:
            outcome.found_by, outcome.values, outcome.lane = "dr", run.values(lane), lane
            break
        over = run.iteration >= start.length or expired()
        if over or slices % 8 == 0:
            outcome.disputed, outcome.lane = min((outcome.disputed, outcome.lane), run.nearest())
        if over:
            break
    outcome.iterations = run.iteration
    return outcome


class Relay:
    """Gives the prover as much time as the iteration, once that has had a head start.

    The head start is a second's worth of iterations, or less for a model of very few variables.
    """

    def __init__(self, core: Core) -> None:
        self.core = core
        self.prover: Prover | None = None
        self._turn_over = threading.Event()
        self._turn_over.set()
        self._settled = False

    def interleave(self, starts: Iterator[Start], observer: Observer | None) -> Iterator[Attempt]:
        owed = _SHORTEST_TURN - min(SOLO_SECONDS, self.core.cost * 10 * self.core.open.size**2)
        for start in starts:
            yield partial(iterate, start, observer)
            owed += start.length * self.core.cost
            if owed >= _SHORTEST_TURN:
                yield self._next_turn(owed)
                owed = 0
        while not (self.prover and self.prover.failed):  # no restart is left
            yield self._next_turn(SOLO_SECONDS)

    def _next_turn(self, seconds: float) -> Attempt:
        previous, self._turn_over = self._turn_over, threading.Event()
        return partial(self._take_turn, seconds, previous, self._turn_over)

    def _take_turn(
        self, seconds: float, previous: threading.Event, over: threading.Event, expired: Expired
    ) -> Outcome:
        from drsolve.solver.prover import Prover

        try:
            previous.wait()
            if self._settled or expired():
                return Outcome()
            self.prover = self.prover or Prover(self.core.cnf())
            answer = self.prover.solve(self.prover.conflicts_in(seconds), expired)
            if answer.satisfiable is None:
                return Outcome()
            self._settled = True
            return Outcome("sat", self.core.expand(answer.values) if answer.satisfiable else None)
        finally:
            over.set()

    def close(self) -> None:
        if self.prover:
            self.prover.close()
