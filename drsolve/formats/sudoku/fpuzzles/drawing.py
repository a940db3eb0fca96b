"""What an f-puzzles file only draws, read as a SudokuPad drawing is."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from numpy import ndenumerate

from drsolve.errors import InputError
from drsolve.formats.items import Hints
from drsolve.formats.records import Record
from drsolve.formats.sudoku.drawings.colors import color_of
from drsolve.formats.sudoku.drawings.guessing import guess_of
from drsolve.formats.sudoku.drawings.matching import reading_of
from drsolve.formats.sudoku.drawings.sketch import Cell, Fence, Shape, Sketch, Trace, centre_of
from drsolve.formats.sudoku.rule_fields import take_rules
from drsolve.formats.syntax.values import as_list, cell_place
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules.base import with_rules
from drsolve.puzzles.sudoku.variants import with_flags


def as_drawn(
    keyed: Sudoku, drawings: Mapping[str, Sequence[Any]], cells: Sequence[dict[str, Any]]
) -> Sudoku | None:
    """With the rules that its drawings and its words add; None if they add none."""
    try:
        fields, missed = reading_of(_sketch(keyed, drawings, cells), keyed.rules)
        rules = take_rules(Record(fields), Hints())
        board = with_flags(keyed.board, rules.hints.flags)
        bare = replace(keyed, board=board, rules=())
        added = rules.applied(0, bare)[0].rules
    except InputError:  # the keys stand as they are
        return None
    ruled = [set(rule.cells) for rule in keyed.rules]
    new = [rule for rule in added if not rule.cells or set(rule.cells) not in ruled]
    drawn = replace(bare, rules=with_rules([*keyed.rules, *new]))
    if drawn == keyed:
        return None
    drawn.guess = guess_of(drawn, missed)
    return drawn


def _sketch(
    keyed: Sudoku, drawings: Mapping[str, Sequence[Any]], cells: Sequence[dict[str, Any]]
) -> Sketch:
    side = keyed.board.order
    sketch = Sketch(side, keyed.prose or "")
    sketch.boxes = {
        (row, column): int(box) for (row, column), box in ndenumerate(keyed.board.regions)
    }
    for key, drawing in ((key, one) for key, some in drawings.items() for one in some):
        if not isinstance(drawing, dict):
            continue
        color, places = color_of(drawing.get("outlineC")), _cells(drawing.get("cells"))
        if key == "line":
            lines = map(_cells, as_list(drawing.get("lines")) or ())
            sketch.traces += [Trace(list(map(centre_of, line)), color) for line in lines if line]
        elif key == "cage" and places:
            sketch.fences.append(Fence(places, str(drawing.get("value") or ""), color))
        elif places:
            sketch.shapes.append(_shape(key, drawing, places))
    sketch.shapes += _shades(cells, side)
    return sketch


def _cells(names: Any) -> list[Cell]:
    places = filter(None, map(cell_place, as_list(names) or ()))
    return [(row - 1, column - 1) for row, column in places]


def _shape(key: str, drawing: dict[str, Any], cells: list[Cell]) -> Shape:
    is_turned = drawing.get("angle") in (45, -45, 135)
    cornered = "diamond" if is_turned else "square"
    return Shape(
        centre=sum(map(centre_of, cells)) / len(cells),
        size=complex(_length(drawing.get("width")), _length(drawing.get("height"))),
        fill=color_of(drawing.get("baseC")),
        edge=color_of(drawing.get("outlineC")),
        outline="circle" if key == "circle" else cornered,
        text=str(drawing.get("value") or "")[:100],
    )


def _length(value: Any) -> float:
    return value if isinstance(value, int | float) and 0 < value < 100 else 0


def _shades(cells: Sequence[dict[str, Any]], side: int) -> Iterator[Shape]:
    for place, cell in enumerate(cells):
        if color := color_of(cell.get("c")):
            yield Shape(centre_of(divmod(place, side)), 1 + 1j, color)
