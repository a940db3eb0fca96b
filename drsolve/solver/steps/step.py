"""One step, as a person is told it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from drsolve.models.base import Flags

Entry = tuple[str, int]  # a cell's name and a value


@dataclass(eq=False)
class Step:
    """`docs/hints.md` describes the fields of its record."""

    technique: str
    rating: float | None
    place: list[Entry]
    remove: list[Entry]
    because: list[str]
    sentences: list[str]
    before: Flags = field(repr=False)  # by row, column and value from 0: what is possible
    filled: Flags = field(repr=False)  # by row and column

    @property
    def text(self) -> str:
        return " ".join(self.sentences)

    def record(self) -> dict[str, object]:
        names = "technique", "rating", "place", "remove", "because", "text"
        return {name: getattr(self, name) for name in names}


class Account(NamedTuple):
    sentences: list[str]
    because: list[int]  # cells


class Finding(NamedTuple):
    """A Sudoku's step that waits in its position. Ratings need no words, so they come on demand."""

    technique: str
    rating: float
    account: Callable[[], Account]
