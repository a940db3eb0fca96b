"""Slices as sets of nodes, and the steps that every constraint takes on them.

A constraint only ever removes a value from a node none of whose solutions has it, and only takes
from `alive` a node that has no solution. What a dead or unused node's bits say does not matter.
"""

from drsolve.kernels.layout import Array
from drsolve.kernels.slices.layout import WORDS, Network, Nodes
from drsolve.kernels.toolchain.bits import least, size_of, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after, full, lane, lane_bits
from drsolve.kernels.toolchain.vectors import Lanes


@inline
def any_of(members: Lanes) -> bool:
    return lane_bits(members != 0) != 0


@inline
def count_of(members: Lanes) -> int:
    count = 0
    for word in range(WORDS):
        count += size_of(lane(members, word))
    return count


@inline
def is_in(members: Lanes, number: int) -> bool:
    return lane(members, number >> 6) >> (number & 63) & 1 != 0


@inline
def slices_of(net: Network, nodes: Nodes, cell: int) -> Array:
    """By value: the nodes in which the cell may take it."""
    return after(nodes.has, cell * net.order)


@inline
def clear(rows: Array, count: int) -> None:
    for row in range(count):
        rows[row] = full(rows, 0)


@inline
def keep(net: Network, nodes: Nodes, cell: int, allowed: Array) -> None:
    """The cell keeps each value only in the nodes that `allowed` has for it."""
    has = slices_of(net, nodes, cell)
    for value in range(net.order):
        has[value] &= allowed[value]


@inline
def where_settled(net: Network, nodes: Nodes, cell: int) -> Lanes:
    """The nodes in which the cell has exactly one value."""
    has = slices_of(net, nodes, cell)
    once = twice = full(has, 0)
    for value in range(net.order):
        twice |= once & has[value]
        once |= has[value]
    return once ^ twice


@inline
def _bar_from_onlookers(
    net: Network, nodes: Nodes, cells: Array, count: int, value: int, required: Lanes
) -> None:
    """One of the cells holds the value, so a cell that differs from all that can, does not.

    Which can is not the same in every node. It tries the onlookers that see all those that can in
    some node, or all but one.
    """
    has = after(nodes.has, value)
    for word in range(net.cell_words):
        see_all = see_all_but_one = -1
        see_some = 0
        for place in range(count):
            if nodes.offered[cells[place]] >> value & 1:
                peers = net.peer_set[cells[place] * net.cell_words + word]
                see_all_but_one = see_all | see_all_but_one & peers
                see_all &= peers
                see_some |= peers
        for place in range(count):
            if nodes.offered[cells[place]] >> value & 1:
                peers = net.peer_set[cells[place] * net.cell_words + word]
                onlookers = see_all_but_one & see_some & ~peers
                spared = ~required | has[cells[place] * net.order]
                while onlookers:
                    has[(64 * word + least(onlookers)) * net.order] &= spared
                    onlookers = without_least(onlookers)
        see_all &= see_some
        while see_all:
            has[(64 * word + least(see_all)) * net.order] &= ~required
            see_all = without_least(see_all)


@jit
def require(net: Network, nodes: Nodes, cells: Array, count: int, values: int) -> None:
    """In the nodes that `nodes.required` has for one of these values, one of the cells holds it."""
    clear(nodes.lone, net.order)
    while values:
        value = least(values)
        values = without_least(values)
        once = twice = full(nodes.has, 0)
        for place in range(count):
            has = slices_of(net, nodes, cells[place])[value]
            twice |= once & has
            once |= has
        nodes.lone[value] = nodes.required[value] & ~twice
        if any_of(nodes.required[value] & twice):
            _bar_from_onlookers(net, nodes, cells, count, value, nodes.required[value])
    for place in range(count):
        take_lone_values(net, nodes, cells[place])


@inline
def take_lone_values(net: Network, nodes: Nodes, cell: int) -> None:
    """In the nodes of `nodes.lone`, a value has one place. If that is this cell, it goes here."""
    has = slices_of(net, nodes, cell)
    claimed = full(has, 0)
    for value in range(net.order):
        claimed |= has[value] & nodes.lone[value]
    for value in range(net.order):
        has[value] &= ~claimed | nodes.lone[value]
