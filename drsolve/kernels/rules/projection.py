"""The projection onto a rule. Every filling has one true variable for each cell, so the nearest to
a point is the path along which the point's entries have the greatest sum.
"""

from drsolve.kernels.layout import Array
from drsolve.kernels.rules.layout import DEAD, ROOT, VALUE_BITS, Paths
from drsolve.kernels.toolchain.bits import least, without_least
from drsolve.kernels.toolchain.decorators import inline
from drsolve.kernels.toolchain.lanewise import after
from drsolve.kernels.toolchain.vectors import Lanes, maximum

VALUE_MASK = (1 << VALUE_BITS) - 1


@inline
def follow(paths: Paths, table: int, layer: int, node: int, value: int) -> int:
    if table >= 0:
        return paths.follower[(table + node) * paths.order + value]
    reached = node + paths.jump[layer] + paths.weight[layer] * value
    exists = (paths.stop_node[layer] <= reached) & (reached < paths.stop_next[layer])
    return reached * (exists & (node != DEAD))


@inline
def scores_of(paths: Paths, rule: int, layer: int) -> Array:
    return after(paths.score, (layer - paths.first_layer[rule]) * paths.order)


@inline
def as_score(entry: Lanes, value: int) -> Lanes:
    """With the value in its lowest bits, a maximum of scores also tells which value won."""
    return entry << VALUE_BITS | value


@inline
def project(paths: Paths, rule: int) -> None:
    """From the scores of the values in each layer's domain, to the values of the best path."""
    first = paths.first_layer[rule]
    stop = paths.first_layer[rule + 1]
    table = paths.table[rule]
    best, hopeless = paths.best, paths.best[DEAD]
    best[paths.stop_node[stop - 1]] = hopeless ^ hopeless
    for layer in range(stop - 1, first - 1, -1):
        score = scores_of(paths, rule, layer)
        for node in range(paths.first_node[layer], paths.stop_node[layer]):
            most, values = hopeless, paths.domain[layer]
            if table >= 0:
                values &= paths.onward[table + node]
            while values:
                value = least(values)
                values = without_least(values)
                onward = best[follow(paths, table, layer, node, value)] & ~VALUE_MASK
                most = maximum(most, onward + score[value])
            best[node] = most
    for lane in range(paths.lanes):
        node = ROOT
        for layer in range(first, stop):
            value = paths.best_flat[node * paths.lanes + lane] & VALUE_MASK
            paths.chosen_flat[layer * paths.lanes + lane] = value
            node = follow(paths, table, layer, node, value)
