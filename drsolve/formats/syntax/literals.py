"""The JSON values of an input, each as soon as its last line has arrived."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.reading import Fault, Item, Lines, quote
from drsolve.formats.syntax.lines import MAX_DOCUMENT

MAX_NESTING = 20
MAX_CONTAINERS = 600_000  # lists and objects in one value
MAX_LINES = 600_000  # in one value
_MAX_LITERAL = 200_000  # Python's parser needs far more memory than json's

_STRING = re.compile(r""""(?:[^"\\]|\\.)*+"?|'(?:[^'\\]|\\.)*+'?""")
_OPENING = re.compile(r"""\s*(\{|\[\s*([-\d\[\]{"']|null|None|$))""")
_SEPARATOR = re.compile(r"[\s,;]*")
_TOO_DEEP = f"the JSON is nested deeper than the limit, {MAX_NESTING} levels"


def read_json(lines: Lines, puzzles_in: Callable[[int, Any], Iterator[Item]]) -> Iterator[Item]:
    """What `puzzles_in(line, value)` finds in each value, and a fault for each that is broken."""
    for parsed in _values(lines):
        yield from [parsed] if isinstance(parsed, Fault) else puzzles_in(*parsed)


def _values(lines: Lines) -> Iterator[tuple[int, Any] | Fault]:
    """Yield (first line, value). Text between the values, such as a title, is passed over."""
    held: list[str] = []
    start = depth = size = 0
    for number, line in lines:
        if len(held) == 1 and _is_next_record(held[0], line):
            yield from _parse(start, held.pop())
        if not held:
            if not _OPENING.match(line) and '":' not in line:
                continue
            start, depth, size = number, 0, 0
        held.append(line)
        size += len(line) + 1
        if size > MAX_DOCUMENT:
            raise InputError(f"a JSON value is longer than the limit, {MAX_DOCUMENT:,} characters")
        if len(held) > MAX_LINES:
            raise InputError(f"a JSON value is longer than the limit, {MAX_LINES:,} lines")
        bare = _STRING.sub("", line) if '"' in line or "'" in line else line
        depth += bare.count("[") + bare.count("{") - bare.count("]") - bare.count("}")
        if depth <= 0:
            yield from _parse(start, "\n".join(held))
            held = []
    if held:
        yield from _parse(start, "\n".join(held))


def plain_keys(record: Mapping[Any, Any]) -> dict[str, Any]:
    """`rowClues`, `Row Clues` and `row_clues` all become `rowclues`."""
    return {re.sub(r"[\s_-]", "", str(key).lower()): value for key, value in record.items()}


def first_of(record: Mapping[str, Any], keys: Iterable[str]) -> Any:
    return next((record[key] for key in keys if record.get(key) is not None), None)


def title_of(record: Mapping[str, Any]) -> str | None:
    title = first_of(record, ("title", "name"))
    return str(title) if isinstance(title, str | int) and title != "" else None


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(_TOO_DEEP)


def as_list(value: Any) -> list[Any] | None:
    """The items of a list, a tuple or an array; None for anything else."""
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


def _is_next_record(unclosed: str, line: str) -> bool:
    """With one object a line, a line that was cut short must not swallow the rest."""
    opens_list = unclosed.rstrip().endswith("[") and unclosed.count("[") == 1
    return unclosed.startswith('{"') and line.startswith('{"') and not opens_list


def _parse(start: int, text: str) -> Iterator[tuple[int, Any] | Fault]:
    if text.count("[") + text.count("{") > MAX_CONTAINERS:
        cause = f"the JSON has more lists and objects than the limit, {MAX_CONTAINERS:,}"
        yield Fault(start, cause)
        return
    position = len(text) - len(text.lstrip())
    while position < len(text) and not text.startswith(("#", "//"), position):
        try:
            value, position = json.JSONDecoder(strict=False).raw_decode(text, position)
        except json.JSONDecodeError as error:
            cause = f"invalid JSON: {error.msg.lower().removesuffix(' at')} at column {error.colno}"
            literal = _python_literal(text[position:])
            yield Fault(start + error.lineno - 1, cause) if literal is None else (start, literal)
            return
        except (RecursionError, ValueError) as error:
            deep = isinstance(error, RecursionError)
            yield Fault(start, _TOO_DEEP if deep else "invalid JSON: a number is too long")
            return
        yield start, value
        if gap := _SEPARATOR.match(text, position):
            position = gap.end()


def _python_literal(text: str) -> Any:
    """Lists pasted from a program have single quotes, None, comments and trailing commas."""
    import ast
    import warnings

    if len(text) > _MAX_LITERAL:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.literal_eval(text.rstrip("; \t\n"))
    except (SyntaxError, ValueError, TypeError, MemoryError, RecursionError):
        return None
