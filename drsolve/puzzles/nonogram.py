"""Nonograms, in black and white or in colour."""

from dataclasses import dataclass
from typing import NamedTuple

from drsolve.puzzles.base import Puzzle

MAX_SIDE = 1000
MAX_COLORS = 35
UNKNOWN = -1


class Block(NamedTuple):
    length: int
    color: int = 1  # counts from 1 in the palette


class Color(NamedTuple):
    name: str
    rgb: str  # "#rrggbb"


Clue = tuple[Block, ...]
BLACK = Color("black", "#000000")


@dataclass(eq=False)
class Nonogram(Puzzle):
    rows: tuple[Clue, ...]
    columns: tuple[Clue, ...]
    title: str | None = None
    palette: tuple[Color, ...] = (BLACK,)  # without the background
    givens: tuple[tuple[int, ...], ...] | None = None  # by row: UNKNOWN, 0 (white) or a colour
