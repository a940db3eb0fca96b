"""SudokuPad's JSON as drsolve's: its grid as it stands, and its rules as they are guessed."""

import re
from collections.abc import Iterator
from math import isfinite
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import quote
from drsolve.formats.sudoku.drawings.colors import color_of
from drsolve.formats.sudoku.drawings.matching import Reading, reading_of
from drsolve.formats.sudoku.drawings.sketch import Cell, Fence, Shape, Sketch, Trace, name_of
from drsolve.puzzles.drawing import Point
from drsolve.puzzles.sudoku.board import usual_box

_LARGEST_SIDE, _FARTHEST = 25, 1000
_FLAGS = {"antiknight": "anti_knight", "antiking": "anti_king", "nonconsecutive": "non_consecutive"}
_DECIMAL = re.compile(r"-?\d{1,4}(\.\d{1,20})?")
_WORDS_IN_A_CAGE = re.compile(r"(title|author|rules): ?(.*)", re.S)


def read_drawing(pad: dict[str, Any]) -> Reading:
    words = _words(pad)
    regions = [cells for region in _list(pad, "regions") if (cells := _cells(region))]
    corner, side = _board(pad["cells"], regions)
    sketch = Sketch(side, words.get("rules", ""))
    origin = complex(corner[1], corner[0])

    def moved(cells: list[Cell]) -> list[Cell]:
        return [(row - corner[0], column - corner[1]) for row, column in cells]

    boxes = list(map(moved, regions))
    sketch.boxes = {cell: number for number, cells in enumerate(boxes) for cell in cells}
    sketch.traces = list(_traces(pad, origin))
    sketch.shapes = list(_shapes(pad, origin))
    unseen = []  # regions in which no value repeats
    for cage in _objects(pad, "cages"):
        if not (cells := moved(_cells(cage.get("cells")))):
            continue
        label = str(cage.get("value", ""))
        if cage.get("hidden") and cage.get("unique") and all(map(sketch.has, cells)):
            unseen.append(list(map(name_of, cells)))
        elif not (cage.get("hidden") or label.upper().startswith(("FOG", "FOW"))):
            color = color_of(cage.get("outlineC") or cage.get("borderColor"))
            sketch.fences.append(Fence(cells, label, color))

    fields, missed = reading_of(sketch)
    rows = [row[corner[1] : corner[1] + side] for row in pad["cells"][corner[0] : corner[0] + side]]
    fields |= words | _grid_fields(rows, side) | _region_fields(boxes, side)
    if unseen:
        fields["extra_regions"] = [*fields.get("extra_regions", ()), *unseen]
    stated = pad["metadata"] if isinstance(pad.get("metadata"), dict) else {}
    for name, flag in _FLAGS.items():
        if stated.get(name) is True or name in _list(pad, "global"):
            fields[flag] = True
    return Reading(fields, missed)


def _list(fields: dict[str, Any], key: str) -> list[Any]:
    return value if isinstance(value := fields.get(key), list) else []


def _objects(fields: dict[str, Any], key: str) -> list[dict[str, Any]]:
    return [one for one in _list(fields, key) if isinstance(one, dict)]


def _words(pad: dict[str, Any]) -> dict[str, str]:
    """They stand under `metadata`, or in cages with no cells."""
    stated = pad.get("metadata") or pad.get("metaData")
    found = []
    for key in "title", "author", "rules":
        value = stated.get(key, pad.get(key)) if isinstance(stated, dict) else pad.get(key)
        parts = value if isinstance(value, list) else [value]
        found += [(key, str(part)) for part in parts if isinstance(part, str | int) and part != ""]
    for cage in _objects(pad, "cages"):
        if in_cage := _WORDS_IN_A_CAGE.fullmatch(str(cage.get("value"))):
            found.append((in_cage[1], in_cage[2]))
    return {key: "\n".join(dict.fromkeys(t for k, t in found if k == key)) for key, _ in found}


def _number(value: Any) -> float | None:
    if isinstance(value, str) and _DECIMAL.fullmatch(value):
        value = float(value)
    is_number = isinstance(value, int | float) and abs(value) < _FARTHEST and isfinite(value)
    return float(value) if is_number else None


