"""Plain values, as every syntax gives them: lists, dicts, numbers, strings, booleans and None."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from drsolve.errors import InputError
from drsolve.formats.items import Item, pattern, quote

MAX_NESTING = 20
TOO_DEEP = f"the input is nested deeper than the limit, {MAX_NESTING} levels"

_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_WORDS |= {"yes": True, "on": True, "no": False, "off": False}
_SMALL_NUMBER = pattern(r"(0|-?[1-9][0-9]{0,2})(\.0)?")
_CELL_NAME = pattern(r"(?i)\s*(?:r(\d{1,4})c(\d{1,4})|([a-i])([1-9]))\s*")


class Value(NamedTuple):
    line: int
    value: Any
    title: str | None = None  # from the text above it


Parsed: TypeAlias = "Value | Item"


def scalar(text: str) -> Any:
    """The value of untyped text. Longer runs of digits stay text, as they may be rows of cells."""
    number = _SMALL_NUMBER.fullmatch(text)
    return int(number[1]) if number else _WORDS.get(text.lower(), text)


def is_empty(value: Any, depth: int = 0) -> bool:
    """False, 0, nothing, or an object with only such values."""
    if isinstance(value, dict) and depth < MAX_NESTING:
        return all(is_empty(part, depth + 1) for part in value.values())
    return not value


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


def cell_place(name: Any) -> tuple[int, int] | None:
    """The row and column, from 1, of r2c5 or of B5."""
    return _place(name) if isinstance(name, str) and len(name) < 20 else None


@lru_cache(maxsize=1024)
def _place(name: str) -> tuple[int, int] | None:
    if not (found := _CELL_NAME.fullmatch(name)):
        return None
    return (int(found[1]), int(found[2])) if found[1] else (int(found[3], 36) - 9, int(found[4]))


def first_number(numbers: list[int], lasts: Iterable[int]) -> tuple[int, str | None]:
    """Places count from 1 if one is the last that it could be. With a warning for a guess."""
    first = int(any(number == last for number, last in zip(numbers, lasts, strict=False)))
    guess = 'took the numbers of cells to count from 0; "r1c1" leaves no doubt'
    return first, guess if numbers and all(numbers) and not first else None
