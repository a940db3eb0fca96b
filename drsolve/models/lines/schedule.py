"""The tuning of `auto` on lines: parameters and restart lengths. See docs/method.md."""

from collections.abc import Iterator
from itertools import cycle
from typing import NamedTuple

from drsolve.kernels.lines.layout import Clues
from drsolve.models.base import Plan, Setting
from drsolve.models.restarts import luby

_SMALL = 1500  # variables


class LineTuning(NamedTuple):
    relaxation: Setting = (0.62, 0.7, 0.78, 0.86)
    pull: Setting = 0.09  # towards the consensus
    weight_rate: Setting = 0.0001
    weight_boost: Setting = 250
    strokes: Setting = 0.0
    leak: Setting = 0.0  # of the tension


def line_plans(variables: int, drawing: bool) -> Iterator[Plan]:
    usual, length = LineTuning(), 5000  # by then a large random picture is solved, or frozen
    if variables <= _SMALL:
        # A consensus can itself be wrong; heavy weights and a leak free runs that stall just short.
        tunings = [
            usual,
            LineTuning(pull=0.0, leak=0.005),
            LineTuning(weight_boost=1000, leak=0.005),
        ]
        length = 2 * variables + 400
    else:
        tunings = [usual, LineTuning(pull=0.075), usual]
    if drawing:
        firm, leaky = LineTuning(strokes=1.0), LineTuning(strokes=1.0, leak=0.005)
        tunings = [usual, firm, tunings[2], leaky, LineTuning(strokes=0.5), tunings[1], firm]
        length = variables // 5 + 600
    return (Plan(n * length, tuning) for n, tuning in zip(luby(), cycle(tunings)))


def is_drawing(clues: Clues) -> bool:
    """Whether there are clearly fewer blocks than as much ink would make if it fell at random."""
    ink = int(clues.length.sum()) / 2
    at_random = 2 * ink * (1 - ink / (clues.height * clues.width * clues.colors))
    return clues.length.size < 0.85 * at_random
