"""The output formats that programs read."""

import csv
import json
import sys
import textwrap
from dataclasses import fields
from typing import Any

import numpy as np

from drsolve.cli.text import spreadsheet_safe
from drsolve.puzzles.base import Puzzle
from drsolve.solver.result import Result

FIELDS = [field.name for field in fields(Result)]


class Writer:
    """Writes results to standard output. An unreadable puzzle's result comes with None."""

    def write(self, puzzle: Puzzle | None, result: Result) -> None:
        raise NotImplementedError

    def finish(self) -> None:
        pass


class LineWriter(Writer):
    def write(self, puzzle: Puzzle | None, result: Result) -> None:
        solution = result.solution
        text = puzzle.line(solution) if puzzle and solution is not None else result.status
        sys.stdout.write(
            f"{text}\n" if result.solutions is None else f"{text} {result.solutions}\n"
        )


class JsonWriter(Writer):
    def __init__(self) -> None:
        self.encode = json.JSONEncoder(default=np.ndarray.tolist).encode

    def write(self, puzzle: Puzzle | None, result: Result) -> None:
        sys.stdout.write(self.encode(_record(result)) + "\n")


class CsvWriter(Writer):
    def __init__(self) -> None:
        self.rows = csv.writer(sys.stdout, lineterminator="\n")
        self.started = False

    def write(self, puzzle: Puzzle | None, result: Result) -> None:
        if not self.started:
            self.rows.writerow(FIELDS)
            self.started = True
        self.rows.writerow(self._cell(puzzle, value) for value in _record(result).values())

    @staticmethod
    def _cell(puzzle: Puzzle | None, value: Any) -> Any:
        if puzzle and isinstance(value, np.ndarray):
            return puzzle.line(value)
        if isinstance(value, bool):
            return str(value).lower()
        return spreadsheet_safe(value) if isinstance(value, str) else value


class CompetitionWriter(Writer):
    """The SAT competition's lines: s for the verdict, v for the literals and c for comments."""

    def write(self, puzzle: Puzzle | None, result: Result) -> None:
        if result.solutions is not None:
            print(f"c solutions: {'' if result.exhaustive else 'at least '}{result.solutions}")
        verdicts = {"solved": "SATISFIABLE", "infeasible": "UNSATISFIABLE"}
        print("s", verdicts.get(result.status, "UNKNOWN"))
        if result.solution is not None:
            for line in textwrap.wrap(" ".join(map(str, [*result.solution.tolist(), 0])), 76):
                print("v", line)


def _record(result: Result) -> dict[str, Any]:
    record = {name: getattr(result, name) for name in FIELDS}
    record["seconds"] = round(result.seconds, 6)
    return record


def writer_for(name: str | None) -> Writer:
    if name == "pretty" or (name is None and sys.stdout.isatty()):
        from drsolve.cli.pretty import PrettyWriter

        return PrettyWriter()
    writers = {"json": JsonWriter, "csv": CsvWriter, "competition": CompetitionWriter}
    return writers.get(name or "line", LineWriter)()
