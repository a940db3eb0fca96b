"""Cells in which two values could be swapped, since every region has two of them or none."""

from drsolve.kernels.layout import OPEN
from drsolve.kernels.steps.layout import LONGEST_LOOP, MOST_LOOPS, Links, Loops
from drsolve.kernels.toolchain.bits import least, size_of, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after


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
    """The group of one that has a single cell of the loop so far, or -1."""
    for step in range(size):
        variable = loops.path[step]
        for place in range(links.first_group[variable] + 1, links.first_group[variable + 1]):
            if loops.times[links.group[place]] == 1:
                return links.group[place]
    return -1


@inline
def _may_join(links: Links, loops: Loops, size: int, cell: int, pair: int) -> bool:
    """Other candidates must be in at most two cells, or all of one value."""
    domain, first = loops.domain[cell], links.cell[loops.path[0]]
    if domain & pair != pair or (domain == pair and cell <= first):
        return False
    guarded, extras = (domain != pair) + 0, domain ^ pair
    for place in range(size):
        other = links.cell[loops.path[place]]
        if other == cell:
            return False
        guarded, extras = (
            guarded + (loops.domain[other] != pair),
            extras | loops.domain[other] ^ pair,
        )
    return guarded <= 2 or size_of(extras) == 1


@inline
def _from(links: Links, loops: Loops, first: int, count: int) -> int:
    """Depth first. Each loop is found once, from its first cell that holds the pair alone."""
    pair, size = loops.domain[first], 0
    joining = first * links.order + least(pair)
    while joining >= 0 or size:
        if joining >= 0:
            loops.path[size], size = joining, size + 1
            is_allowed = _count(links, loops, joining, 1)
            group = _lone_region(links, loops, size)
            if is_allowed and group < 0 and count < MOST_LOOPS:
                found, count = after(loops.found, count * (LONGEST_LOOP + 2)), count + 1
                found[0], found[1] = size, least(without_least(pair))
                for place in range(size):
                    found[2 + place] = loops.path[place]
            may_grow = is_allowed and group >= 0 and size < LONGEST_LOOP
            loops.edge[size] = links.start[group] if may_grow else 0
            loops.stop[size], joining = links.start[group + 1] if may_grow else 0, -1
        elif loops.edge[size] < loops.stop[size]:
            variable = links.member[loops.edge[size]]
            loops.edge[size] += 1
            joining = variable if _may_join(links, loops, size, links.cell[variable], pair) else -1
        else:
            size -= 1
            _count(links, loops, loops.path[size], -1)
    return count


@jit
def find(links: Links, loops: Loops) -> int:
    """Returns how many there are in `found`."""
    for cell in range(links.cells):
        loops.domain[cell] = 0
        for value in range(links.order if links.remaining[cell] and loops.is_free[cell] else 0):
            loops.domain[cell] |= (links.value[cell * links.order + value] == OPEN) << value
    count = 0
    for cell in range(links.cells):
        twins = 0
        for other in range(cell + 1, links.cells if size_of(loops.domain[cell]) == 2 else 0):
            twins += loops.domain[other] == loops.domain[cell]
        count = _from(links, loops, cell, count) if twins else count
    return count
