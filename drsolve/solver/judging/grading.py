"""The reasoning that a puzzle needs: the fewest of the solver's own rules that complete it."""

from collections.abc import Callable
from functools import partial
from math import inf

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.groups.layout import CELL_SINGLES, PAIRS, SINGLES
from drsolve.kernels.layout import FALSE
from drsolve.models.base import Flags, Tick, Values
from drsolve.models.groups.model import GroupsModel
from drsolve.models.units.batch import OPEN_CELLS, Batcher
from drsolve.models.units.search import Domains
from drsolve.puzzles.base import Puzzle, Solution
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.solver.options import NONOGRAM_GRADES, SUDOKU_GRADES

SUDOKU_RULES = dict(zip(SUDOKU_GRADES, (CELL_SINGLES, SINGLES, PAIRS), strict=False))


def grade_of(puzzle: Puzzle, solution: Solution, tick: Tick) -> str | None:
    """None for a kind of puzzle that has no scale."""
    if isinstance(puzzle, Sudoku):
        return sudoku_grade(puzzle, tick)
    if not isinstance(puzzle, Nonogram):
        return None
    lines, probing, search = NONOGRAM_GRADES
    core = puzzle.model().presolve(True, tick)
    if core.open.size == 0:
        return lines
    return search if core.probed(puzzle.encode(solution), inf, tick).open.size else probing


def sudoku_grade(puzzle: Sudoku, tick: Tick) -> str:
    """Killer cages are groups. Any other rule's own deductions count from `easy` on."""
    model: GroupsModel = puzzle.model()
    own, ruled_out_by = model.known.size, None
    if puzzle.rules:
        model, ruled_out_by = _with_cages_as_groups(puzzle, model, tick)
    for grade, rules in SUDOKU_RULES.items():
        # The variables beyond the puzzle's own stand for cages' sets, which may stay open.
        while ((core := model.deduced(rules, tick)).open < own).any():
            model.known = core.known
            if ruled_out_by is None or rules == CELL_SINGLES:
                break
            if not (false := ruled_out_by(model.known[:own])).any():
                break
            model.known[:own][false] = FALSE
        else:
            return grade
    return SUDOKU_GRADES[-1]


def _with_cages_as_groups(
    puzzle: Sudoku, model: GroupsModel, tick: Tick
) -> tuple[GroupsModel, Callable[[Values], Flags] | None]:
    """If there are other rules, also a function for the variables that they make false."""
    from drsolve.models.rules.model import RulesModel
    from drsolve.models.rules.search import Deducer
    from drsolve.solver.judging.cage_groups import is_killer_cage, with_cages

    assert isinstance(model, RulesModel)
    caged = GroupsModel(with_cages(puzzle.board, puzzle.rules))
    caged.known[: model.known.size] = model.known
    compiled = zip(puzzle.rules, model.rules, strict=True)
    has_others = any(parts.paths for rule, parts in compiled if not is_killer_cage(rule))
    return caged, partial(Deducer(model.network).ruled_out, tick=tick) if has_others else None


def sudoku_grades(batcher: Batcher, domains: Domains) -> NDArray[np.int64]:
    """The place in SUDOKU_GRADES of each row, which it overwrites."""
    grades, rows = np.zeros(len(domains), np.int64), np.arange(len(domains))
    for rules in SUDOKU_RULES.values():
        is_open = batcher.deduce(domains, rules) == OPEN_CELLS
        domains, rows = domains[is_open], rows[is_open]
        grades[rows] += 1
    return grades
