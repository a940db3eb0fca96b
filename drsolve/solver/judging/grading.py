"""The reasoning that a puzzle needs: the fewest of the solver's own rules that complete it."""

from math import inf

import numpy as np

from drsolve.kernels.groups.layout import CELL_SINGLES, PAIRS, SINGLES
from drsolve.models.base import Tick, Values
from drsolve.models.groups.batch import deduce_each
from drsolve.models.groups.constraints import Constraints
from drsolve.puzzles.base import Puzzle, Solution
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.board import Board
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.solver.options import NONOGRAM_GRADES, SUDOKU_GRADES

SUDOKU_RULES = dict(zip(SUDOKU_GRADES, (CELL_SINGLES, SINGLES, PAIRS), strict=False))


def grade_of(puzzle: Puzzle, solution: Solution, tick: Tick) -> str | None:
    """None for a kind of puzzle that has no scale."""
    if isinstance(puzzle, Sudoku):
        model = puzzle.model()
        return sudoku_grades(puzzle.board, model.constraints, model.known[None].copy())[0]
    if not isinstance(puzzle, Nonogram):
        return None
    lines, probing, search = NONOGRAM_GRADES
    core = puzzle.model().presolve(True, tick)
    if core.open.size == 0:
        return lines
    return search if core.probed(puzzle.encode(solution), inf, tick).open.size else probing


def sudoku_grades(board: Board, constraints: Constraints, values: Values) -> list[str]:
    """For each row of known values, which it overwrites."""
    failed = np.zeros(len(values), int)
    for rules in SUDOKU_RULES.values():
        failed += ~deduce_each(constraints, values, int(board.on_board.sum()), rules)
    return [SUDOKU_GRADES[count] for count in failed.tolist()]
