"""For --input-format sudokupad: links, or else JSON."""

from collections.abc import Iterator
from itertools import chain

from drsolve.formats import records
from drsolve.formats.items import Hints, Item, Lines
from drsolve.formats.sudoku.objects import puzzles_in
from drsolve.formats.sudoku.text import reader
from drsolve.formats.syntax.literals import json_values


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    for first in lines:
        if first[1].lstrip().startswith("{"):
            return records.read(json_values, puzzles_in, chain([first], lines), hints)
        if first[1].strip():
            return reader.read(chain([first], lines), hints)
    return iter(())
