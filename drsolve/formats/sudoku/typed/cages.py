"""Cages that come with no grid: their clues, and the Killer or KenKen that they make."""

import re
from collections.abc import Sequence
from math import isqrt
from typing import Any

from drsolve.formats.items import pattern
from drsolve.formats.syntax.values import cell_place
from drsolve.puzzles.sudoku.rules.cages import SIGN_KEYS, operation_of

_NUMBER = pattern(r"\d{1,40}")
_FILLING = pattern(r"(?i)[-=]>|\b(cage|cells?|total|target|value|op)\b|[\s:;,=|\[\](){}\"']")
_ONE_CELL = "!", "."  # some programs write these for a cage that needs no operator
_USUAL_SIDE = 9

Fields = dict[str, Any]


def clue_in(text: str) -> Fields | None:
    """A number, and perhaps an operator on either side of it, as in `12*` or `mult 12`."""
    numbers = _NUMBER.findall(text)
    if len(numbers) != 1:
        return None
    sign = _FILLING.sub("", _NUMBER.sub(" ", text))
    if sign in _ONE_CELL:
        sign = ""
    if operation_of(sign) is None:
        return None
    return {"op": sign, "target": int(numbers[0])}


def puzzle_of(cages: list[Fields], side: int | None = None) -> Fields:
    """Sums alone make a Killer. Any other operator makes a KenKen, which has no boxes, and in
    whose cages values may repeat.
    """
    cages = list(map(_with_clue_read, cages))
    side = side or _side_of([cell for cage in cages for cell in cage["cells"]])
    if all(map(_is_sum, cages)):
        return {"size": side, "cages": cages}
    return {"size": side, "boxes": False, "cages": [{"repeats": True} | cage for cage in cages]}


def _with_clue_read(cage: Fields) -> Fields:
    """In JSON the number and its operator may be one text, such as "12x"."""
    for key in "clue", "value", "target", "result":
        text = cage.get(key)
        clue = clue_in(text) if isinstance(text, str) else None
        if clue and (clue["op"] or key == "clue"):
            return {name: value for name, value in cage.items() if name != key} | clue
    return cage


def _is_sum(cage: Fields) -> bool:
    signs = [str(cage[key]) for key in SIGN_KEYS if cage.get(key)]
    return all(operation_of(sign.strip()) == "sum" for sign in signs)


def _side_of(cells: Sequence[Any]) -> int:
    """That of the square which the cells fill, if they fill one."""
    side = isqrt(len(cells))
    places = [cell_place(cell) or cell for cell in cells]
    pairs = [place for place in places if not isinstance(place, int)]
    furthest = max(map(int, re.findall(r"\b\d{1,3}\b", str(pairs))), default=0)
    if side > 2 and side**2 == len(cells) and furthest <= side:
        return side
    return _USUAL_SIDE
