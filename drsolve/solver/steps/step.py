"""One step, as a person is told it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Entry = tuple[str, int]  # a cell's name and a value


@dataclass
class Step:
    """The fields of its record, which `docs/hints.md` describes, and its text by sentences."""

    technique: str
    rating: float | None
    place: list[Entry]
    remove: list[Entry]
    because: list[str]
    sentences: list[str] = field(repr=False)

    @property
    def name(self) -> str:
        return self.technique[0].upper() + self.technique[1:]

    @property
    def text(self) -> str:
        return " ".join(self.sentences)


# A step, and all that it rules out, as flat places in an array by row, column and value from 0.
Taken = tuple[Step, NDArray[np.intp]]


class Account(NamedTuple):
    sentences: list[str]
    because: list[int]  # cells


class Finding(NamedTuple):
    """A Sudoku's step that waits in its position. Ratings need no words, so they come on demand."""

    technique: str
    rating: float
    account: Callable[[], Account]
