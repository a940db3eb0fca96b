"""Sets with known projections.

A set is any object whose `project(x)` returns a point of the set nearest to the array x. The
sets here never modify x. Those that hold only real arrays ignore its imaginary part, which does
not affect which of their points is nearest.
"""

from drsolve.sets._combined import Along, OnGroups
from drsolve.sets._convex import (
    AffineSubspace,
    Ball,
    Box,
    FixedEntries,
    HalfLine,
    HalfSpace,
    L1Ball,
    Line,
    Simplex,
    Spheroid,
)
from drsolve.sets._discrete import EntriesFrom, FiniteSet, NonogramLine, OneHot, Permutations
from drsolve.sets._nonconvex import BoundedRank, FourierMagnitudes, Sparse, Sphere
from drsolve.sets._protocol import Set

__all__ = [
    "AffineSubspace",
    "Along",
    "Ball",
    "BoundedRank",
    "Box",
    "EntriesFrom",
    "FiniteSet",
    "FixedEntries",
    "FourierMagnitudes",
    "HalfLine",
    "HalfSpace",
    "L1Ball",
    "Line",
    "NonogramLine",
    "OnGroups",
    "OneHot",
    "Permutations",
    "Set",
    "Simplex",
    "Sparse",
    "Sphere",
    "Spheroid",
]
