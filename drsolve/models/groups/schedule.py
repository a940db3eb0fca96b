"""The tuning of `auto` on groups: parameters and restart lengths. See docs/method.md."""

from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import NamedTuple

from drsolve.models.base import Plan, Setting
from drsolve.models.restarts import luby


class GroupTuning(NamedTuple):
    relaxation: Setting = 0.96
    weight_rate: Setting = 0.15  # η times the number of groups
    pooling: Setting = 0.0  # how far the lanes share their weights
    fading: Setting = 0.0  # how much of its distance from the mean a copy loses when they change
    in_turn: bool = False  # whether each group sees the steps of those before it


_MOST_VARIABLES_IN_TURN = 1000
# Short steps are slower as a rule, but large TetraVex boards need them.
_USUAL = GroupTuning(), GroupTuning(weight_rate=0.07), GroupTuning(relaxation=0.75)
# A quarter fewer steps on a 9x9 Sudoku; but on larger puzzles, it wanders and never settles.
_IN_TURN = GroupTuning(1.0, weight_rate=1.2, pooling=1.0, fading=0.45, in_turn=True)
_POOLED = GroupTuning(1.0, weight_rate=0.05, pooling=1.0)


def group_plans(variables: int, tunings: Sequence[GroupTuning] = _USUAL) -> Iterator[Plan]:
    length = min(3 * variables + 500, 30_000)
    return map(Plan, (multiple * length for multiple in luby()), cycle(tunings))


def sudoku_plans(variables: int) -> Iterator[Plan]:
    first = _IN_TURN if variables <= _MOST_VARIABLES_IN_TURN else _POOLED
    return group_plans(variables, [first, *_USUAL[:2]])
