"""What a set is, and how to call one that somebody else wrote."""

from collections.abc import Iterable
from typing import Protocol

import numpy as np

from drsolve.errors import InputError
from drsolve.sets._checks import as_array, as_list


class Set(Protocol):
    """Anything with a projection. A convex set may say so with an attribute `convex = True`."""

    def project(self, x: np.ndarray, /) -> np.ndarray:
        """A point of the set that is nearest to x, in the shape of x."""


def as_sets(sets: Iterable[Set]) -> list[Set]:
    members = as_list(sets, "sets")
    if not members:
        raise InputError("at least one set is needed")
    for number, member in enumerate(members, 1):
        if isinstance(member, type):
            raise InputError(f"set {number} is a class; pass an instance, {member.__name__}(...)")
        if not callable(getattr(member, "project", None)):
            raise InputError(f"set {number} ({type(member).__name__}) has no method project(x)")
    return members


def all_convex(sets: Iterable[Set]) -> bool:
    return all(getattr(member, "convex", False) for member in sets)


def project(onto: Set, x: np.ndarray) -> np.ndarray:
    """P(x), checked. The set gets a copy, so it is free to work in place."""
    name = f"the result of {type(onto).__name__}.project"
    return as_array(onto.project(np.array(x)), name, x.shape)
