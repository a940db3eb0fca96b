"""Plain values, as every syntax gives them: lists, dicts, numbers, strings, booleans and None."""

from typing import Any, NamedTuple

from drsolve.errors import InputError
from drsolve.formats.items import Fault, Note, quote
from drsolve.formats.patterns import pattern

MAX_NESTING = 20
TOO_DEEP = f"the input is nested deeper than the limit, {MAX_NESTING} levels"

_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_SMALL_NUMBER = pattern(r"0|-?[1-9][0-9]{0,2}")


class Value(NamedTuple):
    line: int
    value: Any
    title: str | None = None  # from the text above it


class Aside(NamedTuple):
    """Text outside the values: a title, a comment or code."""

    line: int
    text: str


Parsed = Value | Aside | Fault | Note


def scalar(text: str) -> Any:
    """The value of untyped text. Longer runs of digits stay text, as they may be rows of cells."""
    return int(text) if _SMALL_NUMBER.fullmatch(text) else _WORDS.get(text.lower(), text)


def is_empty(value: Any, depth: int = 0) -> bool:
    """False, 0, nothing, or an object with only such values."""
    if isinstance(value, dict) and depth < MAX_NESTING:
        return all(is_empty(part, depth + 1) for part in value.values())
    return not value


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(TOO_DEEP)


def as_list(value: Any) -> list[Any] | None:
    """The items of a list, a tuple, an array or an object numbered from 0 or 1; otherwise None."""
    if isinstance(value, dict) and value:
        by_key = {str(key): item for key, item in value.items()}
        keys = [str(index + ("0" not in by_key)) for index in range(len(value))]
        return [by_key[key] for key in keys] if by_key.keys() == set(keys) else None
    if hasattr(value, "tolist"):
        value = value.tolist()
    return list(value) if isinstance(value, list | tuple | range) else None


def as_integer(value: Any, what: str) -> int:
    """3 and 3.0 are 3; True, 2.5 and NaN are errors."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    whole = type(value) is int or (type(value) is float and value.is_integer())
    if not whole or abs(value) > 10**12:
        raise InputError(f"{quote(value)} is not {what}")
    return int(value)


def bit_matrix(value: Any, depth: int = 0) -> list[list[int]] | None:
    """The first list in a value that has equal rows of 0 and 1, with some of each."""
    check_nesting(depth)
    if isinstance(value, list) and value[1:] and all(isinstance(r, list | str) for r in value):
        cells = [cell for row in value for cell in row]
        is_even = len(set(map(len, value))) == 1
        if is_even and all(cell in (0, 1, "0", "1") for cell in cells):
            return [list(map(int, row)) for row in value] if len(set(cells)) == 2 else None
    parts = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return next(filter(None, (bit_matrix(part, depth + 1) for part in parts)), None)
