"""The two solving functions of the Python interface."""

import json
from dataclasses import fields
from typing import Any

from drsolve.errors import InputError
from drsolve.formats import Hints, box_shape, nonogram_from, sudoku_from
from drsolve.puzzles.base import Puzzle
from drsolve.solver.driver import solve
from drsolve.solver.options import Options
from drsolve.solver.result import Result


def solve_sudoku(
    grid: object,
    *,
    box: tuple[int, int] | str | None = None,
    diagonals: bool = False,
    alphabet: str | None = None,
    input_format: str | None = None,
    transpose: bool = False,
    windoku: bool = False,
    disjoint: bool = False,
    anti_knight: bool = False,
    anti_king: bool = False,
    **options: Any,
) -> Result:
    """Solve a Sudoku given as text in any supported format, nested lists or an array; 0 is blank.

    A dict is read as its JSON would be, so it may hold `cages` and other rules.
    The options are those of the command line: `method`, `model`, `max_iter`, `restarts`, `timeout`,
    `seed`, `jobs`, `no_presolve`, `no_sat`, `unique`, `count` and `all`. Bad input raises
    `InputError`.
    """
    if not all(isinstance(name, str | None) for name in (alphabet, input_format)):
        raise InputError("alphabet and input_format must be strings")
    hints = Hints(
        input_format,
        alphabet,
        box_shape(box),
        bool(diagonals),
        bool(transpose),
        windoku=bool(windoku),
        disjoint=bool(disjoint),
        anti_knight=bool(anti_knight),
        anti_king=bool(anti_king),
    )
    if isinstance(grid, dict):
        try:
            grid = json.dumps(grid, default=lambda array: array.tolist())
        except (AttributeError, TypeError, ValueError, RecursionError):
            raise InputError("a dict may hold only what JSON can, and arrays") from None
    return _solve(sudoku_from(grid, hints), options)


def solve_nonogram(
    rows: object, columns: object, *, givens: object = None, **options: Any
) -> Result:
    """Solve a nonogram from its clues, top to bottom and left to right. Options as for Sudoku.

    A colour block is a pair (length, colour). `givens` has a row for each row: a colour, 0 for
    white, or None where the cell is not given.
    """
    return _solve(nonogram_from(rows, columns, givens), options)


def _solve(puzzle: Puzzle, options: dict[str, Any]) -> Result:
    known = [field.name for field in fields(Options)]
    for name in options:
        if name not in known:
            raise InputError(f"there is no option {name!r}; choose from {', '.join(known)}")
    result = solve(puzzle, Options(**options))
    if result.status == "invalid":
        raise InputError(result.message)
    return result
