"""What the fields beside a grid add to it: flags, a jigsaw's map, and the rules' items."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from drsolve.errors import InputError
from drsolve.flags import DIAGONALS, FLAG_OPTIONS, FLAGS
from drsolve.formats.items import Hints, Item, Note, pattern, quote
from drsolve.formats.records import Record, plain_key
from drsolve.formats.sudoku.cells import ReadGrid, with_candidates
from drsolve.formats.sudoku.rule_items import KINDS, Items, Kind, lists_items
from drsolve.formats.syntax.values import as_list, cell_place, is_empty
from drsolve.puzzles.sudoku.board import MAX_CELLS, MAX_ORDER, Board
from drsolve.puzzles.sudoku.puzzle import DIGITS, NUMBERS, Sudoku
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.puzzles.sudoku.rules.base import with_rules
from drsolve.puzzles.sudoku.variants import jigsaw, with_flags


def _spellings(key: str) -> tuple[str, ...]:
    """drsolve's key for a flag, and f-puzzles' if that is another."""
    return tuple(dict.fromkeys([plain_key(key), FLAGS[key].fpuzzles_key or plain_key(key)]))


_FLAG_KEYS = {
    "diagonals": ("diagonal", "diagonals"),
    **{key: _spellings(key) for key in FLAG_OPTIONS},
    "non_consecutive": ("nonconsecutive",),
}
_ALL_FLAG_KEYS = frozenset(chain(*_FLAG_KEYS.values()))
_MAP_KEYS = ("regions", "jigsaw", "regionmap", "boxes")
_SIDE_KEYS = [(f"box{side}", f"block{side}") for side in ("height", "width")]
_TAKEN_KEYS = _ALL_FLAG_KEYS.union(KINDS, *_SIDE_KEYS, _MAP_KEYS, DIAGONALS, ["allowedvalues"])
_ON_KEYS = _ALL_FLAG_KEYS.union(DIAGONALS)  # those that state a rule by being true
_RULE_KEYS = _TAKEN_KEYS | {"customunits"}
# A key with the start of its value, or the heading of a table. Either may be badly written.
_KEYED = pattern(
    r"""(?:^|[{,])[\s\[-]*+(?>(?:\w++\.)*)["']?(?P<key>[\w+-]{1,40}+(?: [a-z]{1,20}+)??)["']?"""
    r"""\s*+(?:[:=]\s*+(?P<value>\[\]|[\[{]|[^#,{}]*)|\]|(?<=\s)true\b)"""
)
_ORDER_OF_PAIRS = "its cells were read as [row, column]; if they are [x, y], swap each pair"
# Those that are honoured are here too, for when they come in another form or place.
REFUSED = pattern(
    r"(killer|(killer)?cage|(extra)?region|jigsaw|windoku|disjoint(group)?|diagonal[+-]?"
    r"|anti(knight|king)|nonconsecutive|thermo(meter)?|arrow|kropki(dot)?|difference|ratio|xv"
    r"|(sandwich|littlekiller)(sum)?|whisper|renban|palindrome|betweenline|quadruple|clone"
    r"|even|odd|inequality|inequalitie)s?"
)


class Rules(NamedTuple):
    hints: Hints
    diagonals: tuple[str, ...]  # those that are named singly
    items: list[tuple[Kind, Any]]
    boxes: list[Any] | None = None  # of a jigsaw: a label for each cell
    allowed: Any = None  # by cell: the values that it may take, or nothing for any

    def applied(self, line: int, sudoku: Sudoku) -> tuple[Sudoku, list[Item]]:
        if self.allowed:
            marks = [as_list(own) for own in as_list(self.allowed) or ()]
            values = range(1, sudoku.board.order + 1)
            if len(marks) != len(sudoku.givens):
                raise InputError(
                    f'"allowed_values" needs a list or null for each of {len(sudoku.givens)} cells'
                )
            sudoku = with_candidates(
                sudoku, bytes(own is None or n in own for own in marks for n in values)
            )
        board = sudoku.board
        if self.boxes:
            if len(self.boxes) != (size := len(sudoku.givens)):
                raise InputError(f"the map of regions has {len(self.boxes)} cells, expected {size}")
            board = with_flags(jigsaw(board.order, self.boxes), self.hints.flags)
        if not (self.boxes or self.diagonals or self.items):
            return sudoku, []
        items = Items(self.items, with_flags(board, self.diagonals))
        rules = with_rules([*sudoku.rules, *items.rules()])
        # Without givens, the other reading is only the same puzzle turned over.
        advice = _ORDER_OF_PAIRS if items.has_pairs and any(sudoku.givens) else None
        sudoku = replace(sudoku, board=items.board, rules=rules, advice=advice)
        return sudoku, list(items.notes(line))


def take_rules(record: Record, hints: Hints, items: Sequence[tuple[Kind, Any]] = ()) -> Rules:
    """Use the fields whose rules are honoured, and add their items to these."""
    if _TAKEN_KEYS.isdisjoint(record.keys()):
        return Rules(hints, (), list(items))
    flags: dict[str, Any] = {
        flag: True for flag, keys in _FLAG_KEYS.items() if _take_all(record, keys, _is_on)
    }
    if _take_all(record, ["boxes"], _is_off):
        flags["no_boxes"] = True
    height, width = (record.take(*keys) for keys in _SIDE_KEYS)
    if type(height) is type(width) is int and not hints.box:
        flags["box"] = height, width
    diagonals = tuple(key for key in DIAGONALS if _take_all(record, [key], _is_on))
    items = [*items, *_mapped_cages(record)]
    if "non_consecutive" in flags:
        items.append((KINDS["negative"], "differences"))
    for key, kind in KINDS.items():
        for some in _take_all(record, [key], partial(lists_items, kind)):
            items += [(kind, item) for item in some]
    boxes = _labels(next(iter(_take_all(record, _MAP_KEYS, _is_jigsaw)), None))
    return Rules(hints.updated(**flags), diagonals, items, boxes, record.take("allowedvalues"))


def take_words(record: Record, sudoku: Sudoku) -> None:
    """Give it its author, and its rules in words unless they are only drsolve's own."""
    author = record.peek("author")
    sudoku.author = author if isinstance(author, str) and author else None
    prose = record.peek("ruleset") or record.peek("rules")
    if isinstance(prose, str) and prose not in ("", sudoku.rules_in_words()):
        sudoku.prose = prose


def states_a_rule(text: str) -> bool:
    """Whether a line of YAML or TOML gives a rule's key a value."""
    for found in _KEYED.finditer(text):
        key, value = plain_key(found["key"]), (found["value"] or "").strip().lower()
        is_off = value in ("false", "no", "off", "0", "[]", "null")
        if key in _RULE_KEYS and (value != "true" if key == "boxes" else not is_off):
            return True
    return False


def meant(key: object) -> str:
    """Advice, if a key is nearly that of a rule."""
    from difflib import get_close_matches

    near = get_close_matches(str(key)[:40], [*RULES, *_FLAG_KEYS], 1)
    return f'; {quote(key)} may stand for "{near[0]}"' if near and near != [key] else ""


def refusals(
    line: int, fields: Iterable[tuple[str, Any]], hints: Hints, more: Sequence[str] = ()
) -> Iterator[Item]:
    """A rule's key whose value was not read is refused, unless the options name the format."""
    for name, value in fields:
        for key, part in [(name, value), *(value.items() if isinstance(value, dict) else ())]:
            if (key in more or REFUSED.fullmatch(plain_key(str(key)))) and not is_empty(part):
                if not hints.format:
                    cause = "is not supported in this form; --input-format json ignores it"
                    raise InputError(f"the rule {quote(key)} {cause}{meant(key)}")
                yield Note(line, f"solved without the rule {quote(key)}")
        kind = KINDS.get(plain_key(name))
        if kind and not kind.shares_key and type(value) is int and not REFUSED.fullmatch(name):
            yield Note(line, f"did not use {quote(name)}, which may bear on the answer")


def on_own_board(grid: Any, record: Record, rules: Rules) -> ReadGrid | None:
    """Any shape, such as a Samurai's: rows of numbers, and the units that hold every value."""
    if (units := record.take("customunits")) is None:
        return None
    if rules.boxes or rules.hints.no_boxes:
        raise InputError('"custom_units" cannot go with "regions", or with no boxes')
    with suppress(TypeError, LookupError):
        if max(sum(map(len, grid)), len(units)) > MAX_CELLS or len(units[0]) > MAX_ORDER:
            limit = f"{MAX_CELLS:,} cells, as many units, and {MAX_ORDER} symbols"
            raise InputError(f"the board is larger than the limit, {limit}")
    try:
        height, width = np.shape(grid)
        cells = np.ravel_multi_index(
            np.array([list(map(cell_place, one)) for one in units]).T - 1, (height, width)
        ).T
        board = Board(cells.shape[1], height, width, tuple(map(tuple, cells.tolist())))
        givens = bytes(chain(*grid))
    except (TypeError, ValueError):
        raise InputError(
            '"custom_units" are equal lists of cells, in a "grid" of rows of numbers'
        ) from None
    if any(
        value > board.order * is_on for value, is_on in zip(givens, board.on_board, strict=True)
    ):
        raise InputError(f"a given is above {board.order}, or lies in no unit")
    board = with_flags(board, rules.hints.flags)
    return ReadGrid(Sudoku(board, givens, DIGITS if board.order <= 9 else NUMBERS, record.title))


def is_rule_field(name: str, value: Any) -> bool:
    key = plain_key(name)
    if key == "allowedvalues":
        return isinstance(value, list)
    if key in KINDS:
        return lists_items(KINDS[key], value) or (key == "cages" and len(_labels(value)) >= 16)
    if key in _ON_KEYS:
        return _is_on(value)
    return key == "boxes" and _is_off(value)


def is_bare_puzzle(record: Record) -> bool:
    """Whether it has a rule, or a size and a jigsaw's map, and so needs no grid."""
    if any(is_rule_field(*field) for field in record.fields.items()):
        return True
    return "size" in record.names and any(_is_jigsaw(record.get(key)) for key in _MAP_KEYS)


def _take_all(record: Record | None, keys: Iterable[str], fits: Callable[[Any], bool]) -> list[Any]:
    """From the record and those around it, even if an earlier puzzle has used the same field."""
    if record is None:
        return []
    own = [record.take(key) for key in keys if key in record.names and fits(record.get(key))]
    return own + _take_all(record.outer, keys, fits)


def _is_on(value: Any) -> bool:
    return value in (True, "true")


def _is_off(value: Any) -> bool:
    return value is False or value == "false"


def _labels(value: Any) -> list[Any]:
    """A map, as a string or as lists."""
    rows = value.split() if isinstance(value, str) else value
    if not isinstance(rows, list):
        return []
    labels = [label for row in rows for label in (row if isinstance(row, str | list) else [row])]
    return labels if all(isinstance(label, str | int) for label in labels) else []


def _is_jigsaw(value: Any) -> bool:
    sizes = Counter(_labels(value))
    return len(sizes) > 3 and set(sizes.values()) == {len(sizes)}


def _mapped_cages(record: Record) -> Iterator[tuple[Kind, Any]]:
    """From a label for each cell, and the sums by label."""
    labels, sums = list(map(str, _labels(record.get("cages")))), record.get("sums")
    if len(labels) >= 16 and isinstance(sums, dict):
        record.remove("cages")
        record.remove("sums")
        if odd := set(labels) ^ set(sums):
            raise InputError(f"the cage {quote(min(odd))} needs both cells and a sum")
        for label, total in sums.items():
            yield (
                KINDS["cages"],
                {"sum": total, "cells": [n for n, own in enumerate(labels) if own == label]},
            )
