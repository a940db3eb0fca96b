"""Rosetta Code's letters: a line of row clues and a line of column clues, A = 1 to Z = 26."""

from collections.abc import Iterator

from drsolve.errors import InputError
from drsolve.formats.items import Fault, Hints, Item, Line, Lines, fault, pattern
from drsolve.formats.nonogram.clues import balanced, build, check_blocks
from drsolve.formats.unread import unread_text
from drsolve.puzzles.nonogram import Block, Clue

_TITLE_WORDS = 4  # a title in capitals looks like clues, but is shorter
_LETTERS = pattern(r"[A-Z\s]+|[a-z\s]+")


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    held: list[Line] = []
    title = None
    for number, line in lines:
        text = line.strip(' \t",')
        if not _is_letters(text):
            yield from unread_text(number, line, is_caption=True)
            if len(held) > 1 or text:
                yield from _unbalanced(held, title)
                held, title = [], text.lstrip("# ") or None
            continue
        held.append((number, text))
        if len(held) > 1 and balanced(*(_clues(text) for _, text in held[-2:])):
            if len(held) == 3 and len(held[0][1].split()) <= _TITLE_WORDS:
                title = held[0][1]
            else:
                yield from _unbalanced(held[:-2], title)
            yield _nonogram(held[-2:], title)
            held, title = [], None
        elif len(held) == 3:
            yield _nonogram(held[:2], title)
            held, title = held[2:], None
    yield from _unbalanced(held, title)


def is_mostly_letters(texts: list[str]) -> bool:
    lettered = [text for text in texts if _is_letters(text.strip('",'))]
    numeric = sum(text[:1].isdigit() for text in texts)
    # Blocks of 19 cells (s) or more are rare, but few sentences do without those letters.
    is_prose = all(text.islower() for text in lettered) and max("".join(lettered) or "a") >= "s"
    is_picture = set("".join(lettered).lower()) <= set("xo ")
    return len(lettered) > max(1, numeric) and not (is_prose or is_picture)


def _is_letters(text: str) -> bool:
    return len(text) < 100_000 and bool(text.strip() and _LETTERS.fullmatch(text))


def _unbalanced(held: list[Line], title: str | None) -> Iterator[Item]:
    if len(held) == 1:
        yield Fault(held[0][0], "a line of row clues has no line of column clues after it", title)
    elif held:
        yield _nonogram(held, title)


def _nonogram(pair: list[Line], title: str | None) -> Item:
    rows, columns = (_clues(text) for _, text in pair)
    try:
        check_blocks(max(map(len, rows + columns)))
        return build(rows, columns, title)
    except InputError as error:
        return fault(error, pair[0][0], title)


def _clues(text: str) -> list[Clue]:
    words = text.upper().split()
    return [tuple(Block(ord(letter) - ord("A") + 1) for letter in word) for word in words]
