"""Bytes to puzzles. `table` lists the formats; each reader is imported only when it is needed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from drsolve.errors import InputError
from drsolve.formats.detection import KINDS, choose_reader, format_names
from drsolve.formats.reading import Fault, Hints, Item, LineError, Note, box_shape
from drsolve.formats.syntax.lines import numbered_lines

if TYPE_CHECKING:
    from drsolve.puzzles.nonogram import Color, Nonogram
    from drsolve.puzzles.sudoku import Sudoku

__all__ = [
    "Fault",
    "Hints",
    "Note",
    "box_shape",
    "format_names",
    "nonogram_from",
    "nonogram_json",
    "read",
    "read_picture",
    "sudoku_from",
]

_NO_HINTS = Hints()


def read(kind: str, chunks: Iterable[bytes], hints: Hints = _NO_HINTS) -> Iterator[Item]:
    """Yield each puzzle, or a fault in its place, as soon as its text has arrived.

    Raises InputError when the input as a whole is unusable.
    """
    reader, lines = choose_reader(kind, numbered_lines(chunks), hints.format)
    said = set()
    found = False
    try:
        for item in reader(lines, hints):
            if not isinstance(item, Note):
                found = True
                yield item
            elif item.text not in said:
                said.add(item.text)
                yield item
    except LineError as error:
        yield Fault(error.line, str(error))
        return
    if not found:
        raise InputError(f"no {KINDS[kind]} found in the input")


def sudoku_from(grid: object, hints: Hints = _NO_HINTS) -> Sudoku:
    """The one Sudoku in a text of any format, in nested lists or in an array."""
    from drsolve.puzzles.sudoku import Sudoku

    if isinstance(grid, str):
        grid = grid.encode(errors="replace")
    if not isinstance(grid, bytes):
        from drsolve.formats.sudoku.objects import from_cells

        return from_cells(grid, hints).sudoku
    puzzles = []
    for item in read("sudoku", [grid], hints):
        if isinstance(item, Fault):
            raise InputError(f"line {item.line}: {item.cause}")
        if isinstance(item, Sudoku):
            puzzles.append(item)
        if len(puzzles) > 1:
            raise InputError("the text holds several puzzles, expected one")
    return puzzles[0]


def nonogram_from(rows: object, columns: object, givens: object = None) -> Nonogram:
    """A nonogram from clues as lists, arrays or strings; a colour block is (length, colour)."""
    from drsolve.formats.nonogram.objects import from_clues

    return from_clues(rows, columns, givens)


def nonogram_json(puzzle: Nonogram) -> str:
    """One line of JSON that `read` reads back."""
    from drsolve.formats.nonogram.objects import to_json

    return to_json(puzzle)


def read_picture(data: bytes, *, colors: bool = False) -> tuple[list[list[int]], tuple[Color, ...]]:
    """The rows of a text, PBM or PNG picture, 0 for white, and the palette of the other values."""
    from drsolve.formats.picture import decode_picture

    return decode_picture(data, colors)
