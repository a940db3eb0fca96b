"""The limit on unrolling an automaton whose steps are not all equally quick."""

from dataclasses import dataclass, field

from drsolve.errors import InputError
from drsolve.models.rules.graphs import ADVICE

MOST_EFFORT = 1_500_000


@dataclass(unsafe_hash=True)
class Effort:
    """The work done on one automaton. All efforts are equal, so equal automata share a graph."""

    spent: int = field(default=0, compare=False)

    def spend(self, work: int) -> None:
        self.spent += work
        if self.spent > MOST_EFFORT:
            raise InputError(f"it takes more work than the limit, {MOST_EFFORT:,} steps; {ADVICE}")
