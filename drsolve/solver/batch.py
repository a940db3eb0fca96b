"""The quick way through a library of small Sudokus, where Python would cost more than solving.

It gives the results that the driver would. It leaves to the driver a puzzle that has no solution,
that its first run does not solve, or that a short search does not judge.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.groups.layout import PAIRS, PRESOLVE_EFFORT, RIVALS, UNSOLVED
from drsolve.kernels.toolchain.loader import clock
from drsolve.models.base import Tick
from drsolve.models.groups.schedule import sudoku_plans
from drsolve.models.units.batch import OPEN_CELLS, REFUTED
from drsolve.puzzles.sudoku.puzzle import Sudoku, completes
from drsolve.puzzles.sudoku.stack import Stack, Sudokus, batcher_for, domains_of, grids_of
from drsolve.solver.answers import Answers
from drsolve.solver.budget import SLICE_SECONDS
from drsolve.solver.finding.starts import scheduled, seed_of
from drsolve.solver.options import Options


def solve_batch(puzzles: Sudokus, options: Options, tick: Tick) -> Iterator[Answers | Sudoku]:
    """The first replication. A puzzle that needs more comes back as it is, in its place."""
    began = clock()
    batch = _Batch(puzzles, options, tick)
    batch.solve()
    grades = batch.grades()
    effort = batch.effort + PRESOLVE_EFFORT
    answers = Answers(
        puzzles=puzzles,
        options=options,
        lanes=batch.lanes,
        grids=batch.grids,
        is_deduced=batch.is_deduced,
        iterations=batch.iterations,
        seconds=(clock() - began) / effort.sum() * effort,
        counts=batch.counts * bool(options.limit),
        others=batch.others,
        grades=grades,
    )
    first = 0
    for stop in *np.flatnonzero(~batch.is_done).tolist(), len(puzzles):
        if first < stop:
            yield answers.part(first, stop)
        yield from puzzles[stop : stop + 1]
        first = stop + 1


class _Batch:
    """Each array has a row for each puzzle. The `rows` are those that presolve leaves open."""

    def __init__(self, puzzles: Sudokus, options: Options, tick: Tick) -> None:
        stack = puzzles if isinstance(puzzles, Stack) else _stacked(puzzles)
        self.board = stack.board
        self.givens = stack.givens
        self.options = options
        self.batcher = batcher_for(self.board, tick)
        self.rules = PAIRS if options.presolve else RIVALS
        plans = sudoku_plans(self.givens.shape[1] * self.board.order)
        self.plan, self.lanes = next(scheduled(plans, options))
        # Those beside which words were left unread, which matter only if the puzzle is not sound.
        listed = enumerate(puzzles if isinstance(puzzles, list) else [])
        self.doubted = {row: one for row, one in listed if getattr(one, "unread", None)}

        domains = domains_of(self.board, self.givens)
        states = self.batcher.deduce(domains, self.rules)
        self.rows = np.flatnonzero(states == OPEN_CELLS)
        self.left = domains[self.rows]
        self.is_deduced, self.is_done = states != OPEN_CELLS, states != REFUTED
        self.grids = grids_of(domains)
        self.others = np.zeros_like(self.grids)
        self.iterations, self.effort = np.zeros((2, len(states)), np.int64)
        self.counts = np.ones(len(states), np.int64)  # 1, 2 for several, or 0 if it is not known

    def solve(self) -> None:
        options = self.options
        needs_verdicts = bool(options.limit or options.glance or self.doubted)
        if not options.searches:
            self._iterate()
        if options.searches or needs_verdicts:
            self._search(wanted=2 if needs_verdicts else 1)
        self.is_done &= completes(self.board, self.givens, self.grids)
        if needs_verdicts:
            self._accept_verdicts()

    def grades(self) -> NDArray[np.int64]:
        if not self.options.grade:
            return np.zeros(len(self.givens), np.int64)
        from drsolve.solver.judging.grading import sudoku_grades

        return sudoku_grades(self.batcher, domains_of(self.board, self.givens))

    def _iterate(self) -> None:
        solved, seed = self.left.copy(), seed_of(self.options, replication=1, number=0)
        iterations = self.batcher.iterate(solved, self.rules, self.plan, seed, self.lanes)
        self.grids[self.rows] = grids_of(solved)
        self.iterations[self.rows] = iterations
        self.effort[self.rows] = np.where(iterations == UNSOLVED, self.plan.length, iterations)
        self.is_done[self.rows] = iterations != UNSOLVED
        self.is_deduced[self.rows] = iterations == 0

    def _search(self, wanted: int) -> None:
        rows = self.rows
        if self.rules != PAIRS:  # the driver judges what the whole of presolve leaves
            self.batcher.deduce(self.left, PAIRS)
        found = self.batcher.search(self.left, wanted, SLICE_SECONDS)
        self.counts[rows] = np.where(found.is_abandoned, 0, found.answers)
        firsts = grids_of(found.answer[:, 0])
        if self.options.searches:
            self.grids[rows] = firsts
            self.is_done[rows] = found.answers > 0
            self.effort[rows] = found.guesses
        several = np.flatnonzero(found.answers == 2)
        firsts, lasts = firsts[several], grids_of(found.answer[several, -1])
        is_known = (firsts == self.grids[rows[several]]).all(axis=1, keepdims=True)
        self.others[rows[several]] = np.where(is_known, lasts, firsts)

    def _accept_verdicts(self) -> None:
        """It is for the driver to count beyond two, and to tell a person of other solutions."""
        is_enough = self.counts == 1
        for row, puzzle in self.doubted.items():
            if is_enough[row] and self.is_done[row]:
                puzzle.unread = None  # type: ignore[misc]  # which spares a second verdict
        if self.options.limit == 2:
            several = np.flatnonzero(self.counts == 2)
            is_enough[several] = completes(self.board, self.givens[several], self.others[several])
        if self.options.limit or self.options.glance:
            self.is_done &= is_enough


def _stacked(puzzles: list[Sudoku]) -> Stack:
    givens = np.frombuffer(b"".join([puzzle.givens for puzzle in puzzles]), np.uint8)
    return Stack(puzzles[0].board, givens.reshape(len(puzzles), -1))
