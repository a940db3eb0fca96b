"""Call kernels as machine code, kept on disk so that a warm run never imports numba."""

import ctypes
import logging  # noqa: F401
import os
import threading
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from drsolve.kernels.layout import Call
from drsolve.kernels.toolchain import bounds, cache, machine_code

_Entry = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p)  # releases the GIL while it runs
_KINDS = {char: np.dtype(char).str[1:] for char in "?bBhHiIlLqQfd"}

_lock = threading.Lock()
_entries: dict[tuple[str, ...], Any] = {}  # by a kernel's name and the types of its words
_pause: tuple[float, float | None] = (0.0, None)  # seconds spent loading; when this load began

on_compile: Callable[[], None] = lambda: None  # noqa: E731


# A forked child would inherit the compiler's locks, held by no thread, so a fork waits for it.
# Hooks run last to first: logging's is there already, or it would hold a lock that numba needs.
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release
    )


def clock() -> float:
    """Seconds on a clock that stands still while a kernel is compiled or loaded."""
    paused, since = _pause
    return (time.perf_counter() if since is None else since) - paused


class Kernel:
    """A function of `drsolve.kernels`, compiled for its arguments' types when first called.

    It takes ints, contiguous arrays and named tuples of those, and returns an int.
    """

    def __init__(self, name: str) -> None:
        self.name = name

    def __call__(self, *arguments: Any) -> int:
        entry, words = self._laid_out(arguments)
        result = entry((ctypes.c_int64 * len(words))(*words))
        return bounds.checked(self.name, result) if bounds.IS_ON else result

    def prepared(self, *arguments: Any) -> Callable[[], int]:
        """The call, to be made many times. It keeps the arrays alive."""
        entry, words = self._laid_out(arguments)
        packed = (ctypes.c_int64 * len(words))(*words)

        def call(_kept_alive: object = arguments) -> int:
            result = entry(packed)
            return bounds.checked(self.name, result) if bounds.IS_ON else result

        return call

    def bound(self, *arguments: Any) -> Call:
        """The call, for another kernel to make. It is good while the arrays are alive."""
        entry, words = self._laid_out(arguments)
        return Call(ctypes.cast(entry, ctypes.c_void_p).value or 0, np.array(words, np.int64))

    def _laid_out(self, arguments: tuple[Any, ...]) -> tuple[Any, list[int]]:
        words: list[int] = []
        kinds = [self.name]
        _flatten(arguments, words, kinds)
        key = tuple(kinds)
        return _entries.get(key) or _load(key), words


class Flat:
    """Arguments that many calls share, laid out once."""

    def __init__(self, *arguments: Any) -> None:
        self.arguments = arguments
        self.words = list[int]()
        self.kinds = list[str]()
        _flatten(arguments, self.words, self.kinds)


def address_of(array: np.ndarray) -> int:
    try:
        return ctypes.addressof(ctypes.c_char.from_buffer(array.data))  # quick, where it is allowed
    except (TypeError, ValueError):  # read-only, or empty
        return array.ctypes.data


def _flatten(values: tuple[Any, ...], words: list[int], kinds: list[str]) -> None:
    """Append each machine word, and its type as `kernels.layout` spells it."""
    for value in values:
        if isinstance(value, np.ndarray):
            assert value.flags.c_contiguous
            words.append(address_of(value))
            if bounds.IS_ON:
                words += bounds.further_words(value, words[-1], _name_in(values, value))
            kind = _KINDS[value.dtype.char]
            kinds.append(f"{kind}x{value.shape[1]}" if value.ndim == 2 else kind)
        elif isinstance(value, tuple):
            _flatten(value, words, kinds)
        elif isinstance(value, Flat):
            words += value.words
            kinds += value.kinds
        else:
            words.append(value)
            kinds.append("int")


def _name_in(values: tuple[Any, ...], array: np.ndarray) -> str:
    place = next(place for place, value in enumerate(values) if value is array)
    names = getattr(values, "_fields", None)
    return f"{type(values).__name__}.{names[place]}" if names else f"the array at place {place}"


def _load(key: tuple[str, ...]) -> Any:
    global _pause
    with _lock:
        if key not in _entries:
            paused, began = _pause[0], time.perf_counter()
            _pause = paused, began
            try:
                _entries[key] = _Entry(machine_code.load(_code(key[0], " ".join(key[1:]))))
            finally:
                _pause = paused + time.perf_counter() - began, None
        return _entries[key]


def _code(name: str, signature: str) -> bytes:
    if code := cache.find(name, signature):
        return code
    on_compile()
    from drsolve.kernels.toolchain.workshop import compile_with_family

    return compile_with_family(name, signature)
