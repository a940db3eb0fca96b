"""Write a file so that an older one survives whatever goes wrong."""

import errno
import os
import shutil
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

_ENDINGS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


def check_writable(path: Path) -> None:
    """Raises the OSError that `replacing` would, but before any work is done."""
    target = Path(os.path.realpath(path))
    places = [target] if target.exists() else []
    if not _is_stream(target):
        places.append(target.parent)  # where the draft is written
    if target.is_dir():
        code = errno.EISDIR
    elif not target.parent.is_dir():
        code = errno.ENOENT
    elif not all(os.access(place, os.W_OK) for place in places):
        code = errno.EACCES
    else:
        return
    raise OSError(code, os.strerror(code), os.fspath(path))


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file beside the target, which takes its name only once it is whole and on the disk."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.part")
    # The draft of a file that exists is private until it takes that file's mode.
    mode = 0o600 if target.exists() else 0o666
    try:
        if _is_stream(target):
            with target.open("wb") as file:
                yield file
            return
        with _removed_at_the_end(draft):
            with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
    except OSError as error:
        error.filename = os.fspath(path)
        raise


def _is_stream(target: Path) -> bool:
    """A pipe or a device has nothing to lose."""
    return target.exists() and not target.is_file()


@contextmanager
def _removed_at_the_end(draft: Path) -> Iterator[None]:
    """Even if a signal ends the process. A program's own handlers are left alone."""

    def remove_and_end(number: int, _frame: object) -> None:
        draft.unlink(missing_ok=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    is_main = threading.current_thread() is threading.main_thread()
    handled = [one for one in _ENDINGS if is_main and signal.getsignal(one) == signal.SIG_DFL]
    for number in handled:
        signal.signal(number, remove_and_end)
    try:
        yield
    finally:
        draft.unlink(missing_ok=True)
        for number in handled:
            signal.signal(number, signal.SIG_DFL)
