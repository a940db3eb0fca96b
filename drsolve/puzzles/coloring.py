"""Graph colouring: the two ends of an edge get different colours."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from drsolve.errors import InputError
from drsolve.models.base import Flags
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

    @property
    def shape(self) -> tuple[int, ...]:
        return self.vertices, self.colors

    @cached_property
    def cliques(self) -> list[list[int]]:
        """Large cliques that cover every edge, found greedily. Vertices count from 0."""
        neighbours = [0] * self.vertices  # sets, as bits
        for a, b in self.edges:
            neighbours[a - 1] |= 1 << b - 1
            neighbours[b - 1] |= 1 << a - 1
        uncovered = neighbours.copy()
        cliques, entries = [], self.vertices
        for vertex in range(self.vertices):
            while uncovered[vertex] and entries * self.colors <= MAX_MEMBERSHIPS:
                clique = _grown([vertex, uncovered[vertex].bit_length() - 1], neighbours)
                if len(clique) > self.colors:
                    return [clique]  # nothing else matters
                covered = sum(1 << member for member in clique)
                for member in clique:
                    uncovered[member] &= ~covered
                cliques.append(clique)
                entries += len(clique)
        if entries * self.colors > MAX_MEMBERSHIPS:
            raise InputError(f"the model is larger than the limit, {MAX_MEMBERSHIPS:,} entries")
        return cliques

    def model(self) -> GroupsModel:
        """A colour is used at most once in a clique: exactly once, if there is none to spare."""
        painted = np.arange(self.vertices * self.colors).reshape(self.shape)
        exactly_one = list(painted)
        at_most_one: list[Solution] = []
        for clique in self.cliques:
            (exactly_one if len(clique) == self.colors else at_most_one).extend(painted[clique].T)
        return GroupsModel(Constraints(painted.size, exactly_one, at_most_one))

    def check(self, solution: Solution) -> bool:
        color = [0, *solution.tolist()]
        in_range = all(1 <= value <= self.colors for value in color[1:])
        return in_range and all(color[a] != color[b] for a, b in self.edges)

    def conflict(self) -> str | None:
        for a, b in self.edges:
            if a == b:
                return f"vertex {a} has an edge to itself"
        largest = max(self.cliques, key=len, default=[])
        if len(largest) > self.colors:
            names = listed([vertex + 1 for vertex in largest])
            return f"vertices {names} are all adjacent, so they need {len(largest)} colours"
        return None

    def blame(self, premises: Sequence[int]) -> str:
        return f"the graph needs more than {self.colors} colours"

    def draw(self, solution: Solution, marked: Flags) -> Grid:
        return listing([f"{vertex}:{color}" for vertex, color in enumerate(solution, 1)], marked)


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
