"""Where syntax meets meaning: every puzzle can be read from every syntax of plain values."""

from collections.abc import Callable, Iterator

from drsolve.formats.items import Hints, Item, Lines, NoPuzzle
from drsolve.formats.syntax.values import Aside, Parsed, Value
from drsolve.formats.unread import unread_text
from drsolve.puzzles.base import Puzzle


def read(
    parse: Callable[[Lines], Iterator[Parsed]],
    puzzles_in: Callable[[Value, Hints], Iterator[Item]],
    lines: Lines,
    hints: Hints,
) -> Iterator[Item]:
    is_lost = False
    for parsed in parse(lines):
        if isinstance(parsed, Value):
            # Bare lists in a row that mean nothing are parts of one thing, and get one message.
            is_said, is_lost = is_lost and isinstance(parsed.value, list), False
            title = parsed.title
            for item in puzzles_in(parsed, hints):
                if title and isinstance(item, Puzzle):
                    item.title, title = item.title or title, None  # type: ignore[misc]
                is_lost = isinstance(item, NoPuzzle)
                if not (is_lost and is_said):
                    yield item
        elif isinstance(parsed, Aside):
            yield from unread_text(parsed.line, parsed.text)
        else:
            yield parsed
