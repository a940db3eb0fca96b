"""Continuous sets that are not convex. Where several points are nearest, each says which wins."""

import numpy as np
from numpy.typing import ArrayLike

from drsolve.errors import InputError
from drsolve.sets._checks import as_array, as_count, as_nonnegative, as_point, as_real


class Sphere:
    """{x : ‖x − c‖ = r}. P(x) = c + r (x − c) / ‖x − c‖; the centre goes to c + r e₁."""

    def __init__(self, center: ArrayLike = 0.0, radius: float = 1.0) -> None:
        self._center = as_array(center, "center")
        self._radius = as_nonnegative(radius, "radius")

    def project(self, x: ArrayLike) -> np.ndarray:
        outward = np.asarray(as_point(x, self._center) - self._center)
        if not outward.any():
            outward.flat[0] = 1
        outward /= np.abs(outward).max()  # so that the squares in the norm cannot underflow
        return self._center + self._radius * outward / np.linalg.norm(outward)


class FourierMagnitudes:
    """{x : |F x| = m}, F being numpy.fft.fftn. P(x) = F⁻¹(m · phase of F x); zero has phase 1.

    With `real=True` the set holds only real arrays; otherwise projections are complex.
    """

    def __init__(self, magnitudes: ArrayLike, *, real: bool = False) -> None:
        m = np.atleast_1d(as_real(magnitudes, "magnitudes"))
        if (m < 0).any():
            raise InputError("magnitudes must not be negative")
        if real and not np.allclose(m, _mirrored(m), rtol=0, atol=1e-6 * m.max()):
            raise InputError("no real array has these magnitudes: they differ at k and −k")
        self._magnitudes, self._real = m, real

    def project(self, x: ArrayLike) -> np.ndarray:
        spectrum = np.fft.fftn(as_array(x, "x", self._magnitudes.shape))
        if self._real:
            # Exact symmetry, or a coefficient that is mere rounding would get a lopsided phase.
            spectrum = (spectrum + _mirrored(spectrum).conj()) / 2
        phase = np.where(spectrum == 0, 1, np.sign(spectrum))
        nearest = np.fft.ifftn(self._magnitudes * phase)
        return nearest.real if self._real else nearest


def _mirrored(spectrum: np.ndarray) -> np.ndarray:
    """The array whose entry at frequency k is the spectrum's at −k."""
    return np.roll(np.flip(spectrum), 1, axis=tuple(range(spectrum.ndim)))


class Sparse:
    """The arrays with at most `count` entries that are not 0. P(x) keeps the largest in size.

    Of equal entries the earlier is kept. With `nonnegative=True` the set holds only real arrays
    without negative entries, and P(x) keeps the largest of the positive ones.
    """

    def __init__(self, count: int, nonnegative: bool = False) -> None:
        self._count, self._nonnegative = as_count(count, "count"), nonnegative

    def project(self, x: ArrayLike) -> np.ndarray:
        x = as_array(x, "x")
        sizes = (x.real if self._nonnegative else np.abs(x)).ravel()
        nearest = np.zeros(x.shape, float if self._nonnegative else x.dtype)
        if count := min(self._count, x.size):
            least = np.partition(sizes, -count)[-count]
            larger, tied = np.flatnonzero(sizes > least), np.flatnonzero(sizes == least)
            kept = np.concatenate([larger, tied])[:count]
            nearest.flat[kept] = np.maximum(sizes[kept], 0) if self._nonnegative else x.flat[kept]
        return nearest


class BoundedRank:
    """The matrices of rank at most r. P(X) keeps the first r terms of the SVD of X."""

    def __init__(self, rank: int) -> None:
        self._rank = as_count(rank, "rank")

    def project(self, x: ArrayLike) -> np.ndarray:
        x = as_array(x, "x")
        if x.ndim != 2:
            raise InputError(f"x has shape {x.shape}, but only a matrix has a rank")
        left, singular_values, right = np.linalg.svd(x, full_matrices=False)
        r = self._rank
        return left[:, :r] * singular_values[:r] @ right[:r]
