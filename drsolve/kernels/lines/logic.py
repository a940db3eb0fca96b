"""Line logic: all that one row or column's clue says of its cells, repeated until nothing changes.

A cell's domain is a set of bits, bit 0 for white and bit c for colour c. A block's offset is its
distance from its leftmost place; offsets never decrease along a line.
"""

from drsolve.kernels.lines.layout import Clues, Deduction
from drsolve.kernels.toolchain.vectors import jit

WHITE = 1


@jit
def _place_forward(clues: Clues, work: Deduction, line: int, width: int) -> None:
    """Mark each (block, offset) that the start of the line allows: 1 here, 2 here or before.

    With the second mark, all cells from the block's end to its end at this offset may be white.
    """
    cells, marks = work.cells, work.marks
    first = clues.first_block[line]
    for block in range(first, clues.first_block[line + 1]):
        row = (block - first) * width
        leftmost, length, color = clues.leftmost[block], clues.length[block], clues.color[block]
        spaced = block > first and clues.color[block - 1] == color
        low = work.low[block]
        run = 0  # cells in a row that may take this colour
        for place in range(leftmost + low, leftmost + low + length - 1):
            run = (run + 1) * (cells[place] >> color & 1)
        clear = 1
        if block == first:
            for place in range(low):
                clear &= cells[place]
        reached = 0
        for offset in range(low):
            marks[row + offset] = 0
        for offset in range(low, width):
            last = cells[leftmost + offset + length - 1]
            run = (run + 1) * (last >> color & 1)
            fits = run >= length
            if block == first:
                fits &= clear != 0
                clear &= cells[offset]
            else:
                fits &= marks[row - width + offset] != 0
                if spaced:
                    fits &= cells[leftmost + offset - 1] & WHITE != 0
            reached = fits | (reached & last & WHITE)
            marks[row + offset] = fits + 2 * reached


@jit
def _place_backward(clues: Clues, work: Deduction, line: int, width: int) -> bool:
    """Keep the placements that the end of the line allows too, and collect their colours."""
    cells, marks, seen, wanted = work.cells, work.marks, work.seen, work.wanted
    first, stop = clues.first_block[line], clues.first_block[line + 1]
    for offset in range(width):
        wanted[offset] = offset == width - 1  # where the following block, or the line's end, can be
    for block in range(stop - 1, first - 1, -1):
        row = (block - first) * width
        leftmost, length, color = clues.leftmost[block], clues.length[block], clues.color[block]
        spaced = block > first and clues.color[block - 1] == color
        low, high, painted, onward = width, -1, leftmost + length + width, 0
        for offset in range(width - 1, work.low[block] - 1, -1):
            start, mark = leftmost + offset, marks[row + offset]
            if onward and mark:
                seen[start + length] |= WHITE
            onward |= wanted[offset]
            wanted[offset] = onward & mark & 1
            if wanted[offset]:
                low, high = offset, max(high, offset)
                for place in range(start, min(start + length, painted)):
                    seen[place] |= 1 << color
                painted = start
                if spaced:
                    seen[start - 1] |= WHITE
            onward &= cells[start + length - 1] & WHITE
        if high < 0:
            return False
        for offset in range(work.low[block]):
            wanted[offset] = 0
        work.low[block], work.high[block] = low, high
    return True


@jit
def _solve_line(clues: Clues, work: Deduction, line: int, size: int) -> bool:
    """From the domains in `cells`, find in `seen` the colours that some valid line gives."""
    first, stop = clues.first_block[line], clues.first_block[line + 1]
    for place in range(size):
        work.seen[place] = 0
    margin = size
    if stop > first:
        width = size - clues.leftmost[stop - 1] - clues.length[stop - 1] + 1
        _place_forward(clues, work, line, width)
        if not _place_backward(clues, work, line, width):
            return False
        margin = work.high[first]
    for place in range(margin):
        work.seen[place] |= WHITE
        if not work.cells[place] & WHITE:
            return False
    return True


@jit
def propagate(clues: Clues, work: Deduction, effort: int) -> int:
    """Solve the stale lines until none is left or about `effort` cells have been visited.

    Returns a line that cannot be completed, or -1.
    """
    height, width, domain, stale = clues.height, clues.width, work.domain, work.stale
    changed = True
    while changed:
        changed = False
        for line in range(height + width):
            if not stale[line]:
                continue
            if effort <= 0:
                return -1
            if line < height:
                origin, stride, size, crossing = line * width, 1, width, height
            else:
                origin, stride, size, crossing = line - height, width, height, 0
            for place in range(size):
                work.cells[place] = domain[origin + place * stride]
            if not _solve_line(clues, work, line, size):
                return line
            stale[line] = 0
            effort -= size * (1 + clues.first_block[line + 1] - clues.first_block[line])
            for place in range(size):
                if work.seen[place] != work.cells[place]:
                    domain[origin + place * stride] = work.seen[place]
                    stale[crossing + place] = 1
                    changed = True
    return -1
