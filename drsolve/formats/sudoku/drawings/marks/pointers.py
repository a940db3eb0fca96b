"""Small marks that point: angles, short arrows, and the letters that look like them."""

from collections.abc import Iterator
from typing import NamedTuple

from drsolve.formats.sudoku.drawings.colors import Color
from drsolve.formats.sudoku.drawings.sketch import DIAGONAL_STEPS, ORTHOGONAL_STEPS, Sketch, Trace
from drsolve.puzzles.drawing import Point

_ARROWS: dict[Point, str] = {
    1: "→⇒➡⮕⇨🡒🡢🡲🡺▶►",
    -1: "←⇐⬅⇦🡐🡠🡰🡸◀◄",
    1j: "↓⇓⬇⇩🡓🡣🡳🡻▼",
    -1j: "↑⇑⬆⇧🡑🡡🡱🡹▲",
    1 + 1j: "↘⇘⬊⬂🡖🡦🡶🡾",
    -1 + 1j: "↙⇙⬋⬃🡗🡧🡷🡿",
    1 - 1j: "↗⇗⬈⬀🡕🡥🡵🡽",
    -1 - 1j: "↖⇖⬉⬁🡔🡤🡴🡼",
}
ARROW_LETTERS = {letter: step for step, letters in _ARROWS.items() for letter in letters}
ANGLE_LETTERS = {">": 1, "<": -1, "v": 1j, "∨": 1j, "˅": 1j, "^": -1j, "∧": -1j, "˄": -1j}

_LONGEST_ARROW = 1.3  # in cells


class Pointer(NamedTuple):
    middle: Point
    step: Point  # to one of the eight cells around
    is_angle: bool  # it has no shaft
    color: Color | None = None
    tail: Point = 0  # from its middle


def pointers_in(sketch: Sketch) -> Iterator[Pointer]:
    for trace in sketch.traces:
        if pointer := _arrow(trace) if trace.has_head else _angle(trace):
            yield pointer
    for shape in sketch.shapes:
        text = shape.text.strip()
        if text in ANGLE_LETTERS:
            yield Pointer(shape.centre, _nearest_step(ANGLE_LETTERS[text] * shape.turn), True)
        for letter in sorted(ARROW_LETTERS.keys() & set(text)):
            yield Pointer(shape.centre, _nearest_step(ARROW_LETTERS[letter] * shape.turn), False)


def _arrow(trace: Trace) -> Pointer | None:
    heading = trace.points[-1] - trace.points[0]
    if not 0 < abs(heading) < _LONGEST_ARROW:
        return None
    middle = trace.points[0] + heading / 2
    return Pointer(middle, _nearest_step(heading), False, trace.color, -heading / 2)


def _angle(trace: Trace) -> Pointer | None:
    if len(trace.points) != 3:
        return None
    one, tip, other = trace.points
    heading = tip - (one + other) / 2
    is_upright = min(abs(heading.real), abs(heading.imag)) < 0.02
    if is_upright and 0.04 < abs(heading) < 0.4 and abs(one - other) < 0.5:
        return Pointer(tip - heading / 2, _nearest_step(heading), is_angle=True)
    return None


def _nearest_step(heading: Point) -> Point:
    steps = *ORTHOGONAL_STEPS, *DIAGONAL_STEPS
    return min(steps, key=lambda step: abs(step / abs(step) - heading / abs(heading)))
