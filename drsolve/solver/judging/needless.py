"""The clues of a sound Sudoku that could each be dropped alone, leaving the same one solution."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial

from drsolve.errors import InputError
from drsolve.puzzles.base import Solution
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules.base import with_rules
from drsolve.solver.budget import Expired, tick
from drsolve.solver.judging.counting import Count
from drsolve.solver.options import Options


def needless_clues(
    puzzle: Sudoku, solution: Solution, options: Options, expired: Expired
) -> list[str]:
    """Raises OutOfTime, or InputError if a verdict cannot be had."""
    return [
        name
        for name, fewer in _without_each_clue(puzzle)
        if _is_the_only_solution(fewer, solution, options, expired)
    ]


def _without_each_clue(puzzle: Sudoku) -> Iterator[tuple[str, Sudoku]]:
    for cell in puzzle.cells.nonzero()[0].tolist():
        givens = puzzle.givens[:cell] + b"\0" + puzzle.givens[cell + 1 :]
        yield puzzle.board.cell_name(cell), replace(puzzle, givens=givens)
    for dropped in puzzle.rules:
        others = with_rules(rule for rule in puzzle.rules if rule is not dropped)
        yield dropped.name, replace(puzzle, rules=others)


def _is_the_only_solution(
    puzzle: Sudoku, solution: Solution, options: Options, expired: Expired
) -> bool:
    on_tick = partial(tick, expired)
    on_tick()
    if not puzzle.check(solution):  # as when a dot goes, and a negative rule takes its place
        return False
    core = puzzle.model_in_time(on_tick).presolve(True, on_tick)
    if core.open.size == 0:
        return True
    count = Count(core, puzzle.encode(solution), None, options, expired)
    with closing(count.others(1)) as others:
        for rows in others:
            if len(rows):
                puzzle.checked(puzzle.decode(rows[:1]))
                return False
    if not count.exhaustive:
        raise InputError(count.obstacle)
    return True
