"""The constraints that let no value repeat. Each returns its work, in operations on slices."""

from drsolve.kernels.slices.layout import Network, Nodes
from drsolve.kernels.slices.sets import slices_of, take_lone_values, where_settled
from drsolve.kernels.toolchain.bits import without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after, full


@jit
def narrow_unit(net: Network, nodes: Nodes, constraint: int) -> int:
    """A settled value leaves the unit's other cells, and a value with one place left goes there.

    A cell that is offered one value has it in every node, so it is dealt with once for them all.
    """
    count = fixed = 0
    for member in range(net.first[constraint], net.first[constraint + 1]):
        cell = net.cell[member]
        offered = nodes.offered[cell]
        if without_least(offered):
            nodes.open_cell[count] = cell
            nodes.settled[count] = where_settled(net, nodes, cell)
            count += 1
        elif fixed & offered:
            nodes.alive[0] = full(nodes.alive, 0)
        else:
            fixed |= offered

    alive = nodes.alive[0]
    for value in range(net.order):
        has = after(nodes.has, value)
        if fixed >> value & 1:
            for place in range(count):
                has[nodes.open_cell[place] * net.order] = full(has, 0)
            nodes.lone[value] = full(has, 0)
            continue
        # The nodes in which it is settled somewhere, or twice; and has a place, or two.
        placed = repeated = once = twice = full(has, 0)
        for place in range(count):
            here = has[nodes.open_cell[place] * net.order]
            single = here & nodes.settled[place]
            repeated |= placed & single
            placed |= single
            twice |= once & here
            once |= here
        for place in range(count):
            has[nodes.open_cell[place] * net.order] &= ~placed | nodes.settled[place]
        alive &= once & ~repeated
        nodes.lone[value] = ~twice
    nodes.alive[0] = alive

    for place in range(count):
        take_lone_values(net, nodes, nodes.open_cell[place])
    return 4 * count * net.order


@inline
def _lock_value(net: Network, nodes: Nodes, first: int, lines: int, value: int) -> None:
    """A *segment* is where a line crosses a box. Each line and each box holds the value once.

    So if only one segment of a line can take it, that segment is sure to, and the rest of its box
    cannot. The same goes for a box, and the rest of the line.
    """
    has = after(nodes.has, value)
    length = net.order // lines
    possible = nodes.segment
    for segment in range(lines * lines):
        cells = after(net.cell, first + segment * length)
        somewhere = full(has, 0)
        for place in range(length):
            somewhere |= has[cells[place] * net.order]
        possible[segment] = somewhere
    # First the lines clear their boxes, and then the boxes their lines.
    for along, across in (1, lines), (lines, 1):
        for one in range(lines):
            own = after(possible, one * across)
            once = twice = full(has, 0)
            for place in range(lines):
                twice |= once & own[place * along]
                once |= own[place * along]
            for place in range(lines):
                kept = own[place * along]
                spared = twice | ~kept
                for other in range(lines):
                    possible[other * across + place * along] &= spared
                own[place * along] = kept
    for segment in range(lines * lines):
        cells = after(net.cell, first + segment * length)
        for place in range(length):
            has[cells[place] * net.order] &= possible[segment]


@jit
def narrow_band(net: Network, nodes: Nodes, constraint: int) -> int:
    """Locked candidates."""
    lines = net.number[constraint]
    for value in range(net.order):
        _lock_value(net, nodes, net.first[constraint], lines, value)
    return 2 * net.order * lines * (net.order + lines * lines)


@jit
def narrow_peers(net: Network, nodes: Nodes, constraint: int) -> int:
    """Where the first member is settled, its value leaves the others."""
    first, stop = net.first[constraint], net.first[constraint + 1]
    if not nodes.is_new[net.cell[first]]:
        return 0
    own = slices_of(net, nodes, net.cell[first])
    settled = where_settled(net, nodes, net.cell[first])
    for value in range(net.order):
        free = ~(own[value] & settled)
        for member in range(first + 1, stop):
            slices_of(net, nodes, net.cell[member])[value] &= free
    return (stop - first) * net.order
