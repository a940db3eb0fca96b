"""What one rule allows within a chain, given the candidates of its cells.

A solution spells a path through the rule's graph, by values that its cells still have. So a value
that lies on no such path is false.
"""

from drsolve.kernels.layout import FALSE, Ints
from drsolve.kernels.rules.layout import DEAD, ROOT
from drsolve.kernels.steps.layout import Graphs, Links
from drsolve.kernels.toolchain.bits import least, without_least
from drsolve.kernels.toolchain.decorators import inline, jit

UNSEEN, REACHED, ON_A_PATH = range(3)  # the states of a node


@inline
def _domain(links: Links, denied: Ints, cell: int) -> int:
    values = 0
    for value in range(links.order):
        variable = cell * links.order + value
        values |= (links.value[variable] != FALSE and not denied[variable]) << value
    return values


@jit
def trace(links: Links, graphs: Graphs, denied: Ints, rule: int) -> bool:
    """Fill in `allowed`, and say whether there is a path at all."""
    first, stop = graphs.first_layer[rule], graphs.first_layer[rule + 1]
    end, row = graphs.stop_node[stop - 1], graphs.table[rule]
    state = graphs.state
    for node in range(DEAD, end):
        state[node] = UNSEEN
    state[ROOT] = REACHED

    # Forward: the nodes that the root leads to.
    for layer in range(first, stop):
        domain = _domain(links, denied, graphs.cell[layer])
        for node in range(graphs.first_node[layer], graphs.stop_node[layer]):
            values = domain if state[node] else 0
            while values:
                state[graphs.follower[(row + node) * links.order + least(values)]] = REACHED
                values = without_least(values)

    # Back: those of them that lead on to the end.
    state[end] = ON_A_PATH
    for layer in range(stop - 1, first - 1, -1):
        domain = _domain(links, denied, graphs.cell[layer])
        graphs.allowed[layer] = 0
        for node in range(graphs.first_node[layer], graphs.stop_node[layer]):
            values = domain if state[node] else 0
            while values:
                value = least(values)
                values = without_least(values)
                if state[graphs.follower[(row + node) * links.order + value]] == ON_A_PATH:
                    state[node] = ON_A_PATH
                    graphs.allowed[layer] |= 1 << value
    return state[ROOT] == ON_A_PATH
