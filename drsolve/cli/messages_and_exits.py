"""What every command does round its work: messages, progress, and leaving early with a status."""

import functools
import os
import select
import sys
import warnings
from contextlib import suppress
from pathlib import Path
from stat import S_ISREG
from typing import NoReturn

import click

from drsolve.api.sources import Remark
from drsolve.api.vetting import Vetter
from drsolve.cli.options import OutputFile
from drsolve.cli.progress import Progress
from drsolve.display.escaping import printable
from drsolve.errors import InputError
from drsolve.kernels.toolchain import cache, loader
from drsolve.kernels.toolchain.machine_code import CannotRun

INTERRUPTED, PIPE_CLOSED = 130, 141
_COMPILING = "Compiling for this machine: a few seconds."


class Session:
    def __init__(self) -> None:
        if sys.stdout is None:
            raise click.UsageError("standard output is closed")
        _spare_inputs(click.get_current_context())
        if hasattr(sys.stdout, "reconfigure"):
            sys.stdout.reconfigure(errors="replace", write_through=False)  # flushed before any wait
        self.progress = Progress()
        self.vetter = Vetter(self._say_remark)
        self.status = 0
        loader.on_compile = functools.cache(lambda: self.say(_COMPILING))
        cache.on_trouble = self.say
        warnings.showwarning = lambda message, *_, **__: self.say(str(message))

    def say(self, message: str) -> None:
        self.progress.clear()
        print(printable(message), file=sys.stderr, flush=True)

    def tell(self, remark: Remark) -> None:
        self.vetter.tell(remark)

    def _say_remark(self, remark: Remark) -> None:
        self.say(remark.text)
        self.fail(2 * remark.fatal)

    def fail(self, status: int) -> None:
        self.status = max(self.status, status)

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        if isinstance(error, InputError):
            self.progress.clear()
            raise click.UsageError(printable(str(error))) from None
        if isinstance(error, KeyboardInterrupt):
            self._leave(INTERRUPTED)
        if isinstance(error, BrokenPipeError):
            self._leave(PIPE_CLOSED)
        if isinstance(error, MemoryError):
            self.say("there is not enough memory to go on; the results so far are complete")
            self._leave(2)
        if isinstance(error, CannotRun):
            self.say(f"{error.strerror}; drsolve needs to make memory executable, as any JIT does")
            self._leave(2)
        if isinstance(error, OSError):
            self.say(f"cannot write {error.filename or 'the output'}: {error.strerror or error}")
            self._leave(2)

    def _leave(self, status: int) -> NoReturn:
        """Exit without waiting for threads, one of which may be compiling."""
        with suppress(OSError, KeyboardInterrupt):
            self.progress.clear()
            sys.stdout.flush()
        if prover := sys.modules.get("drsolve.solver.prover.client"):
            prover.shut_down()
        os._exit(status)


def _spare_inputs(context: click.Context) -> None:
    """No file that is written may be one that is read, or be written twice, however it is named."""
    values = context.params
    read = [
        *values.get("files", ()),
        *values.get("pictures", ()),
        values.get("played"),
        values.get("rules"),
    ]
    uses = {file_identity(name): "an input" for name in [0, *filter(None, read)]} | {
        file_identity(1): "the standard output"
    }
    for option in context.command.params:
        if isinstance(option.type, OutputFile) and (path := values[str(option.name)]):
            if use := uses.get(key := file_identity(path) or os.path.realpath(path)):
                raise click.UsageError(f"{option.opts[0]} {path} would overwrite {use}")
            uses[key] = f"the file of {option.opts[0]}"


def file_identity(file: int | str | Path) -> object:
    """Equal for one regular file, however it is named; None for anything else."""
    with suppress(OSError, ValueError):
        if S_ISREG((facts := os.stat(file)).st_mode):  # noqa: PTH116
            return facts.st_dev, facts.st_ino
    return None


def flush() -> None:
    """Also raises for a closed pipe, which the next write would tell only much later."""
    sys.stdout.flush()
    if hasattr(select, "poll"):
        poller = select.poll()
        with suppress(OSError):
            poller.register(sys.stdout.fileno(), select.POLLERR)
        if any(events & select.POLLERR for _, events in poller.poll(0)):
            raise BrokenPipeError
