"""The reasoning that a puzzle needs: the fewest of the solver's own rules that complete it."""

from math import inf

import numpy as np

from drsolve.kernels.groups.layout import CELL_SINGLES, PAIRS, SINGLES
from drsolve.kernels.layout import FALSE, OPEN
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
        return _grade_sudoku(puzzle)
    if not isinstance(puzzle, Nonogram):
        return None
    lines, probing, search = NONOGRAM_GRADES
    core = puzzle.model().presolve(True, tick)
    if core.open.size == 0:
        return lines
    return search if core.probed(puzzle.encode(solution), inf, tick).open.size else probing


def _grade_sudoku(puzzle: Sudoku) -> str:
    """Killer cages are groups. Any other rule's own deductions count from `easy` on."""
    board, model = puzzle.board, puzzle.model()
    if not puzzle.rules:
        return sudoku_grades(board, model.constraints, model.known[None].copy())[0]
    from drsolve.models.rules.model import RulesModel
    from drsolve.models.rules.search import ruled_out
    from drsolve.solver.judging.cage_groups import is_killer_cage, with_cages

    assert isinstance(model, RulesModel)
    constraints, known = with_cages(board, puzzle.rules), model.known
    values = np.full((1, constraints.groups.counts[0]), OPEN, np.uint8)
    cells = values[0, : known.size]
    cells[:] = known
    compiled = zip(puzzle.rules, model.rules, strict=True)
    has_others = any(parts.paths for rule, parts in compiled if not is_killer_cage(rule))
    for grade, rules in SUDOKU_RULES.items():
        while not deduce_each(constraints, values, int(board.on_board.sum()), rules)[0]:
            if not (has_others and rules != CELL_SINGLES):
                break
            if not (false := ruled_out(model.network, cells)).any():
                break
            cells[false] = FALSE
        else:
            return grade
    return SUDOKU_GRADES[-1]


def sudoku_grades(board: Board, constraints: Constraints, values: Values) -> list[str]:
    """For each row of known values, which it overwrites."""
    failed = np.zeros(len(values), int)
    for rules in SUDOKU_RULES.values():
        failed += ~deduce_each(constraints, values, int(board.on_board.sum()), rules)
    return [SUDOKU_GRADES[count] for count in failed.tolist()]
