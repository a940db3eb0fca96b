"""Deduction on a rule's graph: a value that lies on no path is ruled out."""

from drsolve.kernels.rules.domains import FAILED, keep, require
from drsolve.kernels.rules.layout import DEAD, ROOT, Domains, Network
from drsolve.kernels.toolchain.bits import least, only_least, size_of, without_least
from drsolve.kernels.toolchain.decorators import inline
from drsolve.kernels.toolchain.lanewise import after

NO_PATH = -1  # as what a node needs: every value, for want of a path that does without
BUT_THE_TOP = (1 << 63) - 1  # so that no true need looks like that


@inline
def narrow_pair(net: Network, work: Domains, constraint: int, top: int) -> int:
    """The commonest graph, for which the nodes of the second layer already are the answer."""
    member, row = net.first[constraint], net.number[constraint]
    one, other = net.cell[member], net.cell[member + 1]
    values, partners, firsts, seconds, needed = work.domain[one], work.domain[other], 0, 0, NO_PATH
    while values:
        bit, node = only_least(values), net.follower[(row + ROOT) * net.order + least(values)]
        fitting, values = net.onward[row + node] & partners, without_least(values)
        firsts, seconds = firsts | (bit if fitting else 0), seconds | fitting
        needed &= (bit if without_least(fitting) else bit | fitting) if fitting else NO_PATH
    if not firsts:
        return FAILED
    top = keep(work, other, seconds, keep(work, one, firsts, top))
    both_open = without_least(firsts) and without_least(seconds)
    return require(net, work, member, member + 2, needed, top) if both_open else top


@inline
def narrow_graph(net: Network, work: Domains, constraint: int, top: int) -> int:
    """Go forward to list the edges within reach, then back along those that reach the end."""
    first, stop, row = net.first[constraint], net.first[constraint + 1], net.number[constraint]
    first_edge, reached, needed = work.member, work.reached, work.needed
    reached[0], needed[ROOT], needed[DEAD] = ROOT, NO_PATH, NO_PATH
    visited, count, edges = 0, 1, 0
    for member in range(first, stop):
        domain, first_edge[member - first] = work.domain[net.cell[member]], edges
        visiting, visited = range(visited, count), count
        for place in visiting:
            node = reached[place]
            work.is_reached[node], needed[node] = False, NO_PATH
            values = net.onward[row + node] & domain
            while values:
                value, values = least(values), without_least(values)
                follower = reached[count] = net.follower[(row + node) * net.order + value]
                count, work.is_reached[follower] = count + 1 - work.is_reached[follower], True
                edge, edges = after(work.edge, 3 * edges), edges + 1
                edge[0], edge[1], edge[2] = node, value, follower
    if visited == count:
        return FAILED
    work.is_reached[reached[visited]], needed[reached[visited]] = False, 0
    settled = 0
    for member in range(stop - 1, first - 1, -1):
        values = 0
        for number in range(first_edge[member - first], edges):
            edge = after(work.edge, 3 * number)
            bit, later = 1 << edge[1], needed[edge[2]]
            needed[edge[0]] &= later | bit & BUT_THE_TOP
            values |= bit if later != NO_PATH else 0
        top, edges = keep(work, net.cell[member], values, top), first_edge[member - first]
        settled |= values if size_of(values) == 1 else 0
    return require(net, work, first, stop, needed[ROOT] & ~settled, top)
