"""Puzzles from a program's own values: text, lists, arrays and rules."""

import json
import warnings
from collections.abc import Iterable, Iterator
from typing import Any

from drsolve.api.sources import read_as_drawn
from drsolve.errors import InputError
from drsolve.formats import read, with_options
from drsolve.formats.items import Doubt, Fault, Hints, Item, Note
from drsolve.images import is_picture
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku

_NO_HINTS = Hints()


def sudoku_from(grid: object, hints: Hints = _NO_HINTS, rules: Any = ()) -> Sudoku:
    """The one Sudoku in a text of any format, in a dict, in nested lists or in an array."""
    if isinstance(grid, dict):
        try:
            grid = json.dumps(grid, default=lambda array: array.tolist())
        except (AttributeError, TypeError, ValueError, RecursionError):
            raise InputError("a dict may hold only what JSON can, and arrays") from None
    if isinstance(grid, str | bytes):
        sudoku = _only_sudoku(
            grid.encode(errors="replace") if isinstance(grid, str) else grid, hints
        )
    else:
        from drsolve.formats.sudoku.arrays import from_cells

        sudoku = with_options(from_cells(grid, hints).sudoku, hints)
    if rules != ():
        _add_own(sudoku, list(rules) if isinstance(rules, Iterable) else [rules])
    return sudoku


def _only_sudoku(data: bytes, hints: Hints) -> Sudoku:
    puzzles: list[Sudoku] = []
    for item in _items_in(data, hints):
        if isinstance(item, Fault):
            raise InputError(f"line {item.line}: {item.cause}")
        if isinstance(item, Note):
            warnings.warn(f"line {item.line}: {item.text}", stacklevel=4)
        elif isinstance(item, Doubt):
            puzzles[0].unread = item  # type: ignore[misc]  # the slot is in Puzzle
        elif isinstance(item, Sudoku):
            puzzles.append(item)
        if len(puzzles) > 1:
            raise InputError("the text holds several puzzles, expected one")
    sudoku = read_as_drawn(puzzles[0]) if puzzles[0].as_drawn else puzzles[0]
    if sudoku.guess:
        warnings.warn(f"the puzzle is {sudoku.guess.account}", stacklevel=4)
    return sudoku


def _items_in(data: bytes, hints: Hints) -> Iterator[Item]:
    if not is_picture(data):
        return read("sudoku", [data], hints)
    from drsolve.api.proofreading import read_pictured

    return read_pictured("sudoku", [data], hints)


def _add_own(sudoku: Sudoku, rules: list[Any]) -> None:
    """Their cells are written as those of any other rule."""
    from drsolve.formats.sudoku.rule_items import Items
    from drsolve.puzzles.sudoku.rules.own import OwnRule, Rule

    if not all(isinstance(rule, Rule) for rule in rules):
        raise InputError("rules must be a list of drsolve.Rule")
    items = Items([(OwnRule, {"cells": rule.cells}) for rule in rules], sudoku.board)
    entries = zip(items.entries, rules, strict=True)
    sudoku.rules += tuple(
        OwnRule(sudoku.board, entry.cells(), rule=rule) for entry, rule in entries
    )
    if items.guess:
        warnings.warn(items.guess, stacklevel=4)


def nonogram_from(rows: object, columns: object, givens: object = None) -> Nonogram:
    """From clues as lists, arrays or strings; a colour block is (length, colour)."""
    from drsolve.formats.nonogram.arrays import clue_list, given_rows
    from drsolve.formats.nonogram.clues import build
    from drsolve.formats.nonogram.palette import Palette

    palette = Palette.of(None)
    sides = clue_list(rows, "row", palette), clue_list(columns, "column", palette)
    cells = None if givens is None else given_rows(givens, palette)
    return build(*sides, None, palette.colors, cells)
