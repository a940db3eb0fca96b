"""Compile kernels side by side, and each only once.

Helper processes go through a list of kernels. Whoever takes one up claims its place in the cache,
so the others pass over it or wait for it, even if they belong to another command.
"""

import atexit
import gc
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from drsolve.kernels.catalog import FAMILIES, FORMS, Form
from drsolve.kernels.toolchain import cache, processor

_MOST_HELPERS = 7  # each takes 200 MB
_POLL_SECONDS = 0.01
_PATIENCE = 60.0  # seconds to wait for another process, which may have been suspended

_helpers: list[subprocess.Popen[bytes]] = []
_handed_out: set[Form] = set()
_writing = threading.Lock()


def compile_with_family(name: str, signature: str) -> bytes:
    """Meanwhile, other cores compile the kernels that are likely to be called next."""
    form = Form(name, signature)
    kin = [other for family in FAMILIES if form in family for other in family if other != form]
    _start_helpers(kin)
    code = _compiled(form, _PATIENCE)
    assert code
    return code


def compile_all(report: Callable[[int, int], None]) -> int:
    """Reports how many kernels are ready, and of how many. Returns how many were not at first."""
    wanted = missing(FORMS)
    _start_helpers(wanted[1:])
    for patience in None, _PATIENCE:
        for form in wanted:
            report(len(FORMS) - len(missing(wanted)), len(FORMS))
            _compiled(form, patience)
    return len(wanted)


def missing(forms: Sequence[Form]) -> list[Form]:
    return [form for form in forms if not cache.find(*form)]


def _compiled(form: Form, patience: float | None) -> bytes | None:
    """Without `patience`, None if another process is at it."""
    path = cache.path_of(*form)
    with _claim(path, patience or 0) as is_claimed:
        code = cache.find(*form)
        if code or not (is_claimed or patience):
            return code
        with _without_collection():
            from drsolve.kernels.toolchain.compiler import compile_here

            code = compile_here(*form)
        if path:
            with _writing:
                cache.write(path, code)
        return code


@contextmanager
def _without_collection() -> Iterator[None]:
    """numba makes millions of objects, and looking for cycles among them slows it down."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@contextmanager
def _claim(path: Path | None, seconds: float) -> Iterator[bool]:
    """Whether no other process holds it. The system drops a claim when its holder dies."""
    if path is None or sys.platform == "win32":
        yield True
        return
    import fcntl

    lock = path.with_suffix(".lock")
    file = None
    is_taken = False
    with suppress(OSError):  # without locks, a kernel may be compiled twice
        file, deadline = lock.open("ab"), time.monotonic() + seconds
        while True:
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                is_taken = False
            except BlockingIOError:
                is_taken = True
            if not is_taken or time.monotonic() > deadline:
                break
            time.sleep(_POLL_SECONDS)
    try:
        yield not is_taken
    finally:
        if file:
            with file, suppress(OSError):
                if not is_taken:
                    lock.unlink()


def _start_helpers(forms: Sequence[Form]) -> None:
    _helpers[:] = [helper for helper in _helpers if helper.poll() is None]
    wanted = [form for form in missing(forms) if form not in _handed_out and cache.path_of(*form)]
    _handed_out.update(wanted)
    # The current folder is the user's data, so nothing is imported from it.
    libraries = [entry for entry in sys.path if Path(entry).resolve() != Path.cwd()]
    search_path = os.pathsep.join([*libraries, str(Path(__file__).parents[3])])
    with suppress(OSError):  # then each is compiled when it is called
        for _ in range(min(processor.usable_cores() - 1, len(wanted), _MOST_HELPERS)):
            helper = subprocess.Popen(
                [sys.executable, "-Pm", __name__, *(str(FORMS.index(form)) for form in wanted)],
                env=os.environ | {"PYTHONPATH": search_path, "OPENBLAS_NUM_THREADS": "1"},
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,  # Ctrl-C is for the parent to handle
            )
            _helpers.append(helper)


@atexit.register
def _dismiss_helpers() -> None:
    for helper in _helpers:
        with suppress(subprocess.TimeoutExpired):
            helper.communicate(timeout=1)


def _help(forms: Sequence[Form]) -> None:
    def leave_with_parent() -> None:
        os.read(0, 1)
        with _writing:
            os._exit(0)

    threading.Thread(target=leave_with_parent, daemon=True).start()
    for form in forms:
        _compiled(form, None)
    os._exit(0)


if __name__ == "__main__":
    _help([FORMS[int(number)] for number in sys.argv[1:]])
