"""The account of input that no reader used.

Data and flags are always reported. Words only raise a doubt, which the puzzle's verdict settles: a
puzzle that has exactly one solution without them needs no further rule.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from drsolve.formats.items import Doubt, Note, pattern, quote
from drsolve.formats.records import Role, plain_key, role_of, words_in
from drsolve.formats.syntax.values import MAX_NESTING, is_empty
from drsolve.wording import listed

_FEW = 8  # items in a list that is only a label
_RULE_KEYS = "rules", "rule", "constraints", "variant", "variants"
_NO_RULE = pattern(r"(?i)\W*((normal|standard|classic|plain|none|sudoku|rules|apply)\W*)+")
_DATA = pattern(
    r"(?i)(\br\d+c\d+|[\d.]{36}|\b[a-i][1-9](?=\W+[a-i][1-9]\b))|(?<![\w./:-])\d\d?(?![\w./:-])"
)
_LABELLED = pattern(r"\W*+([^\W\d][\w -]{0,40}+)[\"']?\s*[:=]\s*(.+)")


def doubt(line: int, words: str) -> Iterator[Doubt]:
    if _says_something(words := " ".join(words[:400].split())):
        yield Doubt(line, words)


def unread_fields(line: int, fields: Iterable[tuple[str, Any]]) -> Iterator[Note | Doubt]:
    names: dict[str, None] = {}
    for name, value in fields:
        for item in _account(line, name, value, 0):
            if isinstance(item, str):
                names[item] = None
            else:
                yield item
    if names:
        yield Note(line, f"did not use {listed(list(names), 5)}, which may bear on the answer")


def unread_text(line: int, text: str, is_caption: bool = False) -> Iterator[Note | Doubt]:
    """A nonogram's short caption is no rule, though its picture be a knight or an arrow."""
    text = text.strip()[:400]
    labelled = _LABELLED.match(text)
    if labelled and role_of(labelled[1]) in (Role.ANSWER, Role.LABEL):
        return
    if not text.startswith(("#", "//", "%", ";")) and _is_data(labelled[2] if labelled else text):
        yield Note(line, f"passed over {quote(text, 40)}, which may bear on the answer", "text")
    elif not (is_caption and not labelled and len(text.split()) <= 4):
        yield from doubt(line, text.lstrip("#/%;* "))


@lru_cache(maxsize=64)  # the lines of a library repeat their remarks
def _says_something(text: str) -> bool:
    words = (word for word in words_in(text) if role_of(word) in (Role.OTHER, Role.PROSE))
    return any(words) and not _NO_RULE.fullmatch(text)


def _is_data(text: str) -> bool:
    """Names of cells or small numbers, with few words between."""
    found = _DATA.findall(text[:400])
    return (any(found) or len(found) > 2) and 3 * len(found) >= len(text[:400].split())


def _account(line: int, name: str, value: Any, depth: int) -> Iterator[str | Doubt]:
    """The words for what is always reported, and the doubts."""
    role = role_of(name)
    is_short = isinstance(value, int | float) or (isinstance(value, str) and len(value) < 9)
    if role is Role.ANSWER or (role is Role.LABEL and is_short) or is_empty(value):
        return
    parts = value if isinstance(value, list) else [value]
    if isinstance(value, dict) and depth < MAX_NESTING:
        for key, part in value.items():
            if role is not Role.LABEL or isinstance(part, list | dict | str):
                inner = _account(line, str(key), part, depth + 1)
                yield from (quote(name, 40) if isinstance(one, str) else one for one in inner)
    elif not all(isinstance(part, str) for part in parts) or len(parts) > _FEW:
        is_flat = len(parts) <= _FEW and not any(isinstance(part, list | dict) for part in parts)
        if role is Role.OTHER and type(value) in (int, float):
            yield Doubt(line, f"{name}: {quote(value)}")
        elif role is Role.OTHER or not is_flat:
            yield quote(name, 40)
    elif _is_data(text := " ".join(parts)) and (role is Role.OTHER or "c" in text.lower()):
        yield quote(name, 40)
    elif plain_key(name) in _RULE_KEYS and not _NO_RULE.fullmatch(text[:400]):
        yield f"{quote(name)} ({quote(text, 160)})"
    elif role is not Role.LABEL:
        yield from doubt(line, text if re.search(r"[^\W\d]", text[:400]) else f"{name}: {text}")
