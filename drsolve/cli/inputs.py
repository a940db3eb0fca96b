"""Turn the command's arguments into a stream of tasks, faults and warnings."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.formats import Fault, Hints, Note, read
from drsolve.puzzles.base import Puzzle
from drsolve.solver.pipeline import Task

ARGUMENT = "<argument>"
_CHUNK = 1 << 16


class Remark(NamedTuple):
    text: str
    fatal: bool = False  # an input could not be used at all


class Unreadable(NamedTuple):
    source: str
    number: int
    fault: Fault


class Inputs:
    """Iterating reads the inputs. `before_read` is called whenever that may have to wait."""

    def __init__(
        self,
        kind: str,
        names: Iterable[str | Puzzle],
        hints: Hints,
        before_read: Callable[[], None],
    ) -> None:
        self.kind, self.names, self.hints, self.before_read = kind, names, hints, before_read
        self.count = 0  # of the puzzles read so far
        self.finished = False

    def __iter__(self) -> Iterator[Task | Unreadable | Remark]:
        for name in self.names:
            if isinstance(name, Puzzle):
                yield from self._numbered(ARGUMENT, [name])
                continue
            try:
                if name == "-" or os.path.lexists(name):
                    hints = replace(self.hints, suffix=Path(name).suffix[1:].lower())
                    yield from self._numbered(name, read(self.kind, self._chunks(name), hints))
                else:
                    yield from self._numbered(ARGUMENT, self._as_puzzle(name))
            except (InputError, OSError, MemoryError) as error:
                shown = name if len(name) < 200 else name[:40] + "..."
                yield Remark(f"{shown}: {_cause(error)}", fatal=True)
        self.finished = True

    def _numbered(
        self, source: str, items: Iterable[object]
    ) -> Iterator[Task | Unreadable | Remark]:
        before = self.count
        for item in items:
            if isinstance(item, Note):
                yield Remark(f"{source}:{item.line}: note: {item.text}")
                continue
            self.count += 1
            if isinstance(item, Fault):
                yield Unreadable(source, self.count - before, item)
            else:
                yield Task(item, source, self.count - before)  # type: ignore[arg-type]

    def _chunks(self, name: str) -> Iterator[bytes]:
        self.before_read()
        # Unbuffered: a thread that waits on sys.stdin would hold its lock while Python exits.
        with open(0 if name == "-" else name, "rb", buffering=0, closefd=name != "-") as stream:
            if stream.isatty():
                print("Reading puzzles from the keyboard; Ctrl-D ends.", file=sys.stderr)
            while chunk := stream.read(_CHUNK):
                yield chunk
                self.before_read()

    def _as_puzzle(self, text: str) -> list[object]:
        try:
            items: list[object] = list(read(self.kind, [os.fsencode(text)], self.hints))
        except InputError:
            raise InputError("no such file") from None
        for item in items:
            if isinstance(item, Fault):
                raise InputError(f"no such file, and not a puzzle either: {item.cause}")
        return items


def _cause(error: Exception) -> str:
    if isinstance(error, IsADirectoryError):
        return "this is a folder; name the files in it"
    if isinstance(error, MemoryError):
        return "there is not enough memory to read it"
    return error.strerror.lower() if isinstance(error, OSError) and error.strerror else str(error)
