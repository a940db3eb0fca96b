"""The choice of a format, from the first lines of an input.

Each format that a line hints at is tried, until one finds a puzzle or a line proves a format; the
kind's general text comes last. If all fail, the other kinds are tried, so that another command is
named only for input that it really reads.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, count, islice
from typing import Any

from drsolve.errors import InputError
from drsolve.formats import signatures
from drsolve.formats.catalog import FORMATS, KINDS, Format, reader_of
from drsolve.formats.items import (
    Arriving,
    Fault,
    Hints,
    Item,
    Line,
    LineError,
    Lines,
    Note,
    quote,
)

_HEAD_LINES = 100_000
_HEAD_SIZE = 2_000_000  # characters
_SIGN_LINES = 2000
_SIGN_WIDTH = 400


def read_detected(kind: str, lines: Arriving, hints: Hints) -> Iterator[Item]:
    """The input is looked at only as far as its first puzzle, so no answer waits for more."""
    formats = {entry.name: entry for entry in FORMATS[kind]}
    if hints.format is not None:
        if hints.format.lower() not in formats:
            choices = ", ".join(formats)
            raise InputError(f"no input format {quote(hints.format)}; choose from {choices}")
        return reader_of(kind, formats[hints.format.lower()])(lines, hints)
    head = _Head(lines)
    if not any(text.strip() for _, text in head) and not head.is_closed:
        raise InputError("the input is empty")
    trial = _best_trial(kind, head, hints)
    # Loose text may read as an impossible puzzle only because it is of another kind.
    if not trial.has_puzzle or (trial.entry is FORMATS[kind][-1] and not trial.is_sound):
        for other in FORMATS:
            if other != kind and _shows(other, head) and _is_of_kind(other, head):
                raise InputError(f"this looks like a {KINDS[other]}; use `drsolve {other}`")
    head.is_closed = True
    return trial.items()


class _Head:
    """The first lines of an input, which can be gone through again until it is closed."""

    def __init__(self, lines: Arriving) -> None:
        self.rest = lines
        self.held: list[Line] = []
        self.size = 0
        self.is_closed = False
        self.error: InputError | None = None

    def __iter__(self) -> Lines:
        for index in count():
            if index == len(self.held) and not self._hold_more():
                return
            yield self.held[index]

    def whole(self) -> Arriving:
        lines = Arriving(self, self.rest)
        lines.after = self.rest.after
        return lines

    def _hold_more(self) -> bool:
        if self.error:
            raise self.error
        self.is_closed |= len(self.held) == _HEAD_LINES or self.size > _HEAD_SIZE
        try:
            line = None if self.is_closed else next(self.rest, None)
        except InputError as error:
            self.error = error
            raise
        if line:
            self.held.append(line)
            self.size += len(line[1])
        return line is not None


class _Trial:
    """A reading, taken as far as its first puzzle or fault."""

    def __init__(self, kind: str, entry: Format, lines: Lines, hints: Hints) -> None:
        self.entry = entry
        self.rest: Iterator[Item] = iter(())
        self.notes: dict[str, Note] = {}
        self.first: Any = None  # or a puzzle, a fault or an error
        try:
            self.rest = reader_of(kind, entry)(lines, hints)
            for item in self.rest:
                if not isinstance(item, Note):
                    self.first = item
                    break
                self.notes.setdefault(item.topic or item.text, item)
        except InputError as error:
            self.first = Fault(error.line, str(error)) if isinstance(error, LineError) else error

    @property
    def has_puzzle(self) -> bool:
        return not isinstance(self.first, Fault | InputError | None)

    @property
    def is_sound(self) -> bool:
        return self.has_puzzle and not self.first.conflict()

    def items(self) -> Iterator[Item]:
        if isinstance(self.first, InputError):
            raise self.first
        if self.has_puzzle:
            return chain(self.notes.values(), [self.first], self.rest)
        return chain(self._after_fault(), self.rest) if self.first else iter(())

    def _after_fault(self) -> Iterator[Item]:
        """One bad puzzle gets one message, so the notes above it wait for a good one."""
        yield self.first
        for item in self.rest:
            if not isinstance(item, Fault | Note):
                yield from self.notes.values()
                yield item
                return
            yield item


def _best_trial(kind: str, head: _Head, hints: Hints, whole: bool = True) -> _Trial:
    """The first reading that knows the input, or else the failure of the likeliest."""
    failures = []
    for entry in _candidates(kind, head):
        trial = _Trial(kind, entry, head.whole() if whole else iter(head), hints)
        if head.is_closed or trial.has_puzzle:
            return trial
        if type(trial.first) is Fault and entry is not FORMATS[kind][-1]:
            return trial  # a puzzle that was refused must not be read again without its rules
        failures.append(trial)
    return next((trial for trial in failures if trial.first), failures[-1])


def _candidates(kind: str, head: _Head) -> Iterator[Format]:
    """The formats that lines hint at, as far as one that a line proves."""
    formats = FORMATS[kind]
    tried = set()
    for text in _texts(head if formats[1:] else ()):
        for entry in formats:
            if any(sign(text) for sign in entry.proofs):
                yield entry
                return
            if entry.name not in tried and any(sign(text) for sign in entry.hints):
                tried.add(entry.name)
                yield entry
    yield formats[-1]


def _shows(kind: str, head: _Head) -> bool:
    """Whether the lines seen so far make it worth reading on as another kind of puzzle."""
    known = [sign for entry in FORMATS[kind] for sign in entry.proofs + entry.hints]
    known += [signatures.is_clue_line] * (kind == "nonogram")
    return any(sign(text) for text in _texts(head.held) for sign in known)


def _is_of_kind(kind: str, head: _Head) -> bool:
    is_declared = len(FORMATS[kind]) == 1  # DIMACS says what it is
    return is_declared or _best_trial(kind, head, Hints(), whole=False).is_sound


def _texts(lines: Iterable[Line]) -> Iterator[str]:
    texts = (text.strip()[:_SIGN_WIDTH] for _, text in islice(lines, _SIGN_LINES))
    return (text for text in texts if text.strip(",;"))
