"""A hint's boards, for the terminal and for images alike."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from drsolve.models.base import Flags
from drsolve.puzzles.base import UNKNOWN, Solution
from drsolve.puzzles.drawing import Drawing, Grid, Note
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.solver.steps.entries import Playable, cells_named
from drsolve.solver.steps.hints import Hint, board_of, positions
from drsolve.solver.steps.step import Step
from drsolve.wording import cell_name


class View(NamedTuple):
    """One step. The grids are by row and column."""

    puzzle: Playable
    step: Step
    before: Solution
    after: Solution
    candidates: Flags  # before it, by value from 0 too

    def drawing(self) -> Drawing:
        puzzle, step = self.puzzle, self.step
        changed = cells_named([cell for cell, _ in step.place + step.remove], self.before.shape)
        cited = cells_named(step.because, self.before.shape)
        if isinstance(puzzle, Nonogram):
            return replace(puzzle.draw_open(self.after, changed), cited=cited)
        notes = _notes(puzzle, self.candidates & (self.before == UNKNOWN)[..., None], step)
        return replace(puzzle.draw_open(self.before, changed), notes=notes, cited=cited)


def views(hint: Hint) -> Iterator[View]:
    """A wrong entry's cell shows no candidates, which might give its value away."""
    if not (board := board_of(hint)):
        return
    puzzle, entries = board
    wrong = cells_named(hint.mistakes, entries.shape)
    after = np.where(wrong, puzzle.written, entries)
    for step, possible in positions(hint):
        before, after = after, after.copy()
        for cell, value in step.place:
            after[cells_named([cell], after.shape)] = value
        wrong &= ~cells_named([cell for cell, _ in step.place + step.remove], wrong.shape)
        yield View(puzzle, step, before, after, possible & ~wrong[..., None])


def mistakes_drawing(hint: Hint) -> Drawing | None:
    if not (board := board_of(hint)):
        return None
    puzzle, entries = board
    return puzzle.draw_open(entries, cells_named(hint.mistakes, entries.shape))


def first_picture(hint: Hint) -> tuple[Drawing, str] | None:
    """The mistakes if there are any, and otherwise the first step; with its words."""
    if hint.steps and not hint.mistakes:
        step = hint.steps[0]
        return next(views(hint)).drawing(), f"{step.name}: {step.text}"
    drawing = mistakes_drawing(hint)
    return (drawing, hint.remark) if drawing else None


def candidates_drawing(puzzle: Playable, rows: list[list[list[int]]]) -> Drawing:
    possible = np.zeros((*puzzle.shape[:2], puzzle.shape[2] + 1), bool)
    for row, cells in enumerate(rows):
        for column, values in enumerate(cells):
            possible[row, column, values] = True
    is_open = possible.sum(axis=2) > 1
    if isinstance(puzzle, Nonogram):
        return puzzle.draw(possible.argmax(axis=2), is_open)
    grid: Grid = puzzle.draw(possible.argmax(axis=2) * ~is_open, np.zeros_like(is_open))
    return replace(grid, notes=_notes(puzzle, possible & is_open[..., None], None))


def _notes(puzzle: Sudoku, possible: Flags, step: Step | None) -> dict[tuple[int, int], list[Note]]:
    notes: dict[tuple[int, int], list[Note]] = {}
    for row, column, value in np.argwhere(possible).tolist():
        note, entry = Note(value, puzzle.symbol(value)), (cell_name(row, column), value)
        if step and entry in step.place + step.remove:
            note = note._replace(fate="placed" if entry in step.place else "removed")
        notes.setdefault((row, column), []).append(note)
    return notes
