"""The Sudokus in plain values: where their grids are, and what the fields around them say."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from math import isqrt
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.catalog import KINDS, load
from drsolve.formats.items import Fault, Hints, Item, NoPuzzle, Note, attempt
from drsolve.formats.records import LOST, Quarry, Record, Role, role_of, search, words_in
from drsolve.formats.sudoku.arrays import from_cells, is_row
from drsolve.formats.sudoku.cell_objects import CellObjects, is_cell, is_cell_map
from drsolve.formats.sudoku.cells import ORDERS, board_of, size_words
from drsolve.formats.sudoku.fpuzzles.reader import is_fpuzzles, read_fpuzzles
from drsolve.formats.sudoku.rows import is_small, row_cells
from drsolve.formats.sudoku.rule_fields import (
    REFUSED,
    is_bare_puzzle,
    is_rule_field,
    meant,
    on_own_board,
    refusals,
    take_rules,
    take_words,
)
from drsolve.formats.sudoku.rule_items import is_pair
from drsolve.formats.sudoku.sudokupad.others import refusal_of
from drsolve.formats.sudoku.typed.cages import puzzle_of
from drsolve.formats.syntax.values import Value
from drsolve.formats.unread import doubt, unread_fields
from drsolve.puzzles.sudoku.board import MAX_ORDER
from drsolve.puzzles.sudoku.puzzle import Sudoku

_PUZZLE_KEYS = (
    *("puzzle", "givens", "quiz", "quizzes", "question", "mission", "initial", "problem"),
    *("grid", "board", "sudoku", "cells", "value", "values", "clues", "data", "rows", "squares"),
)
_ORDER_KEYS = ("size", "gridsize", "boardsize", "dimension", "width", "height", "rows", "n")
_SIZE_KEYS = {*_ORDER_KEYS, "order", "boxsize", "blocksize", "columns", "cols", "clues", "givens"}
_DRAWING_KEYS = {"cellSize", "overlays", "underlays"}
_PRIMES = 3, 5, 7, 11, 13
_EXPECTED = f"no Sudoku in this value; {KINDS['sudoku'].advice}"


def puzzles_in(parsed: Value, hints: Hints) -> Iterator[Item]:
    line, value, _ = parsed
    if cause := refusal_of(value):
        yield Fault(line, cause)
        return
    if isinstance(value, list) and value and all(map(is_pair, value)):
        value = {"cages": value}
    elif isinstance(value, list) and value and all(map(_is_cage, value)):
        value = puzzle_of(value)
    if _is_drawing(value):
        yield from attempt(line, None, _guessed(line, value, hints))
        return
    found = search(value, _GRIDS, Record({}))
    for grid, record in found:
        yield from attempt(line, record.title, _items(line, grid, record, hints))
    if not found and value:
        fields = value.items() if isinstance(value, dict) else ()
        advice = next(filter(None, (meant(key) for key, part in fields if part is True)), "")
        faults = attempt(line, None, refusals(line, fields, Hints()))
        yield from faults or [NoPuzzle(line, _EXPECTED + advice)]


def _is_cage(value: Any) -> bool:
    """Cells and a number for them. An object with `cells` alone may be a whole puzzle."""
    if not (isinstance(value, dict) and isinstance(cells := value.get("cells"), list)):
        return False
    has_clue = not value.keys().isdisjoint(("sum", "total", "target", "result", "value"))
    return has_clue and len(cells) <= MAX_ORDER


def _is_drawing(value: Any) -> bool:
    """SudokuPad's JSON has rows of objects under `cells`, and some key of its own."""
    rows = value.get("cells") if isinstance(value, dict) else None
    if not (rows and isinstance(rows, list) and all(isinstance(row, list) for row in rows)):
        return False
    if not all(isinstance(cell, dict) for row in rows for cell in row):
        return False
    regions = value.get("regions")
    has_own_regions = isinstance(regions, list) and str(regions[:1]).startswith("[[[")
    if has_own_regions or not _DRAWING_KEYS.isdisjoint(value):
        return True
    return _has_words_in_a_cage(value) or _has_way_points(value)


def _has_way_points(value: dict[str, Any]) -> bool:
    lists = (value.get(key) for key in ("lines", "arrows"))
    marks = (mark for own in lists if isinstance(own, list) for mark in own)
    return any(isinstance(mark, dict) and "wayPoints" in mark for mark in marks)


def _has_words_in_a_cage(value: dict[str, Any]) -> bool:
    cages = value.get("cages")
    return isinstance(cages, list) and any(isinstance(c, dict) and "cells" not in c for c in cages)


def _guessed(line: int, pad: dict[str, Any], hints: Hints) -> Iterator[Item]:
    fields, missed = load("sudoku.sudokupad.reader:read_drawing")(pad)
    *_, sudoku = _items(line, fields["grid"], Record(fields), hints)
    assert isinstance(sudoku, Sudoku)
    sudoku.guess = load("sudoku.drawings.guessing:guess_of")(sudoku, missed)
    yield sudoku


