"""Closed convex sets: each point has exactly one projection.

⟨u, v⟩ is the real part of the sum of conj(u)·v over all entries, and ‖·‖ is its norm.
"""

import math

import numpy as np
from numpy.linalg import norm
from numpy.typing import ArrayLike

from drsolve.errors import InputError
from drsolve.sets._checks import as_array, as_mask, as_nonnegative, as_nonzero, as_point, as_real


def _inner(u: np.ndarray, v: np.ndarray) -> float:
    return float(np.vdot(u, v).real)


class AffineSubspace:
    """{x : A x = b}, with x flattened. P(x) = x − A⁺(A x − b); the rows may be dependent."""

    convex = True

    def __init__(self, matrix: ArrayLike, rhs: ArrayLike) -> None:
        self._matrix = np.atleast_2d(as_array(matrix, "matrix"))
        self._rhs = as_array(rhs, "rhs").ravel()
        if self._matrix.ndim != 2 or len(self._matrix) != len(self._rhs):
            raise InputError(
                f"a matrix of shape {self._matrix.shape} does not give {len(self._rhs)} equations"
            )
        self._pseudoinverse = np.linalg.pinv(self._matrix, rtol=1e-13)
        best_fit = self._pseudoinverse @ self._rhs
        rounding = 1e-9 * norm(self._matrix) * norm(best_fit)
        if norm(self._matrix @ best_fit - self._rhs) > rounding:
            raise InputError("the equations contradict each other, so the subspace is empty")

    def project(self, x: ArrayLike) -> np.ndarray:
        x = as_array(x, "x")
        unknowns = self._matrix.shape[1]
        if x.size != unknowns:
            raise InputError(f"x has {x.size} entries, but the equations have {unknowns} unknowns")
        excess = self._matrix @ x.ravel() - self._rhs
        return x - (self._pseudoinverse @ excess).reshape(x.shape)


class HalfSpace:
    """{x : ⟨a, x⟩ ≤ b}. P(x) = x − max(0, ⟨a, x⟩ − b) a / ‖a‖²."""

    convex = True

    def __init__(self, normal: ArrayLike, offset: float) -> None:
        self._normal = as_nonzero(normal, "normal")
        self._offset = float(as_real(offset, "offset", ()))

    def project(self, x: ArrayLike) -> np.ndarray:
        a = self._normal
        x = as_array(x, "x", a.shape)
        return x - max(0.0, _inner(a, x) - self._offset) / _inner(a, a) * a


class Line:
    """{p + t d : t real}. P(x) has t = ⟨d, x − p⟩ / ‖d‖²."""

    convex = True
    _least_t = -math.inf

    def __init__(self, point: ArrayLike, direction: ArrayLike) -> None:
        self._point = as_array(point, "point")
        self._direction = as_nonzero(direction, "direction", self._point.shape)

    def project(self, x: ArrayLike) -> np.ndarray:
        p, d = self._point, self._direction
        t = _inner(d, as_array(x, "x", p.shape) - p) / _inner(d, d)
        return p + max(t, self._least_t) * d


class HalfLine(Line):
    """{p + t d : t ≥ 0}. P(x) has t = max(0, ⟨d, x − p⟩ / ‖d‖²)."""

    _least_t = 0.0


class Box:
    """{x : lower ≤ x ≤ upper}, with scalars or arrays as bounds. P(x) clips each entry."""

    convex = True

    def __init__(self, lower: ArrayLike = -math.inf, upper: ArrayLike = math.inf) -> None:
        lower = as_real(lower, "lower", finite=False)
        upper = as_real(upper, "upper", finite=False)
        if lower.ndim and upper.ndim and lower.shape != upper.shape:
            raise InputError(f"lower has shape {lower.shape}, but upper has shape {upper.shape}")
        if not np.all((lower <= upper) & (lower < math.inf) & (upper > -math.inf)):
            raise InputError("the box is empty: each entry needs a number between lower and upper")
        self._lower, self._upper = np.broadcast_arrays(lower, upper)

    def project(self, x: ArrayLike) -> np.ndarray:
        return np.clip(as_point(x, self._lower).real, self._lower, self._upper)


class FixedEntries:
    """{x : x = values wherever mask is true}. P(x) overwrites those entries.

    `values` is a scalar or has the mask's shape. Outside the mask it is ignored and may be NaN.
    """

    convex = True

    def __init__(self, mask: ArrayLike, values: ArrayLike) -> None:
        mask = as_mask(mask, "mask")
        values = as_array(values, "values", finite=False)
        if values.ndim and values.shape != mask.shape:
            raise InputError(f"values has shape {values.shape}, but mask has shape {mask.shape}")
        self._mask = mask
        self._values = as_array(np.where(self._mask, values, 0), "values")

    def project(self, x: ArrayLike) -> np.ndarray:
        return np.where(self._mask, self._values, as_array(x, "x", self._mask.shape))


