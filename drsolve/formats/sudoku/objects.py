"""The Sudokus in plain values: where their grids are, and what the fields around them say."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from math import isqrt
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.fields import Record, plain_key, words_in
from drsolve.formats.items import Hints, Item, NoPuzzle, Note, fault
from drsolve.formats.sudoku.arrays import from_cells, is_row
from drsolve.formats.sudoku.cell_objects import CellObjects, is_cell, is_cell_map
from drsolve.formats.sudoku.cells import ORDERS, board_of
from drsolve.formats.sudoku.fpuzzles import is_fpuzzles, read_fpuzzles
from drsolve.formats.sudoku.rows import is_small, row_cells
from drsolve.formats.sudoku.rule_fields import has_rules, is_rule_field, take_rules
from drsolve.formats.sudoku.rules import (
    check_honoured,
    is_explained,
    is_refused_key,
    named_variants,
    refused_keys,
    unsupported,
    variants_in,
)
from drsolve.formats.syntax.values import Value, check_nesting
from drsolve.formats.unread import unread_fields
from drsolve.formats.vocabulary import ANSWERS, DIFFICULTIES, has_any, is_metadata
from drsolve.puzzles.sudoku.board import MAX_ORDER

_PUZZLE_KEYS = (
    *("puzzle", "givens", "quiz", "quizzes", "question", "mission", "initial", "problem"),
    *("grid", "board", "sudoku", "cells", "value", "values", "clues", "data", "rows", "squares"),
)
_ORDER_KEYS = ("size", "gridsize", "boardsize", "dimension", "width", "height", "rows", "n")
_SIZE_KEYS = (*_ORDER_KEYS, "order", "boxsize", "blocksize", "columns", "cols", "clues", "givens")
_PRIMES = 3, 5, 7, 11, 13
_EMPTY = object()  # the grid of a puzzle that has only rules
_EXPECTED = 'no Sudoku in this value; expected a grid, or a key like "puzzle"'


def puzzles_in(parsed: Value, hints: Hints) -> Iterator[Item]:
    line, value, heading = parsed
    found = False
    for grid, record in _grids(value, Record({}), 0):
        found = True
        try:
            yield from list(_items(line, grid, record, hints, heading or ""))
        except InputError as error:
            yield fault(error, line, record.title)
    if not found and value:
        record = Record(value if isinstance(value, dict) else {})
        variant = next(iter(refused_keys(record.unused()) + variants_in(record)), None)
        yield fault(unsupported(variant), line) if variant else NoPuzzle(line, _EXPECTED)


def _items(line: int, grid: Any, record: Record, hints: Hints, heading: str) -> Iterator[Item]:
    if is_fpuzzles(grid, record):
        yield from read_fpuzzles(line, grid, record, hints)
        return
    rules = take_rules(record, hints)
    fields = record.unused()
    refused = refused_keys(fields)
    yield from check_honoured(line, refused, None, hints, "json")
    sizes = {name: size for name, size in fields if _is_size(name, size)}
    order = next((sizes[name] for name in sizes if plain_key(name) in _ORDER_KEYS), None)
    if order in _PRIMES and not hints.box:  # such a side can have no boxes
        rules = rules._replace(hints=replace(rules.hints, no_boxes=True))
    cells = CellObjects(order)
    if grid is _EMPTY:
        grid = [0] * board_of(9 if order is None else order, rules.hints).order ** 2
    reading = from_cells(cells.plain(grid), rules.hints, record.title, lowest=-1)
    sudoku, notes = rules.applied(line, reading.sudoku)
    variants = variants_in(record) + named_variants(heading)
    yield from check_honoured(line, variants, sudoku, hints, "json")
    unused = [
        (name, value)
        for name, value in fields
        if name not in (*sizes, *refused) and not is_explained(name, value, sudoku)
    ]
    yield from unread_fields(line, [*unused, *cells.unused.items()])
    yield from notes
    if cells.doubt:
        yield Note(line, cells.doubt)
    yield from reading._replace(sudoku=sudoku).items(line)


def _grids(value: Any, record: Record, depth: int) -> Iterator[tuple[Any, Record]]:
    """Each grid in a value, with the object around it."""
    check_nesting(depth)
    if isinstance(value, dict) and not is_cell_map(value):
        record = Record(value, record)
        names = _puzzle_names(record, depth)
        record.used.update(names)
        record.is_collection = len(names) > 1
        if not names and has_rules(record):
            yield record.take("grid") or _EMPTY, record
        for name in names:
            yield from _grids(record.fields[name], record, depth + 1)
    elif isinstance(value, list) and _is_collection(value):
        record.is_collection |= isinstance(value[0], dict)
        for item in value:
            yield from list(_grids(item, record, depth + 1)) or [(item, record)]
    elif _may_hold_grid(value):
        yield value, record


def _puzzle_names(record: Record, depth: int) -> list[str]:
    """The best of the usual keys, and those like `puzzle2`; or else every field with a grid."""
    keys = (key for key in _PUZZLE_KEYS if key in record.names and _may_hold_grid(record.get(key)))
    if has_rules(record):  # then an empty list of givens is no fault
        keys = (key for key in keys if record.get(key))
    best = next((record.names[key] for key in keys if not _is_clue_list(record.get(key))), None)
    others = [
        name
        for name, value in record.fields.items()
        if (not best or _names_another(name))
        and not (_is_answer(name, value) or is_refused_key(name) or is_rule_field(name, value))
        and _has_grid(value, depth + 1)
    ]
    if best:
        return [name for name in record.fields if name == best or name in others]
    return (
        [name for name in others if not is_metadata(name)]
        or others
        or [name for name, value in record.fields.items() if _has_only_rules(value)]
    )


def _is_answer(name: str, value: Any) -> bool:
    """Objects under a name like `solved_examples` are puzzles, with answers of their own."""
    first = value[0] if isinstance(value, list) and value else None
    return has_any(ANSWERS, name) and (not isinstance(first, dict) or is_cell(first))


def _has_only_rules(value: Any) -> bool:
    """A puzzle without a grid, or a list that begins with one."""
    first = value[0] if isinstance(value, list) and value else value
    return isinstance(first, dict) and has_rules(Record(first))


@lru_cache(maxsize=1024)
def _names_another(name: str) -> bool:
    is_numbered = name[-1:].isdigit() and set(words_in(name)) <= set(_PUZZLE_KEYS)
    return is_numbered or has_any(DIFFICULTIES, name)


def _may_hold_grid(value: Any) -> bool:
    return isinstance(value, list | dict) or (isinstance(value, str) and len(value) >= 16)


def _has_grid(value: Any, depth: int) -> bool:
    """Stricter, for a value whose key says nothing."""
    check_nesting(depth)
    if isinstance(value, dict):
        return is_cell_map(value) or bool(_puzzle_names(Record(value), depth))
    if isinstance(value, str):
        return len(value) < 20_000 and len(row_cells(" ".join(value.split()), None) or ()) >= 81
    if not isinstance(value, list) or not value:
        return False
    if _is_collection(value):
        return any(_has_grid(item, depth + 1) for item in value) or is_small(str(value[0]))
    if is_row(value[0]):
        first = row_cells(value[0], None) if isinstance(value[0], str) else value[0]
        return len(value) in ORDERS and len(first or ()) == len(value)
    return is_cell(value[0]) or (len(value) >= 81 and isqrt(len(value)) ** 2 == len(value))


def _is_collection(value: list[Any]) -> bool:
    """Whether a list holds puzzles, rather than being one or a part of one."""
    first = value[0] if value else None
    if isinstance(first, list) and first and is_row(first[0]):
        return True
    if isinstance(first, str | list):
        cells = len(first.split()) if isinstance(first, str) and " " in first else len(first)
        is_one_small = isinstance(first, str) and is_small(first) and len(first) != len(value)
        return cells > MAX_ORDER or is_one_small
    return isinstance(first, dict) and not any(map(is_cell, value[:100]))


def _is_clue_list(value: Any) -> bool:
    """A nonogram has `rows` too, but theirs are short and uneven."""
    rows: list[Any] = value if isinstance(value, list) and value else [None]
    if not all(isinstance(row, list) for row in rows):
        return False
    return 2 * sum(map(len, rows)) <= len(rows) * (len(rows) + 1) and set(map(len, rows)) != {3}


def _is_size(name: str, value: Any) -> bool:
    return type(value) is int and plain_key(name) in _SIZE_KEYS
