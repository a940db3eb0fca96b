"""Nonograms, in black and white or in colour."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from drsolve.models.base import Contradiction, Flags, Premise
from drsolve.puzzles.base import UNKNOWN, Puzzle, Solution
from drsolve.puzzles.guess import Guess
from drsolve.wording import named

if TYPE_CHECKING:
    from drsolve.models.lines.model import LinesModel
    from drsolve.puzzles.drawing import Pixels

MAX_SIDE = 1000
MAX_COLORS = 35
COLOR_SYMBOLS = ".123456789abcdefghijklmnopqrstuvwxyz"
_QUICK_CELLS = 40_000  # line logic on these takes milliseconds, so it needs no time limit


class Block(NamedTuple):
    length: int
    color: int = 1  # counts from 1 in the palette


class Color(NamedTuple):
    name: str
    rgb: str  # "#rrggbb"


Clue = tuple[Block, ...]
BLACK = Color("black", "#000000")


@dataclass(eq=False)
class Nonogram(Puzzle):
    may_be_blank = True

    rows: tuple[Clue, ...]
    columns: tuple[Clue, ...]
    title: str | None = None
    palette: tuple[Color, ...] = (BLACK,)  # without the background
    givens: tuple[tuple[int, ...], ...] | None = None  # by row: UNKNOWN, 0 (white) or a colour
    guess: Guess | None = field(default=None, repr=False)

    @property
    def shape(self) -> tuple[int, ...]:
        return len(self.rows), len(self.columns), len(self.palette)

    def transposed(self) -> "Nonogram":
        givens = self.givens and tuple(zip(*self.givens, strict=True))
        return replace(self, rows=self.columns, columns=self.rows, givens=givens)

    @property
    def identity(self) -> Hashable:
        return self.rows, self.columns, tuple(color.rgb for color in self.palette), self.givens

    def model(self) -> "LinesModel":
        from drsolve.models.lines.model import LinesModel

        return LinesModel(self.rows, self.columns, len(self.palette), self.givens)

    def check(self, solution: Solution) -> bool:
        if self.givens is not None:
            givens = np.array(self.givens)
            if ((givens != UNKNOWN) & (givens != solution)).any():
                return False
        return clues_of(solution) == self.rows and clues_of(solution.T) == self.columns

    def conflict(self) -> str | None:
        height, width, colors = self.shape
        totals = []
        for name, clues, size in ("row", self.rows, width), ("column", self.columns, height):
            total = [0] * (colors + 1)
            for number, clue in enumerate(clues, 1):
                needed = previous = 0
                for length, color in clue:
                    needed += length + (color == previous)
                    total[color] += length
                    previous = color
                if needed > size:
                    return f"the clue of {name} {number} needs {needed} cells, but it has {size}"
            totals.append(total[1:])
        for paint, by_rows, by_columns in zip(self.palette, *totals, strict=True):
            if by_rows != by_columns:
                cells = f"{paint.name} cells" if colors > 1 else "cells"
                return (
                    f"the rows' clues total {by_rows} {cells}, but the columns' total {by_columns}"
                )
        return None

    def blame(self, premises: Sequence[Premise]) -> str:
        height = len(self.rows)
        rows = [line + 1 for _, line in premises if line < height]
        columns = [line + 1 - height for _, line in premises if line >= height]
        parts = [named(*part) for part in (("row", rows), ("column", columns)) if part[1]]
        if self.givens is not None:
            parts.append("the given cells")
        return f"these cannot hold together: {'; '.join(parts)}{self._reversal_hint()}"

    def _reversal_hint(self) -> str:
        """A list that runs backwards is the one misreading that the totals cannot show."""
        rows, columns = self.rows, self.columns
        is_telling = min(len(rows), len(columns)) > 3 and self.givens is None
        if not is_telling or len(rows) * len(columns) > _QUICK_CELLS or self._survives_logic():
            return ""
        reversals = {
            "rows from the bottom": replace(self, rows=rows[::-1]),
            "columns from the right": replace(self, columns=columns[::-1]),
            "rows and columns backwards": replace(self, rows=rows[::-1], columns=columns[::-1]),
        }
        order = next((name for name, one in reversals.items() if one._survives_logic()), None)
        return f"; the input may list its {order}, so try reversing them" if order else ""

    def _survives_logic(self) -> bool:
        try:
            self.model().presolve(True, lambda: None)
        except Contradiction:
            return False
        return True

    @property
    def symbols(self) -> str:
        """By colour, with white first."""
        return COLOR_SYMBOLS[: len(self.palette) + 1] if len(self.palette) > 1 else ".#"

    def symbol(self, value: int) -> str:
        return self.symbols[value]

    def line(self, solution: Solution) -> str:
        return "/".join(bytes(row).decode().translate(self.symbols) for row in solution.tolist())

    def draw(self, solution: Solution, marked: Flags) -> "Pixels":
        from drsolve.puzzles.drawing import Pixels

        names, colors = map(list, zip(*self.palette, strict=True))
        return Pixels(solution, colors, marked, self.rows, self.columns, names)

    @property
    def written(self) -> Solution:
        return np.array(self.givens or np.full(self.shape[:2], UNKNOWN))

    def draw_open(self, entries: Solution, marked: Flags) -> "Pixels":
        return replace(self.draw(np.maximum(entries, 0), marked), crossed=entries == 0)


def clues_of(picture: Solution) -> tuple[tuple[tuple[int, int], ...], ...]:
    """For each row, the (length, colour) of its blocks."""
    height, width = picture.shape
    cells = np.zeros((height, width + 1), picture.dtype)  # a white cell ends each row
    cells[:, :-1] = picture
    starts = np.flatnonzero(np.diff(cells.ravel(), prepend=0))
    colors = cells.ravel()[starts]
    (filled,) = colors.nonzero()
    blocks = tuple(zip(np.diff(starts)[filled].tolist(), colors[filled].tolist(), strict=True))
    ends = starts[filled].searchsorted(np.arange(height + 1) * (width + 1)).tolist()
    return tuple([blocks[first:stop] for first, stop in pairwise(ends)])


def nonogram_of(
    picture: Sequence[Sequence[int]],
    palette: tuple[Color, ...] = (BLACK,),
    title: str | None = None,
) -> Nonogram:
    """The puzzle whose clues describe a picture."""
    rows, columns = (
        tuple(tuple(Block(*block) for block in clue) for clue in clues_of(lines))
        for lines in (np.array(picture), np.array(picture).T)
    )
    return Nonogram(rows, columns, title, palette)
