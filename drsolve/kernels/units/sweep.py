"""Deduction on any units, in every lane at once and with no branch that depends on a node.

Each rule only removes values that no solution of the node has. It also removes at least as much
from a node that has less to begin with. So sweeping until nothing changes ends in the same node
whatever the order of the rules, and however long the other lanes keep the sweeps going.

Each function returns two vectors. They are not 0 in the lanes that changed, and in those that it
has shown to have no solution.
"""

from drsolve.kernels.toolchain.decorators import inline
from drsolve.kernels.toolchain.lanewise import after, full, where
from drsolve.kernels.toolchain.vectors import Lanes
from drsolve.kernels.units.layout import Nodes, Units


@inline
def without_least(values: Lanes) -> Lanes:
    return values & values - 1


@inline
def if_single(values: Lanes) -> Lanes:
    """The values of a settled cell, and none of an open one."""
    return where(without_least(values) == 0, values, 0)


@inline
def singles(board: Units, nodes: Nodes, first: int, hidden: int) -> tuple[Lanes, Lanes]:
    """In each unit from `first` on, a settled value leaves the other cells.

    A unit holds every value. So one of the values in `hidden` that has a single place left goes
    there, and a value with none is a contradiction.
    """
    domain = nodes.domain
    changed = dead = full(domain, 0)
    for unit in range(first, board.units):
        cells = after(board.unit_cell, unit * board.order)
        placed = once = twice = full(domain, 0)
        for place in range(board.order):
            values = domain[cells[place]]
            single = if_single(values)
            dead |= placed & single
            placed |= single
            twice |= once & values
            once |= values
        dead |= once ^ (1 << board.order) - 1
        lone = (once ^ twice) & hidden
        for place in range(board.order):
            values = domain[cells[place]]
            left = values & ~placed | if_single(values)
            left = where(left & lone == 0, left, left & lone)
            changed |= left ^ values
            domain[cells[place]] = left
    return changed, dead


@inline
def no_repeats(board: Units, nodes: Nodes) -> tuple[Lanes, Lanes]:
    """In each region, a settled value leaves the other cells."""
    domain = nodes.domain
    changed = dead = full(domain, 0)
    for region in range(board.regions):
        first = board.first_region_cell[region]
        stop = board.first_region_cell[region + 1]
        placed = full(domain, 0)
        for member in range(first, stop):
            single = if_single(domain[board.region_cell[member]])
            dead |= placed & single
            placed |= single
        for member in range(first, stop):
            values = domain[board.region_cell[member]]
            left = values & ~placed | if_single(values)
            changed |= left ^ values
            domain[board.region_cell[member]] = left
    return changed, dead


@inline
def locked_candidates(board: Units, nodes: Nodes) -> Lanes:
    """Both units of a crossing hold every value, so their sides hold the same values."""
    domain, cell = nodes.domain, board.side_cell
    changed = full(domain, 0)
    for crossing in range(board.crossings):
        first = board.first_side[crossing]
        stop = board.first_side[crossing + 1]
        one = other = full(domain, 0)
        for place in range(first, stop, 2):
            one |= domain[cell[place]]
            other |= domain[cell[place + 1]]
        changed |= one ^ other
        for place in range(first, stop):
            domain[cell[place]] &= one & other
    return changed


@inline
def pairs(board: Units, nodes: Nodes) -> Lanes:
    """Two cells of a unit with the same two values use both up: a naked pair.

    Two values with the same two places in a unit fill both: a hidden pair.
    """
    domain, order = nodes.domain, board.order
    changed = full(domain, 0)
    for unit in range(board.units):
        cells = after(board.unit_cell, unit * order)
        once = twice = thrice = full(domain, 0)
        for place in range(order):
            values = domain[cells[place]]
            thrice |= twice & values
            twice |= once & values
            once |= values
            nodes.narrowed[place] = values
            nodes.paired[place] = full(domain, 0)
        with_two_places = twice ^ thrice

        # Compare every two of the unit's cells.
        used_up = full(domain, 0)
        for place in range(order):
            values = domain[cells[place]]
            two = where(without_least(without_least(values)) == 0, values, 0)
            for earlier in range(place):
                others = domain[cells[earlier]]
                naked = where(others == values, two, 0)
                used_up |= naked
                nodes.paired[place] |= naked
                nodes.paired[earlier] |= naked
                shared = values & others & with_two_places
                hidden = where(without_least(shared) == 0, -1, shared)
                nodes.narrowed[place] &= hidden
                nodes.narrowed[earlier] &= hidden
        for place in range(order):
            left = nodes.narrowed[place] & (~used_up | nodes.paired[place])
            changed |= left ^ domain[cells[place]]
            domain[cells[place]] = left
    return changed
