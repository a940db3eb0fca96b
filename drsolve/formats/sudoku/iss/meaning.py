"""A constraint's meaning is a function from its words to items under the keys of drsolve's JSON."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from drsolve.formats.sudoku.iss.geometry import Cell, Square, names, number

Words = Sequence[str]
Keyed = tuple[str, Any]  # a key, and one item under it
Meaning = Callable[[Square, Words], Iterable[Keyed]]


def custom(name: str, cells: Sequence[Cell], **form: Any) -> Keyed:
    return "custom", {"cells": names(cells), **form, **({"name": name} if name else {})}


def first_and_cells(square: Square, words: Words) -> tuple[int, list[Cell]]:
    cells = square.cells(words[1:])
    return number(words[0]), cells


def from_both_ends(square: Square, words: Words) -> Iterator[tuple[list[Cell], int]]:
    """A line, then perhaps a clue at its start, and one at its end."""
    line = square.line(words[0] if words else "")
    for cells, word in zip((line, line[::-1]), words[1:], strict=False):
        if word:
            yield cells, number(word)
