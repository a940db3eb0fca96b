"""The tuning of `auto`: parameters and restart lengths. See docs/method.md."""

from collections.abc import Iterator
from itertools import cycle
from typing import NamedTuple

from drsolve.models.base import Plan, Setting


class GroupTuning(NamedTuple):
    relaxation: Setting = 0.96
    weight_rate: Setting = 0.15  # η times the number of groups


class LineTuning(NamedTuple):
    relaxation: Setting = (0.62, 0.7, 0.78, 0.86)
    pull: Setting = 0.09  # towards the consensus
    weight_rate: Setting = 0.0001
    weight_boost: Setting = 250


def luby() -> Iterator[int]:
    """1 1 2 1 1 2 4 ...: restart lengths that lose little, whichever one a puzzle wants."""
    count, length = 1, 1
    while True:
        yield length
        count, length = (count + 1, 1) if count & -count == length else (count, 2 * length)


def group_plans(variables: int) -> Iterator[Plan]:
    """Short steps are slower as a rule, but large TetraVex boards need them."""
    tunings = cycle([GroupTuning(), GroupTuning(weight_rate=0.07), GroupTuning(relaxation=0.75)])
    length = min(3 * variables + 500, 30_000)
    return (Plan(multiple * length, next(tunings)) for multiple in luby())


def line_plans(variables: int) -> Iterator[Plan]:
    """Heavy weights free runs that stall two cells short; and a consensus can itself be wrong."""
    tunings = cycle([LineTuning(), LineTuning(weight_boost=1000), LineTuning(pull=0.0)])
    length = 2 * variables + 400
    return (Plan(multiple * length, next(tunings)) for multiple in luby())
