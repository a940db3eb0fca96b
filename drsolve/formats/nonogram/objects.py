"""Nonograms as data: the spellings of JSON in use, and Python's lists and arrays."""

import json
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.detection import wrong_kind
from drsolve.formats.nonogram.clues import (
    ROWS_FIRST,
    Palette,
    build,
    check_blocks,
    check_side,
    in_rows,
    parse_clue,
)
from drsolve.formats.reading import Hints, Item, Lines, Note, fault, natural, quote
from drsolve.formats.syntax.literals import (
    as_integer,
    as_list,
    check_nesting,
    first_of,
    plain_keys,
    read_json,
    title_of,
)
from drsolve.puzzles.nonogram import MAX_COLORS, UNKNOWN, Block, Clue, Nonogram

_SUFFIXES = ("clues", "clue", "hints", "hint", "constraints", "counts", "runs", "blocks", "")
_ROW_KEYS = [stem + end for end in _SUFFIXES for stem in ("rows", "row", "left")]
_COLUMN_KEYS = [
    stem + end for end in _SUFFIXES for stem in ("columns", "column", "cols", "col", "top")
]
# Programs disagree on these: the direction may be that of the lines, or of the list of them.
_UNCLEAR_KEYS = [
    ("ver", "hor"),
    *((f"horizontal{end}", f"vertical{end}") for end in _SUFFIXES),
    ("h", "v"),
    ("y", "x"),
]
_GIVEN_MARKS = {"?": UNKNOWN, " ": UNKNOWN, ".": 0, "#": 1}


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    return read_json(lines, partial(_puzzles_in, hints))


def _puzzles_in(hints: Hints, line: int, value: Any) -> Iterator[Item]:
    if _is_clue_pair(value):
        yield Note(line, ROWS_FIRST)
        value = {"rows": value[0], "columns": value[1]}
    for record in _records(value, {}, 0):
        try:
            yield from _items(record, line, hints)
        except InputError as error:
            if _is_sudoku(first_of(record, ("puzzle", "grid", "board")) or value):
                raise wrong_kind("sudoku") from None
            yield fault(error, line, title_of(record))


def from_clues(rows: object, columns: object, givens: object) -> Nonogram:
    return _nonogram(rows, columns, {"givens": givens}, transpose=False)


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


def _records(value: Any, outer: dict[str, Any], depth: int) -> Iterator[dict[str, Any]]:
    """The objects that should each be a puzzle, with the keys of those around them."""
    check_nesting(depth)
    if isinstance(value, list) and (not value or any(isinstance(item, dict) for item in value)):
        for item in value:
            yield from _records(item, {}, depth + 1)
        return
    record = outer | plain_keys(value) if isinstance(value, dict) else {}
    parts = plain_keys(value).values() if record and not _clue_keys(record) else ()
    inner = [part for part in parts if _holds_clues(part, depth + 1)]
    for part in inner:
        yield from _records(part, record, depth + 1)
    if not inner:
        yield record


def _holds_clues(value: Any, depth: int) -> bool:
    check_nesting(depth)
    if isinstance(value, dict):
        return bool(_clue_keys(plain_keys(value))) or _holds_clues(list(value.values()), depth)
    parts = value if isinstance(value, list) else ()
    return any(_holds_clues(part, depth + 1) for part in parts)


def _clue_keys(record: dict[str, Any]) -> tuple[str, str] | None:
    lists = {key for key, value in record.items() if isinstance(value, list | tuple | str)}
    rows, columns = (next(filter(lists.__contains__, k), "") for k in (_ROW_KEYS, _COLUMN_KEYS))
    if rows and columns:
        return rows, columns
    return next((pair for pair in _UNCLEAR_KEYS if lists.issuperset(pair)), None)


def _is_clue_pair(value: Any) -> bool:
    groups = value if isinstance(value, list) and len(value) == 2 else [None]
    return all(isinstance(group, list) and group and isinstance(group[0], list) for group in groups)


def _is_sudoku(value: Any) -> bool:
    rows = value if isinstance(value, list | str) else ()
    return len(rows) == 81 or [len(row) for row in rows if isinstance(row, list)] == [9] * 9


def _items(record: dict[str, Any], line: int, hints: Hints) -> Iterator[Item]:
    keys = _clue_keys(record)
    if keys is None:
        raise InputError('expected an object with the lists "rows" and "columns"')
    puzzle = _nonogram(record[keys[0]], record[keys[1]], record, hints.transpose)
    if keys in _UNCLEAR_KEYS and not hints.transpose:
        yield Note(line, f'read "{keys[0]}" as the rows; --transpose gives the other reading')
    yield puzzle


