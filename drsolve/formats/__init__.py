"""Bytes to puzzles.

`syntax/` turns bytes into lines and plain values; `sudoku/` and `nonogram/` give them meaning.
`catalog` lists the formats, `detection` chooses one, and `unread` warns of whatever is left over.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from drsolve.errors import InputError
from drsolve.formats.catalog import KINDS, format_names
from drsolve.formats.detection import read_detected
from drsolve.formats.items import Fault, Hints, Item, LineError, Note, box_shape
from drsolve.formats.syntax.lines import numbered_lines

if TYPE_CHECKING:
    from drsolve.puzzles.nonogram import Color, Nonogram
    from drsolve.puzzles.sudoku.puzzle import Sudoku

__all__ = [
    "KINDS",
    "Fault",
    "Hints",
    "Note",
    "box_shape",
    "format_names",
    "nonogram_from",
    "nonogram_json",
    "picture_doubt",
    "puzzle_text",
    "read",
    "read_picture",
    "sudoku_from",
]

_NO_HINTS = Hints()
_MOST_NOTES = 10
_MORE_NOTES = "there are more warnings, from here on, that are not shown"


def read(
    kind: str, chunks: Iterable[bytes], hints: Hints = _NO_HINTS, stacks: bool = False
) -> Iterator[Item]:
    """Yield each puzzle, or a fault in its place, as soon as its text has arrived.

    With `stacks`, a run of plain Sudokus may come as one item.
    Raises InputError when the input as a whole is unusable.
    """
    from drsolve.puzzles.base import Many

    said: set[str] = set()
    found = False
    try:
        for item in read_detected(kind, numbered_lines(chunks), hints):
            if not isinstance(item, Note):
                found = True
                is_apart = isinstance(item, Many) and (hints.non_consecutive or not stacks)
                each: Any = item if is_apart else [item]
                yield from map(_non_consecutive, each) if hints.non_consecutive else each
            elif len(said) <= _MOST_NOTES and (topic := item.topic or item.text) not in said:
                said.add(topic)
                yield item if len(said) <= _MOST_NOTES else Note(item.line, _MORE_NOTES)
    except LineError as error:
        yield Fault(error.line, str(error))
        return
    if not found:
        raise InputError(f"no {KINDS[kind]} found in the input")


def _non_consecutive(item: Any) -> Any:
    """It comes last, since it depends on the dots that a Sudoku has."""
    from drsolve.puzzles.sudoku.puzzle import Sudoku
    from drsolve.puzzles.sudoku.rules.base import with_rules
    from drsolve.puzzles.sudoku.rules.pairs import Negative

    if isinstance(item, Sudoku):
        item.rules = with_rules([*item.rules, Negative(item.board, (), of="differences")])
    return item


def sudoku_from(grid: object, hints: Hints = _NO_HINTS) -> Sudoku:
    """The one Sudoku in a text of any format, in nested lists or in an array. Notes are warned."""
    from drsolve.puzzles.sudoku.puzzle import Sudoku

    if isinstance(grid, str):
        grid = grid.encode(errors="replace")
    if not isinstance(grid, bytes):
        from drsolve.formats.sudoku.arrays import from_cells

        sudoku = from_cells(grid, hints).sudoku
        return _non_consecutive(sudoku) if hints.non_consecutive else sudoku
    puzzles = []
    for item in read("sudoku", [grid], hints):
        if isinstance(item, Fault):
            raise InputError(f"line {item.line}: {item.cause}")
        if isinstance(item, Note):
            warnings.warn(f"line {item.line}: {item.text}", stacklevel=3)
        if isinstance(item, Sudoku):
            puzzles.append(item)
        if len(puzzles) > 1:
            raise InputError("the text holds several puzzles, expected one")
    return puzzles[0]


def nonogram_from(rows: object, columns: object, givens: object = None) -> Nonogram:
    """A nonogram from clues as lists, arrays or strings; a colour block is (length, colour)."""
    from drsolve.formats.nonogram.arrays import from_clues

    return from_clues(rows, columns, givens)


def nonogram_json(puzzle: Nonogram) -> str:
    """One line of JSON that `read` reads back."""
    from drsolve.formats.nonogram.arrays import to_json

    return to_json(puzzle)


def puzzle_text(puzzle: Sudoku | Nonogram) -> str:
    """One line that `read` reads back: a plain Sudoku's cells, or a nonogram's JSON."""
    from drsolve.puzzles.sudoku.puzzle import Sudoku

    if not isinstance(puzzle, Sudoku):
        return nonogram_json(puzzle)
    return ("" if puzzle.board.order <= 9 else ",").join(str(cell or ".") for cell in puzzle.givens)


def read_picture(
    data: bytes,
    *,
    size: int | tuple[int, int] | None = None,
    threshold: float | None = None,
    invert: bool = False,
    colors: int = False,
) -> tuple[list[list[int]], tuple[Color, ...]]:
    """The rows of a text picture or an image, 0 for white, and the palette of the other values."""
    from drsolve.formats.pictures.decoding import decode_picture
    from drsolve.formats.pictures.options import Reduction

    return decode_picture(data, Reduction(size, threshold, invert, colors).checked())


def picture_doubt(cells: list[list[int]], resized: bool = False) -> str | None:
    """A warning, if a picture's cells are unlikely to be the puzzle that was meant."""
    from drsolve.formats.pictures.decoding import doubt

    return doubt(cells, resized)
