"""What is written in a grid: a puzzle's givens, or what a person has played."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from drsolve.errors import InputError
from drsolve.models.base import Flags
from drsolve.puzzles.base import Solution
from drsolve.puzzles.nonogram import UNKNOWN, Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.wording import cell_name

Playable = Sudoku | Nonogram
Played = str | np.ndarray
Entries = Solution  # by row and column, with UNKNOWN for an open cell


def with_entries(puzzle: Playable, entries: Entries) -> Playable:
    if isinstance(puzzle, Sudoku):
        return replace(puzzle, givens=np.maximum(entries, 0).astype(np.uint8).tobytes())
    return replace(puzzle, givens=tuple(map(tuple, entries.tolist())))


def cells_named(names: Iterable[str], shape: tuple[int, ...]) -> Flags:
    """Each is a cell, such as r2c5, or a line, such as r2 or c5."""
    cells = np.zeros(shape, bool)
    for row, _, column in (name.lstrip("r").partition("c") for name in names):
        cells[tuple(int(number) - 1 if number else slice(None) for number in (row, column))] = True
    return cells


def played_entries(puzzle: Playable, played: Played) -> Entries:
    if isinstance(played, str):
        return _from_text(puzzle, played)
    *shape, most = puzzle.shape
    blanks = (None, UNKNOWN) if isinstance(puzzle, Nonogram) else (None, 0)
    values = [UNKNOWN if value in blanks else value for value in played.ravel().tolist()]
    if list(played.shape) != shape or not all(v in range(UNKNOWN, most + 1) for v in values):
        raise InputError(
            f"played must be {shape[0]} rows of {shape[1]} values up to {most}, or None"
        )
    return np.array(values, int).reshape(shape)


def _from_text(puzzle: Playable, text: str) -> Entries:
    """As the line format writes a grid. Spaces, line ends and ruled lines are skipped."""
    height, width, most = puzzle.shape
    if isinstance(puzzle, Nonogram):
        words = list(re.sub(r"[\s/]", "", text))
        values = {"?": UNKNOWN, **{symbol: color for color, symbol in enumerate(puzzle.symbols)}}
        expected = f"?, . or {'#' if most == 1 else 'the number of a colour'}"
    else:
        values = {puzzle.symbol(value): value for value in range(1, most + 1)}
        is_spaced = "," in text or max(map(len, values)) > 1
        words = re.findall(r"[^\s,|+\-─-╿]" + "+" * is_spaced, text)
        values = {".": UNKNOWN, "0": UNKNOWN, "_": UNKNOWN, **values}
        expected = f". or {puzzle.symbol(1)} to {puzzle.symbol(most)}"
    if len(words) != height * width:
        raise InputError(f"the played grid has {len(words):,} cells, expected {height * width:,}")
    by_columns = isinstance(puzzle, Sudoku) and puzzle.notation.column_major
    entries = np.array([values.get(word, values.get(word.swapcase(), -2)) for word in words])
    places = np.arange(entries.size).reshape((height, width), order="F" if by_columns else "C")
    for row, column in np.argwhere(entries[places] == -2)[:1].tolist():
        word, cell = words[places[row, column]][:20], cell_name(row, column)
        raise InputError(f"the played grid has {word!r} at {cell}, expected {expected}")
    if isinstance(puzzle, Sudoku):
        entries[places.ravel()[~puzzle.board.on_board]] = UNKNOWN
    return entries[places]
