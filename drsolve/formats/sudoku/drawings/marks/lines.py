"""The marks that a sketch's lines make: plain ones, those with bulbs or rings, and diagonals."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, islice, pairwise

from drsolve.formats.sudoku.drawings.colors import Color
from drsolve.formats.sudoku.drawings.marks.arrows import arrow_group
from drsolve.formats.sudoku.drawings.marks.paths import ends_of, joined, networks, path_of
from drsolve.formats.sudoku.drawings.marks.pointers import Pointer, pointers_in
from drsolve.formats.sudoku.drawings.sketch import (
    Cell,
    Cells,
    Group,
    Mark,
    Shape,
    Sketch,
    cell_at,
    centre_of,
    off_centre,
)
from drsolve.puzzles.sudoku.cues import Form

_MOST_PATHS, _MOST_LOOKS = 200, 40  # more is a picture, and no clue
_WIDTH_STEP = 3  # pixels; lines that are closer in width look alike
_SHARE_ENDS = re.compile(r"(?i)share (an? |their )?end|lines (do not|don't|never) branch")


def line_groups(sketch: Sketch) -> Iterator[Group]:
    lines: dict[tuple[Color, int], list[Cells]] = defaultdict(list)
    arrows: dict[tuple[Color, int], list[Cells]] = defaultdict(list)
    heads = {(one.color, cell_at(one.middle)) for one in pointers_in(sketch) if _is_head(one)}
    for trace in sketch.traces:
        if trace.fill and trace.is_closed and trace.width < _WIDTH_STEP:
            continue  # it is the outline of a picture
        # A white line only makes a gap in those below it.
        if trace.color and not trace.color.is_white and (path := path_of(trace, sketch)):
            look = trace.color, _WIDTH_STEP * round(trace.width / _WIDTH_STEP)
            if (trace.color, path[0]) in heads and not trace.has_head:
                path = path[::-1]
            is_arrow = trace.has_head or (trace.color, path[-1]) in heads
            paths = arrows[look] if is_arrow else lines[look]
            if len(paths) < _MOST_PATHS and path not in paths:
                paths.append(path)
    for look, shafts in islice(arrows.items(), _MOST_LOOKS):
        group, lines[look] = arrow_group(sketch, look[0], shafts, lines[look])
        yield group
    for (color, width), paths in islice(lines.items(), _MOST_LOOKS):
        if paths:
            yield _line_group(sketch, Group(color, {}, width=width), paths)
    yield from _diagonals(sketch)


def _is_head(pointer: Pointer) -> bool:
    """A line may be given its head by a short arrow of its own."""
    return (
        pointer.color is not None and abs(pointer.tail) < 0.25 and off_centre(pointer.middle) < 0.3
    )


def _line_group(sketch: Sketch, group: Group, drawn: list[Cells]) -> Group:
    """The empty group, with each way to see these lines."""
    may_share_ends = bool(_SHARE_ENDS.search(sketch.prose))
    paths = drawn if may_share_ends else joined(drawn)
    ends = {end for path in paths for end in ends_of(path)}
    on_line = dict.fromkeys(chain(*paths))
    badges = [shape for cell in on_line for shape in sketch.badges.get(cell, ())]
    blobs = [shape for shape in badges if shape.outline != "square" and shape.size.real > 0.4]

    bulbs = [shape for shape in blobs if _is_bulb(shape, group.color, ends)]
    bulbed = {cell_at(bulb.centre) for bulb in bulbs}
    rising = list(map(Mark, _from_bulbs(drawn, bulbed)))
    is_grey = group.color is not None and group.color.is_neutral
    if rising and (is_grey or not bulbed.isdisjoint(ends)):  # then that is its plainest form
        group.views[Form.BULBED_LINE] = rising
        group.unlike.add("bulbless")

    numbers = _numbers_on_lines(sketch, group.color)
    rings = [shape for shape in blobs if shape.edge and shape.edge != shape.fill]
    ringed = {cell_at(ring.centre) for ring in rings}
    between = [_numbered(path, numbers) for path in _between(paths, ringed)]
    if between and ends <= ringed:  # then that is its plainest form
        group.views[Form.RINGED_LINE] = between
    group.views[Form.LINE] = [_numbered(path, numbers) for path in paths]
    group.views[Form.RINGED_LINE] = between
    group.views[Form.BULBED_LINE] = rising
    group.parts = {Form.RINGED_LINE: rings, Form.BULBED_LINE: bulbs}

    touching = networks(paths, may_share_ends)
    group.views[Form.NETWORK] = [Mark(tuple(dict.fromkeys(chain(*some)))) for some in touching]
    group.views[Form.CUT_LINE] = [Mark(path) for some in touching for path in _cut(some, sketch)]
    diagonals = _main_diagonals(sketch).values()
    group.views[Form.DIAGONAL] = [
        Mark(one) for one in diagonals if one in drawn or one[::-1] in drawn
    ]
    return group


def _is_bulb(shape: Shape, line: Color | None, ends: set[Cell]) -> bool:
    if line is None or shape.fill is None or shape.fill.is_white:
        return False
    return shape.fill == line or (shape.fill.is_like(line) and cell_at(shape.centre) in ends)


def _numbers_on_lines(sketch: Sketch, color: Color | None) -> dict[complex, int]:
    """Those on a spot of the lines' own colour, by their place."""
    labels = (shape for shape in sketch.shapes if shape.fill == color and shape.text.isdecimal())
    return {shape.centre: int(shape.text[:9]) for shape in labels}


