"""Bias each cell towards the colour that makes the nine patterns round it worth more."""

from drsolve.kernels.lines.layout import LineStarts
from drsolve.kernels.toolchain.decorators import jit
from drsolve.kernels.toolchain.lanewise import after, full, gather, lane_mask, where
from drsolve.kernels.toolchain.vectors import Lanes

_PATTERNS = 1 << 9


@jit
def favour_strokes(starts: LineStarts, strength: Lanes) -> None:
    strokes, slot = starts.strokes, starts.slot
    pattern = strokes.pattern
    across = strokes.across
    down = strokes.down
    known_white = starts.variables  # in the place of a variable; the next number is known ink
    for place in range(strokes.places):
        pattern[place] = full(pattern, strokes.grid[place] > known_white)
    for variable in range(starts.variables):  # a cell has ink if its row or its column says so
        inked = starts.filled[slot[2 * variable]] | starts.filled[slot[2 * variable + 1]]
        pattern[strokes.place[variable]] = where(lane_mask(pattern, inked), 1, 0)
    # Bit 3 × row + column. This works in place, since each entry reads only later ones.
    for place in range(strokes.places - 2 * across):
        pattern[place] |= pattern[place + across] << 1 | pattern[place + 2 * across] << 2
    for place in range(strokes.places - 2 * down):
        pattern[place] |= pattern[place + down] << 3 | pattern[place + 2 * down] << 6

    for variable in range(starts.variables):
        gain = full(strokes.bias, 0)
        for bit in range(9):
            corner = strokes.place[variable] - bit // 3 * down - bit % 3 * across
            gain += gather(after(strokes.gain, _PATTERNS * bit), pattern[corner])
        strokes.bias[variable] = strength * gain
