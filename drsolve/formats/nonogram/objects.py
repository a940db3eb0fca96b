"""The nonograms in plain values: which fields are the clues, and what the others say."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations, islice, product
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.fields import Record, plain_key, words_in
from drsolve.formats.items import Hints, Item, NoPuzzle, Note, fault, other_reading, quote
from drsolve.formats.nonogram.arrays import Colors, clue_list, given_rows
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
from drsolve.formats.syntax.values import Value, as_integer, as_list, bit_matrix, check_nesting
from drsolve.formats.unread import unread_fields
from drsolve.formats.vocabulary import is_metadata
from drsolve.puzzles.nonogram import UNKNOWN, Clue

Names = tuple[str, str]  # of the fields with the rows and with the columns

_GIVEN_KEYS = ("givens", "given", "prefilled", "known")
_GRID_KEYS = ("grid", "initial", "initialgrid", "initialstate", "start", "board", "cells", "state")
_SIZE_WORDS = {"size", "dimension", "dimensions", "width", "height", "w", "h", "n", "m"}
_PAIR = "the first list", "the second list"
_MOST_PAIRS = 10


def puzzles_in(parsed: Value, hints: Hints) -> Iterator[Item]:
    line, value, _ = parsed
    for record in _records(value, Record({}), 0):
        if not (pairs := _pairs(record)):
            cause = f"found no lists of row and column clues; {EXAMPLE}"
            is_picture = bit_matrix(record.fields or value) is not None
            yield NoPuzzle(line, A_PICTURE if is_picture else cause, record.title)
            continue
        try:
            yield from list(_items(line, record, pairs, hints))
        except InputError as error:
            yield fault(error, line, record.title)


def _records(value: Any, outer: Record, depth: int) -> Iterator[Record]:
    """The objects that should each be a puzzle."""
    check_nesting(depth)
    if _is_pair(value):
        value = dict(zip(_PAIR, value, strict=True))
    if isinstance(value, list) and (not value or _holds_clues(value, depth) or _has_dicts(value)):
        outer.is_collection = True
        for item in value:
            yield from _records(item, outer, depth + 1)
        return
    record = Record(value if isinstance(value, dict) else {}, outer)
    parts = () if _pairs(record) else record.fields.items()
    inner = [name for name, part in parts if _holds_clues(part, depth + 1)]
    record.used.update(inner)
    for name in inner:
        yield from _records(record.fields[name], record, depth + 1)
    if not inner:
        yield record


def _has_dicts(items: list[Any]) -> bool:
    return any(isinstance(item, dict) for item in items)


def _holds_clues(value: Any, depth: int) -> bool:
    check_nesting(depth)
    if _pairs(Record(value)) if isinstance(value, dict) else _is_pair(value) and _fits(*value):
        return True
    parts = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return any(_holds_clues(part, depth + 1) for part in parts)


def _is_pair(value: Any) -> bool:
    return isinstance(value, list) and len(value) == 2 and all(map(_is_nested, value))


def _is_nested(value: Any, least: int = 1) -> bool:
    return isinstance(value, list) and len(value) >= least and isinstance(value[0], list)


def _pairs(record: Record) -> list[Names]:
    """The fields that may be the clues: by their names, or else any two lists that fit."""
    fields = record.fields.items()
    lists = [name for name, value in fields if isinstance(value, list | str) or as_list(value)]
    labels = {name: label for name in lists if (label := label_of(name))}
    ranked = sorted(labels, key=lambda name: (not labels[name].is_sure, is_metadata(name)))
    row_names, column_names = (
        [name for name in ranked if labels[name].side == side] for side in (ROW, COLUMN)
    )
    if pairs := list(islice(product(row_names, column_names), _MOST_PAIRS)):
        return pairs
    if tuple(record.fields) == _PAIR:
        return [_PAIR]
    lists = [name for name in lists if _is_nested(record.fields[name], 2)]
    pairs = list(islice(combinations(lists, 2), _MOST_PAIRS))
    return [pair for pair in pairs if _fits(*map(record.fields.get, pair))]


def _fits(rows: Any, columns: Any, *, declared: Any = None) -> bool:
    with suppress(InputError):
        return not misfits(*_clues(rows, columns, Colors(declared)))
    return False


def _items(line: int, record: Record, pairs: list[Names], hints: Hints) -> Iterator[Item]:
    declared = record.take("colors", "colours", "palette")
    fitting = (pair for pair in pairs if _fits(*map(record.fields.get, pair), declared=declared))
    names = next(fitting, pairs[0]) if pairs[1:] else pairs[0]
    record.used.update(names)
    colors = Colors(declared)
    rows, columns = _clues(record.fields[names[0]], record.fields[names[1]], colors)
    has_nulls = any(None in (as_list(record.fields[name]) or ()) for name in names)
    if has_nulls and not balanced(rows, columns):
        raise InputError("a clue is null, and lines without a known clue are not supported")
    is_sure = all(map(names_surely, names))
    stated = record.take("height"), record.take("width")
    if not is_sure and len(rows) != len(columns) and stated == (len(columns), len(rows)):
        rows, columns, names = columns, rows, names[::-1]
    for size, key, clues in zip(stated, ("height", "width"), (rows, columns), strict=True):
        if type(size) is int and size != len(clues):
            noun = "rows" if key == "height" else "columns"
            raise InputError(f"{len(clues)} {noun}, but the {key} is {quote(size)}")
    givens = _givens(record, rows, len(columns), colors)
    puzzle = build(rows, columns, record.title, colors.palette.colors, givens, hints.transpose)
    if not (is_sure or hints.transpose):
        name = names[0] if names[0] in _PAIR else quote(names[0])
        yield Note(line, other_reading(f"{name} as the rows"))
    unused = [field for field in record.unused() if not _is_implied(*field, rows, columns)]
    yield from unread_fields(line, [*unused, *colors.unused.items()])
    yield puzzle


def _clues(rows: Any, columns: Any, colors: Colors) -> tuple[list[Clue], list[Clue]]:
    """Two strings may have any layout that a text file has."""
    if isinstance(rows, str) and isinstance(columns, str):
        with suppress(InputError):
            clues = clue_list(rows, ROW, colors), clue_list(columns, COLUMN, colors)
            if not misfits(*clues):
                return clues
        from drsolve.formats.nonogram.lists.candidates import best_reading
        from drsolve.formats.nonogram.lists.outline import Role, outline

        lines = []
        for side, text in (ROW, rows), (COLUMN, columns):
            lines += [(0, side), *enumerate(text.replace(";", " #").split("\n"), 1)]
        page = [one for one in outline(lines) if one.role is Role.NUMBERS or one.line == 0]
        if (best := best_reading(page, colors.palette)) and not best.misfits:
            return best.first, best.second
    return clue_list(rows, ROW, colors), clue_list(columns, COLUMN, colors)


def _givens(
    record: Record, rows: list[Clue], width: int, colors: Colors
) -> list[Sequence[int]] | None:
    if content := as_list(record.take("content")):
        states = {1: 1, -1: 0, 0: UNKNOWN}
        cells = [as_integer(cell, 'a cell of "content"') for cell in content]
        if not states.keys() >= set(cells):
            raise InputError('the cells of "content" are 1 (black), -1 (white) or 0 (unknown)')
        return in_rows([states[cell] for cell in cells], width)
    if (givens := record.take(*_GIVEN_KEYS)) is not None:
        return given_rows(givens, colors)
    # Only a grid with open cells, and with some black left to find, is surely a start.
    for name, grid in list(record.unused()):
        cells = _flat(grid) if plain_key(name) in _GRID_KEYS else []
        is_open = (None in cells or "?" in cells) and -1 not in cells
        if is_open and len(cells) == len(rows) * width and cells.count(1) < filled_cells(rows):
            with suppress(InputError):
                givens = given_rows(in_rows(cells, width), colors)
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
    return [cell for row in rows for cell in (row if isinstance(row, list | str) else [row])]
