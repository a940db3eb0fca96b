"""The tuning of `auto` on groups: parameters and restart lengths. See docs/method.md."""

from collections.abc import Iterator
from itertools import cycle
from typing import NamedTuple

from drsolve.models.base import Plan, Setting
from drsolve.models.restarts import luby


class GroupTuning(NamedTuple):
    relaxation: Setting = 0.96
    weight_rate: Setting = 0.15  # η times the number of groups


def group_plans(variables: int) -> Iterator[Plan]:
    """Short steps are slower as a rule, but large TetraVex boards need them."""
    tunings = cycle([GroupTuning(), GroupTuning(weight_rate=0.07), GroupTuning(relaxation=0.75)])
    length = min(3 * variables + 500, 30_000)
    return (Plan(multiple * length, next(tunings)) for multiple in luby())
