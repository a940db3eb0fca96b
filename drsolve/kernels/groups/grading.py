"""Presolve's deductions with fewer rules, to tell which of them a puzzle needs."""

from drsolve.kernels.groups.layout import (
    CELL_SINGLES,
    CONTRADICTION,
    PAIRS,
    Deduction,
    Groups,
)
from drsolve.kernels.groups.logic import deduce
from drsolve.kernels.groups.singles import begin, singles
from drsolve.kernels.layout import Array
from drsolve.kernels.toolchain.decorators import jit
from drsolve.kernels.toolchain.lanewise import after


@jit
def deduce_each(model: Groups, work: Deduction, rules: int, puzzles: int, values: Array) -> int:
    """Extend each puzzle's `values` as far as these rules go."""
    for puzzle in range(puzzles):
        value = after(values, puzzle * model.counts[0])
        top = begin(model, work, value)
        if top == CONTRADICTION:
            continue
        if rules == PAIRS:
            deduce(model, work, value, top)
        else:
            singles(
                model, work, value, top, work.places if rules == CELL_SINGLES else model.counts[1]
            )
    return puzzles
