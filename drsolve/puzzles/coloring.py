"""Graph colouring: the two ends of an edge get different colours."""

from dataclasses import dataclass

from drsolve.puzzles.base import Puzzle

MAX_VERTICES = 10_000
MAX_EDGES = 500_000


@dataclass(eq=False)
class Coloring(Puzzle):
    vertices: int
    edges: tuple[tuple[int, int], ...]  # each once, the smaller end first, counted from 1
    colors: int
    title: str | None = None
