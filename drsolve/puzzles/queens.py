"""N queens on an N by N board, none attacking another."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from drsolve.models.base import Flags, Premise
from drsolve.models.groups.constraints import Constraints
from drsolve.models.groups.model import GroupsModel
from drsolve.puzzles.base import Puzzle, Solution
from drsolve.puzzles.drawing import Grid


@dataclass(eq=False)
class Queens(Puzzle):
    size: int
    title: str | None = None

    @property
    def shape(self) -> tuple[int, ...]:
        return self.size, self.size  # each row chooses a column

    def model(self) -> GroupsModel:
        square = np.arange(self.size**2).reshape(self.shape)
        offsets = range(2 - self.size, self.size - 1)
        diagonals = [board.diagonal(k) for board in (square, square[::-1]) for k in offsets]
        return GroupsModel(Constraints(square.size, [*square, *square.T], at_most_one=diagonals))

    def check(self, solution: Solution) -> bool:
        row = np.arange(1, self.size + 1)
        apart = all(len(set(line)) == self.size for line in (solution + row, solution - row))
        return apart and sorted(solution) == row.tolist()

    def blame(self, premises: Sequence[Premise]) -> str:
        return f"{self.size} queens cannot share a {self.size}x{self.size} board"

    def draw(self, solution: Solution, marked: Flags) -> Grid:
        queen = solution[:, None] == np.arange(1, self.size + 1)
        dark = np.indices(queen.shape).sum(axis=0) % 2 == 1
        labels = np.where(queen, "Q", "").tolist()
        return Grid(
            labels, np.zeros(queen.shape, int), queen & marked[:, None], queen, dark, blank="."
        )
