"""Arrows that start at a ring, or at a pill of several cells."""

from collections.abc import Container, Sequence

from drsolve.formats.sudoku.drawings.colors import Color
from drsolve.formats.sudoku.drawings.marks.paths import way
from drsolve.formats.sudoku.drawings.sketch import (
    Cell,
    Cells,
    Group,
    Mark,
    Shape,
    Sketch,
    cell_at,
    off_centre,
)
from drsolve.puzzles.sudoku.cues import Form

_MOST_FORKS = 4  # between an arrow's ring and its head
_RING = 0.8  # the usual width, in cells


def arrow_group(
    sketch: Sketch, color: Color, shafts: Sequence[Cells], lines: Sequence[Cells]
) -> tuple[Group, list[Cells]]:
    """An arrow may start on another, or on one of these lines. Also gives the lines left over."""
    pills = _pills(sketch)
    stems = [*shafts, *lines, *(line[::-1] for line in lines)]
    marks, rings = [], []
    used: set[Cells] = set()
    for shaft in shafts:
        whole, own_stems = _from_its_ring(shaft, stems, pills)
        used.update(own_stems)
        if whole[0] not in pills:
            continue
        pill, ring = pills[whole[0]]
        while whole and whole[0] in pill:
            whole = whole[1:]
        if whole:
            marks.append(Mark(pill + whole, len(pill)))
            rings.append(ring)
    left = [line for line in lines if used.isdisjoint((line, line[::-1]))]
    views = {Form.ARROW: marks} if marks else {Form.BARE_ARROW: list(map(Mark, shafts))}
    return Group(color, views, {Form.ARROW: rings}), left


def _from_its_ring(
    shaft: Cells, stems: Sequence[Cells], ringed: Container[Cell]
) -> tuple[Cells, list[Cells]]:
    """The shaft with the stems that lead to it, and those stems."""
    used: list[Cells] = []
    while shaft[0] not in ringed and len(used) < _MOST_FORKS:
        leading = [stem for stem in stems if shaft[0] in stem[1:] and stem[0] not in shaft]
        if not leading:
            break
        stem = min(leading, key=lambda stem: stem[0] not in ringed)
        shaft = stem[: stem.index(shaft[0], 1)] + shaft
        used.append(stem)
    return shaft, used


def _pills(sketch: Sketch) -> dict[Cell, tuple[Cells, Shape]]:
    """By cell: the largest ring around it, and all the cells in that."""
    pills: dict[Cell, tuple[Cells, Shape]] = {}
    for shape in sorted(sketch.shapes, key=lambda shape: abs(shape.size)):
        if shape.outline == "circle" and shape.is_visible:
            cells = _cells_under(shape)
            pills.update(dict.fromkeys(cells, (cells, shape)))
    return pills


def _cells_under(ring: Shape) -> Cells:
    """In reading order, for a circle or a pill of up to four cells."""
    if not 0.5 < ring.least_side < 1.1 or ring.greatest_side > 4.2:
        return ()
    reach = complex(round(ring.size.real - _RING), round(ring.size.imag - _RING)) / 2
    if off_centre(ring.centre - reach) > 0.15:
        return ()
    first = cell_at(ring.centre - reach)
    return first, *way(first, cell_at(ring.centre + reach))