def _point(place: Any) -> Point | None:
    """From a row and a column, which count in cells from the top left corner."""
    if not (isinstance(place, list) and len(place) == 2):
        return None
    down, across = map(_number, place)
    return None if down is None or across is None else complex(across, down)


def _cells(places: Any) -> list[Cell]:
    points = map(_point, places) if isinstance(places, list) else ()
    cells = ((round(point.imag), round(point.real)) for point in points if point is not None)
    return list(dict.fromkeys(cells))


def _board(rows: list[list[Any]], regions: list[list[Cell]]) -> tuple[Cell, int]:
    """Its first cell and its side. Some setters add a margin of cells for their clues."""
    height, width = len(rows), max(map(len, rows))
    side = max(map(len, regions), default=0)
    cells = [cell for region in regions if len(region) == side for cell in region]
    if cells and side < min(height, width) and len(set(cells)) == side**2:
        top, left = map(min, zip(*cells, strict=True))
        is_square = max(cells) == (top + side - 1, left + side - 1)
        if is_square and min(top, left) >= 0 and top + side <= height and left + side <= width:
            return (top, left), side
    if height != width or min(map(len, rows)) != width or not 3 <= width <= _LARGEST_SIDE:
        limit = f"squares from 3x3 to {_LARGEST_SIDE}x{_LARGEST_SIDE}"
        raise InputError(f"SudokuPad's grid is {height}x{width}, and drsolve reads only {limit}")
    return (0, 0), width


def _grid_fields(rows: list[list[Any]], side: int) -> dict[str, Any]:
    cells = [cell if isinstance(cell, dict) else {} for row in rows for cell in row]
    values = [str(value) for value in range(1, side + 1)]
    givens = []
    for place, cell in enumerate(cells):
        text = "" if cell.get("given") is False else str(cell.get("value") or "").strip()
        text = text.removesuffix(".0")
        if text and text not in values:
            where = name_of(divmod(place, side))
            raise InputError(f"{where} holds {quote(text)}, and not a value from 1 to {side}")
        givens.append(int(text or 0))
    fields: dict[str, Any] = {"grid": [givens[at : at + side] for at in range(0, side**2, side)]}
    marks = [[int(one) for one in _list(c, "pencilMarks") if str(one) in values] for c in cells]
    if any(marks):
        fields["allowed_values"] = [own or None for own in marks]
    return fields


def _region_fields(regions: list[list[Cell]], side: int) -> dict[str, Any]:
    inside = [cells for cells in regions if all(0 <= min(c) <= max(c) < side for c in cells)]
    whole = [cells for cells in inside if len(cells) == side]
    label = {cell: number for number, cells in enumerate(whole) for cell in cells}
    if len(whole) == side and len(label) == side**2:
        return {"regions": [label[cell] for cell in sorted(label)]}
    if not regions and usual_box(side)[0] > 1:
        return dict(zip(("box_height", "box_width"), usual_box(side), strict=True))
    return {"boxes": False}


def _traces(pad: dict[str, Any], origin: Point) -> Iterator[Trace]:
    for key in "lines", "arrows":
        for line in _objects(pad, key):
            points = [_point(place) for place in _list(line, "wayPoints")]
            if len(points) > 1 and None not in points:
                moved = [point - origin for point in points if point is not None]
                color, width = color_of(line.get("color", "#000")), _number(line.get("thickness"))
                yield Trace(moved, color, key == "arrows", width or 0)


def _shapes(pad: dict[str, Any], origin: Point) -> Iterator[Shape]:
    for shape in *_objects(pad, "underlays"), *_objects(pad, "overlays"):
        if (centre := _point(shape.get("center"))) is None:
            continue
        is_turned = (_number(shape.get("angle")) or 0) % 90 == 45
        yield Shape(
            centre=centre - origin,
            size=complex(_number(shape.get("width")) or 0, _number(shape.get("height")) or 0),
            fill=color_of(shape.get("backgroundColor")),
            edge=color_of(shape.get("borderColor")),
            outline="circle" if shape.get("rounded") else "diamond" if is_turned else "square",
            text=str(shape.get("text", ""))[:100],
        )
