"""A Sudoku as a list of its givens, one a line: row, column and value."""

import re
from collections.abc import Iterator

from drsolve.formats.reading import Fault, Hints, Item, Lines, NoPuzzle, Note, quote
from drsolve.formats.sudoku.objects import puzzles_in
from drsolve.formats.syntax.lines import document
from drsolve.formats.syntax.values import Value
from drsolve.formats.unread import unread_text

_TRIPLE = re.compile(r"[(\[ ]*(\d\d?)[,;\s]+(\d\d?)[,;:=\s]+(\d\d?)[)\],;.\s]*")
_END = re.compile(r"(0\W+0\W+0|-1(\W+-1)*)\W*")
_FEWEST = 4


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    """Text between the givens starts another puzzle, and so does a gap before an earlier row."""
    puzzle = Value(1, [])
    after_gap = False
    for number, line in document(lines):
        text = line.strip()
        found = None if _END.fullmatch(text) else _TRIPLE.fullmatch(text)
        given = [*map(int, found.groups())] if found else None
        is_over = after_gap and puzzle.value and given and given[0] < puzzle.value[-1][0]
        if puzzle.value and (is_over or (text and not given and not text.startswith("#"))):
            if not given and len(re.findall(r"\d+", text)) > 1 and not _END.fullmatch(text):
                yield NoPuzzle(number, f"{quote(text)} is not a row, a column and a value")
                return
            yield from _items(puzzle, hints)
            puzzle = Value(number, [])
        if given:
            puzzle = puzzle if puzzle.value else puzzle._replace(line=number)
            puzzle.value.append(given)
        elif text and not (_END.fullmatch(text) or text.isdecimal()):
            yield from unread_text(number, text)
        after_gap = not text
    if puzzle.value:
        yield from _items(puzzle, hints)


def _items(puzzle: Value, hints: Hints) -> Iterator[Item]:
    if len(puzzle.value) < _FEWEST:
        yield NoPuzzle(puzzle.line, f"expected {_FEWEST} or more givens, one a line")
        return
    yield Note(puzzle.line, "read each line as a row, a column and a value")
    for item in puzzles_in(puzzle, hints):
        yield NoPuzzle(item.line, item.cause) if isinstance(item, Fault) else item
