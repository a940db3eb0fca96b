"""The nonograms in plain values: which fields are the clues, and what the others say."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations, islice, product
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.catalog import load
from drsolve.formats.items import Fault, Hints, Item, NoPuzzle, Note, attempt, other_reading, quote
from drsolve.formats.nonogram.arrays import clue_list, given_rows, unwrapped
from drsolve.formats.nonogram.clues import (
    A_PICTURE,
    EXAMPLE,
    balanced,
    build,
    filled_cells,
    in_rows,
    misfits,
)
from drsolve.formats.nonogram.labels import COLUMN, ROW, label_of, names_surely
from drsolve.formats.nonogram.palette import Palette
from drsolve.formats.records import LOST, Quarry, Record, Role, plain_key, role_of, search, words_in
from drsolve.formats.syntax.values import Value, as_integer, as_list
from drsolve.formats.unread import unread_fields
from drsolve.puzzles.nonogram import UNKNOWN, Clue

Names = tuple[str, str]  # of the fields with the rows and with the columns

_GIVEN_KEYS = ("givens", "given", "prefilled", "known")
_GRID_KEYS = ("grid", "initial", "initialgrid", "initialstate", "start", "board", "cells", "state")
_SIZE_WORDS = {"size", "dimension", "dimensions", "width", "height", "w", "h", "n", "m"}
_PAIR = "the first list", "the second list"
_MOST_PAIRS = 10
_NO_CLUES = f"found no lists of row and column clues; {EXAMPLE}"


def puzzles_in(parsed: Value, hints: Hints) -> Iterator[Item]:
    line, value, _ = parsed
    top = Record(dict(zip(_PAIR, value, strict=True)) if _is_pair(value) else {})
    found = search(value, Quarry(_sides), Record({}))
    if not found and top.fields:
        found = [(top.fields, Record({}))]
    for fields, record in found:
        yield from attempt(line, record.title, _items(line, fields, record, hints))
    if not found and picture_in(value):
        yield Fault(line, A_PICTURE, Record(value if isinstance(value, dict) else {}).title)
    elif not found and value != []:
        yield NoPuzzle(line, _NO_CLUES)


def picture_in(value: Any) -> list[Any] | None:
    """The first equal rows of two kinds of cell."""

    def rows(value: Any, _is_expected: bool) -> Any:
        lines = value.split() if isinstance(value, str) and "\n" in value else value
        if (
            isinstance(lines, list)
            and lines[1:]
            and all(isinstance(one, list | str) for one in lines)
        ):
            marks = {str(cell) for line in lines for cell in line}
            is_even = len(set(map(len, lines))) == 1 and len(marks) == 2
            return lines if is_even and all(len(mark) < 6 for mark in marks) else None
        return None

    return next(
        (one for one, _ in search(value, Quarry(rows), Record({})) if one is not LOST), None
    )


def _sides(value: Any, _is_expected: bool) -> dict[str, Any] | None:
    """The fields that may be clues, if two are. A list may name the side of each clue."""
    if _is_pair(value):
        return dict(zip(_PAIR, value, strict=True)) if _fits(*value) else None
    if isinstance(value, list) and value and all(isinstance(one, dict) for one in value):
        value = _by_side(value)
    if not isinstance(value, dict):
        return None
    fields = {str(name): part for name, part in value.items()}
    return fields if _pairs(fields) else None


def _by_side(lines: list[dict[str, Any]]) -> dict[str, Any] | None:
    """From records such as {"axis": "row", "index": 0, "clue": "3 1"}."""
    axis = next(
        (key for key, name in lines[0].items() if isinstance(name, str) and label_of(name)), None
    )
    sides: dict[str, dict[Any, Any]] = {}
    for line in map(Record, lines if axis else ()):
        own = sides.setdefault(str(line.take(plain_key(axis))), {})
        place = line.take("index", "line", "number", "i", "n")
        clue = [part for _, part in line.unused()]
        own[len(own) if place is None else str(place)] = clue[0] if len(clue) == 1 else clue
    return sides if len(sides) == 2 and sum(map(len, sides.values())) == len(lines) else None


def _is_pair(value: Any) -> bool:
    return isinstance(value, list) and len(value) == 2 and all(map(_is_nested, value))


def _is_nested(value: Any, least: int = 1) -> bool:
    return isinstance(value, list) and len(value) >= least and isinstance(value[0], list)


def _pairs(fields: dict[str, Any]) -> list[Names]:
    """The fields that may be the clues: by their names, or else any two lists that fit."""
    lists = [
        name
        for name, part in fields.items()
        if isinstance(unwrapped(part), list | str) or as_list(part)
    ]
    labels = {name: label for name in lists if (label := label_of(name))}
    ranked = sorted(labels, key=lambda name: (not labels[name].is_sure, role_of(name) > Role.OTHER))
    rows, columns = (
        [name for name in ranked if labels[name].side == side] for side in (ROW, COLUMN)
    )
    if (pairs := list(islice(product(rows, columns), _MOST_PAIRS))) or tuple(fields) == _PAIR:
        return pairs or [_PAIR]
    pairs = list(
        islice(
            combinations((name for name in lists if _is_nested(fields[name], 2)), 2), _MOST_PAIRS
        )
    )
    return [pair for pair in pairs if _fits(*map(fields.get, pair))]


def _fits(rows: Any, columns: Any, declared: Any = None) -> bool:
    with suppress(InputError):
        return not misfits(*_clues(rows, columns, Palette.of(declared)))
    return False


def _items(line: int, fields: Any, record: Record, hints: Hints) -> Iterator[Item]:
    if fields is LOST:
        raise InputError(_NO_CLUES)
    declared, pairs = record.take("colors", "colours", "palette"), _pairs(fields)
    fitting = (pair for pair in pairs if _fits(fields[pair[0]], fields[pair[1]], declared))
    names = next(fitting, pairs[0]) if pairs[1:] else pairs[0]
    palette = Palette.of(declared)
    record.used.update(names)
    rows, columns = _clues(fields[names[0]], fields[names[1]], palette)
    has_nulls = any(None in (as_list(fields[name]) or ()) for name in names)
    if has_nulls and not balanced(rows, columns):
        raise InputError("a clue is null, and lines without a known clue are not supported")
    is_sure = all(map(names_surely, names))
    stated = record.take("height"), record.take("width")
    if not is_sure and len(rows) != len(columns) and stated == (len(columns), len(rows)):
        rows, columns = columns, rows
        names = names[::-1]
    for size, key, clues in zip(stated, ("height", "width"), (rows, columns), strict=True):
        if type(size) is int and size != len(clues):
            noun = "rows" if key == "height" else "columns"
            raise InputError(f"{len(clues)} {noun}, but the {key} is {quote(size)}")
    givens = _givens(record, rows, len(columns), palette)
    if not (is_sure or hints.transpose):
        name = names[0] if names[0] in _PAIR else quote(names[0])
        yield Note(line, other_reading(f"{name} as the rows"))
    yield from unread_fields(
        line, (one for one in record.unused() if not _is_implied(*one, rows, columns))
    )
    yield build(rows, columns, record.title, palette.colors, givens)


def _clues(rows: Any, columns: Any, palette: Palette) -> tuple[list[Clue], list[Clue]]:
    """Two strings may have any layout that a text file has. In nonogrid's, ; starts a comment."""
    if isinstance(rows, str) and isinstance(columns, str):
        with suppress(InputError):
            clues = clue_list(rows, ROW, palette), clue_list(columns, COLUMN, palette)
            if not misfits(*clues) and ";" not in rows:
                return clues
        for mark in ";", " #":
            texts = f"{ROW}\n{rows.strip()}\n{COLUMN}\n{columns.strip()}".replace(";", mark).split(
                "\n"
            )
            page = load("nonogram.lists.outline:outline")(enumerate(texts))
            best = load("nonogram.lists.candidates:best_reading")(page, palette)
            if best and not best.misfits:
                return best.first, best.second
    return clue_list(rows, ROW, palette), clue_list(columns, COLUMN, palette)


