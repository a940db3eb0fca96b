"""A map with a label for each cell. The clues of its cages follow it, or a jigsaw's givens."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from math import isqrt
from string import ascii_lowercase

from drsolve.errors import InputError
from drsolve.formats.items import Fault, Hints, Item, Line, Lines, attempt, pattern, quote
from drsolve.formats.sudoku.objects import puzzles_in
from drsolve.formats.sudoku.text.reader import read as read_text
from drsolve.formats.sudoku.typed.areas import area_labels
from drsolve.formats.sudoku.typed.cages import Fields, clue_in, puzzle_of
from drsolve.formats.sudoku.typed.headings import is_heading
from drsolve.formats.syntax.lines import document
from drsolve.formats.syntax.values import Value
from drsolve.formats.unread import unread_text
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.variants import jigsaw, with_flags

_SPACED_ROW = pattern(r"[\s|]*(\w{1,3}([ ,;\t|]+|$)){4,}")
_UNSPACED_ROW = pattern(r"\s*[^\W_]{4,12}\s*")
_WHOLE_MAP = pattern(r"\s*([A-Za-z]{16,625})[\s;:|,]+(\d.*)")
_RULED_LINE = pattern(r"[-+=| ]*")
_LABELLED_CLUE = pattern(r"(\w{1,3})(?: *[=:,] *|\s+)([-+*/×÷x]?\d{1,12}(?:[-+*/×÷x]|\b))")
_ONE_CLUE = pattern(r"\s*(\w{1,3})\b(.{1,40})")
_BARE_CLUES = pattern(r"\s*([-+*/×÷x]?\d{1,12}[-+*/×÷x]?([\s,;]+|$))+")


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    """It stops at the first sign of another format, whose answer must not wait for more input."""
    lines = document(lines)
    rows: list[list[str]] = []
    start = 0
    for number, line in lines:
        if not rows and (whole := _WHOLE_MAP.fullmatch(line)):
            yield from _one_a_line(chain([(number, whole[0])], lines), hints)
            return
        if row := _row_in(line, is_first=not rows):
            rows.append(row)
            start = start or number
            if len(row) != len(rows[0]):
                return
            if len(rows) == len(row):
                break
        elif not rows and is_heading((number, line), hints):
            yield from unread_text(number, line)
        elif not _RULED_LINE.fullmatch(line):
            return
    labels = list(chain(*rows))
    if not rows or len(rows) != len(rows[0]):
        return
    if _is_jigsaw(labels):
        yield from _jigsaws(start, labels, lines, hints)
    elif len(set(labels) - {"0"}) > len(rows):
        yield from _with_clues(start, labels, lines, hints)


def _row_in(line: str, is_first: bool) -> list[str] | None:
    """A word with one capital, above the map, is its title."""
    if _SPACED_ROW.fullmatch(line):
        return re.findall(r"\w+", line)
    if _UNSPACED_ROW.fullmatch(line) and not (is_first and line.strip().istitle()):
        return list(line.strip())
    return None


def _is_jigsaw(labels: list[str]) -> bool:
    """A solved grid has each symbol as often, but not in one piece."""
    side = isqrt(len(labels))
    areas = area_labels(side, lambda one, other: labels[one] != labels[other])
    return len(set(labels)) == side and set(Counter(areas).values()) == {side}


def _jigsaws(start: int, labels: list[str], lines: Lines, hints: Hints) -> Iterator[Item]:
    side = isqrt(len(labels))
    is_used = False
    for item in read_text(lines, replace(hints, no_boxes=True)):
        if isinstance(item, Sudoku) and len(item.givens) == len(labels) and not is_used:
            item.board = with_flags(jigsaw(side, labels), hints.flags)
            is_used = True
        elif hasattr(item, "givens"):
            yield Fault(start, "a map of regions goes with one grid of its size, in one file")
            return
        yield item
    if not is_used:
        yield Fault(start, "a grid of givens must follow this map of jigsaw regions")


def _with_clues(start: int, labels: list[str], lines: Lines, hints: Hints) -> Iterator[Item]:
    below = list(lines)
    words = [word for _, text in below for word in _bare_clues(text)]
    pairs = [pair for _, text in below for pair in _labelled_clues(text)]
    is_bare = len(words) == len(set(labels)) or not pairs
    if not (words or pairs):
        return
    for number, text in below:
        if not (_bare_clues(text) if is_bare else _labelled_clues(text)):
            yield from unread_text(number, text)
    yield from attempt(start, None, _caged(start, labels, words if is_bare else dict(pairs), hints))


def _one_a_line(lines: Iterator[Line], hints: Hints) -> Iterator[Item]:
    for number, line in lines:
        whole = _WHOLE_MAP.fullmatch(line)
        if whole and (words := _bare_clues(whole[2])):
            yield from attempt(number, None, _caged(number, list(whole[1]), words, hints))
        else:
            yield from unread_text(number, line)


def _labelled_clues(text: str) -> list[tuple[str, str]]:
    """One that has a line to itself may be spaced in any way, as in `A, 12, x`."""
    alone = _ONE_CLUE.fullmatch(text)
    if alone and clue_in(alone[2]):
        return [(alone[1], alone[2])]
    return _LABELLED_CLUE.findall(text)


def _in_order(labels: list[str]) -> list[str]:
    """By their numbers or by the alphabet, or else as their cages begin."""
    distinct = list(dict.fromkeys(labels))
    if all(map(str.isdecimal, distinct)):
        return sorted(distinct, key=int)
    letters = sorted(distinct)
    is_a_run = "".join(letters).lower() == ascii_lowercase[: len(letters)]
    return letters if is_a_run else distinct


def _bare_clues(text: str) -> list[str]:
    return re.findall(r"[^\s,;]+", text) if _BARE_CLUES.fullmatch(text) else []


def _caged(
    line: int, labels: list[str], clues: list[str] | dict[str, str], hints: Hints
) -> Iterator[Item]:
    side, distinct = isqrt(len(labels)), _in_order(labels)
    if side**2 != len(labels):
        raise InputError(f"the map of cages has {len(labels)} cells, which make no square")
    if isinstance(clues, list):
        if len(clues) != len(distinct):
            raise InputError(f"the map has {len(distinct)} cages, but {len(clues)} clues follow")
        clues = dict(zip(distinct, clues, strict=True))
    if odd := set(distinct) ^ set(clues):
        raise InputError(f"the cage {quote(min(odd))} needs both cells and a sum")
    cages: list[Fields] = []
    for label, text in clues.items():
        clue = clue_in(text)
        if clue is None:
            raise InputError(f"the cage {quote(label)} has {quote(text)}, which is no clue")
        cells = [cell for cell, own in enumerate(labels) if own == label]
        cages.append({"cells": cells, **clue})
    yield from puzzles_in(Value(line, puzzle_of(cages, side)), hints)
