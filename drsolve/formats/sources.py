"""Give what is read from a source its place: for the command line and for `drsolve.read` alike."""

from collections.abc import Iterable, Iterator, Sized
from typing import IO, Any, NamedTuple

from drsolve.formats.items import Fault, Item, Note
from drsolve.formats.patterns import pattern
from drsolve.puzzles.unreadable import Unreadable

_CHUNK = 1 << 16
_FILE_NAME = pattern(r"(?!.*\.\.\.)[^\n{}#]*\w\.[a-z]{2,10}")


class Remark(NamedTuple):
    text: str
    fatal: bool = False  # a source could not be used at all


def placed(source: str, items: Iterable[Item]) -> Iterator[Any]:
    number = 0
    for item in items:
        if isinstance(item, Note):
            yield Remark(f"{source}:{item.line}: note: {item.text}")
            continue
        if isinstance(item, Fault):
            item = Unreadable(f"{source}:{item.line}: {item.cause}", item.title)
        item.origin = source, number + 1
        number += puzzles_in(item)
        yield item


def puzzles_in(item: object) -> int:
    """In one of the items that `placed` gives: a remark, a puzzle or a stack."""
    return 0 if isinstance(item, Remark) else len(item) if isinstance(item, Sized) else 1


def looks_like_file_name(text: str) -> bool:
    """Rather than like a puzzle that was written in place of one."""
    return len(text) < 1000 and bool(_FILE_NAME.fullmatch(text))


def chunks_of(file: IO[Any]) -> Iterator[bytes]:
    """Whatever has arrived, as soon as it has. A text file can give that only a line at a time."""
    take = file.readline if isinstance(file.read(0), str) else getattr(file, "read1", file.read)
    while chunk := take(_CHUNK):
        yield chunk.encode(errors="replace") if isinstance(chunk, str) else chunk
