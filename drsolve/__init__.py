"""Sudoku, nonograms and related puzzles by the Douglas–Rachford projection method."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from drsolve import methods, sets
    from drsolve.api import solve_nonogram, solve_sudoku
    from drsolve.errors import InputError
    from drsolve.feasibility import find_feasible, find_nearest
    from drsolve.solver.result import Result

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "Result",
    "find_feasible",
    "find_nearest",
    "methods",
    "sets",
    "solve_nonogram",
    "solve_sudoku",
]

# Imported on first use, so that the command line starts quickly.
_HOMES = {
    "InputError": "errors",
    "Result": "solver.result",
    "find_feasible": "feasibility",
    "find_nearest": "feasibility",
    "solve_nonogram": "api",
    "solve_sudoku": "api",
}


def __getattr__(name: str) -> object:
    if name in _HOMES:
        return getattr(import_module(f"drsolve.{_HOMES[name]}"), name)
    if name in __all__:
        return import_module(f"drsolve.{name}")
    raise AttributeError(f"module 'drsolve' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
