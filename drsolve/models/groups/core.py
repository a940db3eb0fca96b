"""What presolve leaves of a groups model, and runs of the tuned iteration on it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.groups.layout import (
    AT_LEAST_ONE,
    AT_MOST_ONE,
    ONE,
    Groups,
    GroupStarts,
)
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import (
    LANES,
    Core,
    Enumeration,
    Frame,
    Plan,
    TunedRun,
    Values,
    first_lane,
    lane_array,
    lane_settings,
)
from drsolve.models.cnf import TRUE_LITERAL, Cnf
from drsolve.models.groups.clauses import clause_count, encode_groups
from drsolve.models.groups.constraints import owners, with_true
from drsolve.models.groups.schedule import group_plans
from drsolve.models.groups.search import MOST_ENTRIES, GroupsEnumeration, entries_of

advance = Kernel("groups.iteration.advance")

_SECONDS_PER_MEMBER = 5e-9
_MOST_COPIES_IN_INTEGERS = 64


class GroupsCore(Core):
    def __init__(self, known: Values, groups: Groups) -> None:
        super().__init__(known)
        self.groups = self.copies = groups  # the latter: whatever has a copy of some variables
        self.cost = _SECONDS_PER_MEMBER * (groups.member.size + 50)

    def plans(self) -> Iterator[Plan]:
        return group_plans(self.known.size)

    def run(self, plan: Plan, seed: bytes, lanes: int) -> GroupsRun:
        return GroupsRun(self, plan, seed, lanes)

    @property
    def clauses(self) -> int:
        return clause_count(self.groups)

    def cnf(self) -> Cnf:
        cnf = Cnf(self.open.size)
        encode_groups(cnf, self.groups, np.full(self.groups.rule.size, TRUE_LITERAL))
        return cnf

    def enumeration(self) -> Enumeration | None:
        return GroupsEnumeration(self.groups) if entries_of(self.groups) <= MOST_ENTRIES else None

    def enumeration_with(self, variable: int) -> Enumeration | None:
        """Of the solutions in which this open variable of the model is true."""
        if entries_of(self.groups) > MOST_ENTRIES:
            return None
        return GroupsEnumeration(with_true(self.groups, int(self.open.searchsorted(variable))))

    @property
    def search_limit(self) -> str:
        return (
            f"presolve leaves {entries_of(self.groups):,} candidates, constraints and links"
            f" between them, and the limit for the search is {MOST_ENTRIES:,}"
        )


class GroupsRun(TunedRun):
    def __init__(self, core: GroupsCore, plan: Plan, seed: bytes, lanes: int) -> None:
        self.core = core
        self.lanes = lanes
        self.cost = core.cost
        self.starts = new_starts(core.copies, plan, seed)
        self.progress = self.starts.progress

    def advance(self, until: int) -> int | None:
        return first_lane(advance(self.core.groups, self.starts, 2**self.lanes - 1, until))

    def values(self, lane: int) -> NDArray[np.bool_]:
        return self.core.expand(self.starts.twice_mean[:, lane] > ONE)

    def nearest_lane(self) -> int:
        return int(self.starts.gap[:, : self.lanes].sum(axis=0).argmin())

    def votes(self) -> NDArray[np.floating]:
        return (self.starts.twice_mean[:, : self.lanes] > ONE).mean(axis=1, dtype=np.float32)

    def frame(self, lane: int) -> Frame:
        mean = self.starts.twice_mean[:, lane] / (2 * ONE)
        return self.core.widen(Frame.of(mean, self.core.copies.member, self.projected(lane)))

    def projected(self, lane: int) -> NDArray[np.bool_]:
        """By copy: P_C of the reflection."""
        groups, starts = self.core.groups, self.starts
        twice_mean = starts.twice_mean[groups.member, lane].astype(float)
        reflected = (twice_mean - starts.x[: groups.member.size, lane]) / ONE
        bar = np.maximum.reduceat(reflected, groups.start[:-1])
        bar = np.where(groups.rule == AT_MOST_ONE, np.maximum(bar, 0.5), bar)
        bar = np.where(groups.rule == AT_LEAST_ONE, np.minimum(bar, 0.5), bar)
        return reflected >= bar[owners(groups)]


def new_starts(groups: Groups, plan: Plan, seed: bytes) -> GroupStarts:
    """Room for a run on these groups, or on any that presolve makes of them."""
    variables, count = groups.counts
    keys, tuning = lane_settings(plan, seed, LANES)
    degree = np.bincount(groups.member).max(initial=0)
    number: type = np.int16 if degree <= _MOST_COPIES_IN_INTEGERS else np.float32
    return GroupStarts(
        progress=np.zeros(1, np.int64),
        keys=keys,
        tuning=tuning,
        in_turn=bool(plan.tuning[-1]),
        x=lane_array(groups.member.size, LANES, number),
        share=lane_array(groups.member.size, LANES, number),
        twice_mean=lane_array(variables, LANES, number),
        total=lane_array(variables, LANES, number),
        in_integers=number is np.int16,
        rounding=np.zeros(variables, number),
        scale=lane_array(variables, LANES),
        weight=lane_array(count, LANES),
        gap=lane_array(count, LANES),
    )
