"""Boolean satisfiability of a formula in conjunctive normal form."""

from dataclasses import dataclass

from drsolve.puzzles.base import Puzzle

MAX_VARIABLES = 100_000
MAX_LITERALS = 1_000_000


@dataclass(eq=False)
class Formula(Puzzle):
    variables: int
    clauses: tuple[tuple[int, ...], ...]  # signed literals, as in DIMACS
    title: str | None = None
