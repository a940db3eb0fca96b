"""What a picture is read as, and how. It imports no Pillow, which text does not need."""

from numbers import Integral, Real
from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.puzzles.nonogram import MAX_COLORS, Color


class Picture(NamedTuple):
    cells: list[list[int]]  # 0 for white
    palette: tuple[Color, ...]
    notes: tuple[str, ...] = ()


class Reduction(NamedTuple):
    """How a picture's pixels become cells."""

    size: int | tuple[int, int] | None = None  # the longer side, or the width and the height
    threshold: float | None = None  # the grey, of 255, from which a cell is white
    invert: bool = False
    colors: int = False  # how many inks; True keeps as many as a puzzle may have
    trim: bool = False  # cut empty margins

    def checked(self) -> "Reduction":
        """With a threshold below 1 taken as a fraction."""
        if not (isinstance(self.colors, Integral) and 0 <= self.colors <= MAX_COLORS):
            raise InputError(f"colors must be from 1 to {MAX_COLORS}")
        if self.colors and (self.invert or self.threshold is not None):
            raise InputError("threshold and invert are for black and white, not for colors")
        if self.threshold is None:
            return self
        if not (isinstance(self.threshold, Real) and 0 <= self.threshold <= 256):
            raise InputError("threshold must be a grey from 0 to 255, or a fraction such as 0.6")
        return self._replace(threshold=self.threshold * (256 if self.threshold < 1 else 1))
