"""A Sudoku as a list of its givens, one a line: row, column and value."""

import re
from collections.abc import Iterator
from itertools import chain

from drsolve.formats.reading import Fault, Hints, Item, Line, Lines, NoPuzzle, Note, quote
from drsolve.formats.sudoku.objects import puzzles_in
from drsolve.formats.syntax.lines import document
from drsolve.formats.syntax.values import Value
from drsolve.formats.unread import unread_text

_FIELD = re.compile(r"""[^\s,;:=()\[\]"']+""")
_NUMBER = re.compile(r"(\d\d?)(\.0*)?")
_END = re.compile(r"(0\W+0\W+0|-1(\W+-1)*)\W*")
_SPREADSHEET_ERROR = re.compile(r"#[A-Z/0]+[!?]?[,;\t]")
_FEWEST = 4  # givens; fewer lines of three numbers are more likely a header


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    """Text between the givens starts another puzzle, and so does a gap before an earlier row."""
    givens: list[list[int]] = []
    damaged: list[Line] = []
    start, after_gap = 0, False
    for number, line in chain(document(lines), [(0, "-1")]):
        text = line.strip() if line.strip(" \t,;") else ""
        is_comment = text.startswith("#") and not _SPREADSHEET_ERROR.match(text)
        fields = [] if is_comment or _END.fullmatch(text) else _FIELD.findall(text)
        numbers = [int(found[1]) for found in map(_NUMBER.fullmatch, fields) if found]
        is_given = len(numbers) == len(fields) == 3
        is_size = not givens and len(re.split(r"[,;]|\s+", text)) == 2
        is_damaged = len(numbers) > 1 and not (is_given or is_size)
        is_text = text and not (is_given or is_damaged or is_comment)
        if givens and (is_text or (is_given and after_gap and numbers[0] < givens[-1][0])):
            yield from _items(start, givens, damaged, hints)
            givens, damaged = [], []
        if is_given:
            start = start if givens else number
            givens.append(numbers)
        elif is_damaged:
            damaged.append((number, text))
            if len(damaged) > 1 and len(givens) < _FEWEST:
                return  # a grid under a header; an answer to it must not wait for more input
        elif not (_END.fullmatch(text) or 0 < len(numbers) == len(fields)):
            yield from unread_text(number, text)
        after_gap = not text


def _items(line: int, givens: list[list[int]], damaged: list[Line], hints: Hints) -> Iterator[Item]:
    if len(givens) < _FEWEST:
        yield from unread_text(line, str(givens), may_be_title=False)
    elif damaged:
        yield NoPuzzle(damaged[0][0], f"{quote(damaged[0][1])} is not a row, a column and a value")
    else:
        yield Note(line, "read each line as a row, a column and a value")
        for item in puzzles_in(Value(line, givens), hints):
            yield NoPuzzle(item.line, item.cause) if isinstance(item, Fault) else item
