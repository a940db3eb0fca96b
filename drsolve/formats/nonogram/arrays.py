"""One nonogram from lists or arrays of clues and of given cells."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import natural, quote
from drsolve.formats.nonogram.clues import check_blocks, check_side, colored_clue, parse_clue
from drsolve.formats.nonogram.palette import Palette
from drsolve.formats.records import Record
from drsolve.formats.syntax.values import as_integer, as_list
from drsolve.puzzles.nonogram import MAX_SIDE, UNKNOWN, Block, Clue

_GIVEN_MARKS = {"?": UNKNOWN, " ": UNKNOWN, ".": 0, "#": 1}

_shared_block = lru_cache(maxsize=4096)(Block)  # a large puzzle has millions, and few differ


def clue_list(value: Any, noun: str, palette: Palette) -> list[Clue]:
    if isinstance(value, str):
        value = value.strip("\n").replace("/", "\n").split("\n")
    lines = as_list(unwrapped(value))
    if lines is None:
        raise InputError(f"the {noun}s are {quote(value)}, expected a list of clues")
    check_side(len(lines), noun)
    clues = []
    for number, line in enumerate(lines, 1):
        try:
            clues.append(_clue(unwrapped(line), palette))
        except InputError as error:
            raise InputError(f"{noun} {number}: {error}") from None
    return clues


def unwrapped(value: Any) -> Any:
    """An object whose one list is all that matters, as in {"index": 3, "clues": [1, 2]}."""
    parts = value.values() if isinstance(value, dict) and as_list(value) is None else ()
    lists = [part for part in parts if isinstance(part, list)]
    return lists[0] if len(lists) == 1 else value


def _clue(value: Any, palette: Palette) -> Clue:
    if isinstance(value, str):
        if any(map(str.isalpha, value)):
            return colored_clue(value, palette)
        value = [block.length for block in parse_clue(value)]
    blocks = as_list(value)
    if blocks is None:
        blocks = [] if value is None else [value]
    check_blocks(len(blocks))
    if set(map(type, blocks)) == {int} and 0 < min(blocks) <= max(blocks) <= MAX_SIDE:
        return tuple(map(_shared_block, blocks, repeat(palette.number(""))))  # the usual, quickly
    return tuple(filter(None, (_block(block, palette) for block in blocks)))


def _block(value: Any, palette: Palette) -> Block | None:
    length, color = value, None
    if isinstance(value, dict):
        fields = Record(value)
        length = fields.take("length", "count", "size", "len", "value")
        color = fields.take("color", "colour", "colorid", "colorindex")
        if length is None:
            raise InputError('a block that is an object needs a "length"')
    elif (pair := as_list(value)) is not None:
        if len(pair) != 2:
            raise InputError("a block is a length, or a pair of length and colour")
        length, color = pair
    elif value is None or value == "":  # padding
        return None
    what = "a block length"
    length = natural(length, what) if isinstance(length, str) else as_integer(length, what)
    if length < 0:
        raise InputError(f"{length} is not {what}")
    if length == 0:
        return None
    return _shared_block(length, palette.number("" if color is None else color))


def given_rows(givens: Any, palette: Palette) -> list[Sequence[int]] | None:
    rows = givens.replace("/", "\n").splitlines() if isinstance(givens, str) else as_list(givens)
    lists = [list(row) if isinstance(row, str) else as_list(row) for row in rows or ()]
    if rows is None or None in lists:
        raise InputError("the given cells should be a list of rows")
    return [[_given(cell, palette) for cell in row or ()] for row in lists] or None


def _given(cell: Any, palette: Palette) -> int:
    if cell is None:
        return UNKNOWN
    if isinstance(cell, str) and cell in _GIVEN_MARKS:
        return _GIVEN_MARKS[cell]
    what = "a given cell"
    value = natural(cell, what) if isinstance(cell, str) else as_integer(cell, what)
    if not UNKNOWN <= value <= max(len(palette.colors), 1):
        raise InputError(f"a given cell has colour {value}, which the puzzle lacks")
    return value
