"""Where the marks of a Sudoku's rules go in a terminal, and words for those that do not fit.

Places count half cells from the grid's top left corner, so a cell's own are both odd.
"""

from itertools import pairwise
from textwrap import wrap

from rich.text import Text

from drsolve.display.escaping import printable
from drsolve.puzzles.drawing import Figure, Grid, Outline, Point, Shade, Sign, Spot, Stroke

_IN_ASCII = str.maketrans("○●∨∧×−÷═║╲╱↖↘↗↙←→↑↓", r"o@v^x-/=H\/\\//<>^v")
_RING = "#b9bec6"  # its own edge would be too dark behind a digit
_LINKS = {1: "═", 1j: "║", 1 + 1j: "╲", 1 - 1j: "╱"}

Place = tuple[float, int]


def _place(point: Point) -> Place:
    return round(2 * point.imag), round(2 * point.real)


class Marks:
    def __init__(self, grid: Grid, in_ascii: bool, in_color: bool) -> None:
        self.in_ascii = in_ascii
        self.signs: dict[Place, Text] = {}
        self.tints: dict[Place, str] = {}  # by row and column
        self._listed: dict[str, list[str]] = {}
        shaded = [figure for figure in grid.figures if Shade in map(type, figure.marks)]
        for figure in grid.figures:
            words = self._listed.setdefault(figure.kind, [])
            is_plain_to_see = in_color and figure in shaded and len(figure.marks) == 1
            if not (self._sign(figure) or is_plain_to_see):
                words.append(figure.words)
        for stroke in grid.marks(Stroke):
            for one, other in pairwise(stroke.points):
                if link := _LINKS.get(other - one) or _LINKS.get(one - other):
                    self.signs.setdefault(
                        _place((one + other) / 2), Text(self.plain(link), stroke.color)
                    )
        if in_color:
            self._tint_under(grid.marks(Spot))

    def _tint_under(self, spots: list[Spot]) -> None:
        """A spot that fills most of a cell becomes the cell's background."""
        for spot in spots:
            if spot.size > 0.6 and spot.fill:
                color = _RING if spot.edge else spot.fill
                for centre in spot.centre, spot.centre + spot.stretch:
                    self.tints[int(centre.imag), int(centre.real)] = color

    def plain(self, text: str) -> str:
        return text.translate(_IN_ASCII) if self.in_ascii else text

    def _sign(self, figure: Figure) -> bool:
        """Whether its marks say all."""
        for mark in figure.marks:
            if isinstance(mark, Sign) and _place(mark.centre) not in self.signs:
                self.signs[_place(mark.centre)] = Text(self.plain(mark.text), "yellow")
                return True
        return Outline in map(type, figure.marks)

    def legend(self, width: int) -> list[Text]:
        """A paragraph for each kind of rule that has some left to list."""
        lines = []
        for kind, words in self._listed.items():
            if kind and words:
                text = printable(f"{kind}: {'; '.join(words)}")
                lines += wrap(text, max(width, 20), subsequent_indent="  ")
        return [Text(line, "dim") for line in lines]
