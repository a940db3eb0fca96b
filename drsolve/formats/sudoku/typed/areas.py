"""The areas into which walls divide a square grid."""

from collections.abc import Callable


def area_labels(side: int, is_wall: Callable[[int, int], bool]) -> list[int]:
    """For each cell, the first cell of its area. A wall is asked for by two adjacent cells."""
    labels = [-1] * side**2
    for first in range(side**2):
        waiting = [first]
        while waiting:
            cell = waiting.pop()
            if labels[cell] >= 0:
                continue
            labels[cell] = first
            others = _neighbours(cell, side)
            waiting += [other for other in others if not is_wall(*sorted((cell, other)))]
    return labels


def _neighbours(cell: int, side: int) -> list[int]:
    row, column = divmod(cell, side)
    inside = range(side)
    places = (row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)
    return [down * side + across for down, across in places if down in inside and across in inside]
