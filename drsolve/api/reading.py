"""`drsolve.read`."""

import os
import warnings
from collections.abc import Generator, Iterable, Iterator
from dataclasses import replace
from itertools import chain
from numbers import Integral
from pathlib import Path
from typing import IO, Any, Literal, Unpack

from drsolve import formats
from drsolve.api.keywords import ReadOptions, hints_from
from drsolve.api.sources import Remark, chunks_of, items_of, looks_like_file_name, placed
from drsolve.api.vetting import Vetter
from drsolve.errors import InputError
from drsolve.puzzles.base import Many, Puzzle
from drsolve.puzzles.queens import Queens
from drsolve.solver.options import MAX_GRAPH_COLORS, MAX_QUEENS

Kind = Literal["sudoku", "nonogram", "queens", "tetravex", "color", "sat"]

_TEXT = "<text>"


class Reading(Iterator[Puzzle]):
    """Puzzles one by one. `solve_all` takes a library's in stacks, with no Python for each."""

    def __init__(self, items: Iterable[Puzzle | Many | Remark]) -> None:
        self._items = _warning(items)
        self._stacked: Iterator[Puzzle] = iter(())  # what is left of the last stack

    def __next__(self) -> Puzzle:
        if (puzzle := next(self._stacked, None)) is not None:
            return puzzle
        item = next(self._items)
        if not isinstance(item, Many):
            return item
        self._stacked = iter(item)
        return next(self._stacked)

    def in_stacks(self) -> Iterator[Puzzle | Many]:
        """All that is left."""
        return chain(self._stacked, self._items)

    def close(self) -> None:
        """As a generator's: the file is let go, and no more puzzles come."""
        self._stacked = iter(())
        self._items.close()


def read(
    source: str | bytes | int | os.PathLike[str] | IO[Any],
    kind: Kind,
    *,
    colors: int | None = None,
    **options: Unpack[ReadOptions],
) -> Iterator[Puzzle]:
    """The puzzles in a path, an open file or text, one by one as they are read.

    A Sudoku or a nonogram may also be in a picture, given as a path, a binary file or bytes.

    `kind` is a solving command's name. For "queens" the source is N, and "color" needs `colors`.
    A puzzle that cannot be read keeps its place, and solving it gives an `invalid` result. Notes
    on the reading are Python warnings. Input with no puzzle at all raises `InputError`.
    """
    hints = hints_from(options)
    if kind == "queens":
        size = _whole(
            int(source) if isinstance(source, str) and source.strip().isdecimal() else source,
            "N",
            MAX_QUEENS,
        )
        return Reading(placed(_TEXT, [Queens(size, f"{size} queens")]))
    if kind not in formats.KINDS:
        raise InputError(f"kind must be one of {', '.join([*formats.KINDS, 'queens'])}")
    if kind == "color":
        hints = replace(hints, colors=_whole(colors, "colors", MAX_GRAPH_COLORS))
    return Reading(items_of(*_opened(source), kind, hints, stacks=True))


def _whole(number: object, name: str, most: int) -> int:
    if not (isinstance(number, Integral) and 1 <= int(number) <= most):
        raise InputError(f"{name} must be a whole number from 1 to {most:,}")
    return int(number)


def _opened(source: Any) -> tuple[str, Iterable[bytes]]:
    if hasattr(source, "read"):
        return str(getattr(source, "name", "<file>")), chunks_of(source)
    if isinstance(source, bytes):
        return _TEXT, [source]
    if isinstance(source, str) and not looks_like_file_name(source):
        return _TEXT, [source.encode(errors="replace")]
    if not isinstance(source, str | os.PathLike):
        raise InputError("the source must be a path, an open file or text")
    Path(source).stat()  # a missing file raises here, and not at the first puzzle
    return os.fspath(source), _file_chunks(Path(source))


def _file_chunks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        yield from chunks_of(file)


def _warning(items: Iterable[Any]) -> Generator[Any, None, None]:
    for item in items:
        if isinstance(item, Remark) and item.about:
            Vetter().vet(item.about)
        elif not isinstance(item, Remark):
            yield item
        elif not item.pictured:
            warnings.warn(item.text, stacklevel=3)
