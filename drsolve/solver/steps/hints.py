"""A hint: first the mistakes, and then the next steps."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any, Literal

import numpy as np

from drsolve.errors import InputError
from drsolve.kernels.toolchain.loader import clock
from drsolve.models.base import Flags
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.nonogram import UNKNOWN, Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.unreadable import Unreadable
from drsolve.solver.budget import OUT_OF_TIME, OutOfTime, tick
from drsolve.solver.driver import solve
from drsolve.solver.options import Options
from drsolve.solver.result import Result, Status
from drsolve.solver.steps.entries import (
    Entries,
    Playable,
    Played,
    played_entries,
    with_entries,
)
from drsolve.solver.steps.step import Step, Taken
from drsolve.wording import cell_name, listed, sentence

Steps = int | Literal["all"] | None


@dataclass(eq=False)
class Hint:
    """The fields of its record, which `docs/hints.md` describes, and the puzzle's status."""

    source: str | None
    index: int
    title: str | None
    mistakes: list[str] = field(default_factory=list)
    message: str | None = None
    steps: list[Step] = field(default_factory=list)
    status: Status = "solved"

    def __post_init__(self) -> None:
        self._puzzle: Playable | None = None
        self._entries: Entries = np.zeros(0, int)  # with all that is played, right or wrong
        self._first: Flags = np.zeros(0, bool)
        self._lost: list[Any] = []

    @property
    def remark(self) -> str:
        return sentence(self.message) if self.message else ""

    def __str__(self) -> str:
        steps = (f"{step.name}: {step.text}" for step in self.steps)
        return "\n".join(filter(None, [self.remark, *steps]))


def record_of(hint: Hint) -> dict[str, Any]:
    names = "technique", "rating", "place", "remove", "because", "text"
    steps = [{name: getattr(step, name) for name in names} for step in hint.steps]
    facts = "source", "index", "title", "mistakes", "message"
    return {name: getattr(hint, name) for name in facts} | {"steps": steps}


def board_of(hint: Hint) -> tuple[Playable, Entries] | None:
    return (hint._puzzle, hint._entries) if hint._puzzle else None


def positions(hint: Hint) -> Iterator[tuple[Step, Flags]]:
    """Each step with what is possible before it, by row, column and value from 0."""
    possible = hint._first.copy()
    for step, lost in zip(hint.steps, hint._lost, strict=True):
        yield step, possible.copy()
        possible.flat[lost] = False


def hint_for(puzzle: Puzzle, played: Played | None, steps: Steps, timeout: float) -> Hint:
    Options(timeout=timeout)  # which checks it
    if not (steps in (None, "all") or (isinstance(steps, Integral) and int(steps) >= 0)):
        raise InputError("steps must be a whole number, 0 or more, or 'all'")
    if not isinstance(puzzle, Sudoku | Nonogram | Unreadable):
        raise InputError(
            f"expected a Sudoku or a nonogram from drsolve.read, not a {type(puzzle).__name__}"
        )
    source, index = getattr(puzzle, "origin", (None, 1))
    hint = Hint(source, index, puzzle.title)
    try:
        if isinstance(puzzle, Unreadable):
            raise InputError(puzzle.cause)
        _Helper(hint, puzzle, timeout).help(played, steps)
    except InputError as error:
        hint.status, hint.message = "invalid", str(error)
    except OutOfTime:
        hint.status = "unsolved"
        hint.message = "; ".join(filter(None, [hint.message, OUT_OF_TIME]))
    return hint


