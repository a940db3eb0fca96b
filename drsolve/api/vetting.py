"""Words that were left unread matter only if the puzzle is not sound without them."""

import warnings
from collections import defaultdict
from collections.abc import Callable

from drsolve.api.sources import Notes, Remark
from drsolve.formats.items import Note
from drsolve.kernels.toolchain.loader import clock
from drsolve.puzzles.base import Puzzle
from drsolve.solver.options import UNASKED
from drsolve.solver.result import Result


def warn(remark: Remark) -> None:
    warnings.warn(remark.text, stacklevel=4)


class Vetter:
    def __init__(self, say: Callable[[Remark], None] = warn) -> None:
        self._say, self._notes = say, defaultdict[str | None, Notes](Notes)

    def tell(self, remark: Remark) -> None:
        """One about a puzzle's unread words is said only if that puzzle is not sound."""
        if remark.about:
            self.vet(remark.about)
        else:
            self._say(remark)

    def vet(self, puzzle: Puzzle | None, result: Result | None = None) -> None:
        """A result spares the search for a first solution, and may have the verdict too."""
        source, index = getattr(puzzle, "origin", ("<text>", 1))
        if result and result.status == "infeasible" and (advice := getattr(puzzle, "advice", None)):
            self._tell_note(source, Note(0, f"puzzle {index} has no solution, and {advice}"))
        if not (unread := getattr(puzzle, "unread", None)) or self._notes[source].is_full:
            return
        line, words = unread
        if puzzle and (guess := puzzle.guess):
            # The driver has judged it, and its message goes on from the account.
            verdict = result or _verdict(puzzle)
            doubt = (verdict.message or "").partition(f"{guess.account}; it ")[2]
            note = Note(line, f"puzzle {index} {doubt}") if doubt else None
        elif puzzle and (flaw := _flaw(puzzle, result)):
            text = f"puzzle {index} {flaw}, and did not use {words}, which may be a rule"
            note = Note(line, text, words)
        else:
            note = None
        if note:
            self._tell_note(source, note)

    def _tell_note(self, source: str, note: Note) -> None:
        if shown := self._notes[source].shown(source, note):
            self._say(Remark(shown))


def _verdict(puzzle: Puzzle) -> Result:
    from drsolve.solver.driver import solve

    return solve(puzzle, UNASKED)


def _flaw(puzzle: Puzzle, result: Result | None) -> str | None:
    from drsolve.solver.judging.judge import Judge

    if result and result.found_by == "presolve" and result.status == "solved":
        return None
    if result is None:
        result = _verdict(puzzle)
    elif result.status == "solved" and not (result.exhaustive or (result.solutions or 0) > 1):
        result = Result(status="solved", solution=result.solution, solutions=1)
        deadline = clock() + UNASKED.timeout
        Judge(puzzle, result, UNASKED, lambda: clock() > deadline).answer()
    return flaw_of(result) if result.status in ("solved", "infeasible") else None


def flaw_of(verdict: Result) -> str | None:
    if verdict.status != "solved":
        if verdict.status == "infeasible":
            return "has no solution"
        return f"is not solved: {verdict.message}"
    if verdict.solutions != 1:
        return "has several solutions"
    return None if verdict.exhaustive else "is not proved to have only one solution"
