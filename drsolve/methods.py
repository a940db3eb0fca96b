"""Projection methods, each an endless iterator over x₁, x₂, … from the start x₀.

P_A is the projection onto A, R_A = 2 P_A − I the reflection in it, and T_{A,B} = (I + R_B R_A) / 2.
An iterate need not lie in any set. The candidate solution is its shadow, which each method names.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import count, pairwise

import numpy as np
from numpy.typing import ArrayLike

from drsolve.errors import InputError
from drsolve.sets._checks import as_array, as_real
from drsolve.sets._protocol import Set, as_sets, project

__all__ = ["alternating", "averaged", "cyclic", "douglas_rachford", "dr_proj", "product_space"]

_EXTRA_PROJECTIONS_AT = frozenset({400, 800, 1600, 3200, 6400})


def douglas_rachford(
    a: Set, b: Set, x0: ArrayLike, relaxation: float = 1.0
) -> Iterator[np.ndarray]:
    """x ← x + λ (P_B R_A x − P_A x), which is T_{A,B} x at relaxation λ = 1. Shadow: P_A x."""
    a, b = as_sets([a, b])
    if not 0 < as_real(relaxation, "relaxation", ()) <= 2:
        raise InputError(f"relaxation must be above 0 and at most 2, not {relaxation}")
    return _orbit(lambda x: _step(a, b, x, relaxation), as_array(x0, "x0"))


def product_space(
    sets: Iterable[Set], x0: ArrayLike, relaxation: float = 1.0
) -> Iterator[np.ndarray]:
    """x ← T_{D,C} x for the diagonal D and C = C₁ × … × C_N. Shadow: x.mean(axis=0).

    An iterate stacks one copy of the unknown for each set, and all copies start at the point x0.
    """
    product = _Product(sets)
    return douglas_rachford(_Diagonal(), product, product.copies_of(x0), relaxation)


def dr_proj(sets: Iterable[Set], x0: ArrayLike) -> Iterator[np.ndarray]:
    """As `product_space`, but xₙ₊₁ = P_D T_{D,C} xₙ for n = 400, 800, 1600, 3200 and 6400."""
    diagonal, product = _Diagonal(), _Product(sets)

    def iterates(x: np.ndarray) -> Iterator[np.ndarray]:
        for n in count():
            x = _step(diagonal, product, x)
            if n in _EXTRA_PROJECTIONS_AT:
                x = diagonal.project(x)
            yield x.copy()

    return iterates(product.copies_of(x0))


def cyclic(sets: Iterable[Set], x0: ArrayLike) -> Iterator[np.ndarray]:
    """x ← T_{C_N,C₁} … T_{C₂,C₃} T_{C₁,C₂} x. Shadow: the projection onto any of the sets."""
    pairs = _neighbors(sets)

    def lap(x: np.ndarray) -> np.ndarray:
        for a, b in pairs:
            x = _step(a, b, x)
        return x

    return _orbit(lap, as_array(x0, "x0"))


def averaged(sets: Iterable[Set], x0: ArrayLike) -> Iterator[np.ndarray]:
    """x ← (T_{C₁,C₂} x + … + T_{C_N,C₁} x) / N. Shadow: the projection onto any of the sets."""
    pairs = _neighbors(sets)
    return _orbit(lambda x: np.mean([_step(a, b, x) for a, b in pairs], axis=0), as_array(x0, "x0"))


def alternating(sets: Iterable[Set], x0: ArrayLike) -> Iterator[np.ndarray]:
    """x ← P_{C_N} … P_{C₂} P_{C₁} x, von Neumann's method. The iterate is its own shadow."""
    members = as_sets(sets)

    def lap(x: np.ndarray) -> np.ndarray:
        for member in members:
            x = project(member, x)
        return x

    return _orbit(lap, as_array(x0, "x0"))


def _step(a: Set, b: Set, x: np.ndarray, relaxation: float = 1.0) -> np.ndarray:
    shadow = project(a, x)
    return x + relaxation * (project(b, 2 * shadow - x) - shadow)


def _orbit(operator: Callable[[np.ndarray], np.ndarray], x: np.ndarray) -> Iterator[np.ndarray]:
    while True:
        x = operator(x)
        yield x.copy()  # the caller may round it in place without derailing the run


def _neighbors(sets: Iterable[Set]) -> list[tuple[Set, Set]]:
    members = as_sets(sets)
    return list(pairwise([*members, members[0]]))


class _Diagonal:
    """{(y, …, y)}. P(x) replaces each copy by the mean of all."""

    def project(self, x: np.ndarray) -> np.ndarray:
        return np.repeat(x.mean(axis=0, keepdims=True), len(x), axis=0)


class _Product:
    """C₁ × … × C_N. P(x) projects each copy onto its own set."""

    def __init__(self, sets: Iterable[Set]) -> None:
        self._factors = as_sets(sets)

    def project(self, x: np.ndarray) -> np.ndarray:
        return np.array(list(map(project, self._factors, x)))

    def copies_of(self, x0: ArrayLike) -> np.ndarray:
        return np.array([as_array(x0, "x0")] * len(self._factors))
