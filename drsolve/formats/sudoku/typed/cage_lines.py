"""A Killer or a KenKen with a cage on each line: its clue, and its cells."""

from collections.abc import Iterator
from typing import Any

from drsolve.formats.items import Fault, Hints, Item, Lines, pattern, quote
from drsolve.formats.sudoku.objects import puzzles_in
from drsolve.formats.sudoku.rows import row_cells
from drsolve.formats.sudoku.typed.cages import Fields, clue_in, puzzle_of
from drsolve.formats.syntax.lines import document
from drsolve.formats.syntax.values import Value
from drsolve.formats.unread import unread_text

# The side of the grid, and perhaps the number of cages.
_HEADER = pattern(r"(\d\d?)(?: *x *\1|[ ,]+\d{1,3})?")
_CELL = pattern(
    r"(?i)(?P<name>r\d\d?c\d\d?|\b(?!x)[a-z]\d\d?\b)"
    r"|[(\[] *(?P<bracketed>\d\d? *, *\d\d?) *[)\]]"
    r"|(?<![\d,])(?P<bare>\d\d?,\d\d?)(?![\d,])"
)
_LONGEST_LINE = 2000
_MOST_SINGLES = 10  # after so many cages of one cell and no other, it is a list of givens


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    """It stops at the first sign of another format, whose answer must not wait for more input."""
    cages: list[Fields] = []
    rows: list[list[str]] = []  # of givens, which may follow the cages
    notes: list[Item] = []
    side, start, is_sure = None, 0, False
    for number, line in document(lines):
        text = line.partition("#")[0].strip()
        if cage := _cage_in(text):
            cages.append(cage)
            start = start or number
            is_sure |= len(cage["cells"]) > 1
            if len(cages) == _MOST_SINGLES and not is_sure:
                return
        elif not (cages or side) and (header := _HEADER.fullmatch(text)):
            side = int(header[1])
        elif not any(map(str.isdigit, text)) and not row_cells(text, hints.alphabet):
            notes += unread_text(number, line)
        elif not is_sure:
            return
        elif cells := row_cells(text, hints.alphabet):
            rows.append(list(cells))
        else:
            yield Fault(number, f"{quote(text, 40)} is no cage, such as 12+ r1c1 r1c2")
            return
    if is_sure:
        givens = {"grid": rows if rows[1:] else rows[0]} if rows else {}
        yield from notes
        yield from puzzles_in(Value(start, puzzle_of(cages, side) | givens), hints)


def _cage_in(text: str) -> Fields | None:
    if len(text) > _LONGEST_LINE:
        return None
    cells: list[Any] = []
    for found in _CELL.finditer(text):
        pair = found["bracketed"] or found["bare"]
        cells.append([int(number) for number in pair.split(",")] if pair else found["name"])
    clue = clue_in(_CELL.sub(" ", text)) if cells else None
    return clue and {"cells": cells, **clue}
