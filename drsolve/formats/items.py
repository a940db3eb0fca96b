"""What a reader is told, and what it yields."""

import re
from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, cast

from drsolve.errors import InputError
from drsolve.flags import DIAGONALS, FLAG_OPTIONS

if TYPE_CHECKING:
    from drsolve.puzzles.base import Puzzle
    from drsolve.puzzles.sudoku.stack import Stack


@dataclass(frozen=True)
class Hints:
    """What the user says about the input, where its content cannot."""

    format: str | None = None
    alphabet: str | None = None  # the symbols in order, ranges such as 0-F, or "numbers"
    box: tuple[int, int] | None = None  # height, width
    diagonals: bool = False
    transpose: bool = False
    colors: int = 0  # for graph colouring
    suffix: str = ""  # of the file's name; it changes no reading, but may spare a warning
    other_flags: frozenset[str] = frozenset()  # beside the diagonals: keys of `FLAG_OPTIONS`
    non_consecutive: bool = False
    no_boxes: bool = False

    @property
    def flags(self) -> tuple[str, ...]:
        """The rules of a Sudoku's board, by their keys in `FLAGS`."""
        others = tuple(key for key in FLAG_OPTIONS if key in self.other_flags)
        return DIAGONALS + others if self.diagonals else others

    def updated(self, **options: Any) -> "Hints":
        """An option is one of the fields, or a flag to add."""
        added = {key for key in FLAG_OPTIONS if options.pop(key, False)}
        return replace(self, other_flags=self.other_flags | added, **options)


def box_shape(box: Any) -> tuple[int, int] | None:
    """From "2x3" or (2, 3)."""
    if box is None:
        return None
    try:
        height, width = map(int, box.lower().split("x") if isinstance(box, str) else map(str, box))
    except (TypeError, ValueError):
        raise InputError("a box is HEIGHTxWIDTH, such as 2x3") from None
    return height, width


@dataclass(frozen=True)
class Fault:
    """An unreadable puzzle, which keeps its place among the others."""

    line: int
    cause: str
    title: str | None = None


class NoPuzzle(Fault):
    """Nothing that this reader knows as a puzzle, so the input may be of another format."""


class Note(NamedTuple):
    """A warning, such as which of two readings was taken."""

    line: int
    text: str
    topic: str = ""  # a source gets one note on each topic; by default, on each text


class Doubt(NamedTuple):
    """Words that were not used. They matter only if the puzzle is not sound without them."""

    line: int
    words: str


Item: TypeAlias = "Puzzle | Stack | Fault | Note | Doubt"  # a stack is never the first


class Writer(NamedTuple):
    """`write` gets a puzzle and its fields in drsolve's JSON. It may raise InputError."""

    write: Callable[[Any, dict[str, Any]], str]
    holds: Container[str] | None = ()  # the keys beyond a plain puzzle's; None for all
    head: str = ""
    between: str = ""
    tail: str = ""


Line = tuple[int, str]  # its number, from 1, and its text without the line end
Lines = Iterator[Line]


class Arriving(chain[Line]):
    """Lines that also show those that have arrived, so that a reader can take many at once."""

    after: Callable[[int], Iterator[str]]  # the texts after the line of this number, or none


class LineError(InputError):
    """A cause that knows its line."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(cause)
        self.line = line


def fault(error: InputError, line: int, title: str | None = None) -> Fault:
    """The fault for an error, at `line` unless the error knows better."""
    return Fault(error.line if isinstance(error, LineError) else line, str(error), title)


def attempt(line: int, title: str | None, items: Iterable[Item]) -> list[Item]:
    """One puzzle with its notes, which a generator gives; or else its fault alone."""
    try:
        return list(items)
    except InputError as error:
        return [fault(error, line, title)]


def other_reading(what: str) -> str:
    return f"read {what}; --transpose gives the other reading"


def quote(value: object, most: int = 20) -> str:
    """A piece of the input, short and harmless enough for a message."""
    if isinstance(value, list | tuple | dict):
        return "an object" if isinstance(value, dict) else "a list"
    if isinstance(value, int) and value.bit_length() > 64:
        return "a huge number"
    text = str(value)
    short = text if len(text) <= most else text[:most] + "..."
    return repr(short) if isinstance(value, str) else short


def natural(word: str, what: str) -> int:
    """The whole number that `word` spells; `what` names it in the error."""
    word = word.strip()
    if not word.isdecimal():
        raise InputError(f"{quote(word)} is not {what}")
    if len(word) > 12:
        raise InputError(f"{quote(word)} is too large for {what}")
    return int(word)


class _Pattern:
    def __init__(self, *source: Any) -> None:
        self._source = source

    def __getattr__(self, name: str) -> Any:
        setattr(self, name, member := getattr(re.compile(*self._source), name))
        return member


def pattern(text: str, flags: int = 0) -> re.Pattern[str]:
    """Compiled on first use, since one input needs few. The functions of `re` do not take it."""
    return cast("re.Pattern[str]", _Pattern(text, flags))
