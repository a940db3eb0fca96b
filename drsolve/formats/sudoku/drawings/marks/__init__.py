"""Find the marks in a sketch by their geometry, and sort them into groups that look alike."""

from collections.abc import Sequence
from itertools import islice, permutations

from drsolve.formats.sudoku.drawings.marks.lines import line_groups
from drsolve.formats.sudoku.drawings.marks.shapes import shape_groups
from drsolve.formats.sudoku.drawings.sketch import Group, Mark, Sketch
from drsolve.puzzles.sudoku.cues import Form

_MOST_SHAPE_GROUPS = 200


def groups_in(sketch: Sketch) -> list[Group]:
    groups = [*line_groups(sketch), *islice(shape_groups(sketch), _MOST_SHAPE_GROUPS)]
    _tell_apart(groups)
    return [*groups, _unmarked(sketch)]


def _tell_apart(groups: Sequence[Group]) -> None:
    """Words such as "dark" and "thin" only have a meaning beside other marks of that colour."""
    for group, other in permutations(groups, 2):
        if group.views.keys().isdisjoint(other.views) or not (group.color and other.color):
            continue
        if not group.color.is_like(other.color):
            continue
        if other.color.lightness < group.color.lightness - 0.08:
            group.unlike.add("dark")
            other.unlike.update(("light", "pale"))
        if 0 < 1.5 * other.width < group.width:
            group.unlike.add("thin")
            other.unlike.add("thick")
        if group.form is other.form is Form.DOT:
            outlines = {other.shapes[0].outline} - {group.shapes[0].outline}
            group.unlike.update(outlines)


def _unmarked(sketch: Sketch) -> Group:
    """What a rule may apply to with no mark at all."""
    side = range(sketch.side)
    rows = [Mark(tuple((row, column) for column in side)) for row in side]
    columns = [Mark(tuple((row, column) for row in side)) for column in side]
    views = {
        Form.NONE: [Mark(())],
        Form.EVERY_LINE: rows + columns,
        Form.EVERY_COLUMN: columns,
        Form.EVERY_BLOCK: list(map(Mark, sketch.blocks())),
        Form.INDEX_COLUMNS: [Mark((cell,)) for column in columns[::4] for cell in column.cells],
    }
    return Group(None, views, is_drawn=False)
