"""Where each start begins."""

from collections.abc import Callable, Iterator
from itertools import count

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from drsolve.errors import InputError
from drsolve.sets._checks import Shape, as_array, as_count
from drsolve.sets._protocol import Set, project

Start = ArrayLike | Callable[[np.random.Generator], ArrayLike]
Seed = int | np.random.Generator | None


def start_points(
    sets: list[Set], x0: Start | None, shape: int | Shape | None, dtype: DTypeLike, seed: Seed
) -> Iterator[np.ndarray]:
    if not (seed is None or isinstance(seed, np.random.Generator)):
        seed = as_count(seed, "seed")
    rng = np.random.default_rng(seed)
    if shape is not None:
        shape = tuple(as_count(n, "each size in shape", least=1) for n in np.ravel(shape).tolist())
    zero = 0j if np.dtype(dtype).kind == "c" else 0.0

    if callable(x0):
        yield from (zero + as_array(x0(rng), "the start that x0 drew", shape) for _ in count())
    elif x0 is not None:
        first = zero + as_array(x0, "x0", shape)
        yield first
        yield from (first + max(1.0, _rms(first)) * _noise_like(first, rng) for _ in count())
    elif shape is not None:
        yield from (_among(sets, np.full(shape, zero), rng) for _ in count())
    else:
        raise InputError("give a start point x0, or the shape of the unknown")


def _among(sets: list[Set], like: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """A random point at the sets' own place and scale.

    A Douglas–Rachford step is no longer than the sets are wide, so a distant start only crawls.
    """
    probe = _noise_like(like, rng)
    projections = np.array([project(member, probe) for member in sets])
    center = projections.mean(axis=0)
    return center + _rms(projections - center) * _noise_like(like, rng)


def _noise_like(x: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    noise = rng.standard_normal(x.shape)
    return noise + 1j * rng.standard_normal(x.shape) if np.iscomplexobj(x) else noise


def _rms(x: np.ndarray) -> float:
    return float(np.sqrt(np.mean(np.abs(x) ** 2)))
