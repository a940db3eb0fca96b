"""Run a solving command: feed the inputs to the solver, report each result, and choose the exit."""

import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, cast

from drsolve.api.sources import Remark
from drsolve.cli.inputs import Inputs
from drsolve.cli.messages_and_exits import Session, flush
from drsolve.cli.options import chosen
from drsolve.cli.records import WRITERS, LineWriter, ResultWriter
from drsolve.cli.reports import Reports
from drsolve.puzzles.unreadable import Unreadable
from drsolve.solver.answers import Answers
from drsolve.solver.options import Options
from drsolve.solver.pipeline import Done, Pipeline
from drsolve.solver.result import Result

if TYPE_CHECKING:
    from drsolve.cli.pretty import PrettyWriter

_MOST_CAUSES = 10


def solve_all(kind: str, arguments: dict[str, Any]) -> int:
    """Returns the exit status."""
    with Session() as session:
        return _Command(kind, arguments, session).run()


class _Command:
    def __init__(self, kind: str, arguments: dict[str, Any], session: Session) -> None:
        self.session = session
        self.say = session.say
        self.progress = session.progress
        self.kind = kind
        self.repeat = arguments["repeat"]
        self.on_terminal = sys.stdout.isatty()
        self.advises = self.on_terminal and kind in ("sudoku", "nonogram") and self.repeat == 1
        self.options = chosen(Options, {**arguments, "glance": self.advises})
        self.reports = Reports(arguments, self.options, self.say)
        self.pipeline = Pipeline(self.options, self.repeat, self.reports.need_runs)
        self.watch = arguments["watch"]
        self.inputs = Inputs(kind, arguments, stacks=not self.watch)
        self.writer = _writer_for(arguments["output_format"], self.options)
        self.inputs.passes_pictured = self.writer.name == "pretty"
        if arguments.get("with_puzzle"):
            self.writer.add_puzzle_field()
        self.written = self.causes = 0

    def run(self) -> int:
        for item in self._items():
            if isinstance(item, Done):
                self._report(item)
            elif isinstance(item, Answers):
                self._report_all(item)
            elif isinstance(item, Remark) and item.pictured:
                self.progress.clear()
                cast("PrettyWriter", self.writer).write_pictured(item.pictured)
            elif isinstance(item, Remark):
                self.session.tell(item)
        self.progress.clear()
        self.writer.finish()
        sys.stdout.flush()
        self.reports.finish()
        return self.session.status

    def _items(self) -> Iterator[object]:
        if self.watch and sys.stderr.isatty():
            from drsolve.cli.watch import watch_each

            return watch_each(self.inputs, self.options, self.repeat, flush)
        if self.watch:
            self.say("--watch needs a terminal on standard error; solving without it")
        return self.pipeline.run(self.inputs, self._on_wait)

    def _report_all(self, answers: Answers) -> None:
        if self.on_terminal or self.reports.need_results or not self.writer.write_all(answers):
            for result in answers.results(Result):
                assert result.puzzle
                self._report(Done(result.puzzle, result))
            return
        self.written += len(answers.puzzles)
        if self.options.unique and (answers.counts > 1).any():
            self.session.fail(1)

    def _report(self, done: Done) -> None:
        puzzle, result = done.puzzle, done.result
        self.reports.take(done)
        if self.on_terminal:
            self.progress.clear()
        if isinstance(puzzle, Unreadable) and result.replication == 1:
            self.say(puzzle.cause)
        self.writer.notes = self._advice(done) if self.advises else []
        self.writer.write(puzzle, result)
        if not self.writer.shows_notes:
            for note in self.writer.notes:
                sys.stdout.flush()
                self.say(f"{result.source}: puzzle {result.index}: {note}")
        self.written += 1
        is_guessed = bool(puzzle.guess)  # then the vetter tells its message
        if result.replication == 1 and not (is_guessed and self.writer.shows_notes):
            self.session.vetter.vet(puzzle, result)
        if result.status != "solved":
            self.session.fail(2 if result.status == "invalid" else 1)
            untold = result.status == "invalid" or isinstance(self.writer, LineWriter)
            # In an experiment, failed runs are expected, and the statistics count them.
            is_expected = result.status == "unsolved" and self.repeat > 1 and self.reports.stats
            if untold and not (is_expected or is_guessed or isinstance(puzzle, Unreadable)):
                self._give_cause(result)
            return
        if self.options.unique and not (result.solutions == 1 and result.exhaustive):
            self.session.fail(1)
        if is_guessed:
            return
        if result.message:
            self.say(f"{result.source}: puzzle {result.index} is {result.message}")
        elif self.options.all and not result.exhaustive and self.options.count is None:
            where = f"{result.source}: puzzle {result.index}"
            self.say(f"{where}: stopped at {result.solutions:,} solutions; --count sets the limit")

    def _advice(self, done: Done) -> list[str]:
        if done.has_others and not self.options.asks_each_alone:
            return ["it has other solutions too; check the input, or see where with --unique"]
        if done.result.status == "infeasible" and self.kind == "sudoku":
            return ["drsolve hint sudoku names the entries that may be wrong"]
        return []

    def _give_cause(self, result: Result) -> None:
        """The line format has no room for it, and a long experiment should not flood the screen."""
        self.causes += 1
        if self.causes <= _MOST_CAUSES or result.status == "invalid":
            self.say(f"{result.source}: puzzle {result.index} is {result.status}: {result.message}")
        elif self.causes == _MOST_CAUSES + 1:
            self.say("more puzzles are not solved; --format csv or json gives the cause of each")

    def _on_wait(self) -> None:
        flush()
        expected = self.inputs.count * self.repeat
        if self.written < expected:
            self.progress.show(self.written, expected if self.inputs.finished else None)


def _writer_for(name: str | None, options: Options) -> ResultWriter:
    if name == "pretty" or (name is None and sys.stdout.isatty()):
        from drsolve.cli.pretty import PrettyWriter

        return PrettyWriter(options)
    return WRITERS[name or "line"](options)
