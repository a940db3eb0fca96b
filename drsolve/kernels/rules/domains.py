"""How a constraint narrows the cells' domains. Each change joins a queue, whose length is `top`."""

from drsolve.kernels.rules.layout import Domains, Network
from drsolve.kernels.toolchain.bits import least, without_least
from drsolve.kernels.toolchain.decorators import inline

FAILED = -1  # in place of `top`


@inline
def keep(work: Domains, cell: int, values: int, top: int) -> int:
    """Rule out the cell's other values. An empty domain is noticed when it leaves the queue."""
    before = work.domain[cell]
    left = work.domain[cell] = before & values
    work.changed[top], work.changed_to[top] = (
        cell,
        left,
    )  # kept sometimes: a branch would mispredict
    return top + (left != before)


@inline
def require(net: Network, work: Domains, first: int, stop: int, values: int, top: int) -> int:
    """These members hold each of the values, so a cell that sees all its holders cannot."""
    while values:
        value, values = least(values), without_least(values)
        holders = only = 0
        for word in range(net.cell_words):
            seeing, holders = -1, 0
            for member in range(first, stop):
                cell = net.cell[member]
                holds = work.domain[cell] >> value & 1
                seeing &= net.peer_set[cell * net.cell_words + word] | holds - 1
                holders, only = holders + holds, cell if holds else only
            while seeing and holders > 1:
                top = keep(work, 64 * word + least(seeing), ~(1 << value), top)
                seeing = without_least(seeing)
        if holders <= 1:
            top = keep(work, only, holders << value, top)
    return top
