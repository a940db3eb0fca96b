"""One graph for "at least one of these holds", from the graphs of the alternatives' constraints.

The constraints read their cells in different orders. So each graph is first brought to one order,
by swapping neighbouring layers, and then graphs are joined two at a time, by walking both at once.

Here a graph is a list of tables, one for each cell. A table has a row for each state and a column
for each value, and holds states of the next table. Row 0 is the dead state, and the first table's
row 1 the start. After the last table, state 1 accepts.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.models.base import Tick
from drsolve.models.board import Cells
from drsolve.models.rules.constraints import Allowed, AnyOf, Automaton, Constraint, Distinct, Sum
from drsolve.models.rules.graphs import ADVICE, Path, is_in_reach, path_of, smallest

MOST_ENTRIES = 30_000_000  # of all the tables that are made on the way
_LEAST_CHARGED = 300  # for one table, since even a tiny one takes its time

Tables = list[NDArray]


def path_of_any(constraint: AnyOf, order: int, tick: Tick) -> Path:
    cells = list(dict.fromkeys(_cells_of(constraint)))
    tables = _Joiner(cells, order, tick).tables_of(constraint)
    return Path(cells, smallest([table[1:] for table in tables], [True]))


def _cells_of(constraint: Constraint) -> Iterator[int]:
    if isinstance(constraint, Allowed):
        yield constraint.cell
    elif not isinstance(constraint, AnyOf):
        yield from constraint.cells
    else:
        for alternative in constraint.alternatives:
            for part in alternative:
                yield from _cells_of(part)
        yield constraint.anchor


def _unseen(seen: int, _position: int, value: int) -> int | None:
    return None if seen >> value & 1 else seen | 1 << value


class _Joiner:
    def __init__(self, cells: Cells, order: int, tick: Tick) -> None:
        self._tick = tick
        self._rank = {cell: place for place, cell in enumerate(cells)}
        self._order, self._entries = order, 0

    def tables_of(self, constraint: Constraint) -> Tables:
        """With a table for each of the joiner's cells."""
        self._tick()
        if isinstance(constraint, AnyOf):
            each = map(self._all_of, constraint.alternatives)
            return reduce(self._either, each, self._constant(False))
        if isinstance(constraint, Allowed):
            row = [value in constraint.values for value in range(1, self._order + 1)]
            table = np.array([[False] * self._order, row], np.int64)
            return self._widened([self._rank[constraint.cell]], [table])
        if isinstance(constraint, Sum) and not is_in_reach(constraint, self._order):
            return self._constant(False)
        if not constraint.cells:
            return self._constant(True)
        cells, graph = path_of(self._in_order(constraint), self._order, all_differ=False)
        tables = []
        for first, stop in zip(graph.bounds, graph.bounds[1:-1], strict=False):
            rows = graph.follower[first:stop].astype(np.int64)
            tables.append(self._with_dead_row(np.where(rows > 0, rows - stop + 1, 0)))
        ranks = [self._rank[cell] for cell in cells]
        self._sort(ranks, tables)
        return self._widened(ranks, tables)

    def _in_order(self, constraint: Sum | Distinct | Automaton) -> Sum | Automaton:
        """Where the order means nothing, it is chosen so that no layer need be swapped."""
        if isinstance(constraint, Distinct):
            return Automaton(sorted(constraint.cells, key=self._rank.__getitem__), 0, _unseen)
        if isinstance(constraint, Automaton):
            return constraint
        weight = dict(zip(constraint.cells, constraint.weights, strict=True))
        cells = sorted(weight, key=self._rank.__getitem__)
        return Sum(cells, [weight[cell] for cell in cells], constraint.total)

    def _all_of(self, constraints: Sequence[Constraint]) -> Tables:
        return reduce(self._both, map(self.tables_of, constraints), self._constant(True))

    def _constant(self, is_true: bool) -> Tables:
        return [self._passing(2) * is_true for _ in self._rank]

    def _passing(self, states: int) -> NDArray:
        """The table of a cell that does not matter."""
        self._spend(states * self._order)
        return np.arange(states)[:, None].repeat(self._order, axis=1)

    def _widened(self, ranks: list[int], tables: Tables) -> Tables:
        own = dict(zip(ranks, tables, strict=True))
        widened, states = [], 2
        for rank in reversed(range(len(self._rank))):
            widened.append(own[rank] if rank in own else self._passing(states))
            states = len(widened[-1])
        return widened[::-1]

    def _sort(self, ranks: list[int], tables: Tables) -> None:
        """In place, by swapping neighbours. A cell that comes twice gets one layer."""
        place = 0
        while place + 1 < len(ranks):
            if ranks[place] < ranks[place + 1]:
                place += 1
                continue
            self._spend(tables[place].size * self._order)
            both = tables[place + 1][tables[place]]  # by state, first value and second value
            if ranks[place] == ranks[place + 1]:
                tables[place : place + 2] = [both.diagonal(axis1=1, axis2=2)]
                del ranks[place]
            else:
                rows, numbers = _distinct_rows(both.swapaxes(1, 2).reshape(-1, self._order))
                tables[place : place + 2] = [numbers.reshape(-1, self._order), rows]
                ranks[place], ranks[place + 1] = ranks[place + 1], ranks[place]
                place = max(place - 1, 0)

    def _both(self, one: Tables, other: Tables) -> Tables:
        return self._walked(one, other, np.logical_and)

    def _either(self, one: Tables, other: Tables) -> Tables:
        return self._walked(one, other, np.logical_or)

    def _walked(self, one: Tables, other: Tables, lives: Callable[..., NDArray]) -> Tables:
        """A state is a pair of states, packed in one word. Then equal states are merged."""
        pairs, tables = np.array([0, 1 << 32 | 1]), []
        for own, others in zip(one, other, strict=True):
            self._spend(pairs.size * self._order)
            first, second = own[pairs >> 32], others[pairs & 0xFFFFFFFF]
            reached = np.where(lives(first, second), first << 32 | second, 0)
            pairs, numbers = np.unique(reached, return_inverse=True)
            tables.append(numbers.reshape(-1, self._order))
        merged = (pairs > 0).astype(np.int64)
        for place in range(len(tables) - 1, 0, -1):
            tables[place], merged = _distinct_rows(merged[tables[place]])
        tables[0] = merged[tables[0]]
        return tables

    def _with_dead_row(self, rows: NDArray) -> NDArray:
        self._spend(rows.size)
        return np.vstack([np.zeros(self._order, np.int64), rows])

    def _spend(self, entries: int) -> None:
        self._entries += max(entries, _LEAST_CHARGED)
        if self._entries > MOST_ENTRIES:
            limit = f"{MOST_ENTRIES:,}"
            raise InputError(f"its alternatives take more steps than the limit, {limit}; {ADVICE}")


def _distinct_rows(rows: NDArray) -> tuple[NDArray, NDArray]:
    """Those that differ, and each row's place among them. A row of zeros comes first."""
    packed = np.ascontiguousarray(rows, np.int64).view(f"V{8 * rows.shape[1]}").ravel()
    kinds, numbers = np.unique(packed, return_inverse=True)
    return kinds.view(np.int64).reshape(-1, rows.shape[1]), numbers
