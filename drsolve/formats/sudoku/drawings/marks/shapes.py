"""The marks that are no lines: cages, and whatever stands on edges, on corners and in cells."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import product

from drsolve.formats.sudoku.drawings.colors import Color
from drsolve.formats.sudoku.drawings.marks.areas import areas_of, twins_among
from drsolve.formats.sudoku.drawings.marks.found import Found, labelled
from drsolve.formats.sudoku.drawings.marks.outside import clues_outside
from drsolve.formats.sudoku.drawings.marks.pointers import ANGLE_LETTERS, Pointer, pointers_in
from drsolve.formats.sudoku.drawings.sketch import (
    Cell,
    Fence,
    Group,
    Mark,
    Shape,
    Sketch,
    cell_at,
    cells_around,
    centre_of,
    nearest_half,
    off_centre,
)
from drsolve.puzzles.drawing import Point
from drsolve.puzzles.sudoku.cues import Form

Places = dict[Point, list[Shape]]  # by the nearest middle of a cell or an edge, or corner

_NUMERALS = {"X": 10, "x": 10, "V": 5, "XV": 15}
_BADGES = {"circle": Form.CIRCLE, "square": Form.SQUARE, "diamond": Form.DIAMOND}
_SETS = {Form.CIRCLE: Form.CIRCLES, Form.SQUARE: Form.SQUARES, Form.DIAMOND: Form.DIAMONDS}
_LARGEST_DOT = 0.62  # in cells


def shape_groups(sketch: Sketch) -> Iterator[Group]:
    groups: dict[tuple[Form, Color | None, str], Group] = {}
    for form, mark, color, shape in _found_in(sketch):
        if mark.cells and all(map(sketch.has, mark.cells)):
            outline = shape.outline if shape and form is Form.DOT else ""
            group = groups.setdefault((form, color, outline), Group(color, {form: []}))
            group.views[form].append(mark)
            if shape:
                group.shapes.append(shape)
    for group in groups.values():
        _add_views(group, sketch.side)
        yield group


def boxes_by_shade(sketch: Sketch) -> dict[Cell, int]:
    """A number for each cell's colour, if n colours each fill n cells."""
    shaded = (found for shape in sketch.shapes for found in _shaded(shape, sketch.side))
    shades = {found.mark.cells[0]: found.color for found in shaded}
    sizes = Counter(shades.values())
    if set(shades) != set(sketch.cells) or set(sizes.values()) != {sketch.side}:
        return {}
    return {cell: list(sizes).index(color) for cell, color in shades.items()}


def _add_views(group: Group, side: int) -> None:
    """Marks on single cells may also be meant together."""
    cells = tuple(sorted({mark.cells[0] for mark in group.views[group.form]}))
    if group.form in _SETS:
        group.views[_SETS[group.form]] = [Mark(cells)]
    elif group.form is Form.CAGE:
        cages = [tuple(sorted(mark.cells)) for mark in group.views[Form.CAGE]]
        group.views[Form.TWIN_AREAS] = twins_among(cages)
    elif group.form is Form.SHADED_CELL:
        areas = areas_of(cells)
        group.views[Form.TWIN_AREAS] = twins_among(areas)
        group.views[Form.SHADED_AREA] = list(map(Mark, [cells] if len(cells) <= side else areas))


def _found_in(sketch: Sketch) -> Iterator[Found]:
    places: Places = defaultdict(list)
    for shape in sketch.shapes:
        places[nearest_half(shape.centre)].append(shape)
    for fence in sketch.fences:
        yield _cage(fence, places)
    pointers = list(pointers_in(sketch))
    for pointer in pointers:
        yield from _pointing(pointer, sketch)
    yield from clues_outside(sketch, pointers)
    for place, shapes in places.items():
        on_it = [shape for shape in shapes if abs(shape.centre - place) <= 0.15]
        if len(cells_around(place)) == 2:
            yield from _on_edge(place, on_it)
        elif len(cells_around(place)) == 4:
            yield from _on_corner(place, on_it, places, sketch.side)
    for cell, badges in sketch.badges.items():
        for shape in badges:
            yield Found(_BADGES[shape.outline], Mark((cell,)), shape.color, shape)
    for shape in dict.fromkeys(sketch.shapes):
        yield from _shaded(shape, sketch.side)


