"""Reading in tests, and two small puzzles made for them."""

import json
import os
import warnings
from pathlib import Path

import pytest

import drsolve
from drsolve.formats import Fault, Hints, Note, read
from drsolve.formats.items import Doubt
from tests.support import ROOT

SOLVED = "".join(
    "472915836"[(row * 3 + row // 3 + col) % 9] for row in range(9) for col in range(9)
)
LINE = "".join(digit if index * index % 11 < 4 else "." for index, digit in enumerate(SOLVED))
OTHER = LINE[::-1]
ROWS = [LINE[start : start + 9] for start in range(0, 81, 9)]

# ###.
# ....
# #.##
CLUES = ([[3], [], [1, 2]], [[1, 1], [1], [1, 1], [1]])


def entries(folder):
    """A test's parameters for each file that the folder's expected.json describes."""
    folder = Path(os.environ.get("DRSOLVE_DATA", ROOT.parent / "shared")) / folder
    if not folder.is_dir():
        return [pytest.param(None, None, marks=pytest.mark.skip(reason=f"{folder} is absent"))]
    expected = json.loads((folder / "expected.json").read_text())
    return [pytest.param(folder / name, entry, id=name) for name, entry in expected.items()]


def items(kind, text, **hints):
    data = text.encode() if isinstance(text, str) else text
    return [
        item for item in read(kind, [data], Hints().updated(**hints)) if not isinstance(item, Doubt)
    ]


def warnings_of(kind, text, **options):
    """All that a user is told, once the puzzles are solved too."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        list(drsolve.solve_all(drsolve.read(text.encode(), kind, **options), jobs=1))
    return [str(one.message) for one in caught]


def results(kind, text, **hints):
    return [item for item in items(kind, text, **hints) if not isinstance(item, Note)]


def notes(kind, text, **hints):
    said = {
        item.topic or item.text: item
        for item in items(kind, text, **hints)
        if isinstance(item, Note)
    }
    return [note.text for note in said.values()]


def sudokus(text, **hints):
    """Each puzzle as a line of digits, and each fault as (line, cause)."""
    return [
        (item.line, item.cause)
        if isinstance(item, Fault)
        else "".join(str(value or ".") for value in item.givens)
        for item in results("sudoku", text, **hints)
    ]


def lengths(puzzle):
    return tuple(
        [[block.length for block in clue] for clue in clues]
        for clues in (puzzle.rows, puzzle.columns)
    )


def nonograms(text, **hints):
    return [
        (item.line, item.cause) if isinstance(item, Fault) else lengths(item)
        for item in results("nonogram", text, **hints)
    ]
