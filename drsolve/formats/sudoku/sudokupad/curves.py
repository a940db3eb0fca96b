"""A line that is given as an SVG path, as points along it."""

import re
from collections.abc import Sequence
from itertools import pairwise

from drsolve.puzzles.drawing import Point

_PIXELS = 64  # to a cell
_LONGEST = 20_000  # characters
_STEPS = 8  # along one curve
_COMMAND = re.compile(r"([A-DF-Za-df-z])([^A-DF-Za-df-z]*)")
_NUMBER = re.compile(r"-?(?:\d{1,5}(?:\.\d*)?|\.\d+)")
_POINTS_TAKEN = {"M": 1, "L": 1, "Q": 2, "C": 3}


def strokes_of(path: str) -> list[list[Point]]:
    """Nothing if it has a command other than a move, a line, a Bézier curve or a close."""
    strokes: list[list[Point]] = []
    here: Point = 0
    for letter, text in _COMMAND.findall(path[:_LONGEST]):
        command = letter.upper()
        if command == "Z" and strokes:
            here = strokes[-1][0]
            strokes[-1].append(here)
            continue
        if command not in _POINTS_TAKEN or not (strokes or command == "M"):
            return []
        numbers = [float(number) / _PIXELS for number in _NUMBER.findall(text)]
        points = list(map(complex, numbers[::2], numbers[1::2]))
        taken = _POINTS_TAKEN[command]
        for first in range(0, len(points) - taken + 1, taken):
            origin = here if letter.islower() else 0
            controls = [origin + point for point in points[first : first + taken]]
            if command == "M" and first == 0:
                strokes.append(controls)
            elif taken == 1:
                strokes[-1] += controls
            else:
                strokes[-1] += _curve([here, *controls])
            here = controls[-1]
    return strokes


def _curve(controls: Sequence[Point]) -> list[Point]:
    """By De Casteljau's rule, without its first point."""
    curve = []
    for step in range(1, _STEPS + 1):
        points = list(controls)
        while len(points) > 1:
            points = [a + (b - a) * step / _STEPS for a, b in pairwise(points)]
        curve += points
    return curve
