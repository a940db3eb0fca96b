"""One nonogram from lists or arrays of clues and of given cells, and back to JSON."""

import json
from collections.abc import Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.fields import Record
from drsolve.formats.items import natural, quote
from drsolve.formats.nonogram.clues import build, check_blocks, check_side, colored_clue, parse_clue
from drsolve.formats.nonogram.palette import Palette
from drsolve.formats.patterns import pattern
from drsolve.formats.syntax.values import as_integer, as_list
from drsolve.puzzles.nonogram import MAX_COLORS, MAX_SIDE, UNKNOWN, Block, Clue, Nonogram

_GIVEN_MARKS = {"?": UNKNOWN, " ": UNKNOWN, ".": 0, "#": 1}
_DEFINITION = pattern(r"\s*(\w+)\s*=\s*\((.*)\)")  # nonogrid's `g = (green) +`

_shared_block = lru_cache(maxsize=4096)(Block)  # a large puzzle has millions, and few differ


def from_clues(rows: object, columns: object, givens: object) -> Nonogram:
    colors = Colors(None)
    row_clues, column_clues = clue_list(rows, "row", colors), clue_list(columns, "column", colors)
    cells = None if givens is None else given_rows(givens, colors)
    return build(row_clues, column_clues, None, colors.palette.colors, cells)


def to_json(puzzle: Nonogram) -> str:
    colored = len(puzzle.palette) > 1
    record: dict[str, Any] = {} if puzzle.title is None else {"title": puzzle.title}
    if colored:
        record["colors"] = [color._asdict() for color in puzzle.palette]
    for key, clues in (("rows", puzzle.rows), ("columns", puzzle.columns)):
        record[key] = clues if colored else [[block.length for block in clue] for clue in clues]
    if puzzle.givens is not None:
        record["givens"] = [[None if c == UNKNOWN else c for c in row] for row in puzzle.givens]
    return json.dumps(record)


class Colors:
    """Blocks name their colours by number or by name, with or without a declared palette."""

    def __init__(self, declared: Any) -> None:
        self.palette = Palette()
        self.unused: dict[str, Any] = {}  # fields of blocks that are objects
        self.plain_is_black = False  # otherwise a block that names no colour has the first
        if isinstance(declared, dict) and isinstance(declared.get("defs"), list):
            found = (_DEFINITION.match(str(text)) for text in declared["defs"])
            declared = {one[1]: {"name": one[2], "rgb": one[2]} for one in found if one}
            self.plain_is_black = True
        listed = enumerate(as_list(declared) or (), 1)
        entries = declared.items() if isinstance(declared, dict) else listed
        for key, entry in entries:
            fields = Record(entry if isinstance(entry, dict) else {"rgb": entry})
            rgb = str(fields.take("rgb", "hex", "color") or "")
            name = str(fields.get("name") or (key if isinstance(key, str) else rgb or key))
            number = self.palette.declare(str(key), name, rgb)
            self.palette.numbers.setdefault(name, number)
        self.is_open = self.palette.is_open = not self.palette.colors

    def number(self, color: Any) -> int:
        if isinstance(color, str):
            return self.palette.number(color)
        number = as_integer(color, "a colour")
        limit = MAX_COLORS if self.is_open else len(self.palette.colors)
        if not 1 <= number <= limit:
            raise InputError(f"colour {number} is not between 1 and {limit}")
        for missing in range(len(self.palette.colors) + 1, number + 1):
            self.palette.declare(str(missing), "black" if missing == 1 else f"colour {missing}")
        return number

    def default(self) -> int:
        return self.palette.number("") if self.is_open or self.plain_is_black else 1


def clue_list(value: Any, noun: str, colors: Colors) -> list[Clue]:
    if isinstance(value, str):
        value = value.strip("\n").replace("/", "\n").split("\n")
    lines = as_list(value)
    if lines is None:
        raise InputError(f"the {noun}s are {quote(value)}, expected a list of clues")
    check_side(len(lines), noun)
    clues = []
    for number, line in enumerate(lines, 1):
        try:
            clues.append(_clue(line, colors))
        except InputError as error:
            raise InputError(f"{noun} {number}: {error}") from None
    return clues


def _clue(value: Any, colors: Colors) -> Clue:
    if isinstance(value, str):
        if any(map(str.isalpha, value)):
            return colored_clue(value, colors.palette)
        value = [block.length for block in parse_clue(value)]
    blocks = as_list(value)
    if blocks is None:
        blocks = [] if value is None else [value]
    check_blocks(len(blocks))
    if set(map(type, blocks)) == {int} and 0 < min(blocks) <= max(blocks) <= MAX_SIDE:
        return tuple(map(_shared_block, blocks, repeat(colors.default())))  # the usual, quickly
    return tuple(filter(None, (_block(block, colors) for block in blocks)))


def _block(value: Any, colors: Colors) -> Block | None:
    length, color = value, None
    if isinstance(value, dict):
        fields = Record(value)
        length = fields.take("length", "count", "size", "len", "value")
        color = fields.take("color", "colour", "colorid", "colorindex")
        colors.unused |= fields.unused()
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
    return _shared_block(length, colors.default() if color is None else colors.number(color))


def given_rows(givens: Any, colors: Colors) -> list[Sequence[int]] | None:
    rows = givens.replace("/", "\n").splitlines() if isinstance(givens, str) else as_list(givens)
    lists = [list(row) if isinstance(row, str) else as_list(row) for row in rows or ()]
    if rows is None or None in lists:
        raise InputError("the given cells should be a list of rows")
    return [[_given(cell, colors) for cell in row or ()] for row in lists] or None


def _given(cell: Any, colors: Colors) -> int:
    if cell is None:
        return UNKNOWN
    if isinstance(cell, str) and cell in _GIVEN_MARKS:
        return _GIVEN_MARKS[cell]
    what = "a given cell"
    value = natural(cell, what) if isinstance(cell, str) else as_integer(cell, what)
    if not UNKNOWN <= value <= max(len(colors.palette.colors), 1):
        raise InputError(f"a given cell has colour {value}, which the puzzle lacks")
    return value
