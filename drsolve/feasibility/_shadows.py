"""Choosing a method, and turning its iterates into their shadows: the candidate solutions."""

from collections.abc import Callable, Iterator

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


def iterates_and_shadows(
    method: str | Method, sets: list[Set], x0: np.ndarray, relaxation: float
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    function = _METHODS.get(method) if isinstance(method, str) else method
    if function is None or function not in _METHODS.values():
        raise InputError(f"unknown method {method!r}; choose from {', '.join(_METHODS)}")

    if function is methods.douglas_rachford and len(sets) == 2:
        iterates = function(*sets, x0, relaxation)
    elif function in (methods.douglas_rachford, methods.product_space):
        iterates = methods.product_space(sets, x0, relaxation)
    elif relaxation == 1:
        iterates = function(sets, x0)
    else:
        raise InputError("only the methods dr and product-space take a relaxation")

    for x in iterates:
        in_product_space = x.ndim > x0.ndim
        yield x, x.mean(axis=0) if in_product_space else project(sets[0], x)
