"""Let every constraint narrow the domains, until none has more to say."""

from drsolve.kernels.rules.domains import FAILED, keep
from drsolve.kernels.rules.graphs import narrow_graph, narrow_pair
from drsolve.kernels.rules.layout import GRAPH, PAIR, UNIT, Domains, Network
from drsolve.kernels.rules.sums import narrow_sum
from drsolve.kernels.toolchain.bits import least, size_of, without_least
from drsolve.kernels.toolchain.decorators import inline, jit

AGREED, AMONG_PEERS = -1, -2  # how it ends, if not by a constraint that failed


@inline
def _narrow_unit(net: Network, work: Domains, constraint: int, top: int) -> int:
    """A value with one place left in a unit goes there."""
    first, stop = net.first[constraint], net.first[constraint + 1]
    once = twice = settled = 0
    for member in range(first, stop):
        domain = work.domain[net.cell[member]]
        once, twice = once | domain, twice | once & domain
        settled |= 0 if without_least(domain) else domain
    if size_of(once) < net.order:
        return FAILED
    lonely = once & ~twice & ~settled
    if lonely:
        for member in range(first, stop):
            own = work.domain[net.cell[member]] & lonely
            if without_least(own):
                return FAILED
            top = keep(work, net.cell[member], own if own else -1, top)
    return top


@inline
def _pass_on(net: Network, work: Domains, top: int) -> bool:
    """Empty the queue: wake each cell's constraints, and take a settled value from its peers."""
    place = 0
    while place < top:
        cell, domain = work.changed[place], work.changed_to[place]
        place += 1
        if domain != work.domain[cell]:  # it has changed again, further on in the queue
            continue
        if not domain:
            return False
        for word in range(net.constraint_words):
            work.waiting[word] |= net.watchers[cell * net.constraint_words + word]
        if not without_least(domain):
            for peer in range(net.first_peer[cell], net.first_peer[cell + 1]):
                top = keep(work, net.peer[peer], ~domain, top)
    return True


@jit
def propagate(net: Network, work: Domains, top: int) -> int:
    """Follow up the changes in the queue. Returns AGREED, or else what is to blame."""
    for word in range(net.constraint_words):
        work.waiting[word] = 0
    constraint = AMONG_PEERS
    while top != FAILED and _pass_on(net, work, top):
        word = 0
        while not work.waiting[word]:
            word += 1
            if word == net.constraint_words:
                return AGREED
        constraint = 64 * word + least(work.waiting[word])
        work.waiting[word] = without_least(work.waiting[word])
        if net.kind[constraint] == UNIT:
            top = _narrow_unit(net, work, constraint, 0)
        elif net.kind[constraint] == PAIR:
            top = narrow_pair(net, work, constraint, 0)
        elif net.kind[constraint] == GRAPH:
            top = narrow_graph(net, work, constraint, 0)
        else:
            top = narrow_sum(net, work, constraint, 0)
    return constraint


@inline
def queue_all(net: Network, work: Domains) -> int:
    """Take every cell as changed. A gap in the board has no values, and is left out."""
    top = 0
    for cell in range(net.cells):
        work.changed[top], work.changed_to[top] = cell, work.domain[cell]
        top += work.domain[cell] != 0
    return top
