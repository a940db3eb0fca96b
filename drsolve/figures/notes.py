"""A Sudoku's candidates, and the links of a step between them. The pen's unit is one cell."""

from collections.abc import Sequence
from math import ceil, sqrt

from drsolve.figures.pen import ACCENT, INK, MARK, PAPER, RULE, Pen, Type
from drsolve.puzzles.drawing import Candidate, Grid, Link, Outline, Point

_DISCS = {"removed": MARK, "placed": "#15803d", "first": ACCENT, "second": "#d97706"}
_LINK, _GROUP = "#7c3aed", "#cdb8f7"
_BOW = 0.22  # how far a link bends at most, so that it keeps off the candidates in line with it
_DASH, _FEWEST_STEPS = 0.08, 8  # a link is drawn in short steps, of which a weak one skips half


class _Layout:
    """The candidates of a cell stand in a square, which leaves room for a cage's outline."""

    def __init__(self, grid: Grid) -> None:
        greatest = max((note.value for own in grid.notes.values() for note in own), default=1)
        has_cages = bool(grid.marks(Outline))
        self.side = ceil(sqrt(greatest))
        self.inset = 0.22 + 0.28j if has_cages else 0.07 + 0.07j
        self.pitch = (0.58 if has_cages else 0.86) / self.side

    def point(self, candidate: Candidate) -> Point:
        down, across = divmod(candidate.value - 1, self.side)
        within = self.pitch * complex(across + 0.5, down + 0.5)
        return complex(candidate.column, candidate.row) + self.inset + within


def draw_notes(pen: Pen, grid: Grid) -> None:
    layout = _Layout(grid)
    pitch = layout.pitch
    for node in dict.fromkeys(end for link in grid.links for end in (link.one, link.other)):
        if len(node) > 1:
            pen.line(list(map(layout.point, node)), _GROUP, 1.3 * pitch)
    for link in grid.links:
        _link(pen, layout, link)
    for (row, column), notes in grid.notes.items():
        for value, text, role in notes:
            at = layout.point(Candidate(row, column, value))
            size = 0.85 * pitch / sqrt(len(text))
            if role == "kept":
                pen.text(at, text, Type(size, RULE))
                continue
            pen.line([at, at + 1e-3], _DISCS[role], 0.95 * pitch)
            pen.text(at, text, Type(size, PAPER, is_bold=True))
            if role == "removed":
                slash = pitch * (0.4 - 0.4j)
                pen.line([at - slash, at + slash], INK, pitch / 16)


def _link(pen: Pen, layout: _Layout, link: Link) -> None:
    """A strong link is solid, and a weak one dashed. It joins the nearest members of its ends."""
    starts = _points(layout, link.one, link.other)
    ends = _points(layout, link.other, link.one)
    start, end = min(((a, b) for a in starts for b in ends), key=lambda two: abs(two[0] - two[1]))
    way = end - start
    bow = 1j * way / abs(way) * max(min(_BOW, abs(way) / 6), 0.55 * layout.pitch)
    steps = max(_FEWEST_STEPS, round(abs(way) / _DASH))
    shares = (step / steps for step in range(steps + 1))
    points = [start + share * way + 4 * share * (1 - share) * bow for share in shares]
    if link.is_strong:
        pen.line(points, _LINK, 0.04)
    else:
        for first in range(0, steps, 2):
            pen.line(points[first : first + 2], _LINK, 0.025)


def _points(layout: _Layout, node: Sequence[Candidate], other: Sequence[Candidate]) -> list[Point]:
    """The two arms of an empty rectangle may share a candidate, which no link should start from."""
    return [layout.point(one) for one in node if one not in other]
