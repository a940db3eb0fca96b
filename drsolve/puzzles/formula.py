"""Boolean satisfiability of a formula in conjunctive normal form."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from drsolve.models.base import Flags, Premise
from drsolve.models.groups.constraints import Constraints
from drsolve.models.groups.model import GroupsModel
from drsolve.puzzles.base import Puzzle, Solution
from drsolve.puzzles.drawing import Grid, listing
from drsolve.wording import named

MAX_VARIABLES = 100_000
MAX_LITERALS = 1_000_000


@dataclass(eq=False)
class Formula(Puzzle):
    variables: int
    clauses: tuple[tuple[int, ...], ...]  # signed literals, as in DIMACS
    title: str | None = None

    @property
    def shape(self) -> tuple[int, ...]:
        return self.variables, 2  # true, false

    @property
    def entries(self) -> int:
        return 2 * (self.variables + sum(map(len, self.clauses)))

    def model(self) -> GroupsModel:
        literals = np.arange(2 * self.variables).reshape(-1, 2)
        clauses = [
            sorted({2 * abs(literal) - 1 - (literal > 0) for literal in clause})
            for clause in self.clauses
        ]
        constraints = Constraints(literals.size, exactly_one=literals, at_least_one=clauses)
        return GroupsModel(constraints, suspects=range(len(literals), len(literals) + len(clauses)))

    def decode(self, values: Flags) -> Solution:
        return np.where(values[..., ::2], 1, -1) * np.arange(1, self.variables + 1)

    def encode(self, solution: Solution) -> Flags:
        return np.column_stack([solution > 0, solution < 0]).ravel()

    def check(self, solution: Solution) -> bool:
        true = set(solution.tolist())
        complete = np.array_equal(abs(solution), np.arange(1, self.variables + 1))
        return complete and all(not true.isdisjoint(clause) for clause in self.clauses)

    def conflict(self) -> str | None:
        return f"clause {self.clauses.index(()) + 1} is empty" if () in self.clauses else None

    def blame(self, premises: Sequence[Premise]) -> str:
        numbers = [group - self.variables + 1 for _, group in premises]
        return f"{named('clause', numbers)} cannot hold together"

    def draw(self, solution: Solution, marked: Flags) -> Grid:
        return listing([str(literal) for literal in solution], marked)