class _Helper:
    def __init__(self, hint: Hint, puzzle: Playable, timeout: float) -> None:
        self.hint, self.puzzle, self.deadline = hint, puzzle, clock() + timeout
        self.givens = puzzle.written

    def help(self, played: Played | None, steps: Steps) -> None:
        hint, givens = self.hint, self.givens
        entries = givens if played is None else played_entries(self.puzzle, played)
        entries = np.where(entries == UNKNOWN, givens, entries)
        hint._puzzle, hint._entries = self.puzzle, entries
        verdict = self._judge(givens)
        if verdict.solution is None:
            hint.status = "infeasible"
            self._blame(givens, givens != UNKNOWN, "the grid has no solution")
            return
        is_unique = bool(verdict.solutions == 1 and verdict.exhaustive)
        wrong = (entries != UNKNOWN) & (entries != verdict.solution)
        if wrong.any() and not is_unique:
            wrong &= (givens != UNKNOWN) | self._in_no_solution(entries, wrong)
            verdict = self._judge(np.where(wrong, givens, entries))
        if verdict.solution is None and not wrong.any():
            self._blame(entries, entries != givens, "the entries cannot all be right")
            return
        hint.mistakes = [cell_name(*cell) for cell in np.argwhere(wrong).tolist()]
        notes = (
            [f"{listed(hint.mistakes)} {'are' if hint.mistakes[1:] else 'is'} wrong"]
            if wrong.any()
            else []
        )
        notes += [] if is_unique else ["the puzzle has more than one solution"]
        hint.message = "; ".join(notes) or None
        if verdict.solution is not None:
            right = with_entries(self.puzzle, entries := np.where(wrong, givens, entries))
            if (entries == verdict.solution)[self._on_board].all():
                hint.message = "; ".join([*notes, "the grid is complete"])
            self._take(self._steps(right, verdict, is_unique), steps)

    @property
    def _on_board(self) -> Flags:
        if isinstance(self.puzzle, Sudoku):
            return self.puzzle.board.on_board.reshape(self.givens.shape)
        return np.ones(self.givens.shape, bool)

    def _tick(self) -> None:
        tick(lambda: clock() > self.deadline)

    def _judge(self, entries: Entries, explain: bool = False) -> Result:
        self._tick()
        left = max(self.deadline - clock(), 1e-3)
        options = Options(unique=True, timeout=left, explain=explain)
        result = solve(with_entries(self.puzzle, entries), options)
        if result.status == "invalid":
            raise InputError(result.message)
        if result.status == "unsolved" or (result.solutions == 1 and not result.exhaustive):
            raise OutOfTime
        return result

    def _changed(self, entries: Entries, cell: tuple[int, ...], value: int) -> Result:
        changed = entries.copy()
        changed[cell] = value
        return self._judge(changed)

    def _in_no_solution(self, entries: Entries, doubtful: Flags) -> Flags:
        wrong = np.zeros_like(doubtful)
        if self._judge(entries).solution is None:
            for cell in map(tuple, np.argwhere(doubtful)):
                wrong[cell] = self._changed(self.givens, cell, entries[cell]).solution is None
        return wrong

    def _blame(self, entries: Entries, suspects: Flags, trouble: str) -> None:
        """Name the entries whose removal alone gives a solution; first those that leave one."""
        self.hint.message, by_count = trouble, dict[int | None, list[str]]()
        for cell in map(tuple, np.argwhere(suspects).tolist()):
            count = self._changed(entries, cell, UNKNOWN).solutions
            by_count.setdefault(count, []).append(cell_name(*cell))
        sound, loose = by_count.get(1, []), by_count.get(2, [])
        self.hint.mistakes = sound + loose
        ways = [
            f"without {listed(cells, word='or')} it has {outcome}"
            for cells, outcome in ((sound, "exactly one solution"), (loose, "several solutions"))
            if cells
        ]
        if not ways:
            cause = self._judge(entries, explain=True).message
            ways = ["no one entry is to blame"] * bool(suspects.any()) + [str(cause)]
        self.hint.message = "; ".join([trouble, *ways])

    def _steps(self, puzzle: Playable, verdict: Result, is_unique: bool) -> Iterator[Taken]:
        assert verdict.solution is not None
        facts = verdict.solution, is_unique, self._tick
        if isinstance(puzzle, Sudoku):
            from drsolve.solver.steps.sudoku import sudoku_steps

            self.hint._first, steps = sudoku_steps(puzzle, *facts)
        else:
            from drsolve.solver.steps.nonogram import nonogram_steps

            self.hint._first, steps = nonogram_steps(puzzle, *facts)
        return steps

    def _take(self, steps: Iterator[Taken], most: Steps) -> None:
        """Unless steps were asked for, they stop short of giving a wrong entry's right value."""
        hint = self.hint
        while len(hint.steps) != most and (taken := next(steps, None)):
            step, lost = taken
            if most is None and any(cell in hint.mistakes for cell, _ in step.place + step.remove):
                return
            hint.steps.append(step)
            hint._lost.append(lost)
            if most is None and (step.place or isinstance(self.puzzle, Nonogram)):
                return
