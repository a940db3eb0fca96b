"""One step as data, in terms of the grid. Its record and its pictures are made from this."""

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.models.base import Flags
from drsolve.puzzles.drawing import Candidate, Link, Role

Tell = Literal["where", "how", "all"]


class Place(NamedTuple):
    """A cell; or without one of the two, a whole line. Both count from 0."""

    row: int | None
    column: int | None

    @property
    def name(self) -> str:
        """'r2c5', 'r2' or 'c5'."""
        parts = zip("rc", self, strict=True)
        return "".join(f"{letter}{number + 1}" for letter, number in parts if number is not None)


def cells_at(places: list[Place], shape: tuple[int, ...]) -> Flags:
    cells = np.zeros(shape, bool)
    for place in places:
        cells[tuple(slice(None) if number is None else number for number in place)] = True
    return cells


@dataclass(frozen=True, kw_only=True)
class Move:
    technique: str | None  # None if it is not to be told
    rating: float | None = None
    where: str  # a sentence that gives nothing away...
    focus: list[Place]  # ...and what it points at
    sentences: list[str]
    placed: list[Candidate] = field(default_factory=list)
    removed: list[Candidate] = field(default_factory=list)
    cited: list[Place] = field(default_factory=list)  # what it rests on
    links: list[Link] = field(default_factory=list)
    roles: dict[Candidate, Role] = field(default_factory=dict)  # of the candidates in its pattern
    # All that it rules out, as flat places in an array by row, column and value from 0.
    lost: NDArray[np.intp] = field(default_factory=lambda: np.zeros(0, np.intp))

    @property
    def changed(self) -> list[Place]:
        return [Place(row, column) for row, column, _ in self.placed + self.removed]

    def told(self, tell: Tell) -> "Move":
        """With no more than is asked for."""
        if tell == "all":
            return self
        return Move(
            technique=self.technique if tell == "how" else None,
            rating=self.rating if tell == "how" else None,
            where=self.where,
            focus=self.focus,
            sentences=[self.where],
        )


def revealed(is_unique: bool, fact: str) -> str:
    source = "the solution" if is_unique else "one of the solutions"
    return f"Revealed from {source}: {fact}."


def as_last_resort(reveal: Move) -> Move:
    """For a cell that is revealed although nobody asked."""
    excuse = "No technique applies that leads to a value."
    return replace(reveal, sentences=[excuse, *reveal.sentences])
