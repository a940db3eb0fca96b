"""Turn the command's arguments into a stream of puzzles and warnings."""

import os
import sys
from collections.abc import Iterator
from typing import Any

from drsolve.api.sources import (
    Remark,
    chunks_of,
    items_of,
    looks_like_file_name,
    placed,
    puzzles_in,
)
from drsolve.cli.messages_and_exits import file_identity
from drsolve.cli.options import chosen
from drsolve.errors import InputError
from drsolve.flags import FLAG_OPTIONS
from drsolve.formats import Fault, Hints, read
from drsolve.formats.items import Item
from drsolve.puzzles.base import Puzzle

ARGUMENT = "<argument>"


class Inputs:
    """Iterating reads the inputs."""

    def __init__(self, kind: str, arguments: dict[str, Any], stacks: bool = False) -> None:
        self.kind = kind
        self.names = arguments["files"] or ["-"]
        self.stacks = stacks
        hints = chosen(Hints, {**arguments, "format": arguments.get("input_format")})
        self.hints = hints.updated(**{key: arguments.get(key) for key in FLAG_OPTIONS})
        self.passes_pictured = False  # whether the command itself shows what a picture gave
        self.count = 0  # of the puzzles read so far
        self.finished = False

    def __iter__(self) -> Iterator[Puzzle | Remark]:
        for name in self.names:
            try:
                for item in self._read(name):
                    self.count += puzzles_in(item)
                    if isinstance(item, Remark) and item.pictured and not self.passes_pictured:
                        yield from _shown_on_terminal(item.pictured)
                    else:
                        yield item
            except (InputError, OSError, MemoryError) as error:
                shown = name if len(str(name)) < 200 else str(name)[:40] + "..."
                yield Remark(f"{shown}: {_cause(error)}", fatal=True)
        self.finished = True

    def _read(self, name: str | Puzzle) -> Iterator[Puzzle | Remark]:
        if isinstance(name, Puzzle):
            return placed(ARGUMENT, [name])
        if name == "-" or os.path.lexists(name):
            return items_of(name, _chunks(name), self.kind, self.hints, self.stacks)
        return placed(ARGUMENT, self._as_puzzle(name))

    def _as_puzzle(self, text: str) -> list[Item]:
        try:
            items: list[Item] = list(read(self.kind, [os.fsencode(text)], self.hints))
        except InputError:
            raise InputError("no such file") from None
        for item in items:
            if isinstance(item, Fault) and not text.lstrip().startswith("{"):
                either = f", and not a puzzle either: {item.cause}"
                raise InputError("no such file" + ("" if looks_like_file_name(text) else either))
        return items


def _shown_on_terminal(puzzle: Puzzle) -> Iterator[Remark]:
    """A person should see what was read from a picture, though the results go elsewhere."""
    if sys.stderr.isatty():
        from drsolve.display.terminal import console_for
        from drsolve.display.unsolved import pictured_lines

        for line in pictured_lines(puzzle, console_for(stderr=True)):
            yield Remark(line.plain)


def _chunks(name: str) -> Iterator[bytes]:
    # Unbuffered: a thread that waits on sys.stdin would hold its lock while Python exits.
    with open(0 if name == "-" else name, "rb", buffering=0, closefd=name != "-") as stream:
        if stream.isatty():
            print("Reading puzzles from the keyboard; Ctrl-D ends.", file=sys.stderr)
        if not (own := file_identity(stream.fileno())) or own != file_identity(1):
            yield from chunks_of(stream)
            return
        # Only what is there now, or `>>` would feed it its own answers for ever.
        left = os.fstat(stream.fileno()).st_size - stream.tell()
        for chunk in chunks_of(stream):
            yield chunk[:left]
            if (left := left - len(chunk)) <= 0:
                return


def _cause(error: Exception) -> str:
    if isinstance(error, IsADirectoryError):
        return "this is a folder; name the files in it"
    if isinstance(error, MemoryError):
        return "there is not enough memory to read it"
    return error.strerror.lower() if isinstance(error, OSError) and error.strerror else str(error)
