"""Choosing a method, and turning its iterates into their shadows: the candidate solutions."""

from collections.abc import Callable, Iterator
from itertools import cycle, repeat

import numpy as np

from drsolve import methods
from drsolve.errors import InputError
from drsolve.sets._protocol import Set, project

Method = Callable[..., Iterator[np.ndarray]]

_METHODS: dict[str, Method] = {
    "dr": methods.douglas_rachford,
    "product-space": methods.product_space,
    "dr-proj": methods.dr_proj,
    "cyclic": methods.cyclic,
    "averaged": methods.averaged,
    "alternating": methods.alternating,
}
_RELAXABLE = (methods.douglas_rachford, methods.product_space)


def as_method(method: str | Method) -> Method:
    function = _METHODS.get(method) if isinstance(method, str) else method
    if function is None or function not in _METHODS.values():
        raise InputError(f"unknown method {method!r}; choose from {', '.join(_METHODS)}")
    return function


def relaxations(method: Method, relaxation: float | None) -> Iterator[float]:
    """One for each start. Some problems yield only to full steps, and others to half steps."""
    if method in _RELAXABLE:
        return cycle((1.0, 0.5)) if relaxation is None else repeat(relaxation)
    if relaxation not in (None, 1):
        raise InputError("only the methods dr and product-space take a relaxation")
    return repeat(1.0)


def iterates_and_shadows(
    method: Method, sets: list[Set], x0: np.ndarray, relaxation: float
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    if method is methods.douglas_rachford and len(sets) == 2:
        iterates = method(*sets, x0, relaxation)
    elif method in _RELAXABLE:
        iterates = methods.product_space(sets, x0, relaxation)
    else:
        iterates = method(sets, x0)

    for x in iterates:
        in_product_space = x.ndim > x0.ndim
        yield x, x.mean(axis=0) if in_product_space else project(sets[0], x)
