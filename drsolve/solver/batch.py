"""The quick way through a library of small Sudokus, where Python would cost more than solving.

It gives the results that the driver would. It leaves to the driver a puzzle that its first run
does not solve, or that a short search does not judge.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.groups.layout import (
    PAIRS,
    PRESOLVE_EFFORT,
    RIVALS,
    SEVERAL,
    UNIQUE,
    UNSOLVED,
)
from drsolve.kernels.toolchain.loader import clock
from drsolve.models.base import Tick
from drsolve.models.groups.schedule import sudoku_plans
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.sudoku.puzzle import Sudoku, completes
from drsolve.puzzles.sudoku.stack import Stack, Sudokus, batcher_for, domains_of, grids_of
from drsolve.solver.answers import Answers
from drsolve.solver.budget import SLICE_SECONDS
from drsolve.solver.finding.starts import scheduled, seed_of
from drsolve.solver.options import Options


def solve_batch(puzzles: Sudokus, options: Options, tick: Tick) -> Iterator[Answers | Sudoku]:
    """The first replication. A puzzle that needs more comes back as it is, in its place."""
    began = clock()
    stack = puzzles if isinstance(puzzles, Stack) else _stacked(puzzles)
    board, givens = stack.board, stack.givens
    batcher, domains = batcher_for(board, tick), domains_of(board, givens)
    plan, lanes = next(scheduled(sudoku_plans(domains.shape[1] * board.order), options))
    seed = seed_of(options, replication=1, number=0)
    iterations = batcher.solve(domains, PAIRS if options.presolve else RIVALS, plan, seed, lanes)
    grids = grids_of(domains)
    done = (iterations != UNSOLVED) & completes(board, givens, grids)

    verdicts, grades = np.zeros((2, len(givens)), np.int64)
    others = np.zeros_like(grids)
    listed = enumerate(puzzles if isinstance(puzzles, list) else [])
    doubted: dict[int, Puzzle] = {n: one for n, one in listed if getattr(one, "unread", None)}
    if options.limit or options.glance or doubted:
        verdicts[:], rows = UNIQUE, np.flatnonzero(done & (iterations > 0))
        start = domains_of(board, givens[rows])
        verdicts[rows], found = batcher.judge(start, PAIRS, domains[rows], SLICE_SECONDS)
        others[rows] = grids_of(found)
        is_enough = (options.limit == 2) & completes(board, givens, others)
        if options.limit or options.glance:
            done &= (verdicts == UNIQUE) | (verdicts == SEVERAL) & is_enough
        for row in doubted.keys() & np.flatnonzero(done & (verdicts == UNIQUE)).tolist():
            doubted[row].unread = None  # which spares a second verdict
        verdicts *= bool(options.limit)
    if options.grade:
        from drsolve.solver.judging.grading import sudoku_grades

        grades = sudoku_grades(batcher, domains_of(board, givens))

    effort = np.where(iterations == UNSOLVED, plan.length, iterations) + PRESOLVE_EFFORT
    seconds = (clock() - began) * effort / effort.sum()
    counts = (verdicts == UNIQUE) + 2 * (verdicts == SEVERAL)
    arrays: tuple[NDArray, ...] = grids, iterations, seconds, counts, others, grades
    first = 0
    for stop in *np.flatnonzero(~done).tolist(), len(givens):
        if first < stop:
            yield Answers(puzzles[first:stop], options, lanes, *(a[first:stop] for a in arrays))
        yield from puzzles[stop : stop + 1]
        first = stop + 1


def _stacked(puzzles: list[Sudoku]) -> Stack:
    givens = np.frombuffer(b"".join([puzzle.givens for puzzle in puzzles]), np.uint8)
    return Stack(puzzles[0].board, givens.reshape(len(puzzles), -1))
