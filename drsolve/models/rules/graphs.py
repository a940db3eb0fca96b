"""A constraint as a layered graph whose paths are its fillings, with as few nodes as may be."""

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.kernels.rules.layout import DEAD, ROOT
from drsolve.models.rules.constraints import Automaton, Cells, Sum

MOST_STEPS = 500_000  # in unrolling one automaton: its states times the values
MOST_SUM_NODES = 4_000_000
# Of a graph that also keeps values from repeating, as nodes times values: on the way, and at last.
_MOST_TRIED, _MOST_WITHOUT_REPEATS = 300_000, 6_000
_MOST_ORDER_WITHOUT_REPEATS = 36  # a node and a set of values must fit in one word

ADVICE = "split it into rules on fewer cells, or put the cells that it compares next to each other"

Table = NDArray[np.int32]


class Graph:
    """Layer i has the nodes from `bounds[i]` to `bounds[i + 1]`, and one more layer has the end."""

    def __init__(self, bounds: Sequence[int], follower: Table) -> None:
        self.bounds, self.follower = bounds, follower  # the latter by node and value

    @cached_property
    def onward(self) -> NDArray[np.int64]:
        """By node: the set of values that do not lead to DEAD."""
        return as_sets(self.follower != DEAD)


class SumGraph(Graph):
    """A layer has a node for each partial sum that may yet reach the total. The table is lazy."""

    def __init__(self, weights: Sequence[int], total: int, order: int) -> None:
        """The values count from 0, and the total must be within reach."""
        self.weights, self.order = weights, order
        lows, highs = (
            list(accumulate((side(0, weight * (order - 1)) for weight in weights), initial=0))
            for side in (min, max)
        )
        windows = [
            range(max(low, total - highs[-1] + high), min(high, total - lows[-1] + low) + 1)
            for low, high in zip(lows, highs, strict=True)
        ]
        self.bounds = list(accumulate(map(len, windows), initial=ROOT))
        if self.bounds[-1] > MOST_SUM_NODES:
            raise InputError(f"it has more partial sums than the limit, {MOST_SUM_NODES:,}")
        zeros = [first - window.start for first, window in zip(self.bounds, windows, strict=False)]
        self.jumps = np.diff(zeros).tolist()

    @cached_property
    def follower(self) -> Table:  # type: ignore[override]
        table = np.zeros((self.bounds[-1], self.order), np.int32)
        for layer, (weight, jump) in enumerate(zip(self.weights, self.jumps, strict=True)):
            first, stop, stop_next = self.bounds[layer : layer + 3]
            reached = np.arange(first, stop)[:, None] + jump + weight * np.arange(self.order)
            table[first:stop] = reached * ((stop <= reached) & (reached < stop_next))
        return table


class Path(NamedTuple):
    """The cells' values must spell a path of the graph."""

    cells: Cells
    graph: Graph


def as_sets(flags: NDArray[np.bool_]) -> NDArray[np.int64]:
    """The last axis as the bits of one word."""
    return flags @ (1 << np.arange(flags.shape[-1]))


def as_flags(sets: NDArray[np.int64], order: int) -> NDArray[np.bool_]:
    return (sets[..., None] >> np.arange(order) & 1).astype(bool)


def path_of(constraint: Automaton | Sum, order: int, all_differ: bool) -> Path:
    """If the cells `all_differ`, the graph knows that too, unless it would grow too large."""
    if isinstance(constraint, Sum):
        cells, weights, total = constraint
        graph = _sum_graph(tuple(weights), total - sum(weights), order)
    else:
        cells, *machine = constraint
        graph = _unrolled(len(cells), order, *machine)
    path = Path(cells, graph)
    return without_repeats(path, order) if all_differ else path


def without_repeats(path: Path, order: int) -> Path:
    sharper = _without_repeats(path.graph, order) if len(path.cells) > 1 else None
    return Path(path.cells, sharper or path.graph)


def is_in_reach(one: Sum, order: int) -> bool:
    least, most = (sum(side(w, w * order) for w in one.weights) for side in (min, max))
    return least <= one.total <= most


@lru_cache(maxsize=512)
def _sum_graph(weights: tuple[int, ...], total: int, order: int) -> Graph:
    return SumGraph(weights, total, order)


@lru_cache(maxsize=256)
def _unrolled(
    length: int,
    order: int,
    start: Hashable,
    step: Callable,
    accept: Callable,
    numbers: tuple,
) -> Graph:
    states: dict[Hashable, int] = {start: 1}
    tables = []
    steps = 0
    values = range(1, order + 1)
    for position in range(length):
        if (steps := steps + len(states) * order) > MOST_STEPS:
            raise InputError(f"it unrolls to more steps than the limit, {MOST_STEPS:,}; {ADVICE}")
        later: dict[Hashable, int] = {None: DEAD}
        followers = [
            later.setdefault(step(state, position, value, *numbers), len(later))
            for state in states
            for value in values
        ]
        del later[None]
        tables.append(np.array(followers, np.int32).reshape(-1, order))
        states = later
    return smallest(tables, [bool(accept(state, *numbers)) for state in states])


@lru_cache(maxsize=512)
def _without_repeats(graph: Graph, order: int) -> Graph | None:
    """Its states are pairs of a node and the set of values seen, packed in one word."""
    if order > _MOST_ORDER_WITHOUT_REPEATS:
        return None
    bits = 1 << np.arange(order)
    states = np.array([ROOT << order])
    tables = []
    tried = 0
    for _ in graph.bounds[2:]:
        if (tried := tried + states.size * order) > _MOST_TRIED:
            return None
        nodes, seen = graph.follower[states >> order], states[:, None] & (1 << order) - 1
        reached = (nodes.astype(np.int64) << order | seen | bits) * (nodes > 0) * (seen & bits == 0)
        states, numbers = np.unique(np.append(reached, DEAD), return_inverse=True)
        states = states[1:]
        tables.append(numbers[:-1].reshape(-1, order))
    sharper = smallest(tables, [True] * states.size)
    return sharper if sharper.follower.size <= _MOST_WITHOUT_REPEATS else None


def smallest(tables: list[NDArray], accepted: list[bool]) -> Graph:
    """Drop the states that lead nowhere, and merge those that have the same future.

    A table has a row for each state of its layer, and numbers the next layer's states from 1.
    """
    merged: NDArray = np.array([DEAD, *accepted])
    layers = []
    order = tables[0].shape[1]
    for table in reversed(tables):
        rows = np.vstack([np.zeros(order, np.int32), merged[table]], dtype=np.int32)
        kinds, merged = np.unique(rows.view(f"V{4 * order}").ravel(), return_inverse=True)
        layers.append(kinds.view(np.int32).reshape(-1, order)[1:])
    root, *others = reversed(layers)
    layers = [root if len(root) else np.zeros((1, order), np.int32), *others]
    bounds = list(accumulate([*map(len, layers), 1], initial=ROOT))
    nowhere = np.zeros((1, order), np.int32)
    shifted = [
        (rows + stop - 1) * (rows > 0) for rows, stop in zip(layers, bounds[1:], strict=False)
    ]
    return Graph(bounds, np.vstack([nowhere, *shifted, nowhere], dtype=np.int32))


def stacked(graphs: Sequence[Graph], order: int) -> tuple[dict[Graph, int], Table]:
    """Each graph's first row, in one table of them all."""
    different = list(dict.fromkeys(graphs))
    firsts = accumulate((len(graph.follower) for graph in different), initial=0)
    tables = [np.zeros((0, order), np.int32), *(graph.follower for graph in different)]
    return dict(zip(different, firsts, strict=False)), np.concatenate(tables)
