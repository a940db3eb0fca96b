"""The shortened JSON inside SudokuPad's links.

Keys are abbreviated and bare, strings are in single quotes, an empty object is left out, `t` and
`f` are true and false, and a colour has no quotes and perhaps no #.
"""

import json
import re
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.syntax.values import MAX_NESTING, TOO_DEEP

_KEYS = {
    "a": "arrows",
    "c": "color",
    "c1": "borderColor",
    "c2": "backgroundColor",
    "ca": "cages",
    "ce": "cells",
    "ct": "center",
    "fs": "fontSize",
    "h": "height",
    "hl": "headLength",
    "l": "lines",
    "o": "overlays",
    "r": "rounded",
    "re": "regions",
    "t": "title",
    "te": "text",
    "th": "thickness",
    "u": "underlays",
    "v": "value",
    "w": "width",
    "wp": "wayPoints",
}
_WORDS = {"t": True, "f": False, "#0": "#000000", "#F": "#FFFFFF"}
_TOKEN = re.compile(r"""[\[\]{},:]|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[^\s\[\]{},:'"]+""", re.S)
_COLOR = re.compile(r"[0-9a-fA-F]{6}")


def expanded(text: str) -> Any:
    """Plain JSON is read too. Raises ValueError or IndexError if the text is neither."""
    return _Parser(_TOKEN.findall(text)).value(0)


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self._tokens = tokens[::-1]

    def value(self, depth: int) -> Any:
        if depth > MAX_NESTING:
            raise InputError(TOO_DEEP)
        token = self._tokens.pop()
        if token == "[":
            return self._list(depth + 1)
        if token == "{":
            return self._object(depth + 1)
        if token[0] in "'\"":
            return _text(token)
        if _COLOR.fullmatch(token):
            return f"#{token}"
        return _WORDS[token] if token in _WORDS else json.loads(token)

    def _list(self, depth: int) -> list[Any]:
        if self._tokens[-1] == "]":
            self._tokens.pop()
            return []
        items = []
        while True:
            items.append({} if self._tokens[-1] in (",", "]") else self.value(depth))
            if self._ends("]"):
                return items

    def _object(self, depth: int) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        if self._tokens[-1] == "}":
            self._tokens.pop()
            return fields
        while True:
            key = self._tokens.pop().strip("'\"")
            if self._tokens.pop() != ":":
                raise ValueError(key)
            fields[_KEYS.get(key, key)] = self.value(depth)
            if self._ends("}"):
                return fields

    def _ends(self, bracket: str) -> bool:
        token = self._tokens.pop()
        if token not in (",", bracket):
            raise ValueError(token)
        return token == bracket


def _text(token: str) -> str:
    """Within single quotes, \\' is an apostrophe, and \\\\' was an escaped double quote."""
    if token[0] == "'":
        escapes = {"\\'": "'", '"': '\\"'}
        token = '"' + re.sub(r'\\.|"', lambda m: escapes.get(m[0], m[0]), token[1:-1]) + '"'
    return json.loads(token, strict=False)
