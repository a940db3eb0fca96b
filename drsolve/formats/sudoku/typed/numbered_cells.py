"""Cages, one a line, whose cells are bare numbers, as in `12: 0 1 9`.

A number may count the cells, or be a row and a column as one or as two numbers. So little shows
that these are cages at all that they must cover a square, and just one of the ways can do that.
"""

import re
from collections.abc import Callable, Sequence
from itertools import product
from math import isqrt
from typing import Any, NamedTuple

from drsolve.formats.items import Hints, Item, Lines, pattern
from drsolve.formats.sudoku.typed.cages import Fields, clue_in
from drsolve.formats.sudoku.typed.headings import is_heading
from drsolve.formats.unread import unread_text
from drsolve.puzzles.sudoku.board import MAX_ORDER

Place = tuple[int, ...]  # a cell's number, or its row and column

_SIGN = r"[-+*/×÷x]"
_CLUE = rf"(?P<clue>(?:{_SIGN} *)?\d{{1,12}}(?: *{_SIGN}(?!>))?)"
_CELLS = r"(?P<cells>[\[(]?\d{1,3}(?:[ ,;\t]+\d{1,3}){0,60}[\])]?)"
_HEADER = pattern(r"\d+( *x *\d+)?")  # the size, or the number of cages
_CLUE_FIRST = pattern(rf"{_CLUE}(?:[ ,;:=\t]|->|=>)+{_CELLS}")
_CLUE_LAST = pattern(rf"{_CELLS} *(?:=|:|->|=>) *{_CLUE}")


class Covering(NamedTuple):
    line: int
    cages: list[Fields]
    notes: list[Item]


def _counted(numbers: Sequence[int]) -> list[Place]:
    return [(number,) for number in numbers]


def _two_digits(numbers: Sequence[int]) -> list[Place]:
    return [divmod(number, 10) for number in numbers]


def _pairs(numbers: Sequence[int]) -> list[Place]:
    """Their number may come first."""
    if len(numbers) % 2 and numbers[0] == len(numbers) // 2:
        numbers = numbers[1:]
    return [] if len(numbers) % 2 else list(zip(numbers[::2], numbers[1::2], strict=True))


class _Reading:
    """The cages so far, by one way to write a line and its cells."""

    def __init__(self, form: Any, places_of: Callable[[list[int]], list[Place]]) -> None:
        self._form, self._places_of = form, places_of
        self._cages: list[tuple[Fields, list[Place]]] = []
        self._seen: set[Place] = set()

    def takes(self, text: str) -> bool:
        """Not if the line is no such cage, or has a cell that some cage has already."""
        found = self._form.fullmatch(text)
        clue = clue_in(found["clue"]) if found else None
        if not (found and clue):
            return False
        places = self._places_of(list(map(int, re.findall(r"\d+", found["cells"]))))
        expected = len(self._seen) + len(places)
        self._seen.update(places)
        self._cages.append((clue, places))
        return bool(places) and len(self._seen) == expected <= MAX_ORDER**2

    def cages(self) -> list[Fields] | None:
        """None unless they cover a square, and not each with one cell."""
        side, in_order = isqrt(len(self._seen)), sorted(self._seen)
        if side < 3 or len(self._cages) == len(self._seen):
            return None
        first = in_order[0][0]
        cells = _counted(range(first, first + side**2))
        squares = list(product(range(first, first + side), repeat=2))
        if first > 1 or in_order not in (cells, squares):
            return None
        number = {place: cell for cell, place in enumerate(in_order)}
        return [{"cells": [number[one] for one in places], **clue} for clue, places in self._cages]


def covering_cages(lines: Lines, hints: Hints) -> Covering | None:
    """It stops at the first line that no way can read."""
    ways = product((_CLUE_FIRST, _CLUE_LAST), (_counted, _two_digits, _pairs))
    readings = [_Reading(form, places_of) for form, places_of in ways]
    start, notes = 0, list[Item]()
    for number, line in lines:
        text = line.partition("#")[0].strip()
        if not start and _HEADER.fullmatch(text):
            continue
        is_above = not start and not re.match(rf"[\d(\[]|{_SIGN} *\d", text)
        if not text or (is_above and is_heading((number, line), hints)):
            notes += unread_text(number, line)
        else:
            start = start or number
            readings = [reading for reading in readings if reading.takes(text)]
            if not readings:
                return None
    cages = next(filter(None, (reading.cages() for reading in readings)), None)
    return Covering(start, cages, notes) if cages else None
