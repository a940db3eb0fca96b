"""The output format that people read."""

from collections import Counter

from rich.text import Text

from drsolve.cli.records import ResultWriter
from drsolve.display.results import STYLES, described
from drsolve.display.terminal import console_for, write_lines
from drsolve.kernels.toolchain.loader import clock
from drsolve.puzzles.base import Puzzle
from drsolve.solver.options import Options
from drsolve.solver.result import Result
from drsolve.wording import counted, duration


class PrettyWriter(ResultWriter):
    name = "pretty"
    shows_notes = True

    def __init__(self, options: Options) -> None:
        super().__init__(options)
        self.console = console_for()
        self.tally: Counter[str] = Counter()
        self.ambiguous = 0
        self.began = clock()

    def write(self, puzzle: Puzzle, result: Result) -> None:
        self.tally[result.status] += 1
        self.ambiguous += result.second_solution is not None
        for lines in described(result, self.console):
            write_lines(lines, self.console)
        write_lines([*(Text(note, "yellow") for note in self.notes), Text()], self.console)

    def write_pictured(self, puzzle: Puzzle) -> None:
        from drsolve.display.unsolved import pictured_lines

        write_lines(pictured_lines(puzzle, self.console), self.console)

    def finish(self) -> None:
        if self.tally:
            parts = [f"{self.tally[status]:,} {status}" for status in STYLES if self.tally[status]]
            if self.ambiguous:
                parts.append(f"{self.ambiguous:,} not unique")
            total = counted(self.tally.total(), "puzzle")
            summary = f"{total}: {', '.join(parts)} in {duration(clock() - self.began)}"
            write_lines([Text(summary, "bold")], self.console)
