"""The choice of a format, from the first lines of an input.

Each format that a line hints at is tried, until one knows the input or a line proves a format; the
kind's general text comes last. If all fail, the other kinds are tried, so that another command is
named only for input that it really reads.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, count, islice
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.catalog import KINDS, SYNTAXES, Format, format_names, reader_of, states_a_rule
from drsolve.formats.items import (
    Arriving,
    Doubt,
    Fault,
    Hints,
    Item,
    Line,
    LineError,
    Lines,
    Note,
    quote,
)
from drsolve.formats.syntax.lines import IN_COMMENT

_HEAD_LINES, _HEAD_CHARACTERS = 100_000, 2_000_000
_SIGN_LINES, _SIGN_WIDTH = 2000, 400
_ADDRESS = re.compile(r"https?://\S+")
_COMMONEST = re.compile(r"[\d.]{81}([\s,;:]|$)")  # which spares a short run all other patterns


def read_detected(kind: str, lines: Arriving, hints: Hints) -> Iterator[Item]:
    """The input is looked at only as far as its first puzzle, so no answer waits for more."""
    head, formats = _Head(lines), KINDS[kind].formats
    named = [entry for entry in formats if entry.name == (hints.format or "").lower()]
    if hints.format is not None and not named:
        choices = ", ".join(format_names(kind))
        raise InputError(f"no input format {quote(hints.format)}; choose from {choices}")
    if not any(text.strip() for _, text in head) and not head.is_closed:
        raise InputError("the input is empty")
    trial = _best_trial(kind, named, head, hints)
    if not (trial.has_puzzle or head.is_closed) and any(
        IN_COMMENT in text for _, text in head.held
    ):
        head.held = [(number, text.removeprefix(IN_COMMENT)) for number, text in head]
        trial = _best_trial(kind, named, head, hints)  # the comment is all that there is
    if trial.first is None and _has_only_addresses(head):
        raise InputError("this link only names a puzzle; open it, and copy or export the puzzle")
    # Loose text may read as an impossible puzzle only because it is of another kind.
    if not named and (not trial.is_sound if trial.entry is formats[-1] else not trial.is_known):
        for other in KINDS:
            if other != kind and _is_of_kind(other, head):
                raise InputError(f"this looks like a {KINDS[other].noun}; use `drsolve {other}`")
    head.is_closed = True
    return trial.items()


class _Head:
    """The first lines of an input, which can be gone through again until it is closed."""

    def __init__(self, lines: Arriving) -> None:
        self.rest = lines
        self.held = list[Line]()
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
        self.is_closed |= len(self.held) == _HEAD_LINES or self.size > _HEAD_CHARACTERS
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
        self.entry, self.notes = entry, dict[str, Item]()
        self.rest: Iterator[Item] = iter(())
        self.first: Any = None  # or a puzzle, a fault or an error
        try:
            self.rest = reader_of(kind, entry)(lines, hints)
            for item in self.rest:
                if not isinstance(item, Note | Doubt):
                    self.first = item
                    break
                self.notes |= {item[1]: item} if len(self.notes) < 100 else {}
        except InputError as error:
            self.first = Fault(error.line, str(error)) if isinstance(error, LineError) else error
        self.has_puzzle = not isinstance(self.first, Fault | InputError | None)

    @property
    def is_sound(self) -> bool:
        return self.has_puzzle and not self.first.conflict()

    @property
    def is_known(self) -> bool:
        """What is recognised and then refused must not be read again as something else."""
        if self.entry.is_tentative:
            return self.is_sound
        return self.has_puzzle or type(self.first) is Fault

    def items(self) -> Iterator[Item]:
        """One bad puzzle gets one message, so the notes above it wait for a good one."""
        if isinstance(self.first, InputError):
            raise self.first
        for item in chain([self.first] if self.first else [], self.rest):
            if not isinstance(item, Fault | Note | Doubt):
                yield from chain(self.notes.values(), [item], self.rest)
                return
            yield item
        yield from (
            note for note in self.notes.values() if isinstance(note, Doubt) and not self.first
        )


def _best_trial(kind: str, named: list[Format], head: _Head, hints: Hints | None) -> _Trial:
    """The first reading that knows the input, or else the failure of the likeliest.

    Without hints it is only a test, which stays within the head.
    """
    failures: list[_Trial] = []
    for entry in named or _candidates(KINDS[kind].formats, head):
        lines: Lines = head.whole() if hints else iter(head)
        if broken := _broken_document(kind, failures):
            if any(states_a_rule(kind, text) for _, text in head.held):
                return broken
            lines = _without_rules(kind, lines, broken)
        trial = _Trial(kind, entry, lines, hints or Hints())
        is_general = entry is KINDS[kind].formats[-1]
        if named or head.is_closed or (trial.has_puzzle if is_general else trial.is_known):
            return trial
        failures += [] if entry.is_tentative else [trial]
    return next((trial for trial in failures if trial.first), failures[-1])


def _broken_document(kind: str, failures: list[_Trial]) -> _Trial | None:
    """It may be loose text that only looks like one; but not if it has the key of a rule."""
    documents = (trial for trial in failures if trial.entry in SYNTAXES and trial.first)
    return next(documents, None) if KINDS[kind].rule_finder else None


def _without_rules(kind: str, lines: Lines, broken: _Trial) -> Lines:
    for number, text in lines:
        if states_a_rule(kind, text):
            cause = getattr(broken.first, "cause", broken.first)
            raise LineError(number, f"this rule cannot be read, since {cause}")
        yield number, text


def _candidates(formats: tuple[Format, ...], head: _Head) -> Iterator[Format]:
    """The formats that lines hint at, as far as one that a line proves."""
    untried = list(formats)
    for text in _texts(head if formats[1:] else ()):
        if _COMMONEST.match(text):
            break
        for entry in formats:
            if _shows(entry.proof, text):
                yield entry
                return
            if entry in untried and _shows(entry.hint, text):
                untried.remove(entry)
                yield entry
    yield formats[-1]


def _has_only_addresses(head: _Head) -> bool:
    texts = list(_texts(head.held))
    return bool(texts) and all(map(_ADDRESS.fullmatch, texts))


def _is_of_kind(name: str, head: _Head) -> bool:
    kind = KINDS[name]
    signs = [kind.sign, *(sign for entry in kind.formats for sign in (entry.proof, entry.hint))]
    if not any(_shows(sign, text) for text in _texts(head.held) for sign in signs):
        return False
    return (
        not kind.formats[1:] or _best_trial(name, [], head, None).is_sound
    )  # DIMACS says its kind


def _shows(sign: str, text: str) -> bool:
    return bool(sign and re.match(sign, text, re.IGNORECASE))


def _texts(lines: Iterable[Line]) -> Iterator[str]:
    texts = (text.strip()[:_SIGN_WIDTH] for _, text in islice(lines, _SIGN_LINES))
    seen = {""}
    for text in texts:
        if text.strip(",;") not in seen and not text.startswith(IN_COMMENT):
            seen.add(text)
            yield text
