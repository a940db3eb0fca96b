"""The names of variants: one that a puzzle is said to be, but whose rules it lacks, is refused.

A rule that has no name here is still never dropped in silence: `unread.py` warns of it.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.fields import Record, plain_key
from drsolve.formats.items import Hints, Note, quote
from drsolve.formats.patterns import pattern
from drsolve.formats.syntax.values import is_empty
from drsolve.formats.vocabulary import describes_only, is_rule_label, rule_word
from drsolve.puzzles.sudoku.puzzle import Sudoku

# Those that are honoured are here too, for when they come in another form or place.
_REFUSED_KEYS = pattern(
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
_VARIANT = pattern(
    rf"\b(?:{_DIAGONAL}|(?:{_PREFIXES})[-_ ]?sudoku|{_NAMES}|{_LABELLED}|^diagonals?$)(?![-\w])",
    re.IGNORECASE,
)
# A quick look at lower-case text, for the sake of long lists.
_MAY_NAME_VARIANT = pattern(f"sudoku|diagonal|variant|type|rules|{_NAMES}")
# What a variant's name asks for: the kinds of region that would honour it, and how to give them.
_NEEDS = {
    r"diagonal(?![+-]$)|^x\W?sudoku|[\Wu]x$": ({"diagonal"}, "--diagonals"),
    r"windoku|hyper": ({"window", "extra region", "cage"}, "--windoku"),
    r"disjoint": ({"disjoint group"}, "--disjoint"),
    r"knight": ({"knight's move"}, "--anti-knight"),
    r"king": ({"king's move"}, "--anti-king"),
    r"(?<!little)killer|cage": (
        {"cage", "little killer"},
        '"cages": [{"sum": 3, "cells": ["r1c1", "r1c2"]}]',
    ),
    r"extra|asterisk|percent|colou?r|dot\W?sudoku": ({"extra region", "cage"}, '"extra_regions"'),
    r"jigsaw|irregular|nonomino|squiggly": ({"jigsaw"}, '"regions", a label for each cell'),
}
# The same for those that no section of a text file can give.
_NEEDS_KEYS = {
    r"thermo": ({"thermometer"}, '"thermometers"'),
    r"^arrow": ({"arrow"}, '"arrows"'),
    r"sandwich": ({"sandwich"}, '"sandwiches"'),
    r"kropki|^difference|^ratio": ({"white dot", "black dot"}, '"differences" and "ratios"'),
    r"consecutive": ({"white dot", "negative rule"}, '"differences" or --non-consecutive'),
    r"even|odd": ({"even cell", "odd cell"}, '"even" and "odd"'),
    r"greater|inequalit": ({"inequality"}, '"greater_than"'),
}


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
    """The kinds of its regions and rules, with "jigsaw" if the boxes are no rectangles."""
    board = sudoku.board
    kinds = {region.kind for region in board.all_regions} | {rule.noun for rule in sudoku.rules}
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
        needs = (
            need
            for name, need in (_NEEDS | _NEEDS_KEYS).items()
            if re.search(name, variant, re.IGNORECASE)
        )
        kinds, remedy = next(needs, (set(), None))
        if sudoku and kinds & (
            kinds_in(sudoku) | ({"negative rule"} if hints.non_consecutive else set())
        ):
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
