"""A hint: first the mistakes, and then the next steps."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np

from drsolve.errors import InputError
from drsolve.hints.checking import Check, Checker
from drsolve.hints.move import Move, Place, cells_at
from drsolve.hints.played import Played, as_line, read_played, saved_game
from drsolve.hints.progress import Playable, Progress, cells_on_board, with_entries
from drsolve.hints.request import Request
from drsolve.hints.step import Step, step_of
from drsolve.models.base import Flags
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.unreadable import Unreadable
from drsolve.solver.budget import OUT_OF_TIME, OutOfTime
from drsolve.solver.result import Status
from drsolve.wording import sentence

if TYPE_CHECKING:
    from drsolve.hints.nonogram.moves import NonogramMoves
    from drsolve.hints.sudoku.moves import SudokuMoves


@dataclass
class Course:
    """What a hint's pictures are made from."""

    puzzle: Playable
    played: Progress  # right or wrong
    wrong: Flags  # by cell
    possible: Flags | None = None  # before the first move, by row, column and value from 0
    moves: list[Move] = field(default_factory=list)
    are_alternatives: bool = False  # whether each move starts from the same position
    is_complete: bool = False

    @property
    def mended(self) -> Progress:
        return self.played.reset(self.wrong, Progress.of(self.puzzle))


@dataclass(eq=False)
class Hint:
    """The fields of its record, which `docs/hints.md` describes, and the puzzle's status."""

    source: str | None
    index: int
    title: str | None
    mistakes: list[str] = field(default_factory=list)
    message: str | None = None
    steps: list[Step] = field(default_factory=list)
    status: Status = "solved"  # of the puzzle itself, however little is played
    position: str | None = None

    def __post_init__(self) -> None:
        self._course: Course | None = None
        self._is_faultless = False  # whether something is played, and all of it is right

    @property
    def remark(self) -> str:
        return sentence(self.message) if self.message else ""

    def __str__(self) -> str:
        steps = (f"{step.name}: {step.text}" for step in self.steps)
        return "\n".join(filter(None, [verdict_of(self), *steps]))


def verdict_of(hint: Hint) -> str:
    """Its message; and for a person, who cannot see an empty list, that there are no mistakes."""
    if hint._is_faultless:
        return f"There are no mistakes. {hint.remark}".strip()
    return hint.remark


def record_of(hint: Hint) -> dict[str, Any]:
    of_step = "technique", "rating", "place", "remove", "because", "text", "where", "links"
    facts = "source", "index", "title", "mistakes", "message"
    record = {name: getattr(hint, name) for name in facts}
    record["steps"] = [{name: getattr(step, name) for name in of_step} for step in hint.steps]
    record["position"] = hint.position
    return record


def course_of(hint: Hint) -> Course | None:
    """None if the puzzle or the played grid could not be read."""
    return hint._course


def hint_for(puzzle: Puzzle, played: Played | None, request: Request) -> Hint:
    """A fault of the puzzle, the played grid or the request goes into the hint, so that a stream
    of puzzles carries on. Only a wrong type raises an error.
    """
    if not isinstance(puzzle, Sudoku | Nonogram | Unreadable):
        raise InputError(
            f"expected a Sudoku or a nonogram from drsolve.read, not a {type(puzzle).__name__}"
        )
    source, index = getattr(puzzle, "origin", (None, 1))  # only a puzzle that was read has one
    hint = Hint(source, index, puzzle.title)
    try:
        if isinstance(puzzle, Unreadable):
            raise InputError(puzzle.cause)
        _help(hint, puzzle, played, request)
    except InputError as error:
        hint.status, hint.message = "invalid", str(error)
    except OutOfTime:
        hint.status = "unsolved"
        _add_note(hint, OUT_OF_TIME)
    return hint


def _add_note(hint: Hint, note: str) -> None:
    hint.message = f"{hint.message}; {note}" if hint.message else note


def _help(hint: Hint, puzzle: Playable, played: Played | None, request: Request) -> None:
    technique = request.technique_for("Sudoku" if isinstance(puzzle, Sudoku) else "nonogram")
    puzzle, saved = saved_game(puzzle)
    played = saved if played is None else played
    checker = Checker(puzzle, request.timeout)
    progress = checker.start if played is None else read_played(puzzle, played).over(checker.start)
    course = hint._course = Course(puzzle, progress, np.zeros(progress.entries.shape, bool))

    check = checker.check(progress)
    mistakes = [Place(*cell) for cell in check.mistakes]
    course.wrong = cells_at(mistakes, course.wrong.shape)
    hint.mistakes = [place.name for place in mistakes]
    hint.message = "; ".join(filter(None, [*check.notes, progress.caution])) or None
    hint.status = "solved" if check.is_feasible else "infeasible"
    if check.solution is None:
        return
    hint._is_faultless = played is not None and not mistakes

    progress = course.mended
    course.is_complete = not progress.is_open[cells_on_board(puzzle)].any()
    if course.is_complete:
        _add_note(hint, "the grid is complete")
    mover = _mover(puzzle, progress, check, checker)
    course.possible, course.are_alternatives = mover.possible(), technique is not None
    try:
        for move in _wanted(mover, course, technique, request):
            course.moves.append(move.told(request.tell))
            hint.steps.append(step_of(course.moves[-1]))
            progress = progress.after(course.moves[-1])
    finally:  # if the time runs out, the steps so far are still good
        hint.position = as_line(puzzle, progress)
    if technique and request.steps != 0 and not (hint.steps or course.is_complete):
        _add_note(hint, f"this position has no {technique}")


def _mover(
    puzzle: Playable, progress: Progress, check: Check, checker: Checker
) -> SudokuMoves | NonogramMoves:
    assert check.solution is not None
    filled_in = with_entries(puzzle, progress.entries)
    # In a nonogram with several solutions the marks are not checked, so they must yield.
    marks = progress.marks | (progress.against(check.solution) | ~progress.is_open)[..., None]
    facts = marks, check.solution, check.is_unique, checker.tick
    if isinstance(filled_in, Sudoku):
        from drsolve.hints.sudoku.moves import SudokuMoves

        return SudokuMoves(filled_in, *facts)
    from drsolve.hints.nonogram.moves import NonogramMoves

    return NonogramMoves(filled_in, *facts)


def _wanted(
    mover: SudokuMoves | NonogramMoves, course: Course, technique: str | None, request: Request
) -> Iterator[Move]:
    """Unless steps were asked for, they stop short of giving a wrong entry's right value."""
    moves = mover.every(technique) if technique else mover.in_turn()
    if request.steps is not None:
        yield from islice(moves, None if request.steps == "all" else min(request.steps, 10**9))
        return
    # To point at a later step would tell more than is asked.
    is_one_enough = technique or request.tell != "all" or isinstance(course.puzzle, Nonogram)
    for move in moves:
        if not course.wrong[cells_at(move.changed, course.wrong.shape)].any():
            yield move
            if move.placed or is_one_enough:
                return
        elif not technique:
            return
