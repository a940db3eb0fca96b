"""One pass of deduction over the nodes in the slices."""

from drsolve.kernels.slices.graphs import narrow_graph
from drsolve.kernels.slices.guessing import blame_constraint
from drsolve.kernels.slices.layout import BAND, GRAPH, PEERS, UNIT, Guessing, Network, Nodes
from drsolve.kernels.slices.sets import any_of, count_of, slices_of
from drsolve.kernels.slices.sums import narrow_sum
from drsolve.kernels.slices.units import narrow_band, narrow_peers, narrow_unit
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after, full
from drsolve.kernels.toolchain.vectors import Lanes


@jit
def take_stock(net: Network, nodes: Nodes, is_after_sweep: bool) -> Lanes:
    """Note what each cell is offered now. Returns the nodes that have changed since last time."""
    alive = nodes.alive[0]
    changed = full(nodes.has, 0)
    for cell in range(net.cells):
        if not net.on_board[cell]:
            continue
        has = slices_of(net, nodes, cell)
        had = after(nodes.had, cell * net.order)
        some = lost = full(has, 0)
        offered = 0
        for value in range(net.order):
            here = has[value] & alive
            lost |= here ^ had[value]
            had[value] = here
            some |= here
            offered |= any_of(here) << value
        alive &= some
        nodes.offered[cell] = offered
        if is_after_sweep:
            nodes.is_new[cell] = any_of(lost & alive)
            changed |= lost
    nodes.alive[0] = alive
    return changed & alive


@inline
def _is_due(net: Network, nodes: Nodes, constraint: int) -> bool:
    for member in range(net.first[constraint], net.first[constraint + 1]):
        if nodes.is_new[net.cell[member]]:
            return True
    return False


@inline
def sweep(net: Network, nodes: Nodes, guessing: Guessing, is_thorough: bool) -> int:
    """Apply each constraint that has a changed cell. Returns its work."""
    work = net.cells * net.order
    for constraint in range(net.constraints):
        before = nodes.alive[0]
        if not any_of(before):
            break
        if not _is_due(net, nodes, constraint):
            continue
        kind = net.kind[constraint]
        if kind == UNIT:
            work += narrow_unit(net, nodes, constraint)
        elif kind == BAND:
            work += narrow_band(net, nodes, constraint)
        elif kind == PEERS:
            work += narrow_peers(net, nodes, constraint)
        elif kind == GRAPH:
            work += narrow_graph(net, nodes, constraint, is_thorough)
        else:
            work += narrow_sum(net, nodes, constraint)
        died = before ^ nodes.alive[0]
        if any_of(died):
            blame_constraint(net, guessing, constraint, count_of(died))
    return work
