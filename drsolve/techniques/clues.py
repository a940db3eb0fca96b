"""A variant's constraints one by one: those of its rules, and the sums that presolve derives."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from drsolve.bitsets import union
from drsolve.kernels.steps.layout import Graphs
from drsolve.models.rules.constraints import Cells, Sum
from drsolve.models.rules.derived import derived_sums, origins_of
from drsolve.models.rules.graphs import Path, path_of, stacked
from drsolve.models.rules.model import Compiled
from drsolve.models.rules.network import network_of
from drsolve.models.rules.search import Adviser
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules.base import SudokuRule
from drsolve.techniques.regions import Regions

DERIVED = "derived sum"  # the technique that people call the rule of 45
_MOST_EDGES_IF_SMALL = 20_000
_MOST_CELLS_IN_A_DERIVED_GRAPH = 4
_MOST_REMEMBERED = 20_000


class Clue(NamedTuple):
    cells: Cells
    scope: int  # all the variables of those cells
    as_sum: Sum | None
    path: Path | None
    rule: SudokuRule | None = None  # if it is stated...
    area: frozenset[int] = frozenset()  # ...and otherwise, the cells whose total it comes from
    taken: tuple[SudokuRule, ...] = ()  # and the rules whose sums were taken from that

    @property
    def technique(self) -> str:
        return self.rule.noun if self.rule else DERIVED


class Clues:
    """The first `in_trials` of them all are small enough for trials to consult."""

    def __init__(self, puzzle: Sudoku, compiled: Sequence[Compiled], regions: Regions) -> None:
        self._regions = regions
        stated = [
            Clue(path.cells, self._scope(path.cells), as_sum, path, rule)
            for rule, parts in zip(puzzle.rules, compiled, strict=True)
            for path, as_sum in parts.paths
        ]
        self.ruled_cells = {cell for clue in stated for cell in clue.cells}
        self.in_trials = sum(map(self._is_small, stated))
        small_first = sorted(stated, key=self._is_small, reverse=True)
        self.all = small_first + self._derived([clue for clue in stated if clue.as_sum])
        self.ruled_out = lru_cache(maxsize=_MOST_REMEMBERED)(self._ruled_out)

    def _scope(self, cells: Cells) -> int:
        return union(map(self._regions.variables_of, cells))

    def _is_small(self, clue: Clue) -> bool:
        edges = clue.path.graph.bounds[-1] * self._regions.order if clue.path else 0
        return edges <= _MOST_EDGES_IF_SMALL

    def _derived(self, stated: list[Clue]) -> list[Clue]:
        if not stated:
            return []
        board = self._regions.board
        sums = [clue.as_sum for clue in stated if clue.as_sum]
        origins, areas = origins_of(board, sums), list(board.area_names)
        clues = []
        for one in derived_sums(board, sums):
            area, numbers = origins[one]
            rules = (stated[number].rule for number in numbers)
            taken = tuple(dict.fromkeys(filter(None, rules)))
            path = None
            if len(one.cells) <= _MOST_CELLS_IN_A_DERIVED_GRAPH:
                path = path_of(one, board.order, self._regions.all_differ(one.cells))
            scope = self._scope(one.cells)
            clues.append(Clue(one.cells, scope, one, path, area=areas[area], taken=taken))
        return clues

    def _ruled_out(self, number: int, possible: int) -> int:
        """What one clue rules out, anywhere, if only these of its own variables are possible."""
        adviser, constraints = self._adviser
        everything = (1 << self._regions.cells * self._regions.order) - 1
        left = possible | everything & ~self.all[number].scope
        for constraint in constraints[number]:
            left = adviser.narrowed(constraint, left)
        return everything & ~left

    @cached_property
    def _adviser(self) -> tuple[Adviser, list[list[int]]]:
        """The adviser, and for each clue the numbers of its constraints in the network.

        A sum knows which of its cells differ, and its graph which cell can take which value. So a
        clue has both, if its graph is small.
        """
        paths = {
            number: clue.path
            for number, clue in enumerate(self.all)
            if clue.path and (self._is_small(clue) or not clue.as_sum)
        }
        by_size = sorted(enumerate(self.all), key=lambda numbered: len(numbered[1].cells))
        sums = {number: clue.as_sum for number, clue in by_size if clue.as_sum}
        board = self._regions.board
        extra_regions = [cells for _, cells in self._regions.all[len(board.all_regions) :]]
        network = network_of(board, extra_regions, list(paths.values()), list(sums.values()))

        # A network ends in its graphs, and then its sums by size.
        first = network.constraints - len(paths) - len(sums)
        constraints: list[list[int]] = [[] for _ in self.all]
        for place, number in enumerate([*paths, *sums], first):
            constraints[number].insert(0, place)  # a clue's sum comes before its graph
        return Adviser(network), constraints

    @cached_property
    def graphs(self) -> Graphs:
        """For trials."""
        paths = [clue.path for clue in self.all[: self.in_trials] if clue.path]
        rows, follower = stacked([graph for _, graph in paths], self._regions.order)
        layers = [
            (cell, *graph.bounds[layer : layer + 2])
            for cells, graph in paths
            for layer, cell in enumerate(cells)
        ]
        cell, first_node, stop_node = np.array(layers, np.int32).reshape(-1, 3).T.copy()
        nodes = max((graph.bounds[-1] for _, graph in paths), default=0)
        return Graphs(
            rules=len(paths),
            first_layer=np.cumsum([0, *(len(cells) for cells, _ in paths)], dtype=np.int32),
            table=np.array([rows[graph] for _, graph in paths], np.int32),
            follower=follower.ravel(),
            cell=cell,
            first_node=first_node,
            stop_node=stop_node,
            allowed=np.zeros(len(layers), np.int64),
            state=np.zeros(nodes, np.uint8),
        )
