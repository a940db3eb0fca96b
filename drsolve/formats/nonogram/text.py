"""Nonogram text that no single line gives away, and so is judged as a whole."""

from collections.abc import Iterator

from drsolve.formats.items import Hints, Item, Lines
from drsolve.formats.nonogram import non, rosetta
from drsolve.formats.nonogram.lists import reader as lists
from drsolve.formats.syntax.lines import document


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    held = list(document(lines))
    texts = [text.strip() for _, text in held]
    if non.has_keywords(texts):
        return non.read(iter(held), hints)
    if rosetta.is_mostly_letters(texts):
        return rosetta.read(iter(held), hints)
    return lists.read(iter(held), hints)
