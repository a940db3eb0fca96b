"""What may be asked of a puzzle once it is solved: its grade, count, rating and so on."""

from __future__ import annotations

from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING

from drsolve.errors import InputError
from drsolve.models.base import LANES, Core, Enumeration
from drsolve.puzzles.base import Puzzle
from drsolve.solver.accounting import add_solutions
from drsolve.solver.budget import OUT_OF_MEMORY, OUT_OF_TIME, Expired, OutOfTime, tick
from drsolve.solver.options import Options
from drsolve.solver.result import Result

if TYPE_CHECKING:
    from drsolve.solver.judging.counting import Count


class Judge:
    """Each question fills in its part of the result, and returns what kept it from finishing."""

    def __init__(self, puzzle: Puzzle, result: Result, options: Options, expired: Expired) -> None:
        assert result.solution is not None
        self.puzzle, self.result, self.options = puzzle, result, options
        self.core: Core | None = None  # what presolve leaves, if that is known
        self.search: Enumeration | None = None  # on that core, if it has been begun
        self.has_others = self._is_ambiguous = False
        self._solution = result.solution
        self._expired = expired
        self._tick = partial(tick, expired)

    def answer(self) -> None:
        options, failures = self.options, []
        for is_asked, question, failure in (
            (options.grade, self._grade, "not graded"),
            (options.limit, partial(self._count, self.result, options.limit), "not fully counted"),
            (options.rate, self._rate, "not rated"),
            (options.candidates, self._candidates, "left with unsettled candidates"),
            (options.needless, self._needless, "not searched for needless clues"),
            (options.glance and not options.limit, self._glance, None),
        ):
            try:
                cause = question() if is_asked else None
            except OutOfTime:
                cause = OUT_OF_TIME
            except MemoryError:
                cause = OUT_OF_MEMORY
            except InputError as error:  # the hard part's model was within the limit
                cause = str(error)
            failures += [f"{failure}: {cause}"] if cause and failure else []
        self.result.message = "; ".join(failures) or None

    def flaw(self) -> str | None:
        """Why the puzzle is not known to be sound, if it is not."""
        try:
            is_sound, _ = self._soundness()
        except (OutOfTime, MemoryError):
            is_sound = False
        if is_sound:
            return None
        return "has several solutions" if self._is_ambiguous else "is not proved to be sound"

    def _presolved(self) -> Core:
        if self.core is None:
            model = self.puzzle.for_solving(False, self._tick).model_in_time(self._tick)
            self.core = model.presolve(True, self._tick)
        return self.core

    def _counter(self) -> Count:
        from drsolve.solver.judging.counting import Count

        has_stalled = self.result.found_by in ("sat", "search")
        effort = None if has_stalled else self.result.total_iterations // LANES
        first = self.puzzle.encode(self._solution)
        search = self.search
        self.search = None
        return Count(self._presolved(), first, effort, self.options, self._expired, search)

    def _grade(self) -> str | None:
        from drsolve.solver.judging.grading import grade_of

        self.result.grade = grade_of(self.puzzle, self._solution, self._tick)
        return None

    def _count(self, result: Result, limit: int | None) -> str | None:
        result.exhaustive = self._presolved().open.size == 0
        if result.exhaustive or not (wanted := (limit or 1) - 1):
            return None
        count = self._counter()
        with closing(count.others(wanted)) as others:
            for rows in others:
                solutions = self.puzzle.decode(rows[: min(wanted, len(rows))])
                add_solutions(result, self.puzzle.checked(solutions))
                if (wanted := wanted - len(rows)) <= 0:
                    return None
        result.exhaustive = count.exhaustive
        return None if result.exhaustive else count.obstacle

    def _rate(self) -> str | None:
        from drsolve.puzzles.sudoku.puzzle import Sudoku
        from drsolve.techniques.rating import rating_of

        if not isinstance(self.puzzle, Sudoku):
            return None
        is_sound, obstacle = self._soundness()
        if is_sound:
            self.result.rating = rating_of(self.puzzle, self._tick)
        return obstacle

    def _needless(self) -> str | None:
        from drsolve.puzzles.sudoku.puzzle import Sudoku
        from drsolve.solver.judging.needless import needless_clues

        if not isinstance(self.puzzle, Sudoku):
            return None
        is_sound, obstacle = self._soundness()
        if is_sound:
            puzzle, solution = self.puzzle, self._solution
            self.result.needless = needless_clues(puzzle, solution, self.options, self._expired)
        return obstacle

    def _soundness(self) -> tuple[bool, str | None]:
        """Whether it is proved to have one solution; and why not, unless the count says that."""
        verdict = self.result
        if (self.options.limit or 0) < 2:
            verdict = Result(solutions=1)
            if obstacle := self._count(verdict, 2):
                return False, obstacle
        if verdict.solutions != 1:
            self._is_ambiguous = True
            return False, "it has more than one solution"
        return bool(verdict.exhaustive), None

    def _candidates(self) -> str | None:
        from drsolve.puzzles.nonogram import Nonogram
        from drsolve.puzzles.sudoku.puzzle import Sudoku
        from drsolve.solver.judging.candidates import Candidates

        if not isinstance(self.puzzle, Sudoku | Nonogram):
            return None
        candidates = Candidates(self.puzzle, self._solution, self._expired)
        cause = "the puzzle is too large for the SAT prover"
        try:
            candidates.settle(self._presolved(), self.options)
        except OutOfTime:
            cause = OUT_OF_TIME
        finally:
            self.result.candidates = candidates.rows()
        return f"{candidates.unsettled()}; {cause}" if candidates.doubtful.any() else None

    def _glance(self) -> str | None:
        if self._presolved().open.size and (other := self._counter().glance()) is not None:
            self.has_others = len(self.puzzle.checked(self.puzzle.decode(other))) > 0
        return None
