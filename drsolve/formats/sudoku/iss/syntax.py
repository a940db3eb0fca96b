"""The grammar of Interactive-Sudoku-Solver's strings, and the packed tables in their words.

A string is a row of `.Name~word~word`. `.Or`, `.And` and `.Replicate` hold the constraints from
there to their `.End`.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from drsolve.errors import InputError
from drsolve.formats.items import quote

GROUPS = "Or", "And", "Replicate"
_DEEPEST = 10
_LISTED, _MASKED = 0, 1  # the layouts of an automaton's steps
_BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"


class Constraint(NamedTuple):
    name: str
    words: list[str]
    inner: list["Constraint"]


def parse(text: str) -> list[Constraint]:
    before, *items = "".join(text.split()).split(".")
    if before:
        raise InputError(f"a constraint begins with a dot, and {quote(before)} does not")
    opened = [Constraint("", [], [])]
    for item in filter(None, items):
        name, *words = item.split("~")
        if name == "End":
            if len(opened) == 1:
                raise InputError("an .End closes nothing")
            opened.pop()
            continue
        constraint = Constraint(name or "Given", words, [])
        opened[-1].inner.append(constraint)
        if name in GROUPS:
            opened.append(constraint)
        if len(opened) > _DEEPEST:
            raise InputError(f"groups are nested deeper than the limit, {_DEEPEST} levels")
    if len(opened) > 1:
        raise InputError(f"one .{opened[-1].name} has no .End")
    return opened[0].inner


def _sextets(word: str) -> list[int]:
    if stray := re.search(r"[^A-Za-z0-9_-]", word):
        raise InputError(f"{stray[0]!r} cannot stand in a packed word")
    return [_BASE64.index(letter) for letter in word]


def set_bits(word: str) -> Iterator[int]:
    """Each letter holds six flags, the first in its lowest bit."""
    for place, sextet in enumerate(_sextets(word)):
        yield from (6 * place + bit for bit in range(6) if sextet >> bit & 1)


class _Bits:
    """Base64's bytes, read from the highest bit."""

    def __init__(self, word: str) -> None:
        bits = "".join(f"{sextet:06b}" for sextet in _sextets(word))
        self._bits, self._place = bits[: len(bits) // 8 * 8], 0

    @property
    def left(self) -> int:
        return len(self._bits) - self._place

    def take(self, count: int) -> int:
        if count > self.left:
            raise InputError("its packed table is cut short")
        self._place += count
        return int(self._bits[self._place - count : self._place] or "0", 2)


def unpacked_text(word: str) -> str:
    bits = _Bits(word.rstrip("="))
    return "".join(chr(bits.take(8)) for _ in range(bits.left // 8))


def unpacked_automaton(word: str) -> dict[str, Any]:
    """A header, and then each state's steps: as a list, or as a mask of values and their targets.

    The first states are the starts, with a mask of those that accept. The other accepting states
    follow them.
    """
    if not word:
        return {"start": [], "accept": [], "steps": []}
    bits = _Bits(word)
    layout = bits.take(2)
    if layout not in (_LISTED, _MASKED):
        raise InputError("its automaton is packed in a way that is not known")
    state_width = bits.take(4) + 1
    value_count = bits.take(4) + 1
    start_count = bits.take(state_width)
    other_accepting_count = bits.take(state_width)
    accepting_starts = bits.take(start_count)
    accept = [state for state in range(start_count) if accepting_starts >> state & 1]
    accept += range(start_count, start_count + other_accepting_count)

    read_steps = _masked_steps if layout == _MASKED else _listed_steps
    return {
        "start": list(range(start_count)),
        "accept": accept,
        "steps": list(read_steps(bits, value_count, state_width)),
    }


def _masked_steps(bits: _Bits, values: int, state_width: int) -> Iterator[list[int]]:
    """Each state has a flag for each value, and then a target for each flag that is set."""
    state = 0
    while values <= bits.left:
        mask = bits.take(values)
        for value in range(values):
            if mask >> value & 1:
                yield [state, value + 1, bits.take(state_width)]
        state += 1


def _listed_steps(bits: _Bits, values: int, state_width: int) -> Iterator[list[int]]:
    """Each state has a count, and then as many pairs of a value and a target."""
    count_width, state = bits.take(4), 0
    while 0 < count_width <= bits.left:
        for _ in range(bits.take(count_width)):
            value = bits.take((values - 1).bit_length())
            yield [state, value + 1, bits.take(state_width)]
        state += 1