def _items(line: int, grid: Any, record: Record, hints: Hints) -> Iterator[Item]:
    if grid is LOST:
        raise InputError(_EXPECTED)
    if is_fpuzzles(grid, record):
        yield from read_fpuzzles(line, grid, record, hints)
        return
    rules = take_rules(record, hints)
    sizes = {
        key: size for key in record.keys() & _SIZE_KEYS if type(size := record.peek(key)) is int
    }
    order = next((sizes[key] for key in _ORDER_KEYS if key in sizes), None)
    cells, hints = CellObjects(order), rules.hints
    if grid == ():
        side = order or 9
    elif len(grid) < 14:  # rows, since too few for cells
        side = len(grid)
    else:
        side = isqrt(len(grid))
    if side in _PRIMES and not hints.box and (side == order or rules.boxes):  # it has no boxes
        hints = replace(hints, no_boxes=True)
    if grid == ():
        grid = record.take("grid") or [0] * board_of(side, hints).order ** 2
    sudoku, guess = on_own_board(grid, record, rules) or from_cells(
        cells.plain(grid), hints, record.title, -1
    )
    if order in ORDERS and str(order) not in size_words(side := sudoku.board.order) | {
        str(side**2)
    }:
        raise InputError(f"the grid is {side}x{side}, but its stated size is {order}")
    sudoku, notes = rules.applied(line, sudoku)
    take_words(record, sudoku)
    if sudoku.prose and sudoku.has_variant_rules:  # then it is likely to describe those
        record.take("ruleset", "rules")
        yield from doubt(line, sudoku.prose)
    yield from refusals(line, fields := record.unused(sizes), hints)
    yield from unread_fields(line, [*fields, *cells.unused.items()])
    yield from [*notes, *(Note(line, text) for text in (cells.doubt, guess) if text), sudoku]


def _grid(value: Any, is_expected: bool) -> Any:
    """Where a grid is expected, so is a faulty one."""
    if isinstance(value, dict):
        return value if is_cell_map(value) else None
    if isinstance(value, str) and 16 <= len(value) < 50_000:
        is_cells = is_expected and (
            2 * sum(map(str.islower, value)) < len(value)
            or (" " not in value and isqrt(len(value)) ** 2 == len(value))
        )
        if is_cells or len(row_cells(" ".join(value.split()), None) or ()) >= 81:
            return value
        return None
    if not (isinstance(value, list) and value) or _is_collection(value):
        return None
    if is_row(value[0]) and not is_expected:
        first = row_cells(value[0], None) if isinstance(value[0], str) else value[0]
        return value if len(value) in ORDERS and len(first or ()) == len(value) else None
    is_flat = is_cell(value[0]) or (len(value) >= 81 and isqrt(len(value)) ** 2 == len(value))
    if is_flat or (
        is_expected and len(value) > (2 if is_row(value[0]) else 8) and not _is_clue_list(value)
    ):
        return value
    return None


def _rank(name: str, value: Any) -> float | None:
    """Objects under a name like `solved_examples` are puzzles, with answers of their own."""
    rank = _rank_of(name)
    first = value[0] if isinstance(value, list) and value else None
    if is_rule_field(name, value):
        return Role.ANSWER + 1
    is_usual = isinstance(first, dict) and not is_cell(first)
    if rank == Role.ANSWER + 1 and (is_usual or isinstance(value, dict)):
        return Role.LABEL
    is_usual |= isinstance(first, str) and is_small(first)
    return 0.99 if is_usual and rank is not None and 1 <= rank <= Role.ANSWER else rank


@lru_cache(maxsize=1024)
def _rank_of(name: str) -> float | None:
    """Puzzles under names like `easy` and `puzzle2` stand beside any others."""
    words, role = words_in(name), role_of(name)
    if (key := "".join(words)) in _PUZZLE_KEYS:
        return None if name[-1].isdigit() else _PUZZLE_KEYS.index(key) / 100
    is_graded = role is not Role.ANSWER and {
        "easy",
        "medium",
        "hard",
        "hardest",
        "expert",
        "evil",
    } & {*words}
    if is_graded:
        return None
    if REFUSED.fullmatch(key):
        return Role.ANSWER + 1
    return max(role, Role.OTHER)


_GRIDS = Quarry(_grid, _rank, is_bare_puzzle)


def _is_collection(value: list[Any]) -> bool:
    """Whether a list holds puzzles, rather than being one or a part of one."""
    first = value[0]
    if isinstance(first, list) and first and is_row(first[0]):
        return True
    if isinstance(first, str | list):
        cells = len(first.split()) if isinstance(first, str) and " " in first else len(first)
        is_one_small = isinstance(first, str) and is_small(first) and len(first) != len(value)
        is_one_large = cells > MAX_ORDER and (cells != len(value) or isqrt(cells) ** 2 == cells)
        return is_one_large or is_one_small
    return isinstance(first, dict) and not any(map(is_cell, value[:100]))


def _is_clue_list(rows: list[Any]) -> bool:
    """A nonogram has `rows` too, but theirs are short and uneven."""
    sizes = [len(row) if isinstance(row, list) else len(rows) for row in rows]
    return 2 * sum(sizes) <= len(rows) * (len(rows) + 1) and set(sizes) != {3}
