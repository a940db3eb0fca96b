"""Relaxed Douglas–Rachford on a nonogram's rows and columns, with a start in each SIMD lane.

Variables are centred: a projection is ½ where filled and −½ where not. The rows' copy of the
picture is mean + tension and the columns' copy is mean − tension, so reflecting in the diagonal
just flips the tension's sign. In `state`, each variable has three vectors:

    | mean₀ | tension₀ | weight₀ | mean₁ | tension₁ | weight₁ | ... | known false | known true |
"""

from drsolve.kernels.lines.layout import FEWEST, SMOOTHED, WORD_BITS, Lines, LineStarts, LineWork
from drsolve.kernels.lines.projection import project_line
from drsolve.kernels.lines.strokes import favour_strokes
from drsolve.kernels.random_numbers import uniform
from drsolve.kernels.toolchain.decorators import jit
from drsolve.kernels.toolchain.lanewise import (
    after,
    full,
    lane_bits,
    lane_mask,
    lane_sum,
    where,
)
from drsolve.kernels.toolchain.vectors import Lanes, minimum

MEAN, TENSION, WEIGHT, STATE_ROWS = range(4)
RELAXATION, PULL, WEIGHT_RATE, WEIGHT_BOOST, STROKES, LEAK = range(6)
KNOWN_SCORE = 64  # enough to hold a known cell, and small enough to keep the sums precise
START_SPREAD = 0.1
CONFER_EVERY, STROKES_EVERY = 8, 4


@jit
def _scatter(starts: LineStarts) -> None:
    for variable in range(starts.variables + 2):
        state = after(starts.state, STATE_ROWS * variable)
        state[MEAN] = START_SPREAD * uniform(starts.keys[0], variable)
        state[TENSION] = full(state, 0)
        state[WEIGHT] = full(state, 1)
    state = after(starts.state, STATE_ROWS * starts.variables)
    state[MEAN] = full(state, -KNOWN_SCORE)
    state[STATE_ROWS + MEAN] = full(state, KNOWN_SCORE)
    starts.disputes[SMOOTHED] = starts.disputes[FEWEST] = full(state, starts.variables)


@jit
def _project(lines: Lines, work: LineWork, starts: LineStarts) -> None:
    """Project each line's reflected copy, in the metric that the weights give."""
    prefix, consensus = work.prefix, starts.consensus
    for line in range(lines.total):
        first = lines.first_slot[line]
        size = lines.first_slot[line + 1] - first
        variables = after(lines.variable, first)
        filled = after(starts.filled, first)
        side = full(prefix, -1 if line < lines.rows else 1)
        total = full(prefix, 0)
        for slot in range(size):
            state = after(starts.state, STATE_ROWS * variables[slot])
            reflected = state[MEAN] + side * state[TENSION]
            if starts.strokes.used:
                reflected += starts.strokes.bias[variables[slot]]
            total += state[WEIGHT] * (reflected + consensus[variables[slot]])
            prefix[slot + 1] = total
        project_line(lines, work, line)
        for word in range((size + WORD_BITS - 1) // WORD_BITS):
            bits = work.picture[word]
            bit = full(work.picture, 1)
            for slot in range(word * WORD_BITS, min(word * WORD_BITS + WORD_BITS, size)):
                filled[slot] = lane_bits(bits & bit != 0)
                bit += bit


@jit
def _move(starts: LineStarts) -> Lanes:
    """x += β (P_C R_D x − P_D x), and the weights. Returns the number of variables in dispute."""
    tuning = starts.tuning
    filled = starts.filled
    slot = starts.slot
    beta = tuning[RELAXATION]
    rate = tuning[WEIGHT_RATE]
    boost = tuning[WEIGHT_BOOST] + 1
    disputes = full(tuning, 0)
    for variable in range(starts.variables):
        state = after(starts.state, STATE_ROWS * variable)
        in_row, in_column = filled[slot[2 * variable]], filled[slot[2 * variable + 1]]
        by_row = where(lane_mask(state, in_row), 0.5, -0.5)
        disputed = lane_mask(state, in_row ^ in_column)
        state[MEAN] += beta * (where(disputed, 0.0, by_row) - state[MEAN])
        state[TENSION] += where(disputed, beta * by_row, 0.0) - tuning[LEAK] * state[TENSION]
        state[WEIGHT] += rate * (where(disputed, boost, 1.0) - state[WEIGHT])
        disputes = where(disputed, disputes + 1, disputes)
    return disputes


@jit
def _confer(starts: LineStarts, lanes: int) -> None:
    """Draw every lane a little towards the lanes' average picture; nearer ones count for more."""
    doubt = starts.disputes[SMOOTHED] + 1
    say = where(lane_mask(starts.state, lanes), 1 / (doubt * doubt), 0.0)
    say *= starts.tuning[PULL] / lane_sum(say)
    for variable in range(starts.variables):
        average = lane_sum(say * starts.state[STATE_ROWS * variable + MEAN])
        starts.consensus[variable] += (average - starts.consensus[variable]) / 4


@jit
def _keeping_known(lines: Lines, starts: LineStarts, lanes: int) -> int:
    """Those of the lanes whose projections respect every known cell."""
    for slot in range(lines.first_slot[lines.total]):
        if lines.variable[slot] == starts.variables:
            lanes &= ~starts.filled[slot]
        elif lines.variable[slot] > starts.variables:
            lanes &= starts.filled[slot]
    return lanes


@jit
def advance(lines: Lines, work: LineWork, starts: LineStarts, lanes: int, until: int) -> int:
    """Iterate to step `until`, or to a solution in one of `lanes`. Returns the solved lanes."""
    if starts.progress[0] == 0:
        _scatter(starts)
    while starts.progress[0] < until:
        _project(lines, work, starts)
        disputes = _move(starts)
        starts.disputes[SMOOTHED] += 0.05 * (disputes - starts.disputes[SMOOTHED])
        starts.disputes[FEWEST] = minimum(starts.disputes[FEWEST], disputes)
        starts.progress[0] += 1
        if starts.progress[0] % CONFER_EVERY == 0:
            _confer(starts, lanes)
        if starts.strokes.used and starts.progress[0] % STROKES_EVERY == 0:
            favour_strokes(starts, starts.tuning[STROKES])
        agreed = lanes & lane_bits(disputes == 0)
        solved = _keeping_known(lines, starts, agreed) if agreed else 0
        if solved:
            return solved
    return 0