def _cage(fence: Fence, places: Places) -> Found:
    label = fence.label or _text_in_corner(fence, places)
    color = fence.color if fence.color and not fence.color.is_neutral else None
    return Found(Form.CAGE, labelled(tuple(fence.cells), label), color)


def _text_in_corner(fence: Fence, places: Places) -> str:
    """A label is often a shape of its own, in the top left corner of the first cell."""
    corner = centre_of(min(fence.cells)) - (0.5 + 0.5j)
    for place in corner, corner + 0.5, corner + 0.5j, corner + 0.5 + 0.5j:
        for shape in places.get(place, ()):
            offset = shape.centre - corner
            if shape.text.strip() and 0.05 < offset.real < 0.42 and 0.05 < offset.imag < 0.42:
                return shape.text
    return ""


def _pointing(pointer: Pointer, sketch: Sketch) -> Iterator[Found]:
    """It points from one cell to the next, or lies within one."""
    middle, step = pointer.middle, pointer.step
    cell = cell_at(middle)
    if off_centre(middle) > 0.46:
        cells = cell_at(middle - step / 2), cell_at(middle + step / 2)
        is_short = abs(pointer.tail) < 0.35
        if is_short and set(cells) == set(cells_around(middle)):
            yield Found(Form.CHEVRON, Mark(cells))
    elif pointer.is_angle:
        is_outward = ((middle - centre_of(cell)) / step).real > 0
        yield Found(Form.OUTWARD_CELL if is_outward else Form.INWARD_CELL, Mark((cell,)))
    elif cell_at(middle + pointer.tail) == cell == cell_at(middle - pointer.tail):
        yield Found(Form.POINTER, Mark((cell, *sketch.ray(cell, step))), pointer.color)


def _topmost(shapes: Sequence[Shape], widest: float) -> Shape | None:
    """The one that gives the place its colour."""
    small = [shape for shape in shapes if shape.is_visible and shape.greatest_side < widest]
    filled = [shape for shape in small if shape.fill]
    return (filled or small)[-1] if small else None


def _on_edge(place: Point, shapes: Sequence[Shape]) -> Iterator[Found]:
    cells = cells_around(place)
    texts = [shape for shape in shapes if shape.text.strip()]
    text = texts[-1].text.strip() if texts else ""
    if text in _NUMERALS:
        yield Found(Form.NUMERAL, Mark(cells, _NUMERALS[text]))
    elif text in ANGLE_LETTERS:
        return
    elif dot := _topmost(shapes, _LARGEST_DOT):
        yield Found(Form.DOT, labelled(cells, text), dot.color, dot)
    elif text.isdecimal():
        yield Found(Form.DOT, labelled(cells, text), None, texts[-1])


def _on_corner(place: Point, shapes: Sequence[Shape], places: Places, side: int) -> Iterator[Found]:
    """The values of a quadruple may be several texts, around the corner."""
    circle = _topmost(shapes, 1)
    if circle is None:
        crosses = (shape for shape in shapes if shape.text.strip() in ("X", "x", "×"))
        empty = Mark(cells_around(place), fields=(("values", []),))
        yield from (Found(Form.CORNER_CIRCLE, empty, cross.ink, cross) for cross in crosses)
        return
    near = (place + complex(across, down) for across, down in product((-0.5, 0, 0.5), repeat=2))
    inside = (one for at in near for one in places.get(at, ()) if abs(one.centre - place) < 0.33)
    text = " ".join(one.text for one in inside)
    values = list(map(int, re.findall(r"[0-9]" if side < 10 else r"[0-9]{1,2}", text)))
    mark = labelled(cells_around(place), text)._replace(fields=(("values", values),))
    yield Found(Form.CORNER_CIRCLE, mark, circle.color, circle)


def _shaded(shape: Shape, side: int) -> Iterator[Found]:
    """A rectangle that covers whole cells, and not all of them."""
    if shape.outline != "square" or shape.fill is None or shape.fill.is_white:
        return
    first = shape.centre - shape.size / 2 + (0.5 + 0.5j)
    fits = 0.95 < shape.least_side < side - 0.5 and shape.greatest_side < side + 0.1
    if fits and off_centre(first) < 0.1:
        for down, across in product(range(round(shape.size.imag)), range(round(shape.size.real))):
            cell = cell_at(first + complex(across, down))
            yield Found(Form.SHADED_CELL, Mark((cell,)), shape.fill, shape)
