"""The areas that shaded cells make."""

from collections.abc import Sequence

from drsolve.formats.sudoku.drawings.sketch import ORTHOGONAL_STEPS, Cells, Mark, moved, name_of


def areas_of(cells: Cells) -> list[Cells]:
    """Of cells that share edges. Each area is in reading order."""
    areas, left = [], set(cells)
    while left:
        area = [min(left)]
        left.remove(area[0])
        for cell in area:
            around = {moved(cell, step) for step in ORTHOGONAL_STEPS}
            area += around & left
            left -= around
        areas.append(tuple(sorted(area)))
    return areas


def twins_among(areas: Sequence[Cells]) -> list[Mark]:
    """Each area, with the first earlier one of its shape."""
    firsts: dict[Cells, Cells] = {}
    twins = []
    for area in areas:
        top, left = area[0]
        shape = tuple((row - top, column - left) for row, column in area)
        first = firsts.setdefault(shape, area)
        if first is not area:
            twins.append(Mark(first, fields=(("copy", list(map(name_of, area))),)))
    return twins
