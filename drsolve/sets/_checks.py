"""Turning arguments into arrays and numbers, or into an error that names the argument."""

import math
import time
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from drsolve.errors import InputError

Shape = tuple[int, ...]


def as_array(
    value: ArrayLike, name: str, shape: Shape | None = None, *, finite: bool = True
) -> np.ndarray:
    """A float64 or complex128 copy of `value`, which is not empty and has the given shape."""
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise InputError(f"{name} must be a rectangular array of numbers") from error
    if array.dtype.kind not in "biufc":
        raise InputError(f"{name} must be an array of numbers, not {value!r:.60}")
    if shape is not None and array.shape != shape:
        raise InputError(f"{name} has shape {array.shape}, but shape {shape} is needed")
    if array.size == 0:
        raise InputError(f"{name} is empty")
    if finite and not np.isfinite(array).all():
        raise InputError(f"{name} contains NaN or infinity")
    return array.astype(complex if array.dtype.kind == "c" else float, order="C")


def as_real(
    value: ArrayLike, name: str, shape: Shape | None = None, *, finite: bool = True
) -> np.ndarray:
    array = as_array(value, name, shape, finite=finite)
    if np.iscomplexobj(array):
        raise InputError(f"{name} must be real")
    return array


def as_mask(value: ArrayLike, name: str, shape: Shape | None = None) -> np.ndarray:
    array = as_real(value, name, shape)
    if not np.isin(array, (0, 1)).all():
        raise InputError(f"{name} must hold only true and false")
    return array == 1


def as_point(x: ArrayLike, like: np.ndarray) -> np.ndarray:
    """x, in the shape of a set's parameter; a scalar parameter suits every shape."""
    return as_array(x, "x", like.shape or None)


def as_nonzero(value: ArrayLike, name: str, shape: Shape | None = None) -> np.ndarray:
    array = as_array(value, name, shape)
    if not array.any():
        raise InputError(f"{name} must not be zero")
    return array


def as_nonnegative(value: float, name: str) -> float:
    number = float(as_real(value, name, ()))
    if number < 0:
        raise InputError(f"{name} must not be negative, but is {value}")
    return number


def as_count(value: object, name: str, least: int = 0) -> int:
    if not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be an integer of at least {least}, not {value!r}")
    return int(value)


def as_deadline(timeout: float | None) -> float:
    """The reading of `time.monotonic` at which a timeout that starts now ends."""
    if timeout is None or timeout == math.inf:
        return math.inf
    return time.monotonic() + as_nonnegative(timeout, "timeout")


def as_list(values: object, name: str) -> list:
    try:
        return list(values)  # type: ignore[call-overload]
    except TypeError as error:
        raise InputError(f"{name} must be a list, not {type(values).__name__}") from error
