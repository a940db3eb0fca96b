"""A loop that takes many small puzzles through presolve and DR, with no Python between them."""

from drsolve.kernels.groups.layout import FINISHED, ONE, PRESOLVE_EFFORT, UNSOLVED, VARIABLES, Batch
from drsolve.kernels.groups.leftover import write_leftover
from drsolve.kernels.layout import FALSE, OPEN, TRUE, Array, Call
from drsolve.kernels.toolchain.bits import least, widened, without_least
from drsolve.kernels.toolchain.calls import call
from drsolve.kernels.toolchain.decorators import jit
from drsolve.kernels.toolchain.lanewise import after, lane


@jit
def _presolve(batch: Batch, domain: Array) -> bool:
    if batch.leftover.groups:
        write_leftover(batch, domain)
        return True
    for variable in range(batch.cells * batch.order):
        batch.value[variable] = FALSE
    for cell in range(batch.cells):
        values = widened(domain[cell])
        state = OPEN if without_least(values) else TRUE
        while values:
            batch.value[cell * batch.order + least(values)] = state
            values = without_least(values)
    return call(batch.presolve) == FINISHED


@jit
def _complete(batch: Batch, is_true: Array, domain: Array, solution: Array) -> None:
    """From the domains that were presolved, and a solution of what that left."""
    place = 0
    for cell in range(batch.cells):
        values = widened(domain[cell])
        kept = 0
        while values:
            state = batch.value[cell * batch.order + least(values)]
            kept |= (is_true[place] if state == OPEN else state) << least(values)
            place = place + (state == OPEN)
            values = without_least(values)
        solution[cell] = kept


@jit
def solve_each(
    batch: Batch,
    advance: Call,
    progress: Array,
    twice_mean: Array,
    found: Array,
    effort: int,
    puzzles: int,
    domains: Array,
    iterations: Array,
) -> int:
    """Presolve, then one run of DR if `advance` has an entry. Solved puzzles are filled in.

    `iterations` gets 0 where presolve leaves nothing, and UNSOLVED where the run fails.
    It stops once about `effort` iterations are spent, and returns how many puzzles it tried.
    """
    for puzzle in range(puzzles):
        if effort <= 0:
            return puzzle
        domain = after(domains, puzzle * batch.cells)
        iterations[puzzle] = UNSOLVED
        progress[0] = 0
        if _presolve(batch, domain):
            variables = batch.reduced.counts[VARIABLES]
            is_run = variables > 0 and advance.entry != 0
            solved = call(advance) if is_run else 0
            if solved or not is_run:
                for variable in range(variables):
                    found[variable] = not is_run or lane(twice_mean[variable], least(solved)) > ONE
                _complete(batch, found, domain, domain)
                iterations[puzzle] = progress[0]
        effort -= progress[0] + PRESOLVE_EFFORT
    return puzzles
