"""The tuning of `auto`: parameters and restart lengths. See docs/method.md."""

from collections.abc import Iterator
from typing import NamedTuple

from drsolve.models.base import Plan


class GroupTuning(NamedTuple):
    relaxation: float = 0.95
    weight_rate: float = 0.001


class LineTuning(NamedTuple):
    relaxation: float = 0.6
    gain: float = 1.1
    leak: float = 0.002
    pull: float = 0.1
    weight_rate: float = 0.0005
    weight_boost: float = 30


def luby() -> Iterator[int]:
    """1 1 2 1 1 2 4 ...: restart lengths that lose little, whichever one a puzzle wants."""
    count, length = 1, 1
    while True:
        yield length
        count, length = (count + 1, 1) if count & -count == length else (count, 2 * length)


def group_plans(variables: int) -> Iterator[Plan]:
    for multiple in luby():
        yield Plan(multiple * min(3 * variables + 500, 30_000), GroupTuning())


def line_plans(variables: int) -> Iterator[Plan]:
    for multiple in luby():
        yield Plan(multiple * (variables + 200), LineTuning())
