"""The nearest valid line, exactly, by dynamic programming in every lane at once.

Every valid line has as many filled slots, so the nearest one has the greatest total score over
them. A block's offset is its distance from its leftmost place, and a line is valid just when its
offsets never decrease. That makes the best total a running maximum over (block, offset).

Lanes choose different offsets, and reading memory at a different place for each lane is slow. So
the choices and the resulting picture are kept as bits, where a lane's place is a shift.
"""

from drsolve.kernels.lines.layout import WORD_BITS, Lines, LineWork
from drsolve.kernels.toolchain.decorators import inline
from drsolve.kernels.toolchain.lanewise import after, full, leading_zeros, where
from drsolve.kernels.toolchain.vectors import Lanes, maximum, minimum


@inline
def _below(count: Lanes) -> Lanes:
    """A word with its lowest `count` bits set."""
    return (1 << minimum(maximum(count, 0), WORD_BITS)) - 1


@inline
def _score(lines: Lines, work: LineWork, line: int) -> int:
    """Fill in the records, block by block. Returns how many words they take."""
    best, words = work.best, 0
    top = full(best, 0)
    reached = -1
    for block in range(lines.first_block[line], lines.first_block[line + 1]):
        low, high = lines.low[block], lines.high[block]
        for offset in range(max(reached + 1, low), high + 1):
            best[offset] = top  # earlier blocks cannot use the extra room
        starts = after(work.prefix, lines.place[block])
        ends = after(starts, lines.length[block])
        top = full(best, -1e30)
        reached = high
        while low <= high:
            record = full(work.records, 0)
            bit = full(work.records, 1)
            for offset in range(low, min(low + WORD_BITS, high + 1)):
                total = best[offset] + (ends[offset] - starts[offset])
                record = where(total > top, record | bit, record)
                top = best[offset] = maximum(top, total)
                bit += bit
            work.records[words] = record
            words += 1
            low += WORD_BITS
    return words


@inline
def project_line(lines: Lines, work: LineWork, line: int) -> None:
    """From the scores' sums in `prefix`, draw the nearest line in `picture`. Ties go left."""
    words = _score(lines, work, line)
    picture = work.picture
    for word in range((lines.first_slot[line + 1] - lines.first_slot[line]) // WORD_BITS + 1):
        picture[word] = full(picture, 0)
    offset = full(picture, 1 << 20)
    for block in range(lines.first_block[line + 1] - 1, lines.first_block[line] - 1, -1):
        low = lines.low[block]
        high = lines.high[block]
        limit = offset
        count = (high - low) // WORD_BITS + 1
        words -= count
        for word in range(count):  # the last record at or before the next block's offset
            base = low + word * WORD_BITS
            record = work.records[words + word] & _below(limit - (base - 1))
            offset = where(record != 0, (base + 31) - leading_zeros(record), offset)
        place, length = lines.place[block], lines.length[block]
        for word in range((place + low) // WORD_BITS, (place + high + length - 1) // WORD_BITS + 1):
            start = offset + (place - word * WORD_BITS)
            picture[word] |= _below(start + length) ^ _below(start)
