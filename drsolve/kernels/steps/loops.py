"""Cells in which two values could be swapped, since every region has two of them or none.

A loop grows depth first. While some region has just one of its cells, a second must come from that
region, so only those are tried. When no region has just one, the loop is closed.
"""

from drsolve.kernels.layout import OPEN
from drsolve.kernels.steps.layout import (
    GREATER,
    LONGEST_LOOP,
    LOOP_SIZE,
    LOOP_WORDS,
    MOST_LOOPS,
    PATH,
    Links,
    Loops,
)
from drsolve.kernels.toolchain.bits import least, size_of, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after

_NO_GROUP = -1


@inline
def _count(links: Links, loops: Loops, variable: int, change: int) -> bool:
    """Whether no region has too many now. A variable's first group is its cell."""
    is_allowed = True
    for place in range(links.first_group[variable] + 1, links.first_group[variable + 1]):
        loops.times[links.group[place]] += change
        is_allowed &= loops.times[links.group[place]] <= 2
    return is_allowed


@inline
def _lone_region(links: Links, loops: Loops, size: int) -> int:
    """The group of one that has a single cell of the loop so far, if there is any."""
    for step in range(size):
        variable = loops.path[step]
        for place in range(links.first_group[variable] + 1, links.first_group[variable + 1]):
            if loops.times[links.group[place]] == 1:
                return links.group[place]
    return _NO_GROUP


@inline
def _may_join(links: Links, loops: Loops, size: int, cell: int, pair: int) -> bool:
    """Other candidates must be in at most two cells, or all of one value."""
    domain = loops.domain[cell]
    if domain & pair != pair:
        return False
    if domain == pair and cell <= links.cell[loops.path[0]]:  # that loop is found from there
        return False
    guarded = 1 if domain != pair else 0
    extras = domain ^ pair
    for place in range(size):
        other = links.cell[loops.path[place]]
        if other == cell:
            return False
        guarded += loops.domain[other] != pair
        extras |= loops.domain[other] ^ pair
    return guarded <= 2 or size_of(extras) == 1


@inline
def _join(links: Links, loops: Loops, size: int, variable: int, pair: int, count: int) -> int:
    """Make this the last of `size` on the path, and say which may follow it.

    If that closes the loop, it is kept after the `count` that are found. Returns their number.
    """
    loops.path[size - 1] = variable
    loops.edge[size] = loops.stop[size] = 0
    if not _count(links, loops, variable, 1):
        return count
    group = _lone_region(links, loops, size)
    if group == _NO_GROUP and count < MOST_LOOPS:
        found = after(loops.found, count * LOOP_WORDS)
        found[LOOP_SIZE] = size
        found[GREATER] = least(without_least(pair))
        for place in range(size):
            found[PATH + place] = loops.path[place]
        return count + 1
    if group != _NO_GROUP and size < LONGEST_LOOP:
        loops.edge[size] = links.start[group]
        loops.stop[size] = links.start[group + 1]
    return count


@inline
def _from(links: Links, loops: Loops, first: int, count: int) -> int:
    """Each loop is found once, from its first cell that holds the pair alone."""
    pair = loops.domain[first]
    size = 1
    count = _join(links, loops, size, first * links.order + least(pair), pair, count)
    while size:
        if loops.edge[size] == loops.stop[size]:
            size -= 1
            _count(links, loops, loops.path[size], -1)
            continue
        variable = links.member[loops.edge[size]]
        loops.edge[size] += 1
        if _may_join(links, loops, size, links.cell[variable], pair):
            size += 1
            count = _join(links, loops, size, variable, pair, count)
    return count


@inline
def _has_later_twin(links: Links, loops: Loops, cell: int) -> bool:
    twins = 0
    for other in range(cell + 1, links.cells):
        twins += loops.domain[other] == loops.domain[cell]
    return twins > 0


@jit
def find(links: Links, loops: Loops) -> int:
    """Returns how many there are in `found`."""
    for cell in range(links.cells):
        loops.domain[cell] = 0
        if links.remaining[cell] and loops.is_free[cell]:
            for value in range(links.order):
                loops.domain[cell] |= (links.value[cell * links.order + value] == OPEN) << value
    count = 0
    for cell in range(links.cells):
        if size_of(loops.domain[cell]) == 2 and _has_later_twin(links, loops, cell):
            count = _from(links, loops, cell, count)
    return count