class Ball:
    """{x : ‖x − c‖ ≤ r}. Outside it, P(x) = c + r (x − c) / ‖x − c‖."""

    convex = True

    def __init__(self, center: ArrayLike = 0.0, radius: float = 1.0) -> None:
        self._center = as_array(center, "center")
        self._radius = as_nonnegative(radius, "radius")

    def project(self, x: ArrayLike) -> np.ndarray:
        x = as_point(x, self._center)
        distance = norm(x - self._center)
        if distance <= self._radius:
            return x
        return self._center + self._radius / distance * (x - self._center)


class Simplex:
    """{x : x ≥ 0, Σx = total}. P(x) = max(x − t, 0), for the t that gives this sum."""

    convex = True

    def __init__(self, total: float = 1.0) -> None:
        self._total = as_nonnegative(total, "total")

    def project(self, x: ArrayLike) -> np.ndarray:
        x = as_array(x, "x")
        return self._project_rows(x.reshape(1, -1)).reshape(x.shape)

    def _project_rows(self, rows: np.ndarray) -> np.ndarray:
        # A shift does not change P(x), and keeps large entries from swamping the total.
        rows = rows.real - rows.real.max(axis=1, keepdims=True)
        # If the k largest entries stay positive, t is their excess over the total, shared by k.
        excess = np.sort(rows, axis=1)[:, ::-1].cumsum(axis=1) - self._total
        t = (excess / np.arange(1, rows.shape[1] + 1)).max(axis=1, keepdims=True)
        return np.maximum(rows - t, 0)


class L1Ball:
    """{x : Σ|x| ≤ r}. Outside it, P(x) keeps the signs or phases and projects |x| on a simplex."""

    convex = True

    def __init__(self, radius: float = 1.0) -> None:
        self._radius = as_nonnegative(radius, "radius")
        self._face = Simplex(self._radius)

    def project(self, x: ArrayLike) -> np.ndarray:
        x = as_array(x, "x")
        sizes = np.abs(x)
        if sizes.sum() <= self._radius:
            return x
        return np.sign(x) * self._face.project(sizes) + 0.0  # adding 0 turns −0 into 0


class Spheroid:
    """The solid prolate spheroid {x : ‖x − f‖ + ‖x − g‖ ≤ 2a}; in the plane, a filled ellipse.

    With b the minor semi-axis, and x − centre split into u along the major axis and v across it,
    P(x) = centre + a²u / (a² + t) + b²v / (b² + t), where t ≥ 0 puts that point on the surface.
    """

    convex = True

    def __init__(self, focus: ArrayLike, other_focus: ArrayLike, semi_major: float) -> None:
        f = as_array(focus, "focus")
        g = as_array(other_focus, "other_focus", f.shape)
        a = as_nonnegative(semi_major, "semi_major")
        c = float(norm(g - f)) / 2
        if a <= c:
            raise InputError(f"semi_major must exceed {c:g}, half the distance between the foci")
        self._center = (f + g) / 2
        self._axis = (g - f) / (2 * c) if c else np.zeros_like(f)
        self._a, self._b = a, math.sqrt((a - c) * (a + c))

    def project(self, x: ArrayLike) -> np.ndarray:
        x = as_array(x, "x", self._center.shape)
        a, b = self._a, self._b
        u = _inner(self._axis, x - self._center) * self._axis
        v = x - self._center - u
        t = self._multiplier(float(norm(u)), float(norm(v)))
        return self._center + a**2 / (a**2 + t) * u + b**2 / (b**2 + t) * v if t else x

    def _multiplier(self, u: float, v: float) -> float:
        """The t > 0 with (a u / (a² + t))² + (b v / (b² + t))² = 1, or 0 for a point inside."""
        a, b = self._a, self._b
        # The left side is convex and falls, so Newton's method climbs to the root from below.
        t = max(0.0, a * (u - a), b * (v - b))
        while True:
            along, across = (a * u / (a**2 + t)) ** 2, (b * v / (b**2 + t)) ** 2
            if along + across <= 1:
                return t
            step = (along + across - 1) / (2 * along / (a**2 + t) + 2 * across / (b**2 + t))
            if not t + step > t:
                return t
            t += step
