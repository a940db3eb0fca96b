"""Call kernels as machine code, kept on disk so that a warm run never imports numba."""

import ctypes
import hashlib
import os
import platform
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

_Entry = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p)  # releases the GIL while it runs
_DIGEST_SIZE = 32

_lock = threading.Lock()
_owners: list[object] = []  # machine code lives as long as the object that loaded it
_pause: tuple[float, float | None] = (0.0, None)  # seconds spent loading; when this load began

on_compile: Callable[[], None] = lambda: None  # noqa: E731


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
    path = _cache_path(name, signature)
    if path and (code := _read(path)):
        return _link(code)
    on_compile()
    from drsolve.kernels.toolchain import compiler

    function = compiler.compile_kernel(name, signature)
    _owners.append(function)
    if path and (code := compiler.object_code(function)):
        _write(path, code)
    return function.address


def _cache_path(name: str, signature: tuple[Any, ...]) -> Path | None:
    """Where this kernel is kept, or None if ordinary numba is to compile it in every process."""
    folder = os.environ.get("DRSOLVE_CACHE")
    if folder == "off" or sys.platform == "win32":
        return None
    try:
        home = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
        key = hashlib.sha256(_fingerprint() + repr(signature).encode()).hexdigest()[:24]
    except (OSError, RuntimeError):  # no home, or no source to key on
        return None
    return Path(folder or home / "drsolve") / f"{name}-{key}.o"


@cache
def _fingerprint() -> bytes:
    """All that the machine code depends on: source, compiler versions, settings and CPU."""
    import llvmlite
    from llvmlite import binding

    numba = find_spec("numba")  # found but not imported, which would take most of a second
    assert numba and numba.origin
    sources = [
        *sorted(Path(__file__).parents[1].rglob("*.py")),
        Path(numba.origin).parent / "_version.py",
    ]
    facts = [
        llvmlite.__version__,
        platform.machine(),
        sys.platform,
        binding.get_host_cpu_name(),
        binding.get_host_cpu_features().flatten(),
        sorted(item for item in os.environ.items() if item[0].startswith("NUMBA_")),
    ]
    return b"".join(source.read_bytes() for source in sources) + repr(facts).encode()


def _read(path: Path) -> bytes | None:
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    digest, code = stored[:_DIGEST_SIZE], stored[_DIGEST_SIZE:]
    return code if digest == _digest(path, code) else None


def _write(path: Path, code: bytes) -> None:
    """Publish by renaming, so that a concurrent run sees a whole file or none."""
    with suppress(OSError):  # without a cache the next run compiles again, nothing worse
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
            draft = Path(scratch) / path.name
            draft.write_bytes(_digest(path, code) + code)
            draft.replace(path)


def _digest(path: Path, code: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + code).digest()


def _link(code: bytes) -> int:
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    machine = binding.Target.from_default_triple().create_target_machine()
    engine = binding.create_mcjit_compiler(binding.parse_assembly(""), machine)
    engine.add_object_file(binding.ObjectFileRef.from_data(code))
    engine.finalize_object()
    _owners.append(engine)
    return engine.get_function_address("entry")
