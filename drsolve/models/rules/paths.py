"""The rules' graphs in the arrays that the iterations read."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.groups.layout import Groups
from drsolve.kernels.layout import FALSE, OPEN
from drsolve.kernels.rules.layout import DEAD, Paths, Ruled
from drsolve.models.base import Values, lane_array
from drsolve.models.rules.graphs import Graph, Path, SumGraph, as_sets, stacked

_LARGEST_SUM_TABLE = 20_000  # up to here, looking an edge up is quicker than computing it


class Layout:
    """Where each rule's copies of the open variables lie, after those of the groups."""

    def __init__(self, groups: Groups, paths: Sequence[Path], order: int, known: Values) -> None:
        graphs = [path.graph for path in paths]
        computed: dict[Graph, SumGraph] = {
            graph: graph
            for graph in graphs
            if isinstance(graph, SumGraph) and graph.bounds[-1] * order > _LARGEST_SUM_TABLE
        }
        rows, follower = stacked([graph for graph in graphs if graph not in computed], order)
        layers: list[tuple[int, ...]] = []
        for cells, graph in paths:
            bounds = graph.bounds
            sum_graph = computed.get(graph)
            none = [0] * len(cells)
            edges = (sum_graph.jumps, sum_graph.weights) if sum_graph else (none, none)
            layers += zip(cells, bounds, bounds[1:], bounds[2:], *edges, strict=False)
        cell, first_node, stop_node, stop_next, jump, weight = np.array(layers, np.int32).T.copy()

        by_cell = known.reshape(-1, order)[cell]
        self.layer, self.value = (by_cell == OPEN).nonzero()  # of each copy
        numbers = (known == OPEN).cumsum(dtype=np.int32) - 1
        member = np.append(groups.member, numbers[cell[self.layer] * order + self.value])
        first_layer = np.array([0, *accumulate(len(path.cells) for path in paths)], np.int32)
        first_copy = np.append(groups.member.size, (by_cell == OPEN).sum(axis=1)).cumsum()
        self.groups = groups
        self.everything = Groups(
            counts=np.add(groups.counts, (0, len(paths))),
            start=np.append(groups.start, first_copy[first_layer[1:]]).astype(np.int32),
            member=member,
            rule=groups.rule,
        )
        self.edges = int((stop_node - first_node) @ (by_cell != FALSE).sum(axis=1))
        self._most_nodes, self._most_layers = stop_next.max(), np.diff(first_layer).max()
        self._shared = {
            "rules": len(paths),
            "order": order,
            "first_layer": first_layer,
            "table": np.array([rows.get(graph, -1) for graph in graphs], np.int32),
            "follower": follower.ravel(),
            "onward": as_sets(follower != DEAD),
            "first_node": first_node,
            "stop_node": stop_node,
            "stop_next": stop_next,
            "jump": jump,
            "weight": weight,
            "domain": as_sets(by_cell != FALSE),
            "first_copy": first_copy,
        }

    def for_run(self, lanes: int, score_type: type, value_type: type) -> Ruled:
        """With room of its own to work in."""
        best = lane_array(self._most_nodes, lanes, score_type)
        best[DEAD] = np.iinfo(score_type).min // 2
        chosen = lane_array(len(self._shared["domain"]), lanes, value_type)
        paths = Paths(
            **self._shared,
            score=lane_array(self._most_layers * self._shared["order"], lanes, score_type),
            best=best,
            best_flat=best.ravel(),
            chosen=chosen,
            chosen_flat=chosen.ravel(),
            lanes=lanes,
        )
        return Ruled(self.groups, paths, self.everything)

    def projected(self, paths: Paths, lane: int) -> NDArray[np.bool_]:
        """By copy of the rules."""
        return paths.chosen[self.layer, lane] == self.value
