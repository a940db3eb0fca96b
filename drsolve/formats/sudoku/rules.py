"""Words that say a puzzle has further rules, so that it is not solved as a plain one."""

import re

from drsolve.errors import InputError
from drsolve.formats.reading import Hints, quote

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
_IS_DIAGONAL = re.compile(r"diagonal|^x|x$", re.IGNORECASE)


def named_variant(text: str) -> str | None:
    found = _VARIANT.search(text)
    return found[0] if found else None


def check_plain(variant: str | None, hints: Hints, format_name: str) -> None:
    """Refuse a variant, unless the options give its rules or name the format to insist."""
    if variant is None or hints.format:
        return
    insist = f"--input-format {format_name} solves it as a plain Sudoku"
    if not _IS_DIAGONAL.search(variant):
        raise InputError(f"marked {quote(variant)}, a variant that is not supported; {insist}")
    if not hints.diagonals:
        raise InputError(f"marked {quote(variant)}, which needs --diagonals; {insist}")
