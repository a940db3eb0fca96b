"""Rules beyond the plain ones: those that are honoured, and the names of those that are refused.

A rule that is in neither list is still never dropped in silence: `unread.py` warns of it.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from itertools import chain
from typing import Any, NamedTuple

from drsolve.errors import InputError
from drsolve.formats.fields import Record, plain_key
from drsolve.formats.items import Hints, Note, quote
from drsolve.formats.sudoku.regions import Regions, box_labels, lists_regions
from drsolve.formats.syntax.values import is_empty
from drsolve.formats.vocabulary import describes_only, is_rule_label, rule_word
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.variants import jigsaw, with_rules

_FLAG_KEYS = {
    "diagonals": ("diagonal", "diagonals"),
    "windoku": ("windoku",),
    "disjoint": ("disjoint", "disjointgroups"),
    "anti_knight": ("antiknight",),
    "anti_king": ("antiking",),
}
_REGION_KEYS = {
    "cage": ("cages", "killercage", "killercages"),
    "extra region": ("extraregions", "extraregion"),
}
_RULE_KEYS = frozenset(chain(*_FLAG_KEYS.values(), *_REGION_KEYS.values()))
_MAP_KEYS = ("regions", "jigsaw", "regionmap", "boxes")
_SIDE_KEYS = [(f"box{side}", f"block{side}") for side in ("height", "width")]
_TAKEN_KEYS = _RULE_KEYS.union(*_SIDE_KEYS, _MAP_KEYS, ("diagonal-", "diagonal+"))
# Those that are honoured are here too, for when they come in another form or place.
_REFUSED_KEYS = re.compile(
    r"(killer|(killer)?cage|(extra)?region|jigsaw|windoku|disjoint(group)?|diagonal[+-]?"
    r"|anti(knight|king)|nonconsecutive|thermo(meter)?|arrow|kropki(dot)?|difference|ratio|xv"
    r"|(sandwich|littlekiller)(sum)?|whisper|renban|palindrome|betweenline|quadruple|clone"
    r"|even|odd|inequality|inequalitie)s?"
)
_NAMING_KEYS = ("variant", "type", "rules", "title", "name")
_DIAGONAL = r"x[-_ ]?sudoku|sudoku[-_ ]?x(?![-\w]| \d)|diagonal[-_ ]?sudoku"
_PREFIXES = (
    "killer|hyper|samurai|irregular|thermo|arrow|sandwich|consecutive|asterisk|percent|colou?r"
    "|even[-/ ]odd|odd[-/ ]even|greater[- ]than|cent(?:er|re)[- ]dot"
)
_NAMES = "jigsaw|windoku|nonomino|squiggly|kropki|cages|anti[- ]?(?:knight|king)|disjoint groups"
_LABELLED = r"(?:variant|type|rules)\W{1,4}(?:x|diagonals?|killer|hyper|samurai|irregular)"
_VARIANT = re.compile(
    rf"\b(?:{_DIAGONAL}|(?:{_PREFIXES})[-_ ]?sudoku|{_NAMES}|{_LABELLED}|^diagonals?$)(?![-\w])",
    re.IGNORECASE,
)
# A quick look at lower-case text, for the sake of long lists.
_MAY_NAME_VARIANT = re.compile(f"sudoku|diagonal|variant|type|rules|{_NAMES}")
# What a variant's name asks for: the kinds of region that would honour it, and how to give them.
_NEEDS = {
    r"diagonal(?![+-]$)|^x\W?sudoku|[\Wu]x$": ({"diagonal"}, "--diagonals"),
    r"windoku|hyper": ({"window", "extra region", "cage"}, "--windoku"),
    r"disjoint": ({"disjoint group"}, "--disjoint"),
    r"knight": ({"knight's move"}, "--anti-knight"),
    r"king": ({"king's move"}, "--anti-king"),
    r"(?<!little)killer|cage": ({"cage"}, '"cages": [{"sum": 3, "cells": ["r1c1", "r1c2"]}]'),
    r"extra|asterisk|percent|colou?r|dot\W?sudoku": ({"extra region", "cage"}, '"extra_regions"'),
    r"jigsaw|irregular|nonomino|squiggly": ({"jigsaw"}, '"regions", a label for each cell'),
}


class Rules(NamedTuple):
    """What the fields beside a grid add to it."""

    hints: Hints
    diagonals: tuple[str, ...]  # those that are named singly
    regions: list[tuple[str, Any]]  # each one's kind and its value
    boxes: list[Any] | None = None  # of a jigsaw: a label for each cell

    def applied(self, line: int, sudoku: Sudoku) -> tuple[Sudoku, list[Note]]:
        if self.boxes:
            if len(self.boxes) != (size := len(sudoku.givens)):
                raise InputError(f"the map of regions has {len(self.boxes)} cells, expected {size}")
            board = with_rules(jigsaw(sudoku.board.order, self.boxes), self.hints.rules)
            sudoku = replace(sudoku, board=board)
        if not (self.diagonals or self.regions):
            return sudoku, []
        regions = Regions(self.regions, sudoku.board)
        cages = tuple(one for one in regions.found if one.kind == "cage")
        extras = tuple(one for one in regions.found if one.kind != "cage")
        board = with_rules(sudoku.board, self.diagonals, extras)
        return replace(sudoku, board=board, cages=cages), list(regions.notes(line))


def take_rules(record: Record, hints: Hints) -> Rules:
    """Use the fields whose rules are honoured. What is taken here is not refused below."""
    if not record.has_any(_TAKEN_KEYS):
        return Rules(hints, (), [])
    flags: dict[str, Any] = {
        flag: True for flag, keys in _FLAG_KEYS.items() if _take_all(record, keys, _is_on)
    }
    height, width = (record.take(*keys) for keys in _SIDE_KEYS)
    if type(height) is type(width) is int and not hints.box:
        flags["box"] = height, width
    diagonals = tuple(key for key in ("diagonal-", "diagonal+") if _take_all(record, [key], _is_on))
    regions = [
        (kind, item)
        for kind, keys in _REGION_KEYS.items()
        for items in _take_all(record, keys, partial(lists_regions, bare=kind != "cage"))
        for item in items
    ]
    maps = _take_all(record, _MAP_KEYS, lambda value: box_labels(value) is not None)
    boxes = box_labels(maps[0]) if maps else None
    return Rules(replace(hints, **flags) if flags else hints, diagonals, regions, boxes)


def has_rules(record: Record) -> bool:
    """Whether its own fields make a puzzle, even without a grid."""
    values = [record.get(key) for key in record.names if key in _RULE_KEYS]
    return any(_is_on(value) or isinstance(value, list) for value in values)


def _take_all(record: Record | None, keys: Iterable[str], fits: Callable[[Any], bool]) -> list[Any]:
    """From the record and those around it, even if an earlier puzzle has used the same field."""
    if record is None:
        return []
    own = [record.take(key) for key in keys if key in record.names and fits(record.get(key))]
    return own + _take_all(record.outer, keys, fits)


def _is_on(value: Any) -> bool:
    return value in (True, "true")


def refused_keys(fields: Iterable[tuple[Any, Any]], nested: bool = False) -> list[str]:
    names = []
    for name, value in fields:
        if is_refused_key(str(name)) and not is_empty(value):
            names.append(str(name))
        elif isinstance(value, dict) and not nested:
            names += refused_keys(value.items(), True)
    return names


@lru_cache(maxsize=1024)
def is_refused_key(name: str) -> bool:
    return bool(_REFUSED_KEYS.fullmatch(plain_key(name)))


def variants_in(record: Record) -> list[str]:
    """The variants that a title or the like names."""
    labels = (f"{key} {value}" for key, value in record.unused() if plain_key(key) in _NAMING_KEYS)
    return named_variants(" / ".join(label[:2000] for label in labels))


def named_variants(text: str) -> list[str]:
    return _VARIANT.findall(text) if _MAY_NAME_VARIANT.search(text.lower()) else []


def names_unsupported_rule(text: str) -> bool:
    is_needed = (re.search(name, text, re.IGNORECASE) for name in _NEEDS)
    return bool(rule_word(text)) and not any(is_needed)


def kinds_in(sudoku: Sudoku) -> set[str]:
    """The kinds of its regions, with "jigsaw" if the boxes are no rectangles."""
    board = sudoku.board
    kinds = {region.kind for region in (*board.all_regions, *sudoku.cages)}
    walls = board.regions[:, 1:] != board.regions[:, :-1]
    return kinds | ({"jigsaw"} if (walls != walls[0]).any() else set())


def is_explained(name: str, value: Any, sudoku: Sudoku) -> bool:
    """Whether a field is prose that only spells out the further rules that the Sudoku has."""
    if not (isinstance(value, str) and is_rule_label(name)):
        return False
    return describes_only(value, kinds_in(sudoku))


def check_honoured(
    line: int, variants: Iterable[str], sudoku: Sudoku | None, hints: Hints, format_name: str
) -> Iterator[Note]:
    """Refuse variants whose rules the Sudoku lacks, unless the options insist on the format."""
    for variant in variants:
        needs = (need for name, need in _NEEDS.items() if re.search(name, variant, re.IGNORECASE))
        kinds, remedy = next(needs, (set(), None))
        if sudoku and kinds & kinds_in(sudoku):
            continue
        marked = f"marked {quote(variant)}"
        if not hints.format:
            why = f"which needs {remedy}" if remedy else "a variant that is not supported"
            if remedy and not (sudoku and remedy.startswith("--")):
                why = f"which is not supported in this form: it needs {remedy}"
            raise InputError(f"{marked}, {why}; --input-format {format_name} ignores that")
        yield Note(line, f"{marked}, but solved without that rule")


def unsupported(variant: str) -> InputError:
    return InputError(f"this is {quote(variant)}, a variant that is not supported")
