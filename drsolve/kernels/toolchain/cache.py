"""The folder of machine code. What is read from it is run, so only its owner may write to it."""

import hashlib
import os
import platform
import stat
import sys
import warnings
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_DIGEST_SIZE = 32

on_trouble: Callable[[str], None] = warnings.warn


def through_numba() -> bool:
    """Whether kept code is loaded by numba: slower, but it knows each system's conventions."""
    return sys.platform == "win32"


def path_of(name: str, signature: object) -> Path | None:
    """Where this kernel is kept, or None if it is to be compiled in every process."""
    if os.environ.get("DRSOLVE_CACHE") == "off":
        return None
    try:
        folder = _folder()
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if _open_to_others(folder.stat()):
            raise PermissionError(f"other users can write to {folder}")
        key = hashlib.sha256(_fingerprint() + repr(signature).encode()).hexdigest()[:24]
    except (OSError, RuntimeError) as error:  # the latter if there is no home
        _report(str(error))
        return None
    return folder / f"{name}-{key}.o"


def read(path: Path) -> bytes | None:
    try:
        with path.open("rb") as file:
            stored = b"" if _open_to_others(os.fstat(file.fileno())) else file.read()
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


def _folder() -> Path:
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
        through_numba(),
        binding.get_host_cpu_name(),
        binding.get_host_cpu_features().flatten(),
        sorted(item for item in os.environ.items() if item[0].startswith("NUMBA_")),
    ]
    return b"".join(source.read_bytes() for source in sources) + repr(facts).encode()


def _digest(path: Path, code: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + code).digest()
