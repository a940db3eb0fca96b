"""Choosing a method, and turning its iterates into their shadows: the candidate solutions."""

from collections.abc import Callable, Iterable, Iterator
from itertools import cycle, repeat

import numpy as np

from drsolve import methods
from drsolve.errors import InputError
from drsolve.sets._checks import as_array
from drsolve.sets._protocol import Set, project

Method = Callable[..., Iterator[np.ndarray]]
Steps = Iterator[tuple[np.ndarray | None, np.ndarray]]  # an iterate, if it is known, and its shadow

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
    if not callable(function):
        raise InputError(
            f"unknown method {method!r}; give a function or one of {', '.join(_METHODS)}"
        )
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
) -> Steps:
    if method not in _METHODS.values():
        yield from ((None, shadow) for shadow in _own_shadows(method, sets, x0))
        return
    if method is methods.douglas_rachford and len(sets) == 2:
        iterates = method(*sets, x0, relaxation)
    elif method in _RELAXABLE:
        iterates = methods.product_space(sets, x0, relaxation)
    else:
        iterates = method(sets, x0)

    for x in iterates:
        in_product_space = x.ndim > x0.ndim
        yield x, x.mean(axis=0) if in_product_space else project(sets[0], x)


def _own_shadows(method: Method, sets: list[Set], x0: np.ndarray) -> Iterator[np.ndarray]:
    """Copies, since the method may go on to change its array in place."""
    shadows = method(list(sets), x0.copy())
    if isinstance(shadows, np.ndarray) or not isinstance(shadows, Iterable):
        raise InputError("the method must yield its shadows, not return one")
    for n, given in enumerate(shadows, 1):
        yield as_array(given, f"the method's shadow {n}", x0.shape)
