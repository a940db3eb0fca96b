"""The paper's other schemes, run on the plain NumPy sets and methods."""

from collections import defaultdict
from collections.abc import Sequence
from functools import reduce
from operator import or_

import numpy as np
from numpy.typing import NDArray

from drsolve import methods
from drsolve.errors import InputError
from drsolve.kernels.groups.layout import AT_LEAST_ONE, AT_MOST_ONE, EXACTLY_ONE, Groups
from drsolve.kernels.layout import OPEN
from drsolve.kernels.lines.layout import Lines
from drsolve.kernels.rules.layout import ROOT
from drsolve.models.base import Flags, Frame, Run, Values
from drsolve.models.rules.graphs import Graph, Path
from drsolve.sets import FixedEntries, NonogramLine, OneHot, OnGroups, Set

_SCHEMES = {
    "dr": methods.product_space,
    "dr-proj": methods.dr_proj,
    "cyclic": methods.cyclic,
    "averaged": methods.averaged,
    "alternating": methods.alternating,
}


class NumpyRun(Run):
    """Stops, as the paper does, when the rounded shadow lies in every set."""

    cost = 0.01  # one step at a time: Python's own overhead hides that of a look at the clock

    def __init__(self, sets: Sequence[Set], method: str, start: NDArray[np.float64]) -> None:
        self.sets, self.shadow = sets, start
        self.progress = np.zeros(1, np.int64)
        self._iterates = _SCHEMES[method](sets, start)

    def advance(self, until: int) -> int | None:
        while self.iteration < until:
            x = next(self._iterates)
            self.progress += 1
            self.shadow = x.mean(axis=0) if x.ndim > self.shadow.ndim else self.sets[0].project(x)
            rounded = self.shadow.round()
            if all(np.array_equal(each.project(rounded), rounded) for each in self.sets):
                return 0
        return None

    def values(self, lane: int) -> Flags:
        return self.binary(self.shadow.round()) > 0.5  # as the stopping test rounds exact halves

    def frame(self, lane: int) -> Frame:
        projected = np.array([self.binary(each.project(self.shadow)) for each in self.sets])
        variable = np.indices(projected.shape)[1]
        return Frame.of(self.binary(self.shadow), variable.ravel(), projected.ravel())

    def binary(self, point: NDArray[np.float64]) -> NDArray[np.float64]:
        """A point in terms of the model's variables."""
        return point


class _AtMostOne:
    def project(self, x: NDArray[np.float64]) -> NDArray[np.float64]:
        return OneHot().project(x) * (x > 0.5)


class _AtLeastOne:
    def project(self, x: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.maximum(OneHot().project(x), x > 0.5)


def group_sets(groups: Groups, known: Values) -> list[Set]:
    """A set for each family of disjoint groups: for a Sudoku, the paper's cells, rows and so on."""
    rules: dict[int, Set] = {
        EXACTLY_ONE: OneHot(),
        AT_MOST_ONE: _AtMostOne(),
        AT_LEAST_ONE: _AtLeastOne(),
    }
    members = [part.tolist() for part in np.split(groups.member, groups.start[1:-1])]
    sets: list[Set] = []
    for rule, each in rules.items():
        ruled = [members[number] for number in np.flatnonzero(groups.rule == rule)]
        sets += [OnGroups(each, [ruled[i] for i in family]) for family in disjoint_families(ruled)]
    return sets + given_sets(known)


def disjoint_families(groups: Sequence[Sequence[int]]) -> list[list[int]]:
    """The groups' numbers, each in the first family where it overlaps no other."""
    families: dict[int, list[int]] = {}
    taken: dict[int, int] = defaultdict(int)  # by member: a bit for each family that holds it
    for number, group in enumerate(groups):
        busy = reduce(or_, (taken[member] for member in group), 0)
        first_free = ~busy & busy + 1
        for member in group:
            taken[member] |= first_free
        families.setdefault(first_free, []).append(number)
    return list(families.values())


class _OnPaths:
    """The rules' cells, of which no two rules share one, spell a path of each rule's graph."""

    def __init__(self, paths: Sequence[Path], order: int) -> None:
        self.paths, self.order = paths, order

    def project(self, x: NDArray[np.float64]) -> NDArray[np.float64]:
        given = x.reshape(-1, self.order)
        nearest = given.copy()
        for cells, graph in self.paths:
            values = best_path(graph, given[list(cells)])
            nearest[list(cells)] = 0.5 if values is None else 0  # no rounded point has halves
            if values is not None:
                nearest[list(cells), values] = 1
        return nearest.ravel()


def best_path(graph: Graph, scores: NDArray[np.float64]) -> list[int] | None:
    """The values, from 0, whose scores by layer and value add up to most. None if none fit."""
    best = np.full(len(graph.follower), -np.inf)
    best[-1] = 0
    for layer in reversed(range(len(scores))):
        nodes = slice(*graph.bounds[layer : layer + 2])
        best[nodes] = (best[graph.follower[nodes]] + scores[layer]).max(axis=1)
    node, values = ROOT, []
    for row in scores:
        values.append(int((best[graph.follower[node]] + row).argmax()))
        node = graph.follower[node, values[-1]]
    return values if best[ROOT] > -np.inf else None


def path_sets(paths: Sequence[Path], order: int) -> list[Set]:
    families = disjoint_families([path.cells for path in paths])
    return [_OnPaths([paths[number] for number in family], order) for family in families]


def given_sets(known: Values) -> list[Set]:
    return [FixedEntries(known != OPEN, known)] if (known != OPEN).any() else []


def line_sets(lines: Lines, known: Values) -> list[Set]:
    """The paper's two sets, rows and columns."""
    if lines.variable.size > 2 * lines.rows * (lines.total - lines.rows):
        raise InputError("this method is for black and white nonograms; use auto, dr or dr-proj")
    clues = [NonogramLine(clue) for clue in np.split(lines.length, lines.first_block[1:-1])]
    cells = np.split(lines.variable, lines.first_slot[1:-1])
    halves = slice(lines.rows), slice(lines.rows, None)
    sets: list[Set] = [OnGroups(clues[half], cells[half]) for half in halves]
    return sets + given_sets(known)
