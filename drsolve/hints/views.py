"""A hint's boards, for the terminal and for images alike."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from drsolve.hints.hint import Course, Hint, course_of, verdict_of
from drsolve.hints.move import Move, cells_at
from drsolve.hints.nonogram.colors import with_plain_names
from drsolve.hints.progress import Playable
from drsolve.models.base import Flags
from drsolve.puzzles.base import UNKNOWN, Solution
from drsolve.puzzles.drawing import Candidate, Drawing, Grid, Note, Role
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku


class View(NamedTuple):
    """One move. The grids are by row and column."""

    puzzle: Playable
    move: Move
    before: Solution
    after: Solution
    candidates: Flags  # before it, by value from 0 too

    @property
    def changed(self) -> Flags:
        return cells_at(self.move.changed, self.before.shape)

    def drawing(self) -> Drawing:
        puzzle, move = self.puzzle, self.move
        cited = cells_at(move.cited if move.changed else move.focus, self.before.shape)
        if isinstance(puzzle, Nonogram):
            picture = with_plain_names(puzzle).draw_open(self.after, self.changed)
            return replace(picture, cited=cited)
        roles: dict[Candidate, Role] = dict(move.roles)
        roles |= dict.fromkeys(move.placed, "placed")
        roles |= dict.fromkeys(move.removed, "removed")
        notes = _notes(puzzle, self.candidates & (self.before == UNKNOWN)[..., None], roles)
        grid = puzzle.draw_open(self.before, self.changed)
        return replace(grid, notes=notes, cited=cited, links=tuple(move.links))


def views(hint: Hint) -> Iterator[View]:
    """A wrong entry's cell shows no candidates, which might give its value away."""
    course = course_of(hint)
    if course is None or course.possible is None:
        return
    progress = course.mended
    possible = course.possible.copy()
    hidden = course.wrong
    for move in course.moves:
        after = progress.after(move)
        still_hidden = hidden & ~cells_at(move.changed, hidden.shape)
        shown = possible & ~still_hidden[..., None]
        yield View(course.puzzle, move, progress.entries, after.entries, shown)
        if not course.are_alternatives:
            progress, hidden = after, still_hidden
            possible.flat[move.lost] = False


def played_drawing(course: Course, with_candidates: bool = False) -> Drawing:
    """The grid as the person has it, with the mistakes marked."""
    puzzle, played = course.puzzle, course.played
    if isinstance(puzzle, Nonogram):
        return with_plain_names(puzzle).draw_open(played.entries, course.wrong)
    grid = puzzle.draw_open(played.entries, course.wrong)
    if course.possible is None or not (with_candidates or played.has_erasures.any()):
        return grid
    # Of a wrong cell's marks, those that the board rules out are shown too: they tell nothing.
    candidates = played.marks & (course.possible | course.wrong[..., None])
    candidates[..., 0] = False
    return replace(grid, notes=_notes(puzzle, candidates & played.is_open[..., None], {}))


def first_picture(hint: Hint) -> tuple[Drawing, str] | None:
    """The mistakes if there are any, and otherwise the first step; with its words."""
    if hint.steps and not hint.mistakes:
        step = hint.steps[0]
        return next(views(hint)).drawing(), f"{step.name}: {step.text}"
    course = course_of(hint)
    return (played_drawing(course), verdict_of(hint)) if course else None


def candidates_drawing(puzzle: Playable, rows: list[list[list[int]]]) -> Drawing:
    possible = np.zeros((*puzzle.shape[:2], puzzle.shape[2] + 1), bool)
    for row, cells in enumerate(rows):
        for column, values in enumerate(cells):
            possible[row, column, values] = True
    is_open = possible.sum(axis=2) > 1
    if isinstance(puzzle, Nonogram):
        return puzzle.draw(possible.argmax(axis=2), is_open)
    grid: Grid = puzzle.draw(possible.argmax(axis=2) * ~is_open, np.zeros_like(is_open))
    return replace(grid, notes=_notes(puzzle, possible & is_open[..., None], {}))


def _notes(
    puzzle: Sudoku, possible: Flags, roles: dict[Candidate, Role]
) -> dict[tuple[int, int], list[Note]]:
    notes: dict[tuple[int, int], list[Note]] = {}
    for candidate in map(Candidate._make, np.argwhere(possible).tolist()):
        note = Note(candidate.value, puzzle.symbol(candidate.value), roles.get(candidate, "kept"))
        notes.setdefault((candidate.row, candidate.column), []).append(note)
    return notes
