"""The quick way through a library of small Sudokus, where Python would cost more than solving.

It gives the results that the driver would. It leaves to the driver a puzzle that its first run
does not solve, or that a short search does not judge.
"""

from collections.abc import Sequence
from typing import TypeGuard

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.groups.layout import SEVERAL, UNIQUE
from drsolve.kernels.layout import TRUE
from drsolve.kernels.toolchain.loader import clock
from drsolve.models.base import Tick, Values
from drsolve.models.groups.batch import judge_each, solve_each
from drsolve.models.groups.schedule import group_plans
from drsolve.puzzles.base import Solution, choices
from drsolve.puzzles.sudoku.board import Board
from drsolve.puzzles.sudoku.puzzle import Sudoku, completes, known_values
from drsolve.solver.accounting import add_run, add_solutions, new_result, set_solved
from drsolve.solver.budget import SLICE_SECONDS
from drsolve.solver.finding.starts import scheduled, seed_of
from drsolve.solver.options import Options
from drsolve.solver.result import Result

_MOST_CELLS = 81
_LONGEST_RUN = 10_000
_SHORTEST_TIMEOUT = 0.1  # a batch does not look at the clock during a run
_PRESOLVE_AS_ITERATIONS = 6  # its cost, for sharing out the batch's time


def suits_batches(options: Options) -> bool:
    short = (options.max_iter or 0) <= _LONGEST_RUN and options.timeout >= _SHORTEST_TIMEOUT
    return options.tuned and short and options.limit != 1


def can_batch(puzzle: object) -> TypeGuard[Sudoku]:
    return type(puzzle) is Sudoku and len(puzzle.givens) <= _MOST_CELLS and not puzzle.rules


def solve_batch(puzzles: Sequence[Sudoku], options: Options, tick: Tick) -> list[Result | None]:
    """The first replication of puzzles on one board: a result for each that needs no more."""
    began, board = clock(), puzzles[0].board
    givens = np.frombuffer(b"".join([puzzle.givens for puzzle in puzzles]), np.uint8)
    givens = givens.reshape(len(puzzles), -1)
    values = known_values(board, givens)
    plan, lanes = next(scheduled(group_plans(values.shape[1]), options))
    seed = seed_of(options, replication=1, number=0)
    iterations = solve_each(board.constraints, values, options.presolve, plan, seed, lanes, tick)
    solutions, sound = _checked(board, givens, values)

    results: list[Result | None] = [None] * len(puzzles)
    for place in np.flatnonzero(sound & (iterations >= 0)).tolist():
        result = results[place] = new_result(puzzles[place], options)
        if steps := iterations.item(place):
            add_run(result, lanes, steps)
        set_solved(result, "dr" if steps else "presolve", solutions[place], steps)
    if options.limit:
        _count(results, board, givens, values, options.limit, tick)

    if options.grade:
        _grade(results, board, givens)

    effort = np.where(iterations < 0, plan.length, iterations) + _PRESOLVE_AS_ITERATIONS
    shares = (clock() - began) * effort / effort.sum()
    for entry, seconds in zip(results, shares.tolist(), strict=True):
        if entry:
            entry.seconds = seconds
    return results


def _count(
    results: list[Result | None],
    board: Board,
    givens: NDArray[np.uint8],
    firsts: Values,
    limit: int,
    tick: Tick,
) -> None:
    """Complete the counts that end at one or two, and withdraw the other results."""
    open_results = {}
    for place, result in enumerate(results):
        if result and result.found_by == "presolve":
            result.exhaustive = True
        elif result:
            open_results[place] = result
    if not (places := list(open_results)):
        return
    values = known_values(board, givens[places])
    verdicts = judge_each(board.constraints, values, firsts[places] == TRUE, SLICE_SECONDS, tick)
    others, sound = _checked(board, givens[places], values)
    for place, verdict, other, good in zip(places, verdicts.tolist(), others, sound, strict=True):
        if verdict == UNIQUE:
            open_results[place].exhaustive = True
        elif verdict == SEVERAL and good and limit == 2:
            add_solutions(open_results[place], [other])
        else:
            results[place] = None


def _grade(results: list[Result | None], board: Board, givens: NDArray[np.uint8]) -> None:
    from drsolve.solver.judging.grading import sudoku_grades

    grades = sudoku_grades(board, board.constraints, known_values(board, givens))
    for result, grade in zip(results, grades, strict=True):
        if result:
            result.grade = grade


def _checked(board: Board, givens: NDArray[np.uint8], values: Values) -> tuple[Solution, NDArray]:
    """Each row as a grid, and whether that solves its puzzle."""
    cells = choices(values.reshape(*givens.shape, -1) == TRUE)
    return cells.reshape(-1, board.height, board.width), completes(board, givens, cells)
