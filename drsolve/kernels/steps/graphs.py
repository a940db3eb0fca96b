"""What one rule allows, given the candidates of its cells."""

from drsolve.kernels.layout import FALSE, Ints
from drsolve.kernels.rules.layout import DEAD, ROOT
from drsolve.kernels.steps.layout import Graphs, Links
from drsolve.kernels.toolchain.bits import least, without_least
from drsolve.kernels.toolchain.decorators import jit

_NO_PATH, _BUT_THE_TOP = -1, (1 << 63) - 1  # so that no true need looks like the first


@jit
def trace(links: Links, graphs: Graphs, denied: Ints, rule: int) -> bool:
    """Fill in `allowed` and `required`, and say whether there is a path at all."""
    first, stop, order = graphs.first_layer[rule], graphs.first_layer[rule + 1], links.order
    end, row = graphs.stop_node[stop - 1], graphs.table[rule]
    for node in range(DEAD, end + 1):
        graphs.is_reached[node], graphs.needed[node] = node == ROOT, 0 if node == end else _NO_PATH
    for turn in range(2 * (stop - first)):  # forward through the layers, and then back
        is_forward = turn < stop - first
        layer = first + turn if is_forward else 2 * stop - first - 1 - turn
        domain = allowed = 0
        for value in range(order):
            variable = graphs.cell[layer] * order + value
            domain |= (links.value[variable] != FALSE and not denied[variable]) << value
        for node in range(graphs.first_node[layer], graphs.stop_node[layer]):
            values = domain if graphs.is_reached[node] else 0
            while values:
                value, values = least(values), without_least(values)
                follower = graphs.follower[(row + node) * order + value]
                graphs.is_reached[follower] = True
                if not is_forward and graphs.needed[follower] != _NO_PATH:
                    graphs.needed[node] &= graphs.needed[follower] | 1 << value & _BUT_THE_TOP
                    allowed |= 1 << value
        graphs.allowed[layer] = allowed
    graphs.required[rule] = graphs.needed[ROOT]
    return graphs.needed[ROOT] != _NO_PATH


@jit
def trace_all(links: Links, graphs: Graphs, denied: Ints) -> int:
    for rule in range(graphs.rules):
        trace(links, graphs, denied, rule)
    return 0
