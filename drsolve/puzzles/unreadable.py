"""What keeps the place of a puzzle that could not be read. Solving it gives `invalid`."""

from dataclasses import dataclass
from typing import NoReturn

from drsolve.errors import InputError
from drsolve.puzzles.base import Puzzle


@dataclass(eq=False)
class Unreadable(Puzzle):
    cause: str
    title: str | None = None

    @property
    def shape(self) -> tuple[int, ...]:
        return (0,)

    def _refuse(self, *_: object) -> NoReturn:
        raise InputError(self.cause)

    model = check = draw = _refuse  # type: ignore[assignment]
