"""Continuous sets that are not convex. Where several points are nearest, each says which wins."""

import numpy as np
from numpy.typing import ArrayLike

from drsolve.errors import InputError
from drsolve.sets._checks import as_array, as_count, as_mask, as_nonnegative, as_point, as_real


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

    With `real=True` the set holds only real arrays; otherwise projections are complex. Where the
    mask `known` is false, F x is free, and `magnitudes` is ignored and may be NaN.
    """

    def __init__(
        self, magnitudes: ArrayLike, *, real: bool = False, known: ArrayLike | None = None
    ) -> None:
        m = np.atleast_1d(as_real(magnitudes, "magnitudes", finite=False))
        known = np.full(m.shape, True) if known is None else as_mask(known, "known", m.shape)
        m = as_real(np.where(known, m, 0), "magnitudes")
        if (m < 0).any():
            raise InputError("magnitudes must not be negative")
        self._shape, self._real = m.shape, real
        if real:
            if (known != _mirrored(known)).any():
                raise InputError("for a real array, known must be the same at k and −k")
            if not np.allclose(m, _mirrored(m), rtol=0, atol=1e-6 * m.max()):
                raise InputError("no real array has these magnitudes: they differ at k and −k")
            half = np.s_[..., : m.shape[-1] // 2 + 1]  # all that numpy.fft.rfftn keeps
            m, known = ((m + _mirrored(m)) / 2)[half], known[half]
        self._magnitudes, self._known = m, known

    def project(self, x: ArrayLike) -> np.ndarray:
        x = as_array(x, "x", self._shape)
        if not self._real:
            return np.fft.ifftn(self._rescaled(np.fft.fftn(x)))
        spectrum = np.fft.rfftn(x.real)
        # These columns hold both k and −k. They need exact symmetry, or a coefficient that is
        # mere rounding would get a lopsided phase.
        columns = [0] if x.shape[-1] % 2 else [0, -1]
        for column in columns:
            both = spectrum[..., column, None]
            both[...] = (both + _mirrored(both).conj()) / 2
        return np.fft.irfftn(self._rescaled(spectrum), x.shape, range(x.ndim))

    def _rescaled(self, spectrum: np.ndarray) -> np.ndarray:
        sizes = np.abs(spectrum)
        zero = (sizes < 1e-250) & self._known  # or so near it that the division could overflow
        spectrum[zero] = sizes[zero] = 1
        spectrum *= np.divide(self._magnitudes, sizes, out=np.ones_like(sizes), where=self._known)
        return spectrum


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
        entries = x.real.ravel() if self._nonnegative else x.ravel()
        sizes = entries if self._nonnegative else np.abs(entries)
        kept = np.flatnonzero(sizes > 0)
        if len(kept) > self._count:
            largest_dropped = -np.partition(-sizes[kept], self._count)[self._count]
            larger, tied = sizes > largest_dropped, sizes == largest_dropped
            kept = np.concatenate([np.flatnonzero(larger), np.flatnonzero(tied)])[: self._count]
        nearest = np.zeros_like(entries)
        nearest[kept] = entries[kept]
        return nearest.reshape(x.shape)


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
