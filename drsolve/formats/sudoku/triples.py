"""A Sudoku as a list of its givens, one a line: row, column and value."""

import re
from collections.abc import Iterator
from itertools import chain

from drsolve.formats.items import (
    Fault,
    Hints,
    Item,
    Line,
    Lines,
    NoPuzzle,
    Note,
    other_reading,
    pattern,
    quote,
)
from drsolve.formats.sudoku.objects import puzzles_in
from drsolve.formats.syntax.lines import document
from drsolve.formats.syntax.values import Value
from drsolve.formats.unread import unread_text

_NUMBER = pattern(r"(?<![\d.-])(\d\d?)(?:\.0+)?(?!\.?\d)")
_WORD = pattern(r"[^\W\d]+|\d{3,}")
_END = pattern(r"(0\W+0\W+0|-1(\W+-1)*)\W*")
_COMMENT = pattern(r"(?!#[A-Z/0]+[!?]?[,;\t])[#%]|//")  # but not a spreadsheet's #N/A
_FEWEST = 4  # givens; fewer lines of three numbers are more likely a header or a date


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    """Text between the givens starts another puzzle, and so does a gap before an earlier row."""
    givens: list[list[int]] = []
    damaged: list[Line] = []
    words: list[str] = []  # around each given, as in `cell(1, 4, 6)`
    start, after_gap, is_sure = 0, False, False
    for number, line in chain(document(lines), [(0, "-1")]):
        text = line.strip() if line.strip(" \t,;") else ""
        is_mark = _COMMENT.match(text) or _END.fullmatch(text)
        numbers = [] if is_mark else list(map(int, _NUMBER.findall(text)))
        own_words = _WORD.findall(text)
        is_given = len(numbers) == 3 and (not givens or own_words == words)
        is_size = not givens and len(re.findall(r"[,;]", text)) < 2 and len(numbers) < 3
        is_damaged = len(numbers) > 1 and not (is_given or is_size)
        is_text = text and not (is_given or is_damaged or _COMMENT.match(text))
        is_sure = is_sure or len(givens) >= _FEWEST
        if givens and not is_sure and (is_text or (is_damaged and damaged)):
            return  # some other format, whose answer must not wait for more input
        if givens and (is_text or (is_given and after_gap and numbers[0] < givens[-1][0])):
            yield from _items(start, givens, damaged, hints)
            givens, damaged = [], []
        if is_given:
            start = start if givens else number
            words = own_words
            givens.append(numbers)
        elif is_damaged:
            damaged.append((number, text))
        elif own_words:
            yield from unread_text(number, text)
        after_gap = not text


def _items(line: int, givens: list[list[int]], damaged: list[Line], hints: Hints) -> Iterator[Item]:
    if len(givens) < _FEWEST:
        yield from unread_text(line, str(givens))
    elif damaged:
        yield NoPuzzle(damaged[0][0], f"{quote(damaged[0][1])} is not a row, a column and a value")
    else:
        if not hints.transpose:
            yield Note(line, other_reading("each line as a row, a column and a value"))
        for item in puzzles_in(Value(line, givens), hints):
            yield NoPuzzle(item.line, item.cause) if isinstance(item, Fault) else item