def _numbered(path: Cells, numbers: dict[complex, int]) -> Mark:
    """A line's number stands on its first stretch."""
    middle = (centre_of(path[0]) + centre_of(path[1])) / 2
    return Mark(path, numbers.get(middle))


def _cut(network: Sequence[Cells], sketch: Sketch) -> list[Cells]:
    """A plain line as it is. Of any other, every two neighbouring stretches within boxes."""
    if len(network) == 1 and len(set(network[0])) == len(network[0]):
        return list(network)
    stretch: dict[Cell, Cells] = {cell: (cell,) for path in network for cell in path}
    links = list(dict.fromkeys(link for path in network for link in pairwise(path)))
    for one, other in links:
        if sketch.boxes.get(one) == sketch.boxes.get(other) and other not in stretch[one]:
            both = stretch[one] + stretch[other]
            stretch.update(dict.fromkeys(both, both))
    return [stretch[one] + stretch[other] for one, other in links if other not in stretch[one]]


def _from_bulbs(paths: Sequence[Cells], bulbs: set[Cell]) -> list[Cells]:
    """Each line leads away from a bulb, or else from the line that it branches off."""
    rising: list[Cells] = []
    waiting, sources = list(paths), bulbs
    while touching := [path for path in waiting if not sources.isdisjoint(path)]:
        waiting = [path for path in waiting if path not in touching]
        for path in touching:
            places = [place for place, cell in enumerate(path) if cell in sources]
            place = 0 if 0 in places else places[-1]
            rising += [half for half in (path[place::-1], path[place:]) if len(half) > 1]
        sources = {cell for path in rising for cell in path}
    return rising


def _between(paths: Sequence[Cells], rings: set[Cell]) -> list[Cells]:
    """The stretches from each ring to the next."""
    pieces = []
    for path in paths:
        stops = [place for place, cell in enumerate(path) if cell in rings]
        if stops and not ends_of(path):  # a loop may begin anywhere
            path = path[stops[0] :] + path[1 : stops[0] + 1]
            stops = [place for place, cell in enumerate(path) if cell in rings]
        pieces += [path[first : last + 1] for first, last in pairwise(stops)]
    return pieces


def _main_diagonals(sketch: Sketch) -> dict[tuple[complex, complex], Cells]:
    """By the corners that they join."""
    side = sketch.side
    return {
        (0, side + side * 1j): sketch.ray((-1, -1), 1 + 1j),
        (side, side * 1j): sketch.ray((-1, side), -1 + 1j),
    }


def _diagonals(sketch: Sketch) -> Iterator[Group]:
    """Lines from one corner of the grid to the opposite one."""
    diagonals = _main_diagonals(sketch)
    marks: dict[Color | None, list[Mark]] = defaultdict(list)
    for trace in sketch.traces:
        ends = trace.points[0], trace.points[-1]
        for corners, cells in diagonals.items():
            if all(min(abs(end - corner) for end in ends) < 0.3 for corner in corners):
                marks[trace.color].append(Mark(cells))
    for color, own in islice(marks.items(), _MOST_LOOKS):
        yield Group(color, {Form.DIAGONAL: list(dict.fromkeys(own))})
