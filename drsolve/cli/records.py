"""The output formats that programs read."""

import csv
import json
import sys
import textwrap
from dataclasses import fields
from typing import Any

import numpy as np

from drsolve.display.escaping import printable, spreadsheet_safe
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.unreadable import Unreadable
from drsolve.solver.answers import Answers
from drsolve.solver.options import SUDOKU_GRADES, Options
from drsolve.solver.result import Result

# Fields that come only with an option.
_ON_REQUEST = {
    "all_solutions": "all",
    "grade": "grade",
    "rating": "rate",
    "candidates": "candidates",
    "needless": "needless",
}

WRITERS: dict[str, type["ResultWriter"]] = {}  # by the name that --format gives


class ResultWriter:
    """Writes results to standard output."""

    name = ""
    shows_notes = False

    def __init_subclass__(cls) -> None:
        WRITERS[cls.name] = cls

    def __init__(self, options: Options) -> None:
        self.notes: list[str] = []  # for a person, on the result that comes next
        unasked = [name for name, option in _ON_REQUEST.items() if not getattr(options, option)]
        self.fields = [field.name for field in fields(Result) if field.name not in unasked]

    def add_puzzle_field(self) -> None:
        """`needless` is the newer field, so it stays last."""
        place = self.fields.index("needless") if "needless" in self.fields else len(self.fields)
        self.fields.insert(place, "puzzle")

    def write(self, puzzle: Puzzle, result: Result) -> None:
        raise NotImplementedError

    def write_all(self, answers: Answers) -> bool:
        """Whether it could write them at one go."""
        return False

    def finish(self) -> None:
        pass

    def record(self, result: Result) -> dict[str, Any]:
        record = {name: getattr(result, name) for name in self.fields}
        record["seconds"] = round(result.seconds, 6)
        if "puzzle" in record:
            record["puzzle"] = _puzzle_line(result)
        return record


def _puzzle_line(result: Result) -> str | None:
    from drsolve.api.converting import to_text

    return None if isinstance(result.puzzle, Unreadable | None) else to_text(result.puzzle)


def _needless_line(result: Result) -> str:
    if result.needless is None:
        return "-"
    return printable("; ".join(result.needless)) or "none"


def _candidates_line(puzzle: Puzzle, result: Result) -> str:
    """Commas part the cells and slashes the rows."""
    rows = [[list(map(puzzle.symbol, cell)) for cell in row] for row in result.candidates or []]
    between = "|" * any(len(symbol) > 1 for row in rows for cell in row for symbol in cell)
    return "/".join(",".join(map(between.join, row)) for row in rows)


class LineWriter(ResultWriter):
    name = "line"

    def write(self, puzzle: Puzzle, result: Result) -> None:
        counted = result.solutions is not None and result.all_solutions is None
        rating = "-" if result.rating is None else f"{result.rating:.1f}"
        facts = [str(result.solutions) * counted, result.grade]
        if result.solution is not None:
            facts += [rating * ("rating" in self.fields), _candidates_line(puzzle, result)]
        facts += [_puzzle_line(result) if "puzzle" in self.fields else None]
        if result.solution is not None and "needless" in self.fields:
            facts.append(_needless_line(result))
        end = "".join(f" {fact}" for fact in facts if fact) + "\n"
        if result.solution is not None:
            for solution in result.all_solutions or [result.solution]:
                sys.stdout.write(puzzle.line(solution) + end)
        else:
            sys.stdout.write(result.status + end)

    def write_all(self, answers: Answers) -> bool:
        options = answers.options
        is_listed = isinstance(answers.puzzles, list)  # each of those has its own notation
        if options.all or is_listed or "puzzle" in self.fields:
            return False
        counts = ["", " 1", " 2"]
        grades = [f" {grade}" * options.grade for grade in SUDOKU_GRADES]
        ends = np.array([[f"{count}{grade}\n" for grade in grades] for count in counts], bytes)
        if not options.grade:  # then all ends are as long, and there is no padding to remove
            ends = ends.astype(f"S{3 if options.limit else 1}")
        end = ends[answers.counts, answers.grades, None].view(np.uint8)
        lines = np.hstack([answers.grids + ord("0"), end])
        sys.stdout.write(lines.tobytes().replace(b"\0", b"").decode())
        return True


class JsonWriter(ResultWriter):
    name = "json"

    def __init__(self, options: Options) -> None:
        super().__init__(options)
        self.encode = json.JSONEncoder(default=np.ndarray.tolist).encode

    def write(self, puzzle: Puzzle, result: Result) -> None:
        sys.stdout.write(self.encode(self.record(result)) + "\n")


class CsvWriter(ResultWriter):
    name = "csv"

    def __init__(self, options: Options) -> None:
        super().__init__(options)
        self.rows = csv.writer(sys.stdout, lineterminator="\n")
        self.started = False

    def write(self, puzzle: Puzzle, result: Result) -> None:
        if not self.started:
            self.rows.writerow(self.fields)
            self.started = True
        record = self.record(result)
        if result.candidates:
            record["candidates"] = _candidates_line(puzzle, result)
        if result.needless is not None:
            record["needless"] = _needless_line(result)
        self.rows.writerow(self._cell(puzzle, value) for value in record.values())

    @staticmethod
    def _cell(puzzle: Puzzle, value: Any) -> Any:
        if isinstance(value, np.ndarray):
            return puzzle.line(value)
        if isinstance(value, list):
            return " ".join(map(puzzle.line, value))
        if isinstance(value, bool):
            return str(value).lower()
        return spreadsheet_safe(value) if isinstance(value, str) else value


class CompetitionWriter(ResultWriter):
    """The SAT competition's lines: s for the verdict, v for the literals and c for comments."""

    name = "competition"

    def write(self, puzzle: Puzzle, result: Result) -> None:
        if result.solutions is not None:
            print(f"c solutions: {'' if result.exhaustive else 'at least '}{result.solutions}")
        verdicts = {"solved": "SATISFIABLE", "infeasible": "UNSATISFIABLE"}
        print("s", verdicts.get(result.status, "UNKNOWN"))
        if result.solution is not None:
            for solution in result.all_solutions or [result.solution]:
                for line in textwrap.wrap(" ".join(map(str, [*solution.tolist(), 0])), 76):
                    print("v", line)
