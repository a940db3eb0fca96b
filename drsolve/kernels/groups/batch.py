"""Presolve and a first attempt for many small puzzles of one shape, with no Python between them."""

from drsolve.kernels.groups.iteration import advance
from drsolve.kernels.groups.layout import FINISHED, ONE, Deduction, Groups, GroupStarts
from drsolve.kernels.groups.logic import presolve
from drsolve.kernels.layout import OPEN, Array
from drsolve.kernels.toolchain.decorators import jit
from drsolve.kernels.toolchain.lanewise import after, lane


@jit
def solve_each(
    model: Groups,
    work: Deduction,
    reduced: Groups,
    starts: GroupStarts,
    lanes: int,
    length: int,
    deduce: int,
    effort: int,
    puzzles: int,
    values: Array,
    iterations: Array,
) -> int:
    """Complete each puzzle's `values` in place, until about `effort` iterations are spent.

    `iterations` gets 0 where presolve was enough, and -1 where the puzzle is not solved.
    Returns the number of puzzles tried.
    """
    variables = model.counts[0]
    for puzzle in range(puzzles):
        if effort <= 0:
            return puzzle
        value = after(values, puzzle * variables)
        iterations[puzzle] = -1
        if presolve(model, work, value, deduce, reduced) != FINISHED:
            continue
        if deduce and reduced.counts[0] == 0:
            iterations[puzzle] = 0
            continue
        starts.progress[0] = 0
        solved = advance(reduced, starts, lanes, length)
        effort -= starts.progress[0]
        if solved:
            iterations[puzzle] = starts.progress[0]
            winner = 0
            while not solved >> winner & 1:
                winner += 1
            place = 0
            for variable in range(variables):
                if value[variable] == OPEN:
                    value[variable] = lane(starts.twice_mean[place], winner) > ONE
                    place += 1
    return puzzles
