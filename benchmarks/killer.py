"""Killer Sudoku: two libraries of hard puzzles, beside CP-SAT and CaDiCaL."""

import time
from collections.abc import Callable, Iterator
from statistics import median

import numpy as np

from benchmarks.harness import LIBRARIES, Setup, load, seconds, solved, table
from benchmarks.peers import TIMEOUT, cadical
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.solver.driver import solve
from drsolve.solver.options import Options

_LIMIT = 10.0  # seconds for a puzzle
# For each library: the steps between the puzzles that drsolve gets, and that the others get.
_STEPS = {"tarek42": (1, 3), "mathemagic14": (5, 5)}


def killer(setup: Setup) -> None:
    if not (LIBRARIES / "killer").is_dir():
        print(f"\nKiller Sudoku is skipped: {LIBRARIES / 'killer'} is absent.")
        return
    header = "library", "solver", "solved", "of those, by DR", "median time", "longest time"
    title = f"Killer Sudoku on one thread, {_LIMIT:g} s for each puzzle"
    table(title, header, (row for name in _STEPS for row in _rows(name, setup)))


def _rows(name: str, setup: Setup) -> Iterator[list[object]]:
    library = load("sudoku", LIBRARIES / f"killer/{name}.jsonl")
    puzzles, sample = (setup.sample(library, step) for step in _STEPS[name])
    results = [solve(puzzle, Options(timeout=_LIMIT, jobs=1)) for puzzle in puzzles]
    spent = [result.seconds if result.status == "solved" else TIMEOUT for result in results]
    by_dr = sum(result.found_by in ("presolve", "dr") for result in results)
    yield _row(name, "drsolve", spent, by_dr)
    solvers: dict[str, Callable[[Sudoku, float], float]] = {
        "drsolve --unique": _proved,
        "CaDiCaL": cadical,
        "CP-SAT": _cp_sat,
    }
    for label, solver in solvers.items():
        yield _row(name, label, [solver(puzzle, _LIMIT) for puzzle in sample])


def _row(name: str, solver: str, spent: list[float], by_dr: int | str = "") -> list[object]:
    return [name, solver, solved(spent), by_dr, seconds(median(spent)), seconds(max(spent))]


def _proved(puzzle: Sudoku, timeout: float) -> float:
    result = solve(puzzle, Options(timeout=timeout, jobs=1, unique=True))
    return result.seconds if result.exhaustive else TIMEOUT


def _cp_sat(puzzle: Sudoku, timeout: float) -> float:
    """The usual model, with each unit's sum spelled out. Only the call that solves is timed."""
    from ortools.sat.python import cp_model

    model, order = cp_model.CpModel(), puzzle.board.order
    cells = [model.new_int_var(given or 1, given or order, "") for given in puzzle.givens]
    cages = [(cage.cells, cage.number) for cage in puzzle.rules]
    for members, total in *((unit, None) for unit in puzzle.board.units), *cages:
        model.add_all_different(cells[cell] for cell in members)
        model.add(sum(cells[cell] for cell in members) == (total or order * (order + 1) // 2))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, timeout
    began = time.perf_counter()
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return TIMEOUT
    spent = time.perf_counter() - began
    assert puzzle.check(np.array([solver.value(cell) for cell in cells]))
    return spent