def _nonogram(rows: Any, columns: Any, record: dict[str, Any], transpose: bool) -> Nonogram:
    colors = _Colors(first_of(record, ("colors", "colours", "palette")))
    row_clues, column_clues = _clues(rows, "row", colors), _clues(columns, "column", colors)
    for key, noun, clues in (("height", "rows", row_clues), ("width", "columns", column_clues)):
        size = record.get(key)
        if type(size) is int and size != len(clues):
            raise InputError(f"{len(clues)} {noun}, but the {key} is {quote(size)}")
    givens = _givens(record, len(column_clues), colors)
    palette = colors.palette.colors
    return build(row_clues, column_clues, title_of(record), palette, givens, transpose)


class _Colors:
    """Blocks name their colours by number or by name, with or without a declared palette."""

    def __init__(self, declared: Any) -> None:
        self.palette = Palette()
        listed = enumerate(as_list(declared) or (), 1)
        entries = declared.items() if isinstance(declared, dict) else listed
        for key, entry in entries:
            fields = plain_keys(entry) if isinstance(entry, dict) else {"rgb": entry}
            rgb = str(first_of(fields, ("rgb", "hex", "color")) or "")
            name = str(fields.get("name") or (key if isinstance(key, str) else rgb or key))
            number = self.palette.declare(str(key), name, rgb)
            self.palette.numbers.setdefault(name, number)
        self.is_open = not self.palette.colors

    def number(self, color: Any) -> int:
        if isinstance(color, str):
            named = self.is_open and color
            return self.palette.declare(color, color) if named else self.palette.number(color)
        number = as_integer(color, "a colour")
        limit = MAX_COLORS if self.is_open else len(self.palette.colors)
        if not 1 <= number <= limit:
            raise InputError(f"colour {number} is not between 1 and {limit}")
        for missing in range(len(self.palette.colors) + 1, number + 1):
            self.palette.declare(str(missing), "black" if missing == 1 else f"colour {missing}")
        return number

    def default(self) -> int:
        return self.palette.number("") if self.is_open else 1


def _clues(value: Any, noun: str, colors: _Colors) -> list[Clue]:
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


def _clue(value: Any, colors: _Colors) -> Clue:
    if isinstance(value, str):
        value = [block.length for block in parse_clue(value)]
    blocks = as_list(value)
    if blocks is None:
        blocks = [] if value is None else [value]
    check_blocks(len(blocks))
    return tuple(filter(None, (_block(block, colors) for block in blocks)))


def _block(value: Any, colors: _Colors) -> Block | None:
    length, color = value, None
    if isinstance(value, dict):
        fields = plain_keys(value)
        length = first_of(fields, ("length", "count", "size"))
        color = first_of(fields, ("color", "colour"))
    elif (pair := as_list(value)) is not None:
        if len(pair) != 2:
            raise InputError("a block is a length, or a pair of length and colour")
        length, color = pair
    what = "a block length"
    length = natural(length, what) if isinstance(length, str) else as_integer(length, what)
    if length < 0:
        raise InputError(f"{length} is not {what}")
    if length == 0:
        return None
    return Block(length, colors.default() if color is None else colors.number(color))


def _givens(record: dict[str, Any], width: int, colors: _Colors) -> list[Sequence[int]] | None:
    if content := as_list(record.get("content")):
        states = {1: 1, -1: 0, 0: UNKNOWN}
        cells = [as_integer(cell, 'a cell of "content"') for cell in content]
        if not states.keys() >= set(cells):
            raise InputError('the cells of "content" are 1 (black), -1 (white) or 0 (unknown)')
        return in_rows([states[cell] for cell in cells], width)
    givens = first_of(record, ("givens", "given", "prefilled", "known"))
    if givens is None:
        return None
    rows = givens.replace("/", "\n").splitlines() if isinstance(givens, str) else as_list(givens)
    lists = [list(row) if isinstance(row, str) else as_list(row) for row in rows or ()]
    if rows is None or None in lists:
        raise InputError("the given cells should be a list of rows")
    return [[_given(cell, colors) for cell in row or ()] for row in lists] or None


def _given(cell: Any, colors: _Colors) -> int:
    if cell is None:
        return UNKNOWN
    if isinstance(cell, str) and cell in _GIVEN_MARKS:
        return _GIVEN_MARKS[cell]
    what = "a given cell"
    value = natural(cell, what) if isinstance(cell, str) else as_integer(cell, what)
    if not UNKNOWN <= value <= max(len(colors.palette.colors), 1):
        raise InputError(f"a given cell has colour {value}, which the puzzle lacks")
    return value
