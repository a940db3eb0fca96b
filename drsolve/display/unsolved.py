"""Draw an unsolved puzzle on the terminal."""

from itertools import zip_longest

import numpy as np
from rich.console import Console
from rich.text import Text

from drsolve.display.escaping import printable
from drsolve.display.terminal import ascii_only, render
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.wording import counted


def blank_lines(puzzle: Sudoku | Nonogram, number: int, console: Console) -> list[Text]:
    height, width, _ = puzzle.shape
    if isinstance(puzzle, Nonogram):
        heading = Text(f"No. {number}, {width}x{height}", "bold")
        return [heading, *_clues_and_cells(puzzle, "." if ascii_only(console) else "·")]
    cells = puzzle.cells.reshape(height, width).astype(int)
    heading = Text(f"No. {number}, {counted(int(np.count_nonzero(cells)), 'given')}", "bold")
    return [heading, *render(puzzle.draw(cells, np.zeros(cells.shape, bool)), console)]


def pictured_lines(puzzle: Puzzle, console: Console) -> list[Text]:
    """What was read from a picture, to be held against it."""
    assert isinstance(puzzle, Sudoku | Nonogram)
    source, number = puzzle.origin
    heading, *drawing = blank_lines(puzzle, number, console)
    name = "standard input" if source == "-" else printable(str(source))
    return [Text(f"Read from {name}: {heading.plain}", "bold"), *drawing, Text()]


def _clues_and_cells(puzzle: Nonogram, dot: str) -> list[Text]:
    rows, columns = (
        [[str(block.length) for block in clue] or ["0"] for clue in clues]
        for clues in (puzzle.rows, puzzle.columns)
    )
    size = 1 + max(len(length) for clue in columns for length in clue)
    margin = max(len(" ".join(clue)) for clue in rows) + 1
    above = list(zip_longest(*map(reversed, columns), fillvalue=""))[::-1]
    lines = [Text(" " * margin + "".join(length.rjust(size) for length in line)) for line in above]
    cells = dot.rjust(size) * len(columns), "dim"
    return lines + [Text.assemble(" ".join(clue).rjust(margin - 1), " ", cells) for clue in rows]
