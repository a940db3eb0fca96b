"""Many small Sudokus on one board, with no Python between one and the next.

Each is a row of domains: for each cell, a bit for each value that it may take. The sieve settles
most of them, sixteen at a time. The others go one by one through the kernels of a lone puzzle.
"""

from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.groups.layout import RIVALS, UNIQUE, UNSOLVED, Batch, Sieve
from drsolve.kernels.layout import Call
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import LANES, Flags, Plan, Tick, lane_array
from drsolve.models.groups import core, model, search
from drsolve.models.groups.constraints import Constraints

Domains = NDArray[np.uint16]
Units = tuple[tuple[int, ...], ...]

_sift = Kernel("groups.sieve.sift")
_solve_each = Kernel("groups.batch.solve_each")
_judge_each = Kernel("groups.batch.judge_each")

_SLICE_EFFORT = 10_000  # iterations or nodes: about 10 ms
_NO_RUN = Call(0, np.zeros(0, np.int64)), np.zeros(1, np.int64), lane_array(0, LANES, np.int16)


class Batcher:
    """The variables of `constraints` are the cells' values. `tick` is called about every 10 ms."""

    def __init__(self, constraints: Constraints, units: Units, tick: Tick) -> None:
        self.constraints, self.tick = constraints, tick
        variables, self.order = int(constraints.groups.counts[0]), len(units[0])
        self.cells = variables // self.order
        self.value, self.found = np.empty((2, variables + 1), np.uint8)
        self.work, self.reduced = constraints.workspace(often=True)
        kept, narrowed, room = (lane_array(self.cells, LANES, np.uint16) for _ in range(3))
        tables = _sieve_tables(units)
        self.sieve = Sieve._make(
            [self.cells, self.order, *tables, kept, narrowed, room, room.ravel()]
        )
        self.has_only_units = constraints.groups.rule.size == self.cells + len(units) * self.order
        if self.has_only_units:  # then no pair is left for presolve to find
            self.work = self.work._replace(cell_groups=0)

    def solve(
        self, domains: Domains, rules: int, plan: Plan, seed: bytes, lanes: int
    ) -> NDArray[np.int64]:
        """Presolve and one run. Fills in the rows that it solves, and gives each row's iterations:
        0 where presolve was enough, and otherwise perhaps UNSOLVED.
        """
        rest, iterations = self._sift(domains, rules), np.zeros(len(domains), np.int64)
        if rest.size:
            starts = core.new_starts(self.constraints.groups, plan, seed)
            advance = core.advance.bound(self.reduced, starts, 2**lanes - 1, plan.length)
            run = self._presolving(rules), advance, starts.progress, starts.twice_mean
            self._each(_solve_each, run, rest, domains, iterations)
        return iterations

    def deduce(self, domains: Domains, rules: int) -> Flags:
        """Which rows these rules complete."""
        rest, iterations = self._sift(domains, rules), np.zeros(len(domains), np.int64)
        iterations[rest] = UNSOLVED
        if not self.has_only_units:
            self._each(_solve_each, (self._presolving(rules), *_NO_RUN), rest, domains, iterations)
        return iterations != UNSOLVED

    def judge(
        self, domains: Domains, rules: int, firsts: Domains, seconds: float
    ) -> tuple[NDArray[np.int64], Domains]:
        """A verdict on each row, given one solution and so many nominal seconds of search; and
        where the verdict is SEVERAL, another solution.
        """
        rest, verdicts = self._sift(domains, rules), np.full(len(domains), UNIQUE)
        others, state = np.zeros_like(domains), self._search
        nodes = 1 + int(seconds / search.node_cost(self.constraints.groups))
        advance = search.advance.bound(self.reduced, state, nodes, 1, self.found)
        run = self._presolving(rules), advance, state.progress
        self._each(_judge_each, run, rest, domains, firsts, others, verdicts)
        return verdicts, others

    @cached_property
    def _search(self) -> search.Search:
        return search.new_search(self.constraints.groups)

    def _sift(self, domains: Domains, rules: int) -> NDArray[np.intp]:
        """Returns the rows that are not settled."""
        if rules == RIVALS:
            return np.arange(len(domains))
        _sift(self.sieve, rules, len(domains), domains.ravel())
        return np.flatnonzero((domains & domains - 1).any(axis=1))

    def _presolving(self, rules: int) -> Batch:
        groups = self.constraints.groups
        call = model.presolve.bound(groups, self.work, self.value, rules, self.reduced)
        return Batch(self.cells, self.order, self.value, call, self.reduced.counts)

    def _each(
        self, kernel: Callable[..., int], run: tuple, rows: NDArray[np.intp], *arrays: NDArray
    ) -> None:
        done, parts = 0, [array[rows] for array in arrays]
        while done < len(rows):
            self.tick()
            rest = (part[done:].ravel() for part in parts)
            done += kernel(*run, self.found, _SLICE_EFFORT, len(rows) - done, *rest)
        for array, part in zip(arrays, parts, strict=True):
            array[rows] = part


@lru_cache(maxsize=16)
def _sieve_tables(units: Units) -> tuple[int, NDArray, int, NDArray, NDArray]:
    first, cells = [0], list[tuple[int, int]]()
    for one, other in combinations(map(set, units), 2):
        if len(one & other) > 1:
            cells += zip(one - other, other - one, strict=True)
            first.append(2 * len(cells))
    tables = [np.array(table, np.int32).ravel() for table in (units, first, cells)]
    return len(units), tables[0], len(first) - 1, tables[1], tables[2]
