"""The output format that people read."""

import sys
from collections import Counter

from rich.text import Text

from drsolve.cli.records import Writer
from drsolve.cli.terminal import console_for, render
from drsolve.cli.text import duration, name_of, printable
from drsolve.kernels.toolchain.loader import clock
from drsolve.puzzles.base import Puzzle
from drsolve.solver.options import Options
from drsolve.solver.result import Result
from drsolve.wording import counted

_STYLES = {"solved": "green", "infeasible": "red", "unsolved": "yellow", "invalid": "red"}
_DECIDERS = {"presolve": "presolve", "dr": "DR", "sat": "the SAT prover"}
_GRADES = {
    "simple": "cells with one candidate are enough",
    "easy": "it needs symbols that have one place in a row, column or box",
    "intermediate": "it needs locked candidates or pairs",
    "expert": "singles, locked candidates and pairs are not enough",
    "lines": "it can be solved one line at a time",
    "probing": "it needs assuming a cell and following line logic to a contradiction",
    "search": "neither line logic nor assuming one cell is enough",
}


class PrettyWriter(Writer):
    def __init__(self, options: Options) -> None:
        super().__init__(options)
        self.console = console_for()
        self.tally: Counter[str] = Counter()
        self.ambiguous = 0
        self.began = clock()

    def write(self, puzzle: Puzzle | None, result: Result) -> None:
        self.tally[result.status] += 1
        self.ambiguous += result.second_solution is not None
        run = f", replication {result.replication}" * (result.replication > 1)
        lines = [Text(name_of(result) + run, "bold")]
        if puzzle and result.all_solutions and len(result.all_solutions) > 1:
            for number, solution in enumerate(result.all_solutions, 1):
                drawing = puzzle.draw(solution, solution != result.solution)
                lines += [Text(f"solution {number:,}", "dim"), *render(drawing, self.console)]
                self._print(Text("\n").join(lines))
                lines = []
        elif puzzle and result.solution is not None:
            lines += render(puzzle.draw(result.solution, result.differences()), self.console)
        lines.append(Text.assemble((result.status, _STYLES[result.status]), _account(result)))
        if result.status == "solved" and result.solutions is not None:
            lines.append(_count(result))
        if result.grade:
            lines.append(Text(f"grade: {result.grade}; {_GRADES[result.grade]}"))
        if result.message:
            lines.append(Text(printable(result.message)))
        self._print(Text("\n").join([*lines, Text()]))

    def finish(self) -> None:
        if self.tally:
            parts = [f"{self.tally[status]:,} {status}" for status in _STYLES if self.tally[status]]
            parts += [f"{self.ambiguous:,} not unique"] * (self.ambiguous > 0)
            total = counted(self.tally.total(), "puzzle")
            self._print(
                Text(f"{total}: {', '.join(parts)} in {duration(clock() - self.began)}", "bold")
            )

    def _print(self, text: Text) -> None:
        with self.console.capture() as captured:  # a closed pipe is for the caller to handle
            self.console.print(text)
        sys.stdout.write(captured.get())


def _account(result: Result) -> str:
    if result.status == "invalid":
        return ""
    text = f" by {_DECIDERS[result.found_by]}" if result.found_by else ""
    if result.found_by == "dr":
        text += f" in {counted(result.iterations, 'iteration')}"
    if result.starts > 1 and result.status != "unsolved":
        text += f" ({result.total_iterations:,} over {result.starts:,} starts)"
    return f"{text}, {duration(result.seconds)}"


def _count(result: Result) -> Text:
    found = counted(result.solutions or 0, "solution")
    if result.second_solution is not None:
        amount = "exactly" if result.exhaustive else "at least"
        differ = counted(int(result.differences().sum()), "marked place")
        marks = "marks show where each differs from the first"
        detail = marks if result.all_solutions else f"two of them differ in the {differ}"
        return Text(f"not unique: {amount} {found}; {detail}", "yellow")
    if result.exhaustive:
        return Text("unique: there is no other solution", "green")
    return Text("uniqueness not proved: the search for another solution was cut short", "yellow")
