"""Parse a regular expression over values into a tree."""

import re
from functools import lru_cache
from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.puzzles.sudoku.language.mistakes import MOST_DEPTH, check_length, mistake

SYMBOLS = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
MOST_REPEATS = 1000
ENDLESS = 10**9

_REPEATS = {"*": (0, ENDLESS), "+": (1, ENDLESS), "?": (0, 1)}
_COUNTS = re.compile(r"\{(\d{1,9})(,(\d{0,9}))?\}")


class Piece(NamedTuple):
    """One of some `values`; a "sequence" or "either" of its parts; or a "repeat" of its part."""

    kind: str
    parts: tuple["Piece", ...] = ()
    values: frozenset[int] = frozenset()
    least: int = 0
    most: int = 0


@lru_cache(maxsize=256)
def parse_pattern(text: str, order: int) -> Piece:
    check_length(text)
    reader = _Reader("".join(text.split()), order)
    pattern = reader.either(0)
    if reader.next:
        raise reader.mistake("this bracket was never opened")
    return pattern


class _Reader:
    def __init__(self, text: str, order: int) -> None:
        self._text, self._place = text, 0
        self._all = frozenset(range(1, order + 1))

    @property
    def next(self) -> str:
        return self._text[self._place : self._place + 1]

    def mistake(self, cause: str) -> InputError:
        return mistake(self._text, self._place, cause)

    def _takes(self, sign: str) -> bool:
        if self.next != sign:
            return False
        self._place += 1
        return True

    def either(self, depth: int) -> Piece:
        if depth > MOST_DEPTH:
            raise self.mistake(f"it is nested deeper than the limit, {MOST_DEPTH} levels")
        parts = [self._sequence(depth)]
        while self._takes("|"):
            parts.append(self._sequence(depth))
        return Piece("either", tuple(parts)) if len(parts) > 1 else parts[0]

    def _sequence(self, depth: int) -> Piece:
        parts = []
        while self.next not in ("", "|", ")"):
            parts.append(self._repeated(self._single(depth)))
        return parts[0] if len(parts) == 1 else Piece("sequence", tuple(parts))

    def _repeated(self, piece: Piece) -> Piece:
        if self.next in _REPEATS:
            least, most = _REPEATS[self.next]
            self._place += 1
        elif self.next == "{":
            least, most = self._counts()
        else:
            return piece
        return Piece("repeat", (piece,), least=least, most=most)

    def _counts(self) -> tuple[int, int]:
        found = _COUNTS.match(self._text, self._place)
        if not found:
            raise self.mistake("a count is written {2}, {2,} or {2,5}")
        least = int(found[1])
        most = int(found[3] or ENDLESS) if found[2] else least
        if least > most or least > MOST_REPEATS:
            raise self.mistake(f"a count must rise, from at most {MOST_REPEATS:,}")
        self._place = found.end()
        return least, most

    def _single(self, depth: int) -> Piece:
        if self._takes("("):
            piece = self.either(depth + 1)
            if not self._takes(")"):
                raise self.mistake("a ) is missing")
            return piece
        if self._takes("."):
            return Piece("value", values=self._all)
        if self._takes("["):
            return Piece("value", values=self._class())
        return Piece("value", values=frozenset([self._value()]))

    def _class(self) -> frozenset[int]:
        is_negated, values = self._takes("^"), set[int]()
        while not (values and self._takes("]")):
            if not self.next:
                raise self.mistake("a ] is missing")
            low = self._value()
            high = self._value() if self._takes("-") else low
            if high < low:
                raise mistake(self._text, self._place - 3, "this range falls")
            values.update(range(low, high + 1))
        return self._all - values if is_negated else frozenset(values)

    def _value(self) -> int:
        value = SYMBOLS.find(self.next.upper()) + 1 if self.next else 0
        if value not in self._all:
            last = SYMBOLS[: len(self._all)][-1]
            raise self.mistake(f"a value from 1 to {last} must stand here")
        self._place += 1
        return value
