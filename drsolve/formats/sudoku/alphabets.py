"""Which symbol is which value: as the user says, or as the cells suggest."""

import re
from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase, digits
from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.formats.items import quote

BLANKS = frozenset([*".0-*_xX?·•□", "", "-1", "..", "--", "__", "**", "00"])
KSUDOKU_LETTERS = ascii_lowercase[1:]

_FROM_ZERO = digits + ascii_uppercase + ascii_lowercase
_FROM_ONE = _FROM_ZERO[1:]
_FROM_A = _FROM_ZERO[10:]


class Alphabet(NamedTuple):
    symbols: Sequence[str]  # a string of characters, or a list of decimal numbers
    doubt: str | None = None  # a warning, if another reading fits as well


def decimal(order: int, first: int = 1) -> Sequence[str]:
    numbers = [str(number) for number in range(first, first + order)]
    return "".join(numbers) if order <= 9 else numbers


def named_alphabet(name: str, order: int) -> Alphabet:
    """The alphabet of `--alphabet`: `numbers`, ranges such as 0-F or 1-9A-G, or every symbol."""
    if name.lower() == "numbers":
        return Alphabet(decimal(order))
    if name == f"1-{order}" or name == f"0-{order - 1}":
        return Alphabet(decimal(order, int(name[0])))
    symbols = re.sub(r"([0-9A-Za-z])-([0-9A-Za-z])", _spell_range, name)
    if len(set(symbols)) != len(symbols):
        raise InputError(f"the alphabet {quote(name)} repeats a symbol")
    if len(symbols) != order:
        raise InputError(f"the alphabet {quote(name)} has {len(symbols)} symbols, expected {order}")
    return Alphabet(symbols)


def with_usual_blank(cells: Sequence[str], order: int) -> Sequence[str]:
    """Among digits, a lone other symbol that is more common than any value can be is the blank."""
    blank, *others = [cell for cell in set(cells) if cell == "0" or not cell.isdecimal()] or ["."]
    if others or blank in BLANKS or cells.count(blank) <= order:
        return cells
    if isinstance(cells, str):
        return cells.replace(blank, ".")
    return ["." if c == blank else c for c in cells]


def infer_alphabet(cells: Sequence[str], order: int) -> Alphabet:
    """Cells that are a string were written side by side; those in a list had separators."""
    used = set(cells)
    marks = used - BLANKS
    letters = {mark for mark in marks if len(mark) == 1 and mark.isalpha()}
    if letters and letters == marks and (len(letters) > 1 or order > 9):
        return Alphabet(_letter_alphabet(letters, order))
    # No value occurs more than `order` times, but the blank nearly always does.
    zero_may_be_value = 0 < cells.count("0") <= order
    other_blanks = bool(used & BLANKS - {"0"})
    if order <= 9:
        if zero_may_be_value and other_blanks and str(order) not in used:
            return Alphabet(decimal(order), _doubt("0 as a blank", f"0-{order - 1}"))
        return Alphabet(decimal(order))
    if not isinstance(cells, str) and (not letters or any(len(mark) > 1 for mark in marks)):
        if zero_may_be_value and other_blanks and str(order) not in used:
            reading = f"the numbers as 0-{order - 1}, and answered in 1-{order}"
            return Alphabet(decimal(order, 0), _doubt(reading, "numbers"))
        return Alphabet(decimal(order))
    return _mixed_alphabet(used, letters, order, zero_may_be_value)


def _letter_alphabet(letters: set[str], order: int) -> str:
    usual = _in_case_of(letters, _FROM_A[:order])
    is_word = len(letters) == order and not {one.upper() for one in letters} <= set(usual.upper())
    return "".join(sorted(letters)) if is_word else usual


def _mixed_alphabet(used: set[str], letters: set[str], order: int, zero: bool) -> Alphabet:
    from_zero = _in_case_of(letters, _FROM_ZERO[:order])
    from_one = _in_case_of(letters, _FROM_ONE[:order])
    if from_one[-1] in used or ("0" in used and not zero):
        return Alphabet(from_one)
    if zero:
        return Alphabet(from_zero)
    return Alphabet(from_one, _doubt(f"the symbols as 1-{from_one[-1]}", f"0-{from_zero[-1]}"))


def _in_case_of(letters: set[str], symbols: str) -> str:
    one_case = symbols == symbols.upper()
    return symbols.lower() if one_case and "".join(letters).islower() else symbols


def _spell_range(ends: re.Match[str]) -> str:
    first, last = ends.groups()
    sequence = digits + ascii_lowercase if first.isdigit() and last.islower() else _FROM_ZERO
    return sequence[sequence.index(first) : sequence.index(last) + 1]


def _doubt(reading: str, other: str) -> str:
    return f"read {reading}; --alphabet {other} gives the other reading"
