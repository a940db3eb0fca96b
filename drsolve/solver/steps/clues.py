"""A variant's rules one by one, with their names, for the steps that rest on one of them."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from drsolve.kernels.steps.layout import Graphs
from drsolve.models.base import Flags
from drsolve.models.rules.constraints import Sum
from drsolve.models.rules.derived import balances
from drsolve.models.rules.graphs import Path, path_of, stacked
from drsolve.models.rules.model import Compiled
from drsolve.puzzles.sudoku.puzzle import Sudoku

_MOST_EDGES, _MOST_EDGES_IN_CHAINS = 2_000_000, 20_000
_MOST_CELLS_DERIVED = 4


class Clue(NamedTuple):
    technique: str
    name: str
    path: Path
    origin: str = ""  # for a derived sum, a sentence on where it comes from


class Clues:
    """The small ones of the stated rules come first, since chains use only those."""

    def __init__(self, puzzle: Sudoku, compiled: Sequence[Compiled], differ: Flags) -> None:
        self._board = board = puzzle.board
        stated = [
            Clue(rule.noun, rule.name, path)
            for rule, parts in zip(puzzle.rules, compiled, strict=True)
            for path, _ in parts.paths
        ]
        self.ruled_cells = {cell for clue in stated for cell in clue.path.cells}
        edges = {id(clue): clue.path.graph.bounds[-1] * board.order for clue in stated}
        small = [clue for clue in stated if edges[id(clue)] <= _MOST_EDGES_IN_CHAINS]
        large = [c for c in stated if _MOST_EDGES_IN_CHAINS < edges[id(c)] <= _MOST_EDGES]
        sums = [one for parts in compiled for _, one in parts.paths if one]
        self.all, self.in_chains = small + large + self._derived(sums, differ), len(small)

    def _derived(self, sums: list[Sum], differ: Flags) -> list[Clue]:
        if not sums:
            return []
        board, found, clues = self._board, balances(self._board, sums), {}
        sizes, areas = abs(found.weights).sum(axis=1), list(board.area_names.items())
        rows = np.flatnonzero((sizes > 0) & (sizes <= _MOST_CELLS_DERIVED)).tolist()
        for row in sorted(rows, key=lambda row: len(areas[found.areas[row]][0])):
            (one,) = found.sums(np.arange(len(sizes)) == row)
            if one not in clues:
                cells, area = areas[found.areas[row]]
                total, equation = len(cells) * (board.order + 1) // 2, self._equation(one)
                origin = (
                    f"The values in {area} add up to {total}. "
                    f"Taking away the sums that are stated there leaves {equation}."
                )
                pairs = differ[np.ix_(one.cells, one.cells)].sum()
                path = path_of(one, board.order, pairs == len(one.cells) * (len(one.cells) - 1))
                clues[one] = Clue("derived sum", "that sum", path, origin)
        return list(clues.values())

    def _equation(self, one: Sum) -> str:
        terms = [
            f"{'+' if weight > 0 else '-'} {f'{abs(weight)} x ' * (abs(weight) > 1)}{name}"
            for weight, name in sorted(
                zip(one.weights, map(self._board.cell_name, one.cells), strict=True),
                key=lambda term: term[0] < 0,
            )
        ]
        return f"{' '.join(terms).removeprefix('+ ')} = {one.total}"

    @cached_property
    def graphs(self) -> Graphs:
        paths = [clue.path for clue in self.all]
        rows, follower = stacked([graph for _, graph in paths], self._board.order)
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
            required=np.zeros(len(paths), np.int64),
            is_reached=np.zeros(nodes, np.uint8),
            needed=np.zeros(nodes, np.int64),
        )
