"""Read a source, and give each item its place: for the commands and `drsolve.read` alike."""

import os
from collections.abc import Iterable, Iterator, Sized
from copy import copy
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import IO, Any, NamedTuple

from drsolve import formats
from drsolve.formats.items import Doubt, Fault, Hints, Item, Note, pattern
from drsolve.images import MARK_LENGTH, is_picture
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.unreadable import Unreadable

PICTURED = "sudoku", "nonogram"  # the kinds that may be read from a picture
_CHUNK, _MOST_NOTES = 1 << 16, 10
_FILE_NAME = pattern(r"(?!.*\.\.\.)[^\n{}#]*\w\.[a-z]{2,10}")


class Remark(NamedTuple):
    text: str
    fatal: bool = False  # a source could not be used at all
    about: Puzzle | None = None  # in place of a text: the puzzle above some unread words
    pictured: Puzzle | None = None  # in place of a text: what was read from a picture, to be shown


class Notes:
    """A source gets one note on each topic, and not too many."""

    def __init__(self) -> None:
        self._said: set[str] = set()

    @property
    def is_full(self) -> bool:
        return len(self._said) > _MOST_NOTES

    def shown(self, source: str | None, note: Note) -> str | None:
        if self.is_full or (topic := note.topic or note.text) in self._said:
            return None
        self._said.add(topic)
        text = (
            "there are more warnings, from here on, that are not shown"
            if self.is_full
            else note.text
        )
        place = f"{source}:{note.line}" if note.line else source
        return f"{place}: note: {text}"


def items_of(
    source: str, chunks: Iterable[bytes], kind: str, hints: Hints, stacks: bool = False
) -> Iterator[Any]:
    head, chunks = _with_head(iter(chunks))
    if not (kind in PICTURED and is_picture(head)):
        suffix = Path(source.lower().removesuffix(".gz")).suffix[1:]
        yield from placed(source, formats.read(kind, chunks, replace(hints, suffix=suffix), stacks))
        return
    from drsolve.api.proofreading import read_pictured

    for item in placed(source, read_pictured(kind, chunks, hints)):
        if isinstance(item, Puzzle):
            yield Remark("", pictured=item)
        yield item


def _with_head(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Enough to tell a picture, and all the chunks. A whole line of text waits for no more."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= MARK_LENGTH or b"\n" in head:
            break
    return head, chain([head], chunks)


def placed(source: str, items: Iterable[Item]) -> Iterator[Any]:
    number, notes = 0, Notes()
    last: Any = None
    for item in items:
        if isinstance(item, Note):
            yield from map(Remark, filter(None, [notes.shown(source, item)]))
        elif isinstance(item, Doubt):
            (about,) = last[len(last) - 1 :] if isinstance(last, Sized) else [copy(last)]  # type: ignore[index]
            about.unread = item
            yield Remark("", about=about)
        else:
            last = read_as_drawn(item) if getattr(item, "as_drawn", None) else item
            if guess := getattr(last, "guess", None):
                text = f"puzzle {number + 1} is {guess.account}"
                yield from map(Remark, filter(None, [notes.shown(source, Note(0, text))]))
            if isinstance(item, Fault):
                last = Unreadable(f"{source}:{item.line}: {item.cause}", item.title)
            last.origin = source, number + 1
            number += puzzles_in(last)
            yield last


def read_as_drawn(sudoku: Any) -> Any:
    """Its drawing is heeded only if its keyed rules leave several solutions."""
    from drsolve.solver.driver import solve
    from drsolve.solver.options import UNASKED

    verdict = solve(sudoku, UNASKED)
    drawn, sudoku.as_drawn = sudoku.as_drawn, None
    if verdict.solutions != 2:
        return sudoku
    drawn.title = sudoku.title
    drawn.unread = 0, drawn.guess.missed
    return drawn


def puzzles_in(item: object) -> int:
    """In one of the items that `placed` gives: a remark, a puzzle or a stack."""
    if isinstance(item, Remark):
        return 0
    return len(item) if isinstance(item, Sized) else 1


def looks_like_file_name(text: str) -> bool:
    """Rather than like a puzzle that was written in place of one."""
    return os.path.lexists(text) or (len(text) < 1000 and bool(_FILE_NAME.fullmatch(text)))


def chunks_of(file: IO[Any]) -> Iterator[bytes]:
    """Whatever has arrived, as soon as it has. A text file can give that only a line at a time."""
    take = file.readline if isinstance(file.read(0), str) else getattr(file, "read1", file.read)
    while chunk := take(_CHUNK):
        yield chunk.encode(errors="replace") if isinstance(chunk, str) else chunk
