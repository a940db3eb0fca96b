"""A Killer or a KenKen with a cage on each line: its clue, and its cells."""

from collections.abc import Iterator
from itertools import pairwise, tee
from typing import Any

from drsolve.formats.items import Fault, Hints, Item, Line, Lines, pattern, quote
from drsolve.formats.sudoku.objects import puzzles_in
from drsolve.formats.sudoku.rows import row_cells
from drsolve.formats.sudoku.typed.cages import Fields, clue_in, puzzle_of
from drsolve.formats.sudoku.typed.headings import is_heading
from drsolve.formats.sudoku.typed.numbered_cells import covering_cages
from drsolve.formats.syntax.lines import document
from drsolve.formats.syntax.values import Value
from drsolve.formats.unread import unread_text
from drsolve.puzzles.sudoku.board import MAX_ORDER

# The side of the grid, and perhaps the number of cages.
_HEADER = pattern(r"(?i)(?:(?:size|order|n)\W{1,3})?(\d\d?)(?: *x *\1|[ ,]+\d{1,3})?")
_CELL = pattern(
    r"(?i)(?P<name>r\d\d?c\d\d?|(?<![a-z])(?!x)[a-z]\d\d?(?!\d))"
    r"|[(\[] *(?P<bracketed>\d\d?(?: *, *| +)\d\d?) *[)\]]"
    r"|(?<![\d,])(?P<bare>\d\d?,\d\d?)(?![\d,])"
)
_BETWEEN_CELLS = pattern(r"(?:[\s,;+|&()\[\]\"'-]|and)*")
# What a list may call a cage, as in "Cage 3:", "3." or "b)".
_CAGE_NAME = pattern(r"(?i)(?:cage *)?(?:\d{1,3}|[a-z]{1,2}) *[.):] ")
_LONGEST_LINE = 2000
_MOST_SINGLES = 10  # after so many cages of one cell and no other, it is a list of givens


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    """It stops at the first sign of another format, whose answer must not wait for more input."""
    lines, again = tee(document(lines))
    if covering := covering_cages(lines, hints):
        yield from covering.notes
        yield from puzzles_in(Value(covering.line, puzzle_of(covering.cages)), hints)
    else:
        yield from _with_named_cells(again, hints)


def _with_named_cells(lines: Lines, hints: Hints) -> Iterator[Item]:
    cages: list[Fields] = []
    rows: list[list[str]] = []  # of givens, which may follow the cages
    notes: list[Item] = []
    side, start = None, 0
    is_sure = False
    for number, line in lines:
        text = line.partition("#")[0].strip()
        if cage := _cage_in(text):
            cages.append(cage)
            start = start or number
            is_sure |= len(cage["cells"]) > 1
            if len(cages) == _MOST_SINGLES and not is_sure:
                return
        elif not (cages or side) and (header := _HEADER.fullmatch(text)):
            side = int(header[1])
        elif cells := row_cells(text, hints.alphabet):
            if not is_sure:
                return
            rows.append(list(cells))
        elif _is_remark((number, line), bool(cages), hints):
            notes += unread_text(number, line)
        else:
            if is_sure:
                yield Fault(number, f"{quote(text, 40)} is no cage, such as 12+ r1c1 r1c2")
            return
    if not is_sure:
        return
    if side and (side == len(cages) > 9 or side > MAX_ORDER):  # it counts the cages
        side = None
    fields = puzzle_of(_without_bullets(cages), side)
    if rows:
        fields["grid"] = rows if len(rows) > 1 else rows[0]
    yield from notes
    yield from puzzles_in(Value(start, fields), hints)


def _is_remark(line: Line, is_among_cages: bool, hints: Hints) -> bool:
    if is_among_cages:
        return not any(map(str.isdigit, line[1].partition("#")[0]))
    return is_heading(line, hints)


def _cage_in(text: str) -> Fields | None:
    if len(text) > _LONGEST_LINE:
        return None
    name = _CAGE_NAME.match(text)
    return (name and _clue_and_cells(text[name.end() :])) or _clue_and_cells(text)


def _clue_and_cells(text: str) -> Fields | None:
    """The cells stand together, before or after the clue."""
    found = list(_CELL.finditer(text))
    gaps = (text[before.end() : after.start()] for before, after in pairwise(found))
    if not (found and all(map(_BETWEEN_CELLS.fullmatch, gaps))):
        return None
    clue = clue_in(f"{text[: found[0].start()]} {text[found[-1].end() :]}")
    cells: list[Any] = []
    for cell in found:
        pair = (cell["bracketed"] or cell["bare"] or "").replace(",", " ").split()
        cells.append(list(map(int, pair)) or cell["name"])
    return clue and {"cells": cells, **clue}


def _without_bullets(cages: list[Fields]) -> list[Fields]:
    """A dash before every cage, even one of three cells, begins the items of a list."""
    are_dashed = all(cage["op"] == "-" for cage in cages)
    if are_dashed and any(len(cage["cells"]) != 2 for cage in cages):
        return [cage | {"op": ""} for cage in cages]
    return cages
