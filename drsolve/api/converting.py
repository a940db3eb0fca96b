"""`drsolve.convert` and `drsolve.to_text`."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Any

import numpy as np

from drsolve.api.sources import Remark
from drsolve.api.vetting import Vetter, warn
from drsolve.errors import InputError
from drsolve.formats.catalog import as_line, writer_of
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.stack import Stack
from drsolve.puzzles.unreadable import Unreadable
from drsolve.solver.options import Options


def convert(
    puzzles: Puzzle | Iterable[Puzzle],
    to: str,
    *,
    distinct: bool = False,
    canonical: bool = False,
    jobs: int | None = None,
) -> Iterator[str]:
    """The text of a file in another format, piece by piece. Each piece ends with a line end.

    A puzzle that the format cannot hold is left out, with a warning that names it.
    """
    rest = iter([puzzles] if isinstance(puzzles, Puzzle) else puzzles)
    skipped = list[Unreadable]()
    for first in rest:
        if not isinstance(first, Unreadable):
            items = chain(skipped, [first], rest)
            return converted(kind_of(first), items, to, distinct, canonical, jobs, warn)
        skipped.append(first)
    raise InputError(skipped[0].cause if skipped else "there is no puzzle to convert")


def to_text(puzzle: Puzzle) -> str:
    """A Sudoku or a nonogram as one line, which `read` and the commands read back."""
    return as_line(kind_of(puzzle), puzzle)


def kind_of(puzzle: object) -> str:
    if not isinstance(puzzle, Sudoku | Nonogram):
        raise InputError(f"expected a Sudoku or a nonogram, not a {type(puzzle).__name__}")
    return "sudoku" if isinstance(puzzle, Sudoku) else "nonogram"


def converted(
    kind: str,
    items: Iterable[Any],
    to: str,
    distinct: bool,
    canonical: bool,
    jobs: int | None,
    tell: Callable[[Remark], None],
) -> Iterator[str]:
    """Bad options raise at once. A refusal is told as a fatal remark."""
    (writer, write), threads = writer_of(kind, to), Options(jobs=jobs).threads
    vetter = Vetter(tell)

    def texts(item: Any) -> Iterator[str]:
        if isinstance(item, Stack) and to == "line" and item.board.is_usual:
            marks = np.where(item.givens, item.givens + ord("0"), ord(".")).astype(np.uint8)
            yield np.pad(marks, [(0, 0), (0, 1)], constant_values=ord("\n")).tobytes().decode()
        elif isinstance(item, Stack):
            yield from chain.from_iterable(map(texts, item))
        elif isinstance(item, Remark):
            vetter.tell(item)
        elif isinstance(item, Unreadable):
            tell(Remark(item.cause, fatal=True))
        else:
            try:
                if kind_of(item) != kind:
                    raise InputError(f"it is no {kind}")
                text = write(item)
            except InputError as error:
                tell(Remark(f"{name_of(item)} is not written: {error}", fatal=True))
            else:
                vetter.vet(item)
                yield text + "\n"

    def pieces() -> Iterator[str]:
        kept = items
        if distinct or canonical:
            from drsolve.making.distinct import sifted

            kept = sifted(items, distinct, canonical, threads)
        before, tail = writer.head, ""
        for text in chain.from_iterable(map(texts, kept)):
            yield before + text
            before, tail = writer.between, writer.tail
        if tail:
            yield tail

    return pieces()


def name_of(puzzle: Puzzle) -> str:
    source, index = getattr(puzzle, "origin", (None, None))
    place = f"{source}: puzzle {index}" if source else "a puzzle"
    if isinstance(puzzle, Puzzle) and puzzle.title:
        return f"{place} ({puzzle.title[:60]})"
    return place