def _givens(
    record: Record, rows: list[Clue], width: int, palette: Palette
) -> list[Sequence[int]] | None:
    if content := as_list(record.take("content")):
        states = {1: 1, -1: 0, 0: UNKNOWN}
        cells = [as_integer(cell, 'a cell of "content"') for cell in content]
        if not states.keys() >= set(cells):
            raise InputError('the cells of "content" are 1 (black), -1 (white) or 0 (unknown)')
        return in_rows([states[cell] for cell in cells], width)
    if (givens := record.take(*_GIVEN_KEYS)) is not None:
        return given_rows(givens, palette)
    # Only a grid with open cells, and with some black left to find, is surely a start.
    for name, grid in list(record.unused()):
        cells = _flat(grid) if plain_key(name) in _GRID_KEYS else []
        is_open = (None in cells or "?" in cells) and -1 not in cells
        if is_open and len(cells) == len(rows) * width and cells.count(1) < filled_cells(rows):
            with suppress(InputError):
                givens = given_rows(in_rows(cells, width), palette)
                record.take(plain_key(name))
                return givens
    return None


def _is_implied(name: str, value: Any, rows: list[Clue], columns: list[Clue]) -> bool:
    """Whether a field only says again what the clues say: their size, or a grid to match."""
    sizes = len(rows), len(columns)
    cells = _flat(list(value.values()) if isinstance(value, dict) else value)
    if label_of(name) or _SIZE_WORDS.intersection(words_in(name)):
        numbers = re.findall(r"\d+", value) if isinstance(value, str) else cells or [value]
        if len(numbers) <= 2 and {*map(str, numbers)} <= {*map(str, sizes)}:
            return True
    if len(cells) != sizes[0] * sizes[1] or any(isinstance(c, list | dict) for c in cells):
        return False
    white = len(cells) - filled_cells(rows)
    counts = Counter(cells)
    is_blank = counts.keys() <= {None, 0, -1, "", " ", ".", "0", "?"} and len(counts) == 1
    return is_blank or (white in counts.values() and not {None, "?"} & counts.keys())


def _flat(grid: Any) -> list[Any]:
    rows = grid.replace("/", "\n").split("\n") if isinstance(grid, str) else as_list(grid) or ()
    rows = [row.split() if isinstance(row, str) and " " in row.strip() else row for row in rows]
    return [cell for row in rows for cell in (row if isinstance(row, list | str) else [row])]
