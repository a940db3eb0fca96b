"""How far a person has got: the values in their grid, and what is left of their pencil marks."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from drsolve.hints.move import Move
from drsolve.models.base import Flags
from drsolve.puzzles.base import UNKNOWN, Solution
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku

Playable = Sudoku | Nonogram


@dataclass(frozen=True, eq=False)
class Progress:
    entries: Solution  # by row and column, with UNKNOWN for an open cell
    marks: Flags  # by row, column and value from 0: False if erased. Only an open cell's count
    caution: str | None = None  # on how it was read

    @classmethod
    def of(cls, puzzle: Playable, entries: Solution | None = None) -> Progress:
        """With nothing erased; by default, with only the givens."""
        height, width, most = puzzle.shape
        marks = np.ones((height, width, most + 1), bool)
        return cls(puzzle.written if entries is None else entries, marks)

    @property
    def is_open(self) -> Flags:
        return self.entries == UNKNOWN

    @property
    def has_erasures(self) -> Flags:
        """By cell."""
        return self.is_open & ~self.marks.all(axis=2)

    def over(self, start: Progress) -> Progress:
        """The givens need not be written again."""
        return replace(self, entries=np.where(self.is_open, start.entries, self.entries))

    def reset(self, cells: Flags, start: Progress) -> Progress:
        """With these cells as they were at the start."""
        entries = np.where(cells, start.entries, self.entries)
        return Progress(entries, np.where(cells[..., None], start.marks, self.marks))

    def after(self, move: Move) -> Progress:
        entries, marks = self.entries.copy(), self.marks.copy()
        for row, column, value in move.placed:
            entries[row, column] = value
        for candidate in move.removed:
            marks[candidate] = False
        return Progress(entries, marks)

    def against(self, solution: Solution) -> Flags:
        """The cells that hold another value, or from whose marks the solution's is erased."""
        is_marked = np.take_along_axis(self.marks, solution[..., None], axis=2)[..., 0]
        return np.where(self.is_open, ~is_marked, self.entries != solution)


def with_entries(puzzle: Playable, entries: Solution) -> Playable:
    """The puzzle whose givens these are."""
    if isinstance(puzzle, Sudoku):
        return replace(puzzle, givens=np.maximum(entries, 0).astype(np.uint8).tobytes())
    return replace(puzzle, givens=tuple(map(tuple, entries.tolist())))


def with_progress(puzzle: Playable, progress: Progress) -> Playable:
    """The same, with a Sudoku's pencil marks as one more rule. A nonogram has no such rule."""
    puzzle = with_entries(puzzle, progress.entries)
    if not (isinstance(puzzle, Sudoku) and progress.has_erasures.any()):
        return puzzle
    from drsolve.formats.sudoku.cells import with_candidates

    allowed = progress.marks[..., 1:] | ~progress.is_open[..., None]
    return with_candidates(puzzle, allowed.tobytes())


def cells_on_board(puzzle: Playable) -> Flags:
    if isinstance(puzzle, Sudoku):
        return puzzle.board.on_board.reshape(puzzle.shape[:2])
    return np.ones(puzzle.shape[:2], bool)
