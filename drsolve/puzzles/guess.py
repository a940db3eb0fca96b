"""What a puzzle says of itself if its reading is not certain."""

from typing import NamedTuple


class Guess(NamedTuple):
    """An account of a puzzle that was read from a drawing."""

    taken: str  # the rules
    missed: str  # the sentences and marks that were not understood, if there are any

    @property
    def account(self) -> str:
        return f"read from its drawing and words, with {self.taken}"

    def doubt(self, flaw: str) -> str:
        """For a flaw such as "has no solution"."""
        missed = f"; not understood: {self.missed}" if self.missed else ""
        return f"{flaw} as it was read, but the reading may be at fault{missed}"
