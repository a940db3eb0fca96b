"""The tuning of `auto`: parameters and restart lengths. See docs/method.md."""

from collections.abc import Iterator
from itertools import cycle
from typing import NamedTuple

from drsolve.models.base import Plan, Setting


class GroupTuning(NamedTuple):
    """No one setting suits every puzzle, so the lanes differ."""

    relaxation: Setting = (0.97, 0.9, 0.95, 0.97, 0.95, 0.97, 0.95, 0.7)
    weight_rate: Setting = (0.04, 0.1, 0.3)  # η times the number of groups


class LineTuning(NamedTuple):
    relaxation: Setting = 0.7
    gain: Setting = (0.9, 1.0, 1.1, 1.25)  # of the tension, relative to plain DR
    leak: Setting = 0.0005
    pull: Setting = 0.09
    weight_rate: Setting = 0.0001
    weight_boost: Setting = 250


def luby() -> Iterator[int]:
    """1 1 2 1 1 2 4 ...: restart lengths that lose little, whichever one a puzzle wants."""
    count, length = 1, 1
    while True:
        yield length
        count, length = (count + 1, 1) if count & -count == length else (count, 2 * length)


def group_plans(variables: int) -> Iterator[Plan]:
    length = min(3 * variables + 500, 30_000)
    if variables <= 1000:  # the first run nearly always wins, so every lane gets the best guess
        yield Plan(length, GroupTuning(relaxation=0.97, weight_rate=0.2))
    for multiple in luby():
        yield Plan(multiple * length, GroupTuning())


def line_plans(variables: int) -> Iterator[Plan]:
    """Heavy weights are slower as a rule, but they free more runs that stall two cells short."""
    tunings = cycle([LineTuning(), LineTuning(leak=0.0, weight_boost=1000)])
    for multiple, tuning in zip(luby(), tunings, strict=False):
        yield Plan(multiple * 2 * (variables + 200), tuning)
