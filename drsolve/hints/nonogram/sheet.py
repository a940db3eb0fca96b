"""A nonogram as far as it is filled in, line by line, and the words for its parts."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from itertools import groupby

import numpy as np

from drsolve.bitsets import members
from drsolve.hints.move import Place
from drsolve.hints.nonogram.lines import Line, Solved, settled, solve_line
from drsolve.models.base import Flags
from drsolve.puzzles.nonogram import Nonogram
from drsolve.wording import cell_name, clauses, listed


class Sheet:
    """Lines are numbered with the rows first."""

    def __init__(self, puzzle: Nonogram, possible: Flags) -> None:
        self.puzzle, self.clues = puzzle, puzzle.rows + puzzle.columns
        self.height, self.width, _ = possible.shape
        self.lines: list[Line] = [
            tuple(int.from_bytes(cells.tobytes(), "little") for cells in line)
            for side in (possible.transpose(0, 2, 1), possible.transpose(1, 2, 0))
            for line in np.packbits(side, axis=2, bitorder="little")
        ]

    def copy(self) -> Sheet:
        other = copy(self)
        other.lines = self.lines.copy()
        return other

    def size(self, number: int) -> int:
        return self.width if number < self.height else self.height

    def crossing(self, number: int, place: int) -> tuple[int, int]:
        """The other line through a cell, and the cell's place in that."""
        is_row = number < self.height
        return (self.height + place, number) if is_row else (place, number - self.height)

    def cell(self, number: int, place: int) -> tuple[int, int]:
        return (number, place) if number < self.height else (place, number - self.height)

    def solved(self, number: int) -> Solved | None:
        return solve_line(self.clues[number], self.lines[number], self.size(number))

    def narrow(self, number: int, line: Line) -> list[int]:
        """Keep only what `line` has too. Returns the crossing lines that change."""
        before, changed = self.lines[number], set()
        self.lines[number] = tuple(one & other for one, other in zip(before, line, strict=True))
        for color, (one, other) in enumerate(zip(before, line, strict=True)):
            for place in members(one & ~other):
                crossing, own = self.crossing(number, place)
                cells = list(self.lines[crossing])
                cells[color] &= ~(1 << own)
                self.lines[crossing] = tuple(cells)
                changed.add(crossing)
        return sorted(changed)

    def place(self, number: int) -> Place:
        return Place(number, None) if number < self.height else Place(None, number - self.height)

    def short_name(self, number: int) -> str:
        return f"row {number + 1}" if number < self.height else f"column {number - self.height + 1}"

    def name(self, number: int) -> str:
        """'row 3 (5 2)'."""
        if len(self.puzzle.palette) == 1:
            clue = " ".join(str(length) for length, _ in self.clues[number])
        else:
            clue = ", ".join(f"{length} {self.color(own)}" for length, own in self.clues[number])
        return f"{self.short_name(number)} ({clue or 0})"

    def color(self, color: int) -> str:
        return self.puzzle.palette[color - 1].name if color else "white"

    def cell_name(self, number: int, place: int) -> str:
        return cell_name(*self.cell(number, place))

    def span(self, number: int, places: Iterable[int]) -> str:
        """'r3c1 to r3c4 and r3c9'."""
        parts = []
        for _, run in groupby(enumerate(places), lambda pair: pair[1] - pair[0]):
            names = [self.cell_name(number, place) for _, place in run]
            parts += [f"{names[0]} to {names[-1]}"] if names[2:] else names
        return listed(parts, len(parts))

    def changes(self, number: int, after: Line, within: int = -1) -> str:
        """'r3c1 is black, and r3c2 and r3c5 are white', for those of the cells `within`."""
        before, parts = self.lines[number], []
        filled = settled(after) & ~settled(before)
        for color in [*range(1, len(after)), 0]:
            lost = before[color] & ~after[color] & ~filled
            for cells, negation in (filled & after[color], ""), (lost, "not "):
                if cells := cells & within:
                    verb = "are" if cells & cells - 1 else "is"
                    span = self.span(number, members(cells))
                    parts.append(f"{span} {verb} {negation}{self.color(color)}")
        return clauses(parts)
