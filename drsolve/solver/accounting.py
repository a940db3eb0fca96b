"""How a result is filled in."""

from collections.abc import Sequence

from drsolve.puzzles.base import Puzzle, Solution
from drsolve.solver.options import Options
from drsolve.solver.result import Decider, Result


def new_result(puzzle: Puzzle, options: Options, replication: int = 1) -> Result:
    source, index = getattr(puzzle, "origin", (None, 1))
    result = Result(source, index, replication, puzzle.title)
    result.puzzle = puzzle
    result.method = options.method
    result.seed = options.seed
    if options.limit:
        result.solutions, result.exhaustive = 0, False
        result.all_solutions = [] if options.all else None
    return result


def add_run(result: Result, lanes: int, iterations: int, resumed_at: int = 0) -> None:
    """A run's starts count once, however often it pauses."""
    result.starts += 0 if resumed_at else lanes
    result.total_iterations += lanes * (iterations - resumed_at)


def set_solved(result: Result, found_by: Decider, solution: Solution, iterations: int) -> None:
    result.status, result.found_by = "solved", found_by
    result.solution, result.iterations = solution, iterations
    if result.solutions is not None:
        add_solutions(result, [solution])


def add_solutions(result: Result, solutions: Sequence[Solution] | Solution) -> None:
    """Count solutions that have passed the check and are not counted yet."""
    if result.solutions == 1 and len(solutions):
        result.second_solution = solutions[0].copy()
    result.solutions = (result.solutions or 0) + len(solutions)
    if result.all_solutions is not None:
        result.all_solutions.extend(solutions)


def set_infeasible(result: Result, found_by: Decider, cause: str) -> None:
    result.status, result.found_by, result.message = "infeasible", found_by, cause
    if result.solutions is not None:
        result.exhaustive = True


def set_invalid(result: Result, cause: str) -> None:
    result.status, result.message = "invalid", cause
    result.solutions = result.exhaustive = result.all_solutions = None
