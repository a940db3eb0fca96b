"""What a terminal shows inside each cell of a grid: its label or candidates, and its colours."""

from math import ceil

from rich.text import Text

from drsolve.display.glyphs import MARK
from drsolve.display.marks import Marks
from drsolve.puzzles.drawing import SHADES, Grid, Note

_CITED = "#fff3b0"
_ROLES = {
    "kept": "",
    "removed": f"bold strike reverse {MARK}",
    "placed": "bold reverse green",
    "first": "bold #ffffff on #2563eb",
    "second": "bold #ffffff on #d97706",
}

Cell = tuple[int, int]  # its row and column
Contents = list[list[list[Text]]]  # by row, column and line; each line ends in a place for a sign


def contents_of(grid: Grid, marks: Marks, in_color: bool, height: int) -> Contents:
    """Candidates are folded into `height` lines at most."""
    most = max(map(len, grid.notes.values()), default=0)
    across = ceil(most / height)
    are_long = any(len(note.text) > 1 for own in grid.notes.values() for note in own)
    gap = Text("," if are_long else "")

    def content(at: Cell) -> list[Text]:
        tint = _tint(grid, marks, at) if in_color else None
        if notes := grid.notes.get(at):
            lines = _folded(notes, across, gap)
            style = _style_of_notes(grid, at, tint)
        else:
            label = _label(grid, at)
            lines = [Text(label)]
            style = _style_of_label(grid, at, label, tint)
        signs = [Text(" ")] * (len(lines) - 1) + [_sign(grid, at, in_color)]
        return [Text.assemble(*pair, style=style) for pair in zip(lines, signs, strict=True)]

    rows, columns = grid.marked.shape
    return [[content((y, x)) for x in range(columns)] for y in range(rows)]


def widths_of(contents: Contents) -> list[int]:
    """Of each column, without the place for a sign."""
    columns = zip(*contents, strict=True)
    return [max(2, *(len(line) for cell in column for line in cell)) - 1 for column in columns]


def padded(line: Text | None, width: int) -> Text:
    """One line of a cell, set to the right. A cell with fewer lines than its row gives None."""
    text = line.copy() if line else Text()
    text.pad_left(width + 1 - len(text))
    return text


def _label(grid: Grid, at: Cell) -> str:
    row, column = at
    is_on_board = grid.regions[at] >= 0
    return grid.labels[row][column] or (grid.blank if is_on_board else "")


def _folded(notes: list[Note], across: int, gap: Text) -> list[Text]:
    texts = [Text.assemble((note.text, _ROLES[note.role])) for note in notes]
    return [gap.join(texts[first : first + across]) for first in range(0, len(texts), across)]


def _tint(grid: Grid, marks: Marks, at: Cell) -> str | None:
    """The colour behind a cell."""
    if grid.marked[at]:
        return None
    if grid.cited is not None and grid.cited[at]:
        return _CITED
    if at in marks.tints:
        return marks.tints[at]
    shade = int(grid.shades[at])
    return SHADES[(shade - 1) % len(SHADES)] if shade else None


def _style_of_notes(grid: Grid, at: Cell, tint: str | None) -> str:
    if tint:
        return f"#57606a on {tint}"
    return "" if grid.marked[at] else "dim"


def _style_of_label(grid: Grid, at: Cell, label: str, tint: str | None) -> str:
    is_given = grid.given is None or grid.given[at]
    if grid.marked[at]:
        return f"bold {MARK}"
    if tint:  # tints are light, whatever the terminal's theme
        return f"bold black on {tint}" if is_given else f"#1d4ed8 on {tint}"
    if label == grid.blank:
        return "dim"
    if grid.given is None:
        return ""
    return "bold" if is_given else "cyan"


def _sign(grid: Grid, at: Cell, in_color: bool) -> Text:
    """A star for a marked cell. Without colour, a tick stands for a tint."""
    if grid.marked[at]:
        return Text("*", f"bold {MARK}")
    is_tinted = grid.shades[at] if grid.cited is None else grid.cited[at]
    return Text("'", "dim") if is_tinted and not in_color else Text(" ")
