"""TetraVex: lay square tiles on a square board so that touching edges match."""

from dataclasses import dataclass

from drsolve.puzzles.base import Puzzle

MAX_SIDE = 16


@dataclass(eq=False)
class Tetravex(Puzzle):
    tiles: tuple[tuple[int, int, int, int], ...]  # top, right, bottom, left; a square number
    title: str | None = None
