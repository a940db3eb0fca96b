"""The random starts made on one puzzle, in order, and what comes of each."""

from __future__ import annotations

import hashlib
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import NamedTuple

import numpy as np

from drsolve.models.base import LANES, Core, Flags, Model, Plan, Run
from drsolve.solver.budget import SLICE_SECONDS, Expired
from drsolve.solver.options import PAPER_MAX_ITER, Options
from drsolve.solver.result import Decider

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
    resumed_at: int = 0  # the iteration at which this leg of the run began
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
    run_from: Callable[[np.random.Generator], Run], model: Model, options: Options, replication: int
) -> Iterator[Start]:
    salt = zlib.crc32(model.known.data)  # a library's runs should be independent samples

    def begin(number: int) -> Run:
        return run_from(np.random.default_rng([salt, *seed_of(options, replication, number)[:16]]))

    numbers = count() if options.restarts is None else range(options.restarts + 1)
    for number in numbers:
        yield Start(partial(begin, number), options.max_iter or PAPER_MAX_ITER)


def paper_run(model: Model, method: str, rng: np.random.Generator) -> Run:
    start = rng.random(model.known.size)
    if method in ("dr", "dr-proj") or not (sets := start.size and model.sets()):  # nothing to meet
        return model.paper_run(start, project=method == "dr-proj")
    from drsolve.models.numpy_run import NumpyRun

    return NumpyRun(sets, method, start)


class Runner:
    """Runs one start, at one go or in legs."""

    def __init__(self, start: Start, observer: Observer | None = None) -> None:
        self.start, self.observer = start, observer
        self.current: Run | None = None

    def run(self, until: int, expired: Expired) -> Outcome:
        run = self.current = self.current or self.start.begin()
        outcome = Outcome(start=self.start, lanes=run.lanes, resumed_at=run.iteration)
        stride = max(1, int(SLICE_SECONDS / run.cost))
        while True:
            steps = min(stride, self.observer(run)) if self.observer else stride
            lane = run.advance(min(until, run.iteration + steps))
            if lane is not None:
                outcome.found_by = "dr"
                outcome.values = run.values(lane)
                outcome.lane = lane
                break
            if run.iteration >= until or expired():
                outcome.lane = run.nearest_lane()
                outcome.disputed = run.disputed(outcome.lane)
                break
        outcome.iterations = run.iteration
        return outcome


def whole_runs(starts: Iterator[Start], observer: Observer | None) -> Iterator[Attempt]:
    return (partial(Runner(start, observer).run, start.length) for start in starts)
