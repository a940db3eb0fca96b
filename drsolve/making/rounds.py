"""Make puzzles in numbered rounds, on several threads, in an order that only the seed decides."""

import secrets
from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import wait
from functools import partial
from hashlib import blake2b
from itertools import count
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from drsolve.errors import InputError
from drsolve.models.base import Tick
from drsolve.puzzles.base import Puzzle
from drsolve.solver.budget import WAKE_SECONDS, tick
from drsolve.solver.options import Options
from drsolve.solver.workers import Workers

Made = TypeVar("Made", bound=Puzzle)

_LONGEST_WAIT = 20  # times the rounds that a new puzzle has taken on average


class Recipe(NamedTuple, Generic[Made]):
    make: Callable[[np.random.Generator, Tick], Sequence[Made]]  # one round
    wishes: str  # they enter the seed, so that other wishes give unrelated puzzles
    patience: int  # rounds in a row with nothing new
    refusal: str  # if that happens before the first puzzle


def in_rounds(
    recipe: Recipe[Made],
    seed: int | None,
    jobs: int | None,
    on_wait: Callable[[], None] = lambda: None,
) -> Generator[Made, None, None]:
    """No puzzle comes twice, so it ends once its patience does.

    Once some have come, it waits many times as long as one takes, so that luck does not end it.
    """
    options = Options(seed=secrets.randbits(63) if seed is None else seed, jobs=jobs)
    pool = Workers(options.threads)
    key = int.from_bytes(blake2b(f"{options.seed} {recipe.wishes}".encode()).digest())
    rngs = (np.random.default_rng([number, key]) for number in count())
    started = (pool.submit(recipe.make, rng, partial(tick, pool.halted.is_set)) for rng in rngs)
    seen, patience = set[int](), recipe.patience
    barren = fruitful = 0  # rounds: since the last new puzzle, and all that gave one
    try:
        ahead = deque(next(started) for _ in range(options.threads))
        for rounds in count(1):
            if (barren := barren + 1) > patience:
                break
            while not ahead[0].done():
                on_wait()
                wait([ahead[0]], WAKE_SECONDS)
            made = ahead.popleft().result()
            ahead.append(next(started))
            for puzzle in made:
                if (digest := hash(puzzle)) not in seen:  # two alike would only cost one puzzle
                    seen.add(digest)
                    barren = 0
                    yield puzzle
            if barren == 0:
                fruitful += 1
                patience = max(recipe.patience, _LONGEST_WAIT * rounds // fruitful)
        if not seen:
            raise InputError(recipe.refusal)
    finally:
        pool.shutdown(wait=False)
