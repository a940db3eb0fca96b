"""The cells that a constraint's words name, by drsolve's names."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.formats.items import quote
from drsolve.wording import cell_name

CELL = re.compile(r"[Rr]([1-9a-gA-G])[Cc]([1-9a-gA-G])")


class Cell(NamedTuple):
    row: int  # from 1
    column: int

    def __str__(self) -> str:
        return cell_name(self.row - 1, self.column - 1)

    def distance(self, other: "Cell") -> int:
        return abs(self.row - other.row) + abs(self.column - other.column)


def names(cells: Sequence[Cell]) -> list[str]:
    return list(map(str, cells))


def number(word: str) -> int:
    if not re.fullmatch(r"-?[0-9]{1,12}", word):
        raise InputError(f"{quote(word)} is not a whole number")
    return int(word)


class Square(NamedTuple):
    side: int

    def has(self, cell: Cell) -> bool:
        return 1 <= cell.row <= self.side and 1 <= cell.column <= self.side

    @property
    def values(self) -> range:
        return range(1, self.side + 1)

    @property
    def everywhere(self) -> list[Cell]:
        return [Cell(*place) for place in product(self.values, repeat=2)]

    def cell(self, word: str) -> Cell:
        found = CELL.fullmatch(word)
        if not found or not self.has(cell := Cell(int(found[1], 36), int(found[2], 36))):
            raise InputError(f"{quote(word)} is no cell of the {self.side}x{self.side} grid")
        return cell

    def cells(self, words: Sequence[str]) -> list[Cell]:
        if not words:
            raise InputError("it names no cell")
        return list(map(self.cell, words))

    def segments(self, words: Sequence[str]) -> list[list[Cell]]:
        """A dash stands between two. One may be empty."""
        return [list(map(self.cell, part.split())) for part in " ".join(words).split("-")]

    def neighbours(self, words: Sequence[str]) -> list[tuple[Cell, Cell]]:
        """Every two of the cells that share an edge, the earlier first."""
        pairs = [(a, b) for a, b in combinations(self.cells(words), 2) if a.distance(b) == 1]
        if not pairs:
            raise InputError("no two of its cells are neighbours")
        return pairs

    def line(self, word: str) -> list[Cell]:
        """R3 is a row from the left, and C3 a column from the top."""
        if word[:1] not in ("R", "C") or (place := number(word[1:])) not in self.values:
            raise InputError(f"{quote(word)} is no row or column")
        return [Cell(place, n) if word[0] == "R" else Cell(n, place) for n in self.values]

    def diagonal(self, word: str) -> list[Cell]:
        """From a cell on the edge. Each side has its own direction, and the corners go first."""
        row, column = self.cell(word)
        if column == 1 and row < self.side:
            down, across = 1, 1
        elif row == 1:
            down, across = 1, -1
        elif column == self.side and row < self.side:
            down, across = -1, -1
        elif row == self.side and 1 < column < self.side:
            down, across = -1, 1
        else:
            raise InputError(f"no diagonal begins at {word}")
        cells = (Cell(row + down * step, column + across * step) for step in range(self.side))
        return list(filter(self.has, cells))

    def blocks(self) -> Iterator[list[Cell]]:
        """Of two by two cells."""
        return (block_at(cell) for cell in self.everywhere if max(cell) < self.side)


def block_at(corner: Cell) -> list[Cell]:
    steps = product((0, 1), repeat=2)
    return [Cell(corner.row + down, corner.column + across) for down, across in steps]
