"""Graph colouring: the two ends of an edge get different colours."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count, groupby

import numpy as np

from drsolve.errors import InputError
from drsolve.kernels.layout import FALSE
from drsolve.models.base import Flags, Premise, Tick
from drsolve.models.groups.constraints import Constraints
from drsolve.models.groups.model import GroupsModel
from drsolve.puzzles.base import Puzzle, Solution
from drsolve.puzzles.drawing import Grid, listing
from drsolve.wording import listed

MAX_VERTICES = 10_000
MAX_EDGES = 500_000
MAX_MEMBERSHIPS = 4_000_000


@dataclass(eq=False)
class Coloring(Puzzle):
    vertices: int
    edges: tuple[tuple[int, int], ...]  # each once, the smaller end first, counted from 1
    colors: int
    title: str | None = None
    whole: "Coloring | None" = None  # if this is its hard part, which leaves out its easy vertices
    cliques: list[list[int]] | None = field(default=None, init=False, repr=False)

    @property
    def identity(self) -> Hashable:
        return self.vertices, self.edges, self.colors

    @property
    def shape(self) -> tuple[int, ...]:
        return self.vertices, self.colors

    @property
    def entries(self) -> int:
        return min((self.vertices + 2 * len(self.edges)) * self.colors, MAX_MEMBERSHIPS)

    @cached_property
    def _neighbours(self) -> list[list[int]]:
        neighbours: list[list[int]] = [[] for _ in range(self.vertices)]
        for a, b in self.edges:
            neighbours[a - 1].append(b - 1)
            neighbours[b - 1].append(a - 1)
        return neighbours

    @cached_property
    def _easy_vertices(self) -> list[int]:
        """Each has fewer neighbours than colours, once those before it are gone."""
        degree = [len(neighbours) for neighbours in self._neighbours]
        easy = [vertex for vertex in range(self.vertices) if degree[vertex] < self.colors]
        for vertex in easy:  # which grows
            for other in self._neighbours[vertex]:
                degree[other] -= 1
                if degree[other] == self.colors - 1:
                    easy.append(other)
        return easy

    def for_solving(self, simplify: bool, tick: Tick) -> "Coloring":
        part = self
        if gone := {vertex + 1 for vertex in self._easy_vertices * simplify}:
            edges = tuple((a, b) for a, b in self.edges if a == b or not (a in gone or b in gone))
            part = Coloring(self.vertices, edges, self.colors, self.title, whole=self)
        part._cover(tick)
        return part

    def decode(self, values: Flags) -> Solution:
        if not self.whole:
            return super().decode(values)
        color = super().decode(values).tolist()
        for vertex in reversed(self.whole._easy_vertices):
            taken = {color[other] for other in self.whole._neighbours[vertex]}
            color[vertex] = next(free for free in count(1) if free not in taken)
        return np.array(color)

    def _cover(self, tick: Tick = lambda: None) -> list[list[int]]:
        if self.cliques is None:
            self.cliques = _clique_cover(self._neighbours, self.colors, tick)
        return self.cliques

    def model(self) -> GroupsModel:
        """A colour is used at most once in a clique: exactly once, if there is none to spare."""
        painted = np.arange(self.vertices * self.colors).reshape(self.shape)
        left_out = self.whole._easy_vertices if self.whole else []
        exactly_one = [np.delete(painted, left_out, axis=0)]
        at_most_one: list[Solution] = []
        for size, cliques in groupby(sorted(self._cover(), key=len), len):
            groups = painted[np.array(list(cliques))].transpose(0, 2, 1).reshape(-1, size)
            (exactly_one if size == self.colors else at_most_one).append(groups)
        model = GroupsModel(Constraints(painted.size, exactly_one, at_most_one))
        model.known[painted[left_out]] = FALSE
        return model

    def check(self, solution: Solution) -> bool:
        color = [0, *solution.tolist()]
        in_range = all(1 <= value <= self.colors for value in color[1:])
        return in_range and all(color[a] != color[b] for a, b in self.edges)

    def conflict(self) -> str | None:
        for a, b in self.edges:
            if a == b:
                return f"vertex {a} has an edge to itself"
        largest = max(self.cliques or [], key=len, default=[])  # none until it is prepared
        if len(largest) > self.colors:
            names = listed([vertex + 1 for vertex in largest])
            return f"vertices {names} are all adjacent, so they need {len(largest)} colours"
        return None

    def blame(self, premises: Sequence[Premise]) -> str:
        return f"the graph needs more than {self.colors} colours"

    def draw(self, solution: Solution, marked: Flags) -> Grid:
        return listing([f"{vertex}:{color}" for vertex, color in enumerate(solution, 1)], marked)


def _clique_cover(adjacent: list[list[int]], colors: int, tick: Tick) -> list[list[int]]:
    """Large cliques that cover every edge, found greedily. Vertices count from 0."""
    neighbours = []  # sets, as bits
    for vertex, others in enumerate(adjacent):
        flags = np.zeros(len(adjacent), bool)
        flags[others], flags[vertex] = True, False
        neighbours.append(int.from_bytes(np.packbits(flags, bitorder="little").data, "little"))
    uncovered = neighbours.copy()
    cliques, entries = [], len(adjacent)
    for vertex in range(len(adjacent)):
        while uncovered[vertex] and entries * colors <= MAX_MEMBERSHIPS:
            tick()
            clique = _grown([vertex, uncovered[vertex].bit_length() - 1], neighbours)
            if len(clique) > colors:
                return [clique]  # nothing else matters
            covered = sum(1 << member for member in clique)
            for member in clique:
                uncovered[member] &= ~covered
            cliques.append(clique)
            entries += len(clique)
    if entries * colors > MAX_MEMBERSHIPS:
        raise InputError(f"the model is larger than the limit, {MAX_MEMBERSHIPS:,} entries")
    return cliques


def _grown(clique: list[int], neighbours: list[int]) -> list[int]:
    common = neighbours[clique[0]] & neighbours[clique[1]]
    while common:
        best = max(_members(common), key=lambda v: (neighbours[v] & common).bit_count())
        clique.append(best)
        common &= neighbours[best]
    return sorted(clique)


def _members(bits: int, most: int = 32) -> list[int]:
    """The highest few members of a set: enough to choose from, and quick on a dense graph."""
    members: list[int] = []
    while bits and len(members) < most:
        members.append(bits.bit_length() - 1)
        bits ^= 1 << members[-1]
    return members
