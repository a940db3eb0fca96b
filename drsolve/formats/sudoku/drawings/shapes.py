"""The marks that a sketch's shapes make: on edges, on corners, in cells, and outside the grid."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from drsolve.formats.sudoku.drawings.colors import Color
from drsolve.formats.sudoku.drawings.sketch import (
    Cell,
    Fence,
    Group,
    Mark,
    Shape,
    Sketch,
    cell_at,
    centre_of,
    name_of,
    off_centre,
)
from drsolve.puzzles.drawing import Point
from drsolve.puzzles.sudoku.cues import Form

_NUMERALS = {"X": 10, "V": 5, "XV": 15}
_POINTING = {">": 1, "<": -1, "v": 1j, "∨": 1j, "˅": 1j, "^": -1j, "∧": -1j, "˄": -1j}
_ARROWS = {"↘": 1 + 1j, "↙": -1 + 1j, "↗": 1 - 1j, "↖": -1 - 1j}
_FRAMES = {"circle": Form.RINGED_CLUE, "square": Form.BOXED_CLUE, "diamond": Form.DIAMOND_CLUE}


def shape_groups(sketch: Sketch) -> Iterator[Group]:
    finder = _Finder(sketch)
    finder.find_cages()
    finder.find_chevrons()
    for shape in sketch.shapes:
        finder.find(shape)
    for (form, color, _), group in finder.groups.items():
        cells = list(dict.fromkeys(mark.cells[0] for mark in group.views[form]))
        if form is Form.CIRCLE:
            group.views[Form.CIRCLES] = [Mark(tuple(cells))]
        elif form is Form.SQUARE and len(cells) <= sketch.side:
            group.views[Form.SQUARES] = [Mark(tuple(cells))]
        elif form is Form.SHADED_CELL and color:
            areas = _areas(cells)
            group.views[Form.TWIN_AREAS] = _twins(areas)
            is_one = len(cells) <= sketch.side
            group.views[Form.SHADED_AREA] = list(map(Mark, [tuple(cells)] if is_one else areas))
        yield group


def unmarked_groups(sketch: Sketch) -> list[Group]:
    """What a rule may apply to with no mark at all."""
    side = range(sketch.side)
    rows = [Mark(tuple((row, column) for column in side)) for row in side]
    columns = [Mark(tuple((row, column) for row in side)) for column in side]
    corners = (complex(across, down) for down in side[1:] for across in side[1:])
    views = {
        Form.NONE: [Mark(())],
        Form.EVERY_LINE: rows + columns,
        Form.EVERY_COLUMN: columns,
        Form.EVERY_BLOCK: [Mark(_cells_around(corner)) for corner in corners],
        Form.INDEX_COLUMNS: [Mark((cell,)) for column in columns[::4] for cell in column.cells],
    }
    return [Group(None, views, is_drawn=False)]


def _number_in(text: str) -> int | None:
    return int(text) if re.fullmatch(r"[0-9]{1,12}", text.strip()) else None


def _nearest_half(point: Point) -> Point:
    return complex(round(2 * point.real), round(2 * point.imag)) / 2


def _cells_around(point: Point) -> tuple[Cell, ...]:
    """One at a cell's middle, two on an edge, and four on a corner."""
    nudged = (_nearest_half(point) + (0.1 + 0.1j) * 1j**turn for turn in range(4))
    return tuple(sorted(set(map(cell_at, nudged))))


