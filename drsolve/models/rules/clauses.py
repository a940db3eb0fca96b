"""Paths as clauses, with a variable for each node and each edge."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.rules.layout import DEAD, ROOT
from drsolve.models.cnf import TRUE_LITERAL, Cnf
from drsolve.models.rules.graphs import Path


def path_clause_count(paths: Sequence[Path], order: int) -> int:
    return 2 * order * sum(path.graph.bounds[-1] for path in paths)


def encode_path(cnf: Cnf, path: Path, literals: NDArray[np.int32], guard: int) -> None:
    """While the guard holds, the cells spell a path. `literals` is by cell and value."""
    cells, graph = path
    order, held = literals.shape[1], literals[list(cells)]
    layers = np.arange(len(cells)).repeat(np.diff(graph.bounds[:-1]))  # of the nodes from ROOT on
    follower = graph.follower[ROOT:-1]
    sources, values = ((follower != DEAD) & (held[layers] != -TRUE_LITERAL)).nonzero()
    targets, slots = follower[sources, values] - ROOT, layers[sources] * order + values
    nodes = np.concatenate([[guard], cnf.fresh(len(follower) - 1), [guard]])
    edges = cnf.fresh(sources.size)
    for needed in nodes[sources], nodes[targets], held.ravel()[slots]:
        cnf.add(-edges, needed)
    cnf.add_each(-nodes[:-1, None], sources, edges)
    cnf.add_each(-nodes[1:, None], targets - 1, edges)
    cnf.add_each(np.column_stack([-held.ravel(), np.full(held.size, -guard)]), slots, edges)
