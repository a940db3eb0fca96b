"""Find the mistakes in what a person has played, without telling the right values."""

from typing import NamedTuple

import numpy as np

from drsolve.errors import InputError
from drsolve.hints.progress import Playable, Progress, with_progress
from drsolve.kernels.toolchain.loader import clock
from drsolve.models.base import Flags
from drsolve.puzzles.base import UNKNOWN, Solution
from drsolve.solver.budget import OutOfTime, tick
from drsolve.solver.driver import solve
from drsolve.solver.options import Options
from drsolve.solver.result import Result
from drsolve.wording import cell_name, listed

Cell = tuple[int, int]


class Check(NamedTuple):
    mistakes: list[Cell]
    notes: list[str]  # the parts of a message
    solution: Solution | None = None  # one that agrees with all but the mistakes, if any does
    is_unique: bool = False
    is_feasible: bool = True  # whether the puzzle itself has a solution


class Checker:
    def __init__(self, puzzle: Playable, timeout: float) -> None:
        self.puzzle = puzzle
        self.start = Progress.of(puzzle)
        self._deadline = clock() + timeout

    def tick(self) -> None:
        tick(lambda: clock() > self._deadline)

    def check(self, progress: Progress) -> Check:
        start = self.start
        verdict = self._judge(start)
        if verdict.solution is None:
            blamed = self._blame(start, ~start.is_open, "the grid has no solution")
            return blamed._replace(is_feasible=False)
        is_unique = bool(verdict.solutions == 1 and verdict.exhaustive)
        wrong = progress.against(verdict.solution)
        if wrong.any() and not is_unique:
            wrong &= ~start.is_open | self._in_no_solution(progress, wrong)
            verdict = self._judge(progress.reset(wrong, start))
        if verdict.solution is None and not wrong.any():
            played = (progress.entries != start.entries) | progress.has_erasures
            return self._blame(progress, played, "the entries cannot all be right")

        notes = []
        if entries := _names(wrong & ~progress.is_open):
            notes.append(f"{listed(entries)} {'are' if entries[1:] else 'is'} wrong")
        if erasures := _names(wrong & progress.is_open):
            notes.append(f"the right value is erased from the pencil marks of {listed(erasures)}")
        if not is_unique:
            notes.append("the puzzle has more than one solution")
        return Check(_cells(wrong), notes, verdict.solution, is_unique)

    def _judge(self, progress: Progress, explain: bool = False) -> Result:
        self.tick()
        left = max(self._deadline - clock(), 1e-3)
        options = Options(unique=True, timeout=left, explain=explain)
        result = solve(with_progress(self.puzzle, progress), options)
        if result.status == "invalid":
            raise InputError(result.message)
        if result.status == "unsolved" or (result.solutions == 1 and not result.exhaustive):
            raise OutOfTime
        return result

    def _in_no_solution(self, progress: Progress, doubtful: Flags) -> Flags:
        """Those of the cells that no solution agrees with, even if nothing else is played."""
        wrong = np.zeros_like(doubtful)
        if self._judge(progress).solution is None:
            for cell in _cells(doubtful):
                alone = progress.reset(~_only(cell, doubtful), self.start)
                wrong[cell] = self._judge(alone).solution is None
        return wrong

    def _blame(self, progress: Progress, suspects: Flags, trouble: str) -> Check:
        """Name the entries whose removal alone gives a solution; first those that leave one."""
        blank = Progress.of(self.puzzle, np.full(suspects.shape, UNKNOWN))
        by_count: dict[int | None, list[Cell]] = {1: [], 2: []}
        for cell in _cells(suspects):
            count = self._judge(progress.reset(_only(cell, suspects), blank)).solutions
            by_count.setdefault(count, []).append(cell)
        notes = [trouble]
        for count, outcome in (1, "exactly one solution"), (2, "several solutions"):
            if names := [cell_name(*cell) for cell in by_count[count]]:
                notes.append(f"without {listed(names, word='or')} it has {outcome}")
        mistakes = by_count[1] + by_count[2]
        if not mistakes:
            if suspects.any():
                notes.append("no one entry is to blame")
            notes.append(str(self._judge(progress, explain=True).message))
        return Check(mistakes, notes)


def _cells(flags: Flags) -> list[Cell]:
    return [(row, column) for row, column in np.argwhere(flags).tolist()]


def _names(flags: Flags) -> list[str]:
    return [cell_name(*cell) for cell in _cells(flags)]


def _only(cell: Cell, like: Flags) -> Flags:
    flags = np.zeros_like(like)
    flags[cell] = True
    return flags
