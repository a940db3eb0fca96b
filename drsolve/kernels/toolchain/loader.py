"""Call kernels as machine code, kept on disk so that a warm run never imports numba."""

import ctypes
import logging  # noqa: F401
import os
import threading
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from drsolve.kernels.toolchain import cache

_Entry = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p)  # releases the GIL while it runs
_ALONE, _FOR_NUMBA = b"o", b"n"  # the first byte of what is kept: who can load it

_lock = threading.Lock()
_owners: list[object] = []  # machine code lives as long as the object that loaded it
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
        self._entries: dict[tuple[Any, ...], Any] = {}

    def __call__(self, *arguments: Any) -> int:
        words: list[int] = []
        signature = tuple(_flatten(argument, words) for argument in arguments)
        entry = self._entries.get(signature) or self._load(signature)
        return entry((ctypes.c_int64 * len(words))(*words))

    def _load(self, signature: tuple[Any, ...]) -> Any:
        global _pause
        with _lock:
            if signature not in self._entries:
                paused, began = _pause[0], time.perf_counter()
                _pause = paused, began
                try:
                    self._entries[signature] = _Entry(_address(self.name, signature))
                finally:
                    _pause = paused + time.perf_counter() - began, None
            return self._entries[signature]


def address_of(array: np.ndarray) -> int:
    try:
        return ctypes.addressof(ctypes.c_char.from_buffer(array.data))  # quick, where it is allowed
    except (TypeError, ValueError):  # read-only, or empty
        return array.ctypes.data


def _flatten(value: Any, words: list[int]) -> Any:
    """Append the value's machine words, and return a description of its type."""
    if isinstance(value, np.ndarray):
        assert value.flags.c_contiguous
        words.append(address_of(value))
        return value.dtype.char, value.shape[1] if value.ndim == 2 else None
    if isinstance(value, tuple):
        return type(value), tuple([_flatten(field, words) for field in value])
    words.append(value)
    return int


def _address(name: str, signature: tuple[Any, ...]) -> int:
    path = cache.path_of(name, signature)
    if path and (code := cache.read(path)):
        return _kept(*_link(code))
    on_compile()
    from drsolve.kernels.toolchain import compiler

    function = compiler.compile_kernel(name, signature)
    alone = None if cache.through_numba() else compiler.object_code(function)
    if path:
        cache.write(path, _ALONE + alone if alone else _FOR_NUMBA + compiler.dump(function))
    # The object code is preferred even now: as numba has linked it, a kernel can be 4x slower.
    return _kept(*_link(_ALONE + alone)) if alone else _kept(function, function.address)


def _kept(owner: object, address: int) -> int:
    _owners.append(owner)
    return address


def _link(code: bytes) -> tuple[object, int]:
    """The code's address, and the object that keeps it there."""
    if code.startswith(_FOR_NUMBA):
        from drsolve.kernels.toolchain import compiler

        return compiler.load(code[1:])
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    machine = binding.Target.from_default_triple().create_target_machine()
    engine = binding.create_mcjit_compiler(binding.parse_assembly(""), machine)
    engine.add_object_file(binding.ObjectFileRef.from_data(code[1:]))
    engine.finalize_object()
    return engine, engine.get_function_address("entry")
