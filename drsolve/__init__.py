"""Sudoku, nonograms and related puzzles by the Douglas–Rachford projection method."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from drsolve import methods, sets
    from drsolve.api.compiling import compile_kernels
    from drsolve.api.converting import convert, to_text
    from drsolve.api.hinting import hint
    from drsolve.api.making import generate_nonogram, generate_sudoku, nonogram_from_picture
    from drsolve.api.printing import save_puzzles
    from drsolve.api.reading import read
    from drsolve.api.result import Result
    from drsolve.api.solving import solve, solve_all, solve_groups, solve_nonogram, solve_sudoku
    from drsolve.errors import InputError
    from drsolve.feasibility import find_feasible, find_nearest
    from drsolve.puzzles.sudoku.rules.own import Rule

__version__ = "0.4.0"
__all__ = [
    "InputError",
    "Result",
    "Rule",
    "compile_kernels",
    "convert",
    "find_feasible",
    "find_nearest",
    "generate_nonogram",
    "generate_sudoku",
    "hint",
    "methods",
    "nonogram_from_picture",
    "read",
    "save_puzzles",
    "sets",
    "solve",
    "solve_all",
    "solve_groups",
    "solve_nonogram",
    "solve_sudoku",
    "to_text",
]

# Imported on first use, so that the command line starts quickly.
_HOMES = {
    "api.compiling": "compile_kernels",
    "api.hinting": "hint",
    "api.making": "generate_nonogram generate_sudoku nonogram_from_picture",
    "api.converting": "convert to_text",
    "api.printing": "save_puzzles",
    "api.reading": "read",
    "api.solving": "solve solve_all solve_groups solve_nonogram solve_sudoku",
    "errors": "InputError",
    "feasibility": "find_feasible find_nearest",
    "puzzles.sudoku.rules.own": "Rule",
    "api.result": "Result",
}


def __getattr__(name: str) -> object:
    for home, names in _HOMES.items():
        if name in names.split():
            return getattr(import_module(f"drsolve.{home}"), name)
    if name in __all__:
        return import_module(f"drsolve.{name}")
    raise AttributeError(f"module 'drsolve' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
