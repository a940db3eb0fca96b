"""A jigsaw whose regions are drawn as borders, with a line of walls between two rows of cells."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from drsolve.formats.items import Hints, Item, Line, Lines, attempt, pattern
from drsolve.formats.sudoku.cells import read_cells
from drsolve.formats.sudoku.text.reader import read as read_text
from drsolve.formats.sudoku.typed.areas import area_labels
from drsolve.formats.sudoku.typed.headings import is_heading
from drsolve.puzzles.sudoku.variants import jigsaw, with_flags

_UNBROKEN = pattern(r"[-=#+.,:'`*|\u2500-\u257f]{9,200}")
_COORDINATES = pattern(r"(?i) *(1 +2 +3 +4[ \d]*|a +b +c +d[ e-z]*)")
_STROKES = "-=#*H|─━═│┃║"
_HEAVY_STROKES = "=#*H━═┃║"  # where every cell has walls, these are the regions'
_PITCHES = range(2, 7)  # characters from a cell's left wall to the next


class _Drawing(NamedTuple):
    """Without its indentation. Even lines hold walls, and odd lines cells."""

    lines: list[str]

    @property
    def side(self) -> int:
        return len(self.lines) // 2

    @property
    def pitch(self) -> int:
        return (len(self.lines[0]) - 1) // self.side

    def cells(self) -> list[str]:
        starts = range(0, self.side * self.pitch, self.pitch)
        rows = self.lines[1::2]
        return [row[at + 1 : at + self.pitch].strip() or "." for row in rows for at in starts]

    def is_closed(self) -> bool:
        if len(self.lines) % 2 == 0 or self.side < 4 or not _UNBROKEN.fullmatch(self.lines[-1]):
            return False
        if self.side * self.pitch + 1 != len(self.lines[0]) or self.pitch not in _PITCHES:
            return False
        return all(len(cell) == 1 or cell.isdigit() for cell in self.cells())

    def regions(self) -> list[int] | None:
        """None if its walls only make rectangles, as those of any grid do."""
        for strokes in (_STROKES, _HEAVY_STROKES):
            labels = self._areas(strokes)
            if not _are_rectangles(labels, self.side):
                return labels
        return None

    def _areas(self, strokes: str) -> list[int]:
        def is_wall(cell: int, later: int) -> bool:
            row, column = divmod(later, self.side)
            if later == cell + 1:
                return self.lines[2 * row + 1][column * self.pitch] in strokes
            return self.lines[2 * row][column * self.pitch + self.pitch // 2] in strokes

        return area_labels(self.side, is_wall)


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    """It stops if the first frame holds no jigsaw. Whatever lies around jigsaws is plain text."""
    around: list[Line] = []
    has_read = False
    for line in lines:
        if not _UNBROKEN.fullmatch(line[1].strip()):
            if _COORDINATES.fullmatch(line[1]):
                continue
            if not (has_read or is_heading(line, hints)):
                return
            around.append(line)
            continue
        framed, drawing = _frame(line, lines)
        regions = drawing.regions() if drawing else None
        if drawing and regions:
            yield from read_text(iter(around), hints)
            yield from attempt(line[0], None, _jigsaw(drawing, regions, hints))
            around, has_read = [], True
        elif has_read:
            around += framed
        else:
            return
    if has_read:
        yield from read_text(iter(around), hints)


def _frame(top: Line, lines: Lines) -> tuple[list[Line], _Drawing | None]:
    """The lines that were taken, and their drawing if they are one."""
    indent = len(top[1]) - len(top[1].lstrip())
    taken, drawing = [top], _Drawing([top[1].strip()])
    width = len(drawing.lines[0])
    for line in lines:
        taken.append(line)
        text = line[1][indent:].rstrip()
        has_cells_among_walls = len(drawing.lines) % 2 == 0 and any(map(str.isalnum, text))
        if len(text) != width or has_cells_among_walls or len(taken) > width:
            break
        drawing.lines.append(text)
        if drawing.is_closed():
            return taken, drawing
    return taken, None


def _are_rectangles(labels: list[int], side: int) -> bool:
    for label in set(labels):
        places = [divmod(cell, side) for cell, own in enumerate(labels) if own == label]
        rows, columns = zip(*places, strict=True)
        if len(set(rows)) * len(set(columns)) != len(places):
            return False
    return True


def _jigsaw(drawing: _Drawing, regions: list[int], hints: Hints) -> Iterator[Item]:
    board = with_flags(jigsaw(drawing.side, regions), hints.flags)
    sudoku, _ = read_cells(drawing.cells(), replace(hints, no_boxes=True), None)
    sudoku.board = board
    yield sudoku
