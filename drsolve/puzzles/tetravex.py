"""TetraVex: lay square tiles on a square board so that touching edges match."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isqrt

import numpy as np

from drsolve.models.base import Flags, Premise
from drsolve.models.groups.constraints import Constraints
from drsolve.models.groups.model import GroupsModel
from drsolve.puzzles.base import Puzzle, Solution
from drsolve.puzzles.drawing import Grid

MAX_SIDE = 16
TOP, RIGHT, BOTTOM, LEFT = range(4)


@dataclass(eq=False)
class Tetravex(Puzzle):
    tiles: tuple[tuple[int, int, int, int], ...]  # top, right, bottom, left; a square number
    title: str | None = None

    @property
    def shape(self) -> tuple[int, ...]:
        side = isqrt(len(self.tiles))
        return side, side, len(self.tiles)

    @property
    def entries(self) -> int:
        return 2 * len({edge for tile in self.tiles for edge in tile}) * len(self.tiles) ** 2

    def model(self) -> GroupsModel:
        """Across a seam, either the first tile shows a value, or the second shows another one."""
        side, _, count = self.shape
        edges = np.array(self.tiles)
        placed = np.arange(count * count).reshape(count, count)  # by place, then tile
        groups = [*placed, *placed.T]
        seams = [(here, here + 1, RIGHT, LEFT) for here in range(count) if (here + 1) % side]
        seams += [(here, here + side, BOTTOM, TOP) for here in range(count - side)]
        for here, there, outer, inner in seams:
            for value in np.union1d(edges[:, outer], edges[:, inner]):
                shows, differs = edges[:, outer] == value, edges[:, inner] != value
                groups.append(np.concatenate([placed[here, shows], placed[there, differs]]))
        return GroupsModel(Constraints(placed.size, exactly_one=groups))

    def check(self, solution: Solution) -> bool:
        if sorted(solution.flat) != list(range(1, len(self.tiles) + 1)):
            return False
        board = np.array(self.tiles)[solution - 1]
        across = board[:, :-1, RIGHT] == board[:, 1:, LEFT]
        down = board[:-1, :, BOTTOM] == board[1:, :, TOP]
        return bool(across.all() and down.all())

    def blame(self, premises: Sequence[Premise]) -> str:
        return "no arrangement of these tiles matches along every seam"

    def draw(self, solution: Solution, marked: Flags) -> Grid:
        """Each tile is three cells square: its number, with its edges around it."""
        labels = [[""] * (3 * len(solution)) for _ in range(3 * len(solution))]
        for (row, column), number in np.ndenumerate(solution):
            if number:
                y, x = 3 * row + 1, 3 * column + 1
                top, right, bottom, left = map(str, self.tiles[number - 1])
                labels[y - 1][x], labels[y + 1][x] = top, bottom
                labels[y][x - 1 : x + 2] = left, f"#{number}", right
        regions = np.arange(solution.size).reshape(solution.shape).repeat(3, 0).repeat(3, 1)
        centres = np.tile(np.pad([[True]], 1), solution.shape)
        return Grid(labels, regions, marked.repeat(3, 0).repeat(3, 1), given=~centres)
