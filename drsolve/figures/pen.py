"""What a figure is drawn with, whatever kind of file it ends in."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from drsolve.puzzles.drawing import Point

INK, ACCENT, MARK, RULE, PAPER = "#1c2024", "#2563eb", "#e5484d", "#6b7280", "#ffffff"
DIGIT_HEIGHT = 0.73  # of a font's size
DASH, GAP = 3.0, 2.5  # in a line's widths

Ends = Literal["square", "round", "dashed"]


class Type(NamedTuple):
    size: float
    color: str = INK
    is_bold: bool = False
    anchor: float = 0.5  # the share of the text that lies left of its place


class Canvas(ABC):
    """It measures in points, from the top left corner. Later marks cover earlier ones."""

    @abstractmethod
    def box(self, corner: Point, opposite: Point, color: str) -> None: ...

    @abstractmethod
    def polygon(self, points: Sequence[Point], color: str) -> None: ...

    @abstractmethod
    def line(self, points: Sequence[Point], color: str, width: float, ends: Ends) -> None: ...

    @abstractmethod
    def text(self, baseline: Point, text: str, style: Type) -> None: ...


class Pen(NamedTuple):
    """A canvas with an origin and a unit of its own."""

    canvas: Canvas
    origin: Point = 0
    unit: float = 1  # in points

    def within(self, origin: Point, unit: float = 1) -> Pen:
        return Pen(self.canvas, self.origin + self.unit * origin, self.unit * unit)

    def _placed(self, *points: Point) -> list[Point]:
        return [self.origin + self.unit * point for point in points]

    def box(self, corner: Point, size: Point, color: str) -> None:
        first, opposite = self._placed(corner, corner + size)
        self.canvas.box(first, opposite, color)

    def polygon(self, points: Sequence[Point], color: str) -> None:
        self.canvas.polygon(self._placed(*points), color)

    def line(self, points: Sequence[Point], color: str, width: float, ends: Ends = "round") -> None:
        self.canvas.line(self._placed(*points), color, self.unit * width, ends)

    def text(self, middle: Point, text: str, style: Type) -> None:
        """`middle` is halfway up a digit."""
        (baseline,) = self._placed(middle + 0.5j * DIGIT_HEIGHT * style.size)
        if not text.isprintable():
            text = "".join(c if c.isprintable() else " " for c in text)
        self.canvas.text(baseline, text, Type(self.unit * style.size, *style[1:]))


class Page(NamedTuple):
    size: Point
    draw: Callable[[Pen], None]
    dots: float = 2  # for each point, in a bitmap
