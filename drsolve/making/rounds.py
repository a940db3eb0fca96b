"""Make puzzles in numbered rounds, on several threads, in an order that only the seed decides."""

import secrets
from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from itertools import count
from threading import Event
from typing import TypeVar

import numpy as np

from drsolve.errors import InputError
from drsolve.models.base import Tick
from drsolve.solver.budget import WAKE_SECONDS, halt_at_exit, tick
from drsolve.solver.options import Options

Made = TypeVar("Made")
Round = Callable[[np.random.Generator, Tick], Sequence[Made]]


def in_rounds(
    make: Round[Made],
    seed: int | None,
    jobs: int | None,
    patience: int,
    refusal: str,
    on_wait: Callable[[], None],
) -> Generator[Made, None, None]:
    """Endless, unless the first `patience` rounds make nothing: that raises the refusal."""
    options = Options(seed=secrets.randbits(63) if seed is None else seed, jobs=jobs)
    halted, pool = Event(), ThreadPoolExecutor(options.threads)
    halt_at_exit(halted)
    rngs = (np.random.default_rng([n, int(options.seed < 0), abs(options.seed)]) for n in count())
    started = (pool.submit(make, rng, partial(tick, halted.is_set)) for rng in rngs)
    try:
        ahead = deque(next(started) for _ in range(options.threads))
        barren = True
        for number in count(1):
            while not ahead[0].done():
                on_wait()
                wait([ahead[0]], WAKE_SECONDS)
            made = ahead.popleft().result()
            if (barren := barren and not made) and number == patience:
                raise InputError(refusal)
            ahead.append(next(started))
            yield from made
    finally:
        halted.set()
        pool.shutdown(wait=False, cancel_futures=True)
