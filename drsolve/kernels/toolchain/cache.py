"""Where machine code is kept: in a wheel that carries it, or else in a folder of the user's.

What is read from that folder is run, so only its owner may write to it. A file's name holds a hash
of all that its code depends on, and its first bytes are a checksum of its name and its code.
"""

import hashlib
import os
import stat
import sys
import warnings
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from drsolve.kernels.toolchain import bounds, machine_code, processor

_DIGEST_SIZE = 32
_SHIPPED = Path(__file__).with_name("shipped")

on_trouble: Callable[[str], None] = warnings.warn


def find(name: str, signature: str) -> bytes | None:
    if _SHIPPED.is_dir() and not bounds.IS_ON:
        for level in processor.levels():
            if code := read(shipped_path(name, signature, level), is_trusted=True):
                return code
    path = path_of(name, signature)
    return read(path) if path else None


def shipped_path(name: str, signature: str, level: str) -> Path:
    return _SHIPPED / level / _file_name(name, f"{signature} {processor.family()} {level}")


def path_of(name: str, signature: str) -> Path | None:
    """Where this kernel is kept, or None if it is to be compiled in every process."""
    if os.environ.get("DRSOLVE_CACHE") == "off":
        return None
    try:
        (chosen := folder()).mkdir(mode=0o700, parents=True, exist_ok=True)
        if _open_to_others(chosen.stat()):
            raise PermissionError(f"other users can write to {chosen}")
        return chosen / _file_name(name, f"{signature} {_this_machine()}")
    except (OSError, RuntimeError) as error:  # the latter if there is no home
        _report(str(error))
        return None


def read(path: Path, is_trusted: bool = False) -> bytes | None:
    try:
        with path.open("rb") as file:
            is_safe = is_trusted or not _open_to_others(os.fstat(file.fileno()))
            stored = file.read() if is_safe else b""
    except OSError:
        return None
    digest, code = stored[:_DIGEST_SIZE], stored[_DIGEST_SIZE:]
    return code if digest == _digest(path, code) else None


def write(path: Path, code: bytes) -> None:
    """Publish by renaming, so that a concurrent run sees a whole file or none."""
    import tempfile

    try:
        with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
            draft = Path(scratch) / path.name
            draft.write_bytes(_digest(path, code) + code)
            draft.chmod(0o644)
            draft.replace(path)
    except OSError as error:
        _report(f"{error.strerror} in {path.parent}")


def folder() -> Path:
    if chosen := os.environ.get("DRSOLVE_CACHE"):
        return Path(chosen)
    usual = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(usual or Path.home() / ".cache") / "drsolve"


def _open_to_others(status: os.stat_result) -> bool:
    if not hasattr(os, "geteuid"):  # Windows, where a user's own folders are private
        return False
    return status.st_uid not in (0, os.geteuid()) or bool(
        status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
    )


@cache
def _report(cause: str) -> None:
    advice = "set DRSOLVE_CACHE to a folder that only you can write to"
    on_trouble(f"compiled code cannot be kept, so every run compiles: {cause}; {advice}")


def _file_name(name: str, facts: str) -> str:
    return f"{name}-{hashlib.sha256(_source_digest() + facts.encode()).hexdigest()[:24]}.o"


@cache
def _source_digest() -> bytes:
    digest = hashlib.sha256()
    for parent, _, names in sorted(os.walk(Path(__file__).parents[1])):
        for name in sorted(names):
            if name.endswith(".py"):
                digest.update(Path(parent, name).read_bytes())
    return digest.digest()


@cache
def _this_machine() -> str:
    """The compiler's version and settings, and the processor."""
    numba = find_spec("numba")  # not imported, which would take most of a second
    assert numba and numba.origin
    facts = [
        Path(numba.origin).with_name("_version.py").read_bytes(),
        sorted(item for item in os.environ.items() if item[0].startswith("NUMBA_")),
        sys.platform,
        bounds.IS_ON,
        machine_code.through_numba(),
        sorted(processor.features()),
    ]
    return repr(facts)


def _digest(path: Path, code: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + code).digest()
