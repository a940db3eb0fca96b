"""Rules beyond the plain ones: those that are honoured, and the names of those that are refused.

A rule that is in neither list is still never dropped in silence: `unread.py` warns of it.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.reading import Hints, Note, quote
from drsolve.formats.records import Record, plain_key
from drsolve.formats.syntax.values import is_empty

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
_IS_DIAGONAL = re.compile(r"diagonal(?![+-]$)|^x\W?sudoku|[\Wu]x$", re.IGNORECASE)


def take_rules(record: Record, hints: Hints) -> Hints:
    """Use the fields whose rules are honoured. What is taken here is not refused below."""
    for name, value in list(record.unused()):
        if plain_key(name) in ("diagonal", "diagonals") and value is True:
            record.take(plain_key(name))
            hints = replace(hints, diagonals=True)
    height, width = (record.take(f"box{side}", f"block{side}") for side in ("height", "width"))
    if type(height) is type(width) is int and not hints.box:
        hints = replace(hints, box=(height, width))
    return hints


def variant_in(record: Record) -> str | None:
    """A rule that the fields left over ask for, by a key or in words."""
    fields = list(record.unused())
    labels = (f"{key} {value}" for key, value in fields if plain_key(key) in _NAMING_KEYS)
    return _refused_key(fields) or named_variant(" / ".join(label[:2000] for label in labels))


def is_refused_key(name: str) -> bool:
    return bool(_REFUSED_KEYS.fullmatch(plain_key(name)))


def named_variant(text: str) -> str | None:
    found = _VARIANT.search(text)
    return found[0] if found else None


def check_plain(line: int, variant: str | None, hints: Hints, format_name: str) -> Iterator[Note]:
    """Refuse a variant, unless the options give its rules or name the format to insist."""
    is_diagonal = variant and _IS_DIAGONAL.search(variant)
    if variant is None or (is_diagonal and hints.diagonals):
        return
    marked = f"marked {quote(variant)}"
    if not hints.format:
        why = "which needs --diagonals" if is_diagonal else "a variant that is not supported"
        insist = f"--input-format {format_name} solves it as a plain Sudoku"
        raise InputError(f"{marked}, {why}; {insist}")
    yield Note(line, f"{marked}, but solved as a plain Sudoku")


def unsupported(variant: str) -> InputError:
    return InputError(f"this is {quote(variant)}, a variant that is not supported")


def _refused_key(fields: Iterable[tuple[Any, Any]], nested: bool = False) -> str | None:
    for name, value in fields:
        if is_refused_key(str(name)) and not is_empty(value):
            return str(name)
        if isinstance(value, dict) and not nested and (name := _refused_key(value.items(), True)):
            return name
    return None
