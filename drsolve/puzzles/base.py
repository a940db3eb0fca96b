"""What every kind of puzzle gives the solver and the output."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import fields
from math import prod
from typing import TYPE_CHECKING, Any, ClassVar, Self, cast

import numpy as np
from numpy.typing import NDArray

from drsolve.models.base import Flags, Model, Premise, Tick
from drsolve.wording import listed

if TYPE_CHECKING:
    from drsolve.puzzles.drawing import Drawing
    from drsolve.puzzles.guess import Guess

Solution = NDArray[np.int64]
UNKNOWN = -1  # in place of a choice, in a grid that is partly filled in


class Puzzle(ABC):
    """A solution is an array of places, each with one of a few choices or none.

    The model has a binary variable for each place and choice, numbered place by place.
    """

    __slots__ = ("origin", "unread")
    may_be_blank: ClassVar[bool] = False  # whether a solution's place may have no choice
    may_be_searched: ClassVar[bool] = False  # whether it takes --method search
    title: str | None
    origin: tuple[str | None, int]  # once it is read or streamed: its source, and its number there
    unread: tuple[int, str] | None  # once it is read: a line, and words there that may be a rule
    guess: Guess | None = None  # if it was read from a drawing, or doubtfully from a picture

    @property
    def identity(self) -> Hashable:
        """Equal for equal puzzles, whatever their titles and the way that they were written."""
        names = (field.name for field in fields(cast(Any, self)) if field.name != "title")
        parts = (getattr(self, name) for name in names)
        return repr([part.tolist() if isinstance(part, np.ndarray) else part for part in parts])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self.identity == other.identity

    def __hash__(self) -> int:
        return hash(self.identity)

    @property
    @abstractmethod
    def shape(self) -> tuple[int, ...]:
        """The solution's shape, then the number of choices."""

    @abstractmethod
    def model(self) -> Model:
        """Constraints with exactly one solution for each of the puzzle's."""

    def model_in_time(self, tick: Tick) -> Model:
        """The same. A puzzle whose model is slow to build calls `tick` meanwhile."""
        return self.model()

    @abstractmethod
    def check(self, solution: Solution) -> bool:
        """Whether the puzzle's rules hold. This must not use the model."""

    @abstractmethod
    def draw(self, solution: Solution, marked: Flags) -> Drawing:
        """The solution, which may be partial or wrong, with some places marked."""

    @property
    def entries(self) -> int:
        """Roughly how many members the model's groups have, to judge the memory that it needs."""
        return 4 * prod(self.shape)

    @property
    def batch_key(self) -> object:
        """Puzzles with the same key, unless it is None, are small enough to be solved together."""
        return None

    def for_solving(self, simplify: bool, tick: Tick) -> Puzzle:
        """The puzzle, after any slow work that `conflict` and `model` need.

        To `simplify`, it may give an easier puzzle whose `decode` gives solutions of this one.
        """
        return self

    def check_all(self, solutions: Solution) -> bool:
        """`check` along the first axis. Counting is as fast as this is."""
        return all(map(self.check, solutions))

    def checked(self, solutions: Solution) -> Solution:
        if not self.check_all(solutions):
            raise AssertionError("a solution of the model breaks the puzzle's rules")
        return solutions

    def conflict(self) -> str | None:
        """A sentence, if a glance shows that there is no solution."""
        return None

    def blame(self, premises: Sequence[Premise]) -> str:
        """A sentence on why there is no solution, from premises of the model that clash."""
        if not premises or len(self.shape) != 3:
            return "the rules cannot all be met"
        places = np.transpose(np.unravel_index([n for _, n in premises], self.shape)) + 1
        givens = ["r{}c{}={}".format(*place) for place in places]
        return f"these givens cannot hold together: {listed(givens)}"

    def decode(self, values: Flags) -> Solution:
        """Each place's choice, counted from 1, or 0 where it has none. Rows may hold many."""
        return choices(values.reshape(*values.shape[:-1], *self.shape))

    def encode(self, solution: Solution) -> Flags:
        return (solution[..., None] == np.arange(1, self.shape[-1] + 1)).ravel()

    def symbol(self, value: int) -> str:
        return str(value)

    def line(self, solution: Solution) -> str:
        return "/".join(",".join(map(str, row)) for row in np.atleast_2d(solution).tolist())


class Many(ABC):
    """Consecutive puzzles that travel as one item. It has a length, slices and an iterator."""

    origin: tuple[str | None, int] = None, 1  # of the first

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def __iter__(self) -> Iterator[Puzzle]: ...

    @abstractmethod
    def is_followed_by(self, other: object) -> bool:
        """Whether that has the next puzzles of the same source, and can be joined to these."""

    @abstractmethod
    def joined(self, later: Sequence[Self]) -> Self:
        """With those that follow it."""


def choices(values: Flags) -> Solution:
    """The last true place along the last axis, from 1, or 0."""
    numbers = np.arange(1, values.shape[-1] + 1, dtype=np.int16)
    # NumPy reduces a short axis quickly only if it comes first.
    return np.moveaxis(values * numbers, -1, 0).copy().max(axis=0).astype(np.int64)