class _Finder:
    def __init__(self, sketch: Sketch) -> None:
        self._sketch = sketch
        self.groups: dict[tuple[Form, Color | None, str], Group] = {}
        # A label is often a shape of its own, so texts are looked up by their place.
        self._texts: dict[Point, list[Shape]] = defaultdict(list)
        self._frames: dict[Point, Shape] = {}
        for shape in sketch.shapes:
            if shape.text.strip():
                self._texts[_nearest_half(shape.centre)].append(shape)
            if shape.is_visible and shape.size.real < 1.1:
                self._frames[_nearest_half(shape.centre)] = shape

    def _add(self, form: Form, color: Color | None, mark: Mark, shape: Shape | None = None) -> None:
        if not (mark.cells and all(map(self._sketch.has, mark.cells))):
            return
        look = shape.outline if shape and form is Form.DOT else ""
        group = self.groups.setdefault((form, color, look), Group(color, {form: []}))
        group.views[form].append(mark)
        if shape:
            group.shapes.append(shape)

    def find_cages(self) -> None:
        for fence in self._sketch.fences:
            label = fence.label or self._label_of(fence)
            color = fence.color if fence.color and not fence.color.is_neutral else None
            self._add(Form.CAGE, color, Mark(tuple(fence.cells), _number_in(label)))

    def _label_of(self, fence: Fence) -> str:
        """A text in the top left corner of its first cell."""
        corner = centre_of(min(fence.cells)) - (0.5 + 0.5j)
        for place in corner, corner + 0.5, corner + 0.5j, corner + 0.5 + 0.5j:
            for shape in self._texts.get(place, ()):
                offset = shape.centre - corner
                if 0.05 < offset.real < 0.42 and 0.05 < offset.imag < 0.42:
                    return shape.text
        return ""

    def find_chevrons(self) -> None:
        """A small angle: between two cells, or inside one and pointing at its edge or away."""
        for trace in self._sketch.traces:
            if len(trace.points) != 3:
                continue
            one, tip, other = trace.points
            heading = tip - (one + other) / 2
            is_upright = min(abs(heading.real), abs(heading.imag)) < 0.02
            if not (is_upright and 0.04 < abs(heading) < 0.3 and abs(one - other) < 0.5):
                continue
            middle = tip - heading / 2
            if off_centre(middle) > 0.46:
                self._add_chevron(middle, heading)
            else:
                outward = ((middle - centre_of(cell_at(middle))) / heading).real > 0
                form = Form.OUTWARD_CELL if outward else Form.INWARD_CELL
                self._add(form, None, Mark((cell_at(middle),)))

    def _add_chevron(self, place: Point, heading: Point) -> None:
        step = heading / abs(heading) / 2
        cells = cell_at(place - step), cell_at(place + step)
        if set(cells) == set(_cells_around(place)):
            self._add(Form.CHEVRON, None, Mark(cells))

    def find(self, shape: Shape) -> None:
        place, cells = _nearest_half(shape.centre), _cells_around(shape.centre)
        if not any(map(self._sketch.has, cells)):
            self._find_clue(shape)
        elif abs(shape.centre - place) > 0.15:
            return
        elif len(cells) == 2:
            self._find_on_edge(shape, place, cells)
        elif len(cells) == 4 and shape.is_visible and shape.size.real < 1:
            self._find_on_corner(shape, place, cells)
        if shape.is_visible:
            self._find_in_cells(shape)

    def _find_on_edge(self, shape: Shape, place: Point, cells: tuple[Cell, ...]) -> None:
        text = shape.text.strip()
        if text in _POINTING:
            self._add_chevron(place, _POINTING[text])
        elif text in _NUMERALS or text == "x":
            self._add(Form.NUMERAL, None, Mark(cells, _NUMERALS[text.upper()]))
        elif shape.is_visible and max(shape.size.real, shape.size.imag) < 0.62:
            numbers = (_number_in(one.text) for one in self._texts.get(place, ()))
            self._add(Form.DOT, shape.color, Mark(cells, next(numbers, None)), shape)

    def _find_on_corner(self, shape: Shape, place: Point, cells: tuple[Cell, ...]) -> None:
        near = (place + complex(across, down) / 2 for across in (-1, 0, 1) for down in (-1, 0, 1))
        texts = (one for at in near for one in self._texts.get(at, ()))
        inside = " ".join(one.text for one in texts if abs(one.centre - place) < 0.33)
        digits = re.findall(r"[0-9]" if self._sketch.side < 10 else r"[0-9]{1,2}", inside)
        mark = Mark(cells, fields=(("values", list(map(int, digits))),))
        self._add(Form.CORNER_CIRCLE, shape.color, mark, shape)

    def _find_in_cells(self, shape: Shape) -> None:
        width, height = shape.size.real, shape.size.imag
        if shape.outline == "square" and min(width, height) > 0.95 and shape.fill:
            corner = shape.centre - shape.size / 2
            is_on_grid = off_centre(corner + 0.5 + 0.5j) < 0.1
            if (
                is_on_grid
                and max(width, height) < self._sketch.side + 0.1
                and not shape.fill.is_white
            ):
                for down in range(round(height)):
                    for across in range(round(width)):
                        cell = cell_at(corner + complex(across + 0.5, down + 0.5))
                        self._add(Form.SHADED_CELL, shape.fill, Mark((cell,)), shape)
        elif off_centre(shape.centre) < 0.1 and 0.3 < min(width, height) <= max(width, height) <= 1:
            form = Form.CIRCLE if shape.outline == "circle" else Form.SQUARE
            self._add(form, shape.color, Mark((cell_at(shape.centre),)), shape)

    def _find_clue(self, shape: Shape) -> None:
        number = _number_in(shape.text.strip("".join(_ARROWS) + " "))
        if number is None:
            return
        home = cell_at(shape.centre)
        if step := self._pointer_of(shape):
            self._add(Form.POINTING_CLUE, None, Mark(self._seen_from(home, step), number))
            return
        frame = self._frames.get(centre_of(home))
        form = _FRAMES[frame.outline] if frame else Form.BARE_CLUE
        for step in 1, -1, 1j, -1j:
            mark = Mark(self._seen_from(home, step), number)
            self._add(form, frame.color if frame else None, mark, frame)

    def _pointer_of(self, clue: Shape) -> Point | None:
        """The diagonal step of an arrow beside the clue, or in its text."""
        for letter in clue.text:
            if letter in _ARROWS:
                return _ARROWS[letter]
        home = centre_of(cell_at(clue.centre))
        for trace in self._sketch.traces:
            heading = trace.points[-1] - trace.points[0]
            is_slanted = min(abs(heading.real), abs(heading.imag)) > 0.05
            if trace.has_head and is_slanted and abs(heading) < 1.3:
                step = complex(1 if heading.real > 0 else -1, 1 if heading.imag > 0 else -1)
                along = (trace.points[0] - home) / step
                if -0.5 < along.real < 0.5 and abs(along.imag) < 0.15:
                    return step
        return None

    def _seen_from(self, home: Cell, step: Point) -> tuple[Cell, ...]:
        cells = [cell_at(centre_of(home) + step * n) for n in range(1, self._sketch.side + 1)]
        return tuple(filter(self._sketch.has, cells)) if self._sketch.has(cells[0]) else ()


def _areas(cells: Sequence[Cell]) -> list[tuple[Cell, ...]]:
    """Of cells that share edges."""
    areas, left = [], set(cells)
    while left:
        area = [min(left)]
        left.remove(area[0])
        for row, column in area:
            around = {(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)}
            area += around & left
            left -= around
        areas.append(tuple(sorted(area)))
    return areas


def _twins(areas: Sequence[tuple[Cell, ...]]) -> list[Mark]:
    """Each area, with the first earlier one of its shape."""
    firsts: dict[tuple[Cell, ...], tuple[Cell, ...]] = {}
    twins = []
    for area in areas:
        shape = tuple((row - area[0][0], column - area[0][1]) for row, column in area)
        if (first := firsts.setdefault(shape, area)) is not area:
            twins.append(Mark(first, fields=(("copy", list(map(name_of, area))),)))
    return twins
