"""The quick way through a library of small Sudokus, where Python would cost more than solving.

It gives the results that the driver would, and leaves to the driver what its first run misses.
"""

from collections.abc import Sequence
from functools import partial
from threading import Event
from typing import TypeGuard

import numpy as np

from drsolve.kernels.toolchain.loader import Kernel, clock
from drsolve.models.groups.core import new_starts
from drsolve.models.schedules import group_plans
from drsolve.puzzles.base import Puzzle, choices
from drsolve.puzzles.sudoku import Sudoku, completes, known_values
from drsolve.solver.finding.starts import scheduled, seed_of
from drsolve.solver.options import Options
from drsolve.solver.result import Result

_sweep = Kernel("groups.batch.sweep")

_MOST_CELLS = 81
_LONGEST_RUN = 10_000
_SHORTEST_TIMEOUT = 0.1  # the sweep does not look at the clock during a run
_SLICE_ITERATIONS = 10_000
_PRESOLVE_AS_ITERATIONS = 6  # its cost, for sharing out the batch's time


def suits_batches(options: Options) -> bool:
    short = (options.max_iter or 0) <= _LONGEST_RUN
    return options.tuned and not options.limit and short and options.timeout >= _SHORTEST_TIMEOUT


def can_batch(puzzle: Puzzle) -> TypeGuard[Sudoku]:
    return type(puzzle) is Sudoku and len(puzzle.givens) <= _MOST_CELLS and not puzzle.candidates


def solve_batch(puzzles: Sequence[Sudoku], options: Options, halted: Event) -> list[Result | None]:
    """The first replication of puzzles on one board: a result for each that is solved."""
    began, board = clock(), puzzles[0].board
    givens = np.frombuffer(b"".join([puzzle.givens for puzzle in puzzles]), np.uint8)
    givens = givens.reshape(len(puzzles), -1)
    values, iterations = known_values(board, givens), np.full(len(puzzles), -1)

    groups = board.constraints.groups
    plan, lanes = next(scheduled(group_plans(values.shape[1]), options))
    work, reduced = board.constraints.workspace()
    starts = new_starts(groups, plan, seed_of(options, replication=1, number=0))
    first_run = partial(
        _sweep, groups, work, reduced, starts, 2**lanes - 1, plan.length, options.presolve
    )
    done = 0
    while done < len(puzzles) and not halted.is_set():
        done += first_run(
            len(puzzles) - done, values[done:].ravel(), iterations[done:], _SLICE_ITERATIONS
        )

    cells = choices(values.reshape(*givens.shape, -1) == 1)
    solved = (iterations >= 0) & completes(board, givens, cells)
    effort = np.where(iterations < 0, plan.length, iterations) + _PRESOLVE_AS_ITERATIONS
    seconds = (clock() - began) * effort / effort.sum()
    solutions = cells.reshape(-1, board.height, board.width)
    return [
        Result(
            title=puzzle.title,
            status="solved",
            solution=solution,
            found_by="dr" if steps else "presolve",
            seed=options.seed,
            iterations=steps,
            total_iterations=steps * lanes,
            starts=lanes if steps else 0,
            seconds=share,
        )
        if good
        else None
        for puzzle, solution, good, steps, share in zip(
            puzzles, solutions, solved.tolist(), iterations.tolist(), seconds.tolist(), strict=True
        )
    ]
