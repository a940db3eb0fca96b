"""SudokuPad's JSON as drsolve's: its grid as it stands, and its rules as they are guessed."""

import re
from cmath import rect
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from math import radians

from drsolve.flags import FLAGS
from drsolve.formats.sudoku.drawings.colors import color_of
from drsolve.formats.sudoku.drawings.marks.shapes import boxes_by_shade
from drsolve.formats.sudoku.drawings.matching import Reading, reading_of
from drsolve.formats.sudoku.drawings.sketch import MOST_PARTS, Fence, Shape, Sketch, Trace, name_of
from drsolve.formats.sudoku.sudokupad.curves import strokes_of
from drsolve.formats.sudoku.sudokupad.grid import Grid, board_fields, boxes_of, cell_fields, grid_of
from drsolve.formats.sudoku.sudokupad.values import (
    Fields,
    cells_of,
    list_at,
    number_of,
    objects_at,
    point_of,
    text_at,
)
from drsolve.puzzles.drawing import Point

# SudokuPad's keys for the rules that it checks without drawing them.
_FLAGS = {flag.fpuzzles_key: key for key, flag in FLAGS.items() if flag.moves and flag.fpuzzles_key}
_FLAGS["nonconsecutive"] = "non_consecutive"
_WORDS_IN_A_CAGE = re.compile(r"(title|author|rules): ?(.*)", re.S)
_MEASURES = "width", "height", "angle"
_LONGEST_LABEL = 100


def read_drawing(pad: Fields) -> Reading:
    grid, words = grid_of(pad), _words(pad)
    origin = complex(grid.left, grid.top)
    boxes = boxes_of(pad, grid)
    sketch = Sketch(
        side=grid.side,
        prose=words.get("rules", ""),
        boxes=boxes,
        box_size=list(boxes.values()).count(0),
        traces=list(islice(_traces(pad, origin), MOST_PARTS + 1)),
        shapes=list(_shapes(pad, origin)),
        fences=list(_fences(pad, grid)),
    )
    sketch.check_size()
    sketch.boxes = boxes or boxes_by_shade(sketch)
    fields, missed = reading_of(sketch)
    board = {} if "boxes" in fields else board_fields(sketch)
    regions = [*fields.get("extra_regions", ()), *board.get("extra_regions", ())]
    fields |= words | cell_fields(pad, grid, sketch.order) | board
    fields["extra_regions"] = [*regions, *_hidden_regions(pad, grid)]
    for name, flag in _FLAGS.items():
        if _metadata(pad).get(name) is True or name in list_at(pad, "global"):
            fields[flag] = True
    return Reading(fields, missed)


def _metadata(pad: Fields) -> Fields:
    stated = pad.get("metadata") or pad.get("metaData")
    return stated if isinstance(stated, dict) else {}


def _words(pad: Fields) -> dict[str, str]:
    """They stand under `metadata`, or in cages with no cells."""
    found: dict[str, list[str]] = defaultdict(list)
    for key in "title", "author", "rules":
        value = _metadata(pad).get(key, pad.get(key))
        parts = value if isinstance(value, list) else [value]
        for part in parts:
            if isinstance(part, str | int) and part != "":
                found[key].append(str(part))
    for cage in objects_at(pad, "cages"):
        if in_cage := _WORDS_IN_A_CAGE.fullmatch(text_at(cage, "value")):
            found[in_cage[1]].append(in_cage[2])
    return {key: "\n".join(dict.fromkeys(texts)) for key, texts in found.items()}


def _fences(pad: Fields, grid: Grid) -> Iterator[Fence]:
    for cage in objects_at(pad, "cages"):
        cells = grid.own(cells_of(cage.get("cells")))
        label = text_at(cage, "value")[:_LONGEST_LABEL]
        is_fog = label.upper().startswith(("FOG", "FOW"))
        if cells and not (cage.get("hidden") or is_fog):
            yield Fence(cells, label, color_of(cage.get("outlineC") or cage.get("borderColor")))


def _hidden_regions(pad: Fields, grid: Grid) -> Iterator[list[str]]:
    """SudokuPad is told by a hidden cage that no value repeats, as on a diagonal."""
    for cage in objects_at(pad, "cages"):
        cells = cells_of(cage.get("cells"))
        if cells and cage.get("hidden") and cage.get("unique") and grid.holds(cells):
            yield list(map(name_of, grid.own(cells)))


def _traces(pad: Fields, origin: Point) -> Iterator[Trace]:
    for key in "lines", "arrows":
        for line in objects_at(pad, key):
            for points in _strokes(line):
                if len(points) > 1:
                    yield Trace(
                        points=[point - origin for point in points],
                        color=color_of(line.get("color", "#000")),
                        has_head=key == "arrows",
                        width=number_of(line.get("thickness")) or 0,
                        fill=color_of(line.get("fill")),
                    )


def _strokes(line: Fields) -> list[list[Point]]:
    """A line has way points, or else is an SVG path."""
    places = list_at(line, "wayPoints")
    if not places:
        return strokes_of(text_at(line, "d") or text_at(line, "d2"))
    points = [point for point in map(point_of, places) if point is not None]
    return [points] if len(points) == len(places) else []


def _shapes(pad: Fields, origin: Point) -> Iterator[Shape]:
    for shape in *objects_at(pad, "underlays"), *objects_at(pad, "overlays"):
        centre = point_of(shape.get("center"))
        if centre is None:
            continue
        width, height, angle = (number_of(shape.get(key)) or 0 for key in _MEASURES)
        if angle % 180 == 90:
            width, height = height, width
        outline = "diamond" if angle % 90 == 45 else "square"
        yield Shape(
            centre=centre - origin,
            size=complex(width, height),
            fill=color_of(shape.get("backgroundColor")),
            edge=color_of(shape.get("borderColor")),
            outline="circle" if shape.get("rounded") else outline,
            text=text_at(shape, "text")[:_LONGEST_LABEL],
            turn=rect(1, radians(angle)),
            ink=color_of(shape.get("textColor") or shape.get("color")),
        )
