"""Run a solving command: feed the inputs to the solver, report each result, and choose the exit."""

import functools
import os
import select
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields
from typing import Any, NoReturn, TypeVar

import click

from drsolve.cli.inputs import Inputs, Remark, Unreadable
from drsolve.cli.progress import Progress
from drsolve.cli.records import CompetitionWriter, CsvWriter, JsonWriter, LineWriter, Writer
from drsolve.cli.reports import Reports
from drsolve.cli.text import warn
from drsolve.errors import InputError
from drsolve.formats import Hints
from drsolve.kernels.toolchain import cache, loader
from drsolve.puzzles.base import Puzzle
from drsolve.solver.options import Options
from drsolve.solver.pipeline import Done, Pipeline
from drsolve.solver.result import Result

INTERRUPTED, PIPE_CLOSED = 130, 141
_MOST_CAUSES = 10
_COMPILING = "Compiling for this machine: a few seconds."

Settings = TypeVar("Settings", Options, Hints)


def solve_all(kind: str, arguments: dict[str, Any]) -> int:
    """Returns the exit status."""
    if sys.stdout is None:
        raise click.UsageError("standard output is closed")
    try:
        command = _Command(kind, arguments)
    except InputError as error:
        raise click.UsageError(str(error)) from None
    try:
        return command.run()
    except KeyboardInterrupt:
        command.leave(INTERRUPTED)
    except BrokenPipeError:
        command.leave(PIPE_CLOSED)
    except MemoryError:
        command.say("out of memory; the results so far are complete")
        command.leave(2)
    except OSError as error:
        command.say(f"cannot write {error.filename or 'the output'}: {error.strerror or error}")
        command.leave(2)


class _Command:
    def __init__(self, kind: str, arguments: dict[str, Any]) -> None:
        self.options, self.repeat = _chosen(Options, arguments), arguments["repeat"]
        self.reports = Reports(arguments, self.options, self.say)
        self.pipeline = Pipeline(self.options, self.repeat, self.reports.need_runs)
        hints = _chosen(Hints, {**arguments, "format": arguments.get("input_format")})
        self.inputs = Inputs(kind, arguments["files"] or ["-"], hints, self.pipeline.flush)
        self.watch = arguments["watch"]
        if hasattr(sys.stdout, "reconfigure"):
            sys.stdout.reconfigure(errors="replace", write_through=False)  # flushed before any wait
        self.writer = _writer_for(arguments["output_format"], self.options)
        self.progress = Progress()
        self.on_terminal = sys.stdout.isatty()
        self.written = self.causes = self.status = 0
        loader.on_compile = functools.cache(lambda: self.say(_COMPILING))
        cache.on_trouble = self.say

    def run(self) -> int:
        for item in self._items():
            if isinstance(item, Done):
                self._report(item.puzzle, item.result)
                self.reports.take(item)
            elif isinstance(item, Unreadable):
                self._report_unreadable(item)
            elif isinstance(item, Remark):
                self.say(item.text)
                self.status = max(self.status, 2 * item.fatal)
        self.progress.clear()
        self.writer.finish()
        sys.stdout.flush()
        self.reports.finish()
        return self.status

    def _items(self) -> Iterator[object]:
        if self.watch and sys.stderr.isatty():
            from drsolve.cli.watch import watch_each

            return watch_each(self.inputs, self.options, self.repeat, _flush)
        if self.watch:
            self.say("--watch needs a terminal on standard error; solving without it")
        return self.pipeline.run(self.inputs, self._on_wait)

    def _report(self, puzzle: Puzzle | None, result: Result) -> None:
        if self.on_terminal:
            self.progress.clear()
        self.writer.write(puzzle, result)
        self.written += 1
        if result.status != "solved":
            self.status = max(self.status, 2 if result.status == "invalid" else 1)
            if puzzle and (result.status == "invalid" or isinstance(self.writer, LineWriter)):
                self._give_cause(result)
            return
        if self.options.unique and not (result.solutions == 1 and result.exhaustive):
            self.status = max(self.status, 1)
        if result.message:
            self.say(f"{result.source}: puzzle {result.index} is {result.message}")
        elif self.options.all and not result.exhaustive and self.options.count is None:
            where = f"{result.source}: puzzle {result.index}"
            self.say(f"{where}: stopped at {result.solutions:,} solutions; --count sets the limit")

    def _give_cause(self, result: Result) -> None:
        """The line format has no room for it, and a long experiment should not flood the screen."""
        self.causes += 1
        if self.causes <= _MOST_CAUSES or result.status == "invalid":
            self.say(f"{result.source}: puzzle {result.index} is {result.status}: {result.message}")
        elif self.causes == _MOST_CAUSES + 1:
            self.say("more puzzles are not solved; --format csv or json gives the cause of each")

    def _report_unreadable(self, item: Unreadable) -> None:
        source, number, fault = item
        message = f"{source}:{fault.line}: {fault.cause}"
        self.say(message)
        for replication in range(1, self.repeat + 1):
            result = Result(source, number, replication, fault.title, "invalid", message=message)
            result.method, result.seed = self.options.method, self.options.seed
            self._report(None, result)
            self.reports.count(result)

    def _on_wait(self) -> None:
        _flush()
        expected = self.inputs.count * self.repeat
        if self.written < expected:
            self.progress.show(self.written, expected if self.inputs.finished else None)

    def say(self, message: str) -> None:
        self.progress.clear()
        warn(message)

    def leave(self, status: int) -> NoReturn:
        """Exit without waiting for threads, one of which may be compiling."""
        with suppress(OSError, KeyboardInterrupt):
            self.progress.clear()
            sys.stdout.flush()
        if prover := sys.modules.get("drsolve.solver.prover.client"):
            prover.shut_down()
        os._exit(status)


def _writer_for(name: str | None, options: Options) -> Writer:
    if name == "pretty" or (name is None and sys.stdout.isatty()):
        from drsolve.cli.pretty import PrettyWriter

        return PrettyWriter(options)
    writers = {"json": JsonWriter, "csv": CsvWriter, "competition": CompetitionWriter}
    return writers.get(name or "line", LineWriter)(options)


def _chosen(settings: type[Settings], arguments: dict[str, Any]) -> Settings:
    names = [field.name for field in fields(settings)]
    return settings(**{name: arguments[name] for name in names if name in arguments})


def _flush() -> None:
    """Also raises for a closed pipe, which the next write would tell only much later."""
    sys.stdout.flush()
    if hasattr(select, "poll"):
        poller = select.poll()
        with suppress(OSError):
            poller.register(sys.stdout.fileno(), select.POLLERR)
        if any(events & select.POLLERR for _, events in poller.poll(0)):
            raise BrokenPipeError
