"""What the fields beside a grid add to it: flags, a jigsaw's map, and the rules' items."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

from drsolve.errors import InputError
from drsolve.formats.fields import Record, plain_key
from drsolve.formats.items import Hints, Note
from drsolve.formats.sudoku.rule_items import KINDS, Items, Kind, lists_items
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules.base import with_rules
from drsolve.puzzles.sudoku.variants import jigsaw, with_flags

_FLAG_KEYS = {
    "diagonals": ("diagonal", "diagonals"),
    "windoku": ("windoku",),
    "disjoint": ("disjoint", "disjointgroups"),
    "anti_knight": ("antiknight",),
    "anti_king": ("antiking",),
    "non_consecutive": ("nonconsecutive",),
}
_ALL_FLAG_KEYS = frozenset(chain(*_FLAG_KEYS.values()))
_MAP_KEYS = ("regions", "jigsaw", "regionmap", "boxes")
_SIDE_KEYS = [(f"box{side}", f"block{side}") for side in ("height", "width")]
_TAKEN_KEYS = _ALL_FLAG_KEYS.union(KINDS, *_SIDE_KEYS, _MAP_KEYS, ("diagonal-", "diagonal+"))


class Rules(NamedTuple):
    hints: Hints
    diagonals: tuple[str, ...]  # those that are named singly
    items: list[tuple[Kind, Any]]
    boxes: list[Any] | None = None  # of a jigsaw: a label for each cell

    def applied(self, line: int, sudoku: Sudoku) -> tuple[Sudoku, list[Note]]:
        board = sudoku.board
        if self.boxes:
            if len(self.boxes) != (size := len(sudoku.givens)):
                raise InputError(f"the map of regions has {len(self.boxes)} cells, expected {size}")
            board = with_flags(jigsaw(board.order, self.boxes), self.hints.flags)
        if not (self.boxes or self.diagonals or self.items):
            return sudoku, []
        items = Items(self.items, with_flags(board, self.diagonals))
        rules = with_rules([*sudoku.rules, *items.rules()])
        return replace(sudoku, board=items.board, rules=rules), list(items.notes(line))


def take_rules(record: Record, hints: Hints, items: Sequence[tuple[Kind, Any]] = ()) -> Rules:
    """Use the fields whose rules are honoured, and add their items to these."""
    if not record.has_any(_TAKEN_KEYS):
        return Rules(hints, (), list(items))
    flags: dict[str, Any] = {
        flag: True for flag, keys in _FLAG_KEYS.items() if _take_all(record, keys, _is_on)
    }
    if _take_all(record, ["boxes"], _is_off):
        flags["no_boxes"] = True
    height, width = (record.take(*keys) for keys in _SIDE_KEYS)
    if type(height) is type(width) is int and not hints.box:
        flags["box"] = height, width
    diagonals = tuple(key for key in ("diagonal-", "diagonal+") if _take_all(record, [key], _is_on))
    items = [*items, *[(KINDS["negative"], "differences")] * flags.get("non_consecutive", 0)] + [
        (kind, item)
        for key, kind in KINDS.items()
        for some in _take_all(record, [key], partial(lists_items, kind))
        for item in some
    ]
    maps = _take_all(record, _MAP_KEYS, lambda value: _box_labels(value) is not None)
    boxes = _box_labels(maps[0]) if maps else None
    return Rules(replace(hints, **flags) if flags else hints, diagonals, items, boxes)


def has_rules(record: Record) -> bool:
    """Whether its own fields make a puzzle, even without a grid."""
    return any(is_rule_field(name, value) for name, value in record.fields.items())


def is_rule_field(name: str, value: Any) -> bool:
    key = plain_key(name)
    if key in KINDS:
        return lists_items(KINDS[key], value)
    return _is_on(value) if key in _ALL_FLAG_KEYS else key == "boxes" and _is_off(value)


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


def _box_labels(value: Any) -> list[Any] | None:
    """A jigsaw's map, as a string or as lists: n labels, for n cells each."""
    rows = value.split() if isinstance(value, str) else value if isinstance(value, list) else []
    labels = [label for row in rows for label in (row if isinstance(row, str | list) else [row])]
    if not all(isinstance(label, str | int) for label in labels):
        return None
    sizes = Counter(labels)
    return labels if len(sizes) > 3 and set(sizes.values()) == {len(sizes)} else None
