"""Parse a regular expression over values into a tree."""

import re
from functools import lru_cache
from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.puzzles.sudoku.language.mistakes import MOST_DEPTH, TOO_DEEP, check_length, mistake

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
        if not self._text.startswith(sign, self._place):
            return False
        self._place += len(sign)
        return True

    def either(self, depth: int) -> Piece:
        if depth > MOST_DEPTH:
            raise self.mistake(TOO_DEEP)
        parts = [self._sequence(depth)]
        while self._takes("|"):
            parts.append(self._sequence(depth))
        return Piece("either", tuple(parts)) if len(parts) > 1 else parts[0]

    def _sequence(self, depth: int) -> Piece:
        """Anchors at its ends say nothing new, since a pattern matches from end to end."""
        parts = []
        is_outermost = depth == 0
        if is_outermost:
            self._takes("^")
        while self.next not in ("", "|", ")"):
            if is_outermost and self._text[self._place : self._place + 2] in ("$", "$|"):
                self._place += 1
            else:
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
        self._takes("?")  # a lazy repeat matches the same lines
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
        if self._takes("(?:") or self._takes("("):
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
            high = self._end_of_range() if self._takes("-") else low
            if high < low:
                raise mistake(self._text, self._place - 3, "this range falls")
            values.update(range(low, high + 1))
        return self._all - values if is_negated else frozenset(values)

    def _end_of_range(self) -> int:
        """It may lie beyond the last value, so that [3-9] serves on a 6x6 too."""
        if self.next and self.next.upper() in SYMBOLS[len(self._all) :]:
            self._place += 1
            return len(self._all)
        return self._value()

    def _value(self) -> int:
        if self.next in ("*", "+", "?", "{"):
            raise self.mistake(f"this {self.next} has nothing to repeat")
        value = SYMBOLS.find(self.next.upper()) + 1 if self.next else 0
        if value not in self._all:
            last = SYMBOLS[: len(self._all)][-1]
            raise self.mistake(f"a value from 1 to {last} must stand here")
        self._place += 1
        return value
