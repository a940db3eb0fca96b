"""Lines as clauses, in an order encoding: a variable for 'this block's offset is at least that'."""

import numpy as np

from drsolve.models.cnf import TRUE_LITERAL, Cnf
from drsolve.models.lines.placements import Indices, Placements, ragged

CLAUSES_PER_OFFSET = 4


def encode_lines(cnf: Cnf, placements: Placements, literal: Indices, guards: Indices) -> None:
    """`literal` stands for each variable. A line binds only while its guard holds."""
    clues = placements.clues
    line = placements.line
    low = placements.low
    high = placements.high
    leftmost = clues.leftmost
    length = clues.length
    color = clues.color
    slack = high - low
    base = cnf.count + slack.cumsum() - slack - low
    cnf.fresh(int(slack.sum()))

    def at_least(block: Indices, offset: Indices) -> Indices:
        free = np.where(offset > high[block], -TRUE_LITERAL, base[block] + offset)
        return np.where(offset <= low[block], TRUE_LITERAL, free)

    def starts_after(block: Indices, position: Indices) -> Indices:
        return at_least(block, position + 1 - leftmost[block])

    def ends_after(block: Indices, position: Indices) -> Indices:
        return starts_after(block, position - length[block])

    def paint(lines: Indices, position: Indices, colors: Indices) -> Indices:
        return literal[placements.variable(lines, position, colors)]

    # Offsets are ordered within a block, and never decrease from a block to the next.
    block, step = ragged(slack)
    offset = low[block] + 1 + step
    cnf.add(-at_least(block, offset), at_least(block, offset - 1))
    followed = block + 1 < clues.first_block[line[block] + 1]
    block, offset = block[followed], offset[followed]
    cnf.add(-at_least(block, offset), at_least(block + 1, offset))

    # A cell under a block has its colour.
    block, step = ragged(slack + length)
    at = leftmost[block] + low[block] + step
    under = starts_after(block, at), -ends_after(block, at)
    cnf.add(*under, paint(line[block], at, color[block]), -guards[line[block]])

    # A cell lacks a colour before the first block that has it, between two, and after the last.
    order = np.lexsort((color, line))
    track = line[order] * clues.colors + color[order] - 1
    same = np.flatnonzero(track[1:] == track[:-1])
    previous = np.full(line.size, -1)
    previous[order[same + 1]] = order[same]
    begin = np.where(previous < 0, 0, (leftmost + low + length)[previous])
    block, step = ragged(np.maximum(leftmost + high - begin, 0))
    at = begin[block] + step
    clear = np.where(previous[block] < 0, -TRUE_LITERAL, ends_after(previous[block], at))
    cnf.add(
        clear, -starts_after(block, at), -paint(line[block], at, color[block]), -guards[line[block]]
    )

    last = np.full(placements.sizes.size * clues.colors, -1)
    np.maximum.at(last, track, order)
    tracks, at = ragged(placements.sizes.repeat(clues.colors))
    lines, plane = np.divmod(tracks, clues.colors)
    clear = np.full(at.size, -TRUE_LITERAL)
    used = last[tracks] >= 0
    clear[used] = ends_after(last[tracks[used]], at[used])
    cnf.add(clear, -paint(lines, at, plane + 1), -guards[lines])
