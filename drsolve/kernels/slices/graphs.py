"""Deduction on a rule's graph, whose paths are the rule's fillings; `rules.layout` draws one.

In a node of the search, an edge is open if its cell still has its value. A solution of that node
spells a path of open edges from the root to the end. So a value on no such path can go, and a node
with no such path is dead. To avoid confusion, the graph's own nodes are called *states* here.
"""

from drsolve.kernels.layout import Array
from drsolve.kernels.rules.layout import ROOT
from drsolve.kernels.slices.layout import Network, Nodes
from drsolve.kernels.slices.sets import any_of, clear, keep, require, slices_of
from drsolve.kernels.toolchain.bits import least, size_of, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after, full


@jit
def _go_forward(net: Network, nodes: Nodes, constraint: int, usable: int, reach: Array) -> int:
    """By state: the nodes in which open edges with `usable` values lead there. Returns its work."""
    first, stop = net.first[constraint], net.first[constraint + 1]
    row = net.number[constraint]
    work = net.layer_stop[stop - 1] + 1
    clear(reach, work)
    reach[ROOT] = nodes.alive[0]
    layer_start = ROOT
    for member in range(first, stop):
        has = slices_of(net, nodes, net.cell[member])
        offered = nodes.offered[net.cell[member]] & usable
        for state in range(layer_start, net.layer_stop[member]):
            here = reach[state]
            if any_of(here):
                follower = after(net.follower, (row + state) * net.order)
                values = net.onward[row + state] & offered
                work += size_of(values) + 4
                while values:
                    value = least(values)
                    values = without_least(values)
                    reach[follower[value]] |= here & has[value]
        layer_start = net.layer_stop[member]
    return work


@inline
def _go_back(net: Network, nodes: Nodes, constraint: int) -> None:
    """Layer by layer, `reach` keeps the nodes in which the state leads on to the end too."""
    first, stop = net.first[constraint], net.first[constraint + 1]
    row = net.number[constraint]
    reach = nodes.reach
    allowed = nodes.allowed
    for member in range(stop - 1, first - 1, -1):
        cell = net.cell[member]
        has = slices_of(net, nodes, cell)
        clear(allowed, net.order)
        layer_start = net.layer_stop[member - 1] if member > first else ROOT
        for state in range(layer_start, net.layer_stop[member]):
            here = reach[state]
            if any_of(here):
                follower = after(net.follower, (row + state) * net.order)
                values = net.onward[row + state] & nodes.offered[cell]
                leads_on = full(reach, 0)
                while values:
                    value = least(values)
                    values = without_least(values)
                    on_path = here & has[value] & reach[follower[value]]
                    allowed[value] |= on_path
                    leads_on |= on_path
                reach[state] = leads_on
        keep(net, nodes, cell, allowed)


@inline
def _require_values(net: Network, nodes: Nodes, constraint: int) -> int:
    """A value is required if no path does without it. Returns its work."""
    first, stop = net.first[constraint], net.first[constraint + 1]
    in_open_cells = fixed = 0
    for member in range(first, stop):
        offered = nodes.offered[net.cell[member]]
        in_open_cells |= offered
        fixed |= 0 if without_least(offered) else offered
    values = in_open_cells & ~fixed
    required = work = 0
    while values:
        value = least(values)
        values = without_least(values)
        work += _go_forward(net, nodes, constraint, ~(1 << value), nodes.reach)
        nodes.required[value] = nodes.alive[0] & ~nodes.reach[net.layer_stop[stop - 1]]
        required |= any_of(nodes.required[value]) << value
    if required:
        require(net, nodes, after(net.cell, first), stop - first, required)
    return work


@jit
def narrow_graph(net: Network, nodes: Nodes, constraint: int, is_thorough: bool) -> int:
    """Returns its work. Required values take a pass each, which only pays in presolve."""
    work = 2 * _go_forward(net, nodes, constraint, -1, nodes.reach)
    end = net.layer_stop[net.first[constraint + 1] - 1]
    nodes.alive[0] = nodes.reach[end]
    _go_back(net, nodes, constraint)
    if is_thorough:
        work += _require_values(net, nodes, constraint)
    return work
