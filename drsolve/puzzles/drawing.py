"""What a solved puzzle looks like, for the terminal and for images alike."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

SHADES = ("#e0e4ea", "#fdeeb3", "#cdeed6", "#e6d9f7", "#cfeaf7", "#fbdcc0")  # for 1, 2, ...


@dataclass(frozen=True)
class Grid:
    """A table of short labels, with a wall wherever two regions meet."""

    labels: list[list[str]]
    regions: NDArray[np.integer]  # -1 is off the board
    marked: NDArray[np.bool_]
    given: NDArray[np.bool_] | None = None
    shaded: NDArray[np.bool_ | np.integer] | None = None  # numbers tell regions apart
    blank: str = ""  # shown for an empty label in a terminal, where no lines divide the cells
    cages: tuple[tuple[list[tuple[int, int]], str], ...] = ()  # rows and columns, in order; a sum


@dataclass(frozen=True)
class Pixels:
    """A picture, and the clues that describe it as (length, colour) pairs."""

    cells: NDArray[np.integer]  # 0 is the background, and c is colors[c - 1]
    colors: list[str]
    marked: NDArray[np.bool_]
    rows: tuple[tuple[tuple[int, int], ...], ...]
    columns: tuple[tuple[tuple[int, int], ...], ...]


Drawing = Grid | Pixels


def walls_of(regions: NDArray[np.integer]) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """[row + 1, x]: a wall left of column x. [y, column + 1]: a wall above row y."""
    padded = np.pad(regions, 1, constant_values=-1)
    return padded[:, :-1] != padded[:, 1:], padded[:-1] != padded[1:]


def listing(labels: list[str], marked: NDArray[np.bool_]) -> Grid:
    """A flat list, folded into rows of ten."""
    columns = max(1, min(10, len(labels)))
    padding = -len(labels) % columns if labels else 1
    labels = labels + [""] * padding
    rows = [labels[first : first + columns] for first in range(0, len(labels), columns)]
    marks = np.pad(marked, (0, padding)).reshape(-1, columns)
    return Grid(rows, np.zeros(marks.shape, int), marks)
