"""A puzzle in play: each request tells more of the next step, and the person may move instead."""

import re
from dataclasses import replace

import numpy as np

from drsolve.errors import InputError
from drsolve.hints.hint import Course, Hint, course_of, hint_for
from drsolve.hints.move import Move, Tell
from drsolve.hints.nonogram.colors import with_plain_names
from drsolve.hints.played import Played, Spelling, as_line
from drsolve.hints.progress import Progress, cells_on_board
from drsolve.hints.request import Request
from drsolve.models.base import Flags
from drsolve.puzzles.base import UNKNOWN, Puzzle
from drsolve.puzzles.nonogram import Nonogram

_LEVELS: list[Tell | None] = [None, "where", "how", "all"]
_SPAN = r"(\d{1,4})(?:-(\d{1,4}))?"
_ENTRY = re.compile(rf"r{_SPAN}c{_SPAN}\s*[=\s]\s*([^\s-].*)", re.IGNORECASE)
_ERASURE = re.compile(r"r(\d{1,4})()c(\d{1,4})()\s*-\s*(\S.*)", re.IGNORECASE)


class Game:
    """Raises InputError if the puzzle or the played grid cannot be read."""

    def __init__(self, puzzle: Puzzle, played: Played | None, request: Request) -> None:
        self._puzzle = puzzle
        self._request = replace(request, steps=1, tell="all")
        self._earlier: list[Progress] = []
        self._look_at(played)

    def _look_at(self, played: Played | None) -> None:
        hint = hint_for(self._puzzle, played, self._request)
        course = course_of(hint)
        if course is None or hint.status == "invalid":
            raise InputError(hint.message)
        self.hint: Hint = hint
        self.course: Course = course
        self._level = 0

    @property
    def is_over(self) -> bool:
        is_solved = self.course.is_complete and not self.hint.mistakes
        return is_solved or self.hint.status == "infeasible"

    @property
    def told(self) -> Move | None:
        """The next move, as far as it has been asked for."""
        tell = _LEVELS[self._level]
        return self.course.moves[0].told(tell) if tell else None

    @property
    def position(self) -> str:
        return as_line(self.course.puzzle, self.course.played)

    def go_on(self) -> None:
        """Clear the mistakes; or tell more; or, once all is told, make the step."""
        if self.hint.mistakes or self._level == len(_LEVELS) - 1:
            self.make_step()
        elif self.course.moves:
            self._level += 1

    def make_step(self) -> None:
        if self.hint.mistakes:
            self._go_to(self.course.mended)
        elif self.course.moves:
            self._go_to(self.course.played.after(self.course.moves[0]))

    def undo(self) -> None:
        if not self._earlier:
            raise InputError("there is nothing to undo")
        self._look_at(self._earlier.pop())

    def play(self, text: str) -> None:
        """'r1c2=5' enters a value, 'r1c2-4=5' fills a stretch, and 'r1c2-57' erases candidates."""
        puzzle, played = self.course.puzzle, self.course.played
        entries, marks = played.entries.copy(), played.marks.copy()
        if entry := _ENTRY.fullmatch(text.strip()):
            cells = self._cells(entry)
            entries[cells] = self._value(entry[5])
            marks[cells] = True
        elif erasure := _ERASURE.fullmatch(text.strip()):
            cells = self._cells(erasure)
            values = list(map(self._value, Spelling.of(puzzle).split(erasure[5])))
            if UNKNOWN in values or not played.is_open[cells].all():
                raise InputError("only a value can be erased, and only from an open cell")
            marks[cells[..., None] & np.isin(np.arange(marks.shape[2]), values)] = False
        else:
            raise InputError(f"{text[:20]!r} is no move")
        self._go_to(Progress(entries, marks))

    def _go_to(self, progress: Progress) -> None:
        self._earlier.append(self.course.played)
        self._look_at(progress)

    def _cells(self, move: re.Match[str]) -> Flags:
        """Those that it names, but for the givens."""
        puzzle = self.course.puzzle
        height, width, _ = puzzle.shape
        top, left = int(move[1]), int(move[3])
        bottom, right = int(move[2] or top), int(move[4] or left)
        if not (1 <= top <= bottom <= height and 1 <= left <= right <= width):
            raise InputError(f"the rows run from 1 to {height}, and the columns from 1 to {width}")
        cells = np.zeros((height, width), bool)
        cells[top - 1 : bottom, left - 1 : right] = True
        cells &= cells_on_board(puzzle) & (puzzle.written == UNKNOWN)
        if not cells.any():
            raise InputError("that cell is given, or is not on the board")
        return cells

    def _value(self, word: str) -> int:
        puzzle, spelling = self.course.puzzle, Spelling.of(self.course.puzzle)
        value = spelling.value_of(word)
        if value is None and isinstance(puzzle, Nonogram):
            colors = enumerate(with_plain_names(puzzle).palette, 1)
            by_name = {color.name.lower(): number for number, color in colors}
            value = {"x": 0, "white": 0, **by_name}.get(word.lower())
        if value is None:
            raise InputError(f"{word[:20]!r} is no value; expected {spelling.expected}")
        return value
