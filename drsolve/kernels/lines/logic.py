"""Line logic: all that one row or column's clue says of its cells, repeated until nothing changes.

It follows many cases of one puzzle at once, each in its own bit of every value. So `possible`
holds, for a cell and a colour, the cases in which the cell may still have that colour. Presolve
has one case, and probing has a case for each assumption.

A block's offset is its distance from its leftmost place; offsets never decrease along a line.
Colour 0 is white, so a line's first `size` entries in `cells` and `seen` are those for white.

A valid line is a choice of offsets that the cells allow, with white between the blocks. The pass
forward and the pass back keep exactly the offsets of valid lines, and a cell keeps each colour that
one of those gives it. A solution's line is valid, so none of its colours is lost.
"""

from drsolve.kernels.layout import Array
from drsolve.kernels.lines.layout import Clues, LineState
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after, full, lane_bits
from drsolve.kernels.toolchain.vectors import Lanes

ALL = -1


@inline
def _any(cases: Lanes) -> bool:
    return lane_bits(cases != 0) != 0


@inline
def _smear(cases: Array, count: int, length: int) -> None:
    """Join each entry with the `length` − 1 before it, doubling the reach in each pass."""
    reach = 1
    while reach < length:
        step = min(reach, length - reach)
        for place in range(count - 1, step - 1, -1):
            cases[place] |= cases[place - step]
        reach += step


@inline
def _place_forward(clues: Clues, work: LineState, line: int, size: int, slack: int) -> None:
    """By block and offset: in which cases the start of the line lets the block lie there, in
    `placed`; and there or earlier with only white since, in `reached`. Row 0 is the line's edge.
    """
    white = work.cells
    window = work.window
    placed = work.placed
    reached = work.reached
    first, stop = clues.first_block[line], clues.first_block[line + 1]
    cases = full(white, ALL)
    for offset in range(slack + 1):
        reached[offset] = cases
        cases &= white[offset]
    for block in range(first, stop):
        before = reached
        reached = after(reached, slack + 1)
        placed = after(placed, slack + 1)
        leftmost = clues.leftmost[block]
        length = clues.length[block]
        color = clues.color[block]
        low, high = work.low[block], work.high[block]
        # `window` gets the cases in which some cell under the block cannot have its colour.
        paint = after(work.cells, color * size + leftmost + low)
        for place in range(high - low + length):
            window[place] = paint[place] ^ ALL
        _smear(window, high - low + length, length)
        spaced = block > first and clues.color[block - 1] == color
        cases = full(white, 0)
        for offset in range(low, (work.high[block + 1] if block + 1 < stop else slack) + 1):
            fits = full(white, 0)
            if offset <= high:
                fits = before[offset] & (window[offset - low + length - 1] ^ ALL)
            if spaced:
                fits &= white[leftmost + offset - 1]
            cases = fits | cases & white[leftmost + length + offset - 1]
            placed[offset], reached[offset] = fits, cases


@inline
def _place_backward(clues: Clues, work: LineState, line: int, size: int, slack: int) -> Lanes:
    """Keep the placements that the end of the line allows too, and collect their colours in `seen`.

    Returns the cases that have a valid line.
    """
    white = work.cells
    seen = work.seen
    window = work.window
    wanted = work.wanted
    first, stop = clues.first_block[line], clues.first_block[line + 1]
    nothing = full(white, 0)
    for offset in range(slack):
        wanted[offset] = nothing
    wanted[slack] = work.alive[0]
    high = slack
    for block in range(stop - 1, first - 1, -1):
        row = (block - first + 1) * (slack + 1)
        leftmost = clues.leftmost[block]
        length = clues.length[block]
        color = clues.color[block]
        low, onward = work.low[block], nothing
        # `onward` has the cases in which only white lies between here and the next block's place.
        for offset in range(high, low - 1, -1):
            onward &= white[leftmost + length + offset]
            seen[leftmost + length + offset] |= onward & work.reached[row + offset]
            onward |= wanted[offset]
            wanted[offset] = onward & work.placed[row + offset]
        while high >= low and not _any(wanted[high]):
            high -= 1
        if high < low:
            return nothing
        while not _any(wanted[low]):
            low += 1
        work.low[block], work.high[block] = low, high

        # The block paints its cells; after one of the same colour, it needs a white one before it.
        spaced = block > first and clues.color[block - 1] == color
        for place in range(high - low + length):
            window[place] = wanted[low + place] if place <= high - low else nothing
            if spaced:
                seen[leftmost + low + place - 1] |= window[place]
        _smear(window, high - low + length, length)
        paint = after(seen, color * size + leftmost + low)
        for place in range(high - low + length):
            paint[place] |= window[place]

    # What is left is the white before the first block.
    onward = nothing
    for offset in range(high, -1, -1):
        onward &= white[offset]
        seen[offset] |= onward & work.reached[offset]
        onward |= wanted[offset]
    return onward


@jit
def propagate(clues: Clues, work: LineState, until: int) -> int:
    """Solve the stale lines until none is left, or `effort` reaches `until`.

    A case leaves `alive` at a contradiction. Returns the line that ends the last case, or -1.
    After -1, some lines are still stale if the effort ran out. Every clue must fit its line.
    """
    height = clues.height
    width = clues.width
    shades = clues.colors + 1
    stale = work.stale
    changed = True
    while changed:
        changed = False
        for line in range(height + width):
            if not stale[line]:
                continue
            if work.effort[0] >= until:
                return -1
            # Its first cell, the step to the next, its length, and the first line across it.
            if line < height:
                origin = line * width
                stride = 1
                size = width
                crossing = height
            else:
                origin = line - height
                stride = width
                size = height
                crossing = 0
            for color in range(shades):
                for place in range(size):
                    cases = work.possible[(origin + place * stride) * shades + color]
                    work.cells[color * size + place] = cases
                    work.seen[color * size + place] = full(work.seen, 0)
            first, stop = clues.first_block[line], clues.first_block[line + 1]
            slack = size
            if stop > first:
                slack -= clues.leftmost[stop - 1] + clues.length[stop - 1]
            work.effort[0] += size * shades + (stop - first) * slack
            _place_forward(clues, work, line, size, slack)
            alive = work.alive[0] = _place_backward(clues, work, line, size, slack)
            if not _any(alive):
                return line
            # Write back what has changed in a live case, which makes the crossing line stale.
            stale[line] = 0
            for color in range(shades):
                for place in range(size):
                    cases = work.seen[color * size + place]
                    if _any(alive & (cases ^ work.cells[color * size + place])):
                        work.possible[(origin + place * stride) * shades + color] = cases
                        stale[crossing + place] = 1
                        changed = True
    return -1
