"""The groups model: binary variables in groups with exactly, at most or at least one true."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.layouts import (
    AT_LEAST_ONE,
    AT_MOST_ONE,
    EXACTLY_ONE,
    FALSE,
    ONE,
    OPEN,
    TRUE,
    Groups,
    GroupStarts,
)
from drsolve.kernels.native import Kernel
from drsolve.models.base import (
    LANES,
    Contradiction,
    Core,
    Frame,
    Model,
    Plan,
    Run,
    Values,
    first_lane,
    lane_array,
    lane_settings,
)
from drsolve.models.cnf import TRUE_LITERAL, Cnf, at_most_one_clauses
from drsolve.models.constraints import Constraints, by_shape, owners, trimmed
from drsolve.models.paper import PaperRun
from drsolve.models.schedules import group_plans

if TYPE_CHECKING:
    from drsolve.sets import Set

_presolve = Kernel("group_logic.presolve")
_advance = Kernel("groups.advance")
_advance_paper = Kernel("paper.advance_groups")

_SECONDS_PER_MEMBER = 5e-9


class GroupsModel(Model):
    def __init__(
        self, constraints: Constraints, known: Values | None = None, suspects: Sequence[int] = ()
    ) -> None:
        self.constraints, self.groups, self.suspects = constraints, constraints.groups, suspects
        self.known = np.full(self.groups.counts[0], OPEN, np.uint8) if known is None else known

    @property
    def premises(self) -> list[int]:
        """The `suspects`, which are groups; or without those, the variables given as true."""
        return list(self.suspects) or np.flatnonzero(self.known == TRUE).tolist()

    def presolve(self, deduce: bool, tick: Callable[[], None]) -> GroupsCore:
        work, reduced = self.constraints.workspace()
        known = self.known.copy()
        if _presolve(self.groups, work, known, deduce, reduced) >= 0:
            raise Contradiction
        return GroupsCore(known, trimmed(reduced))

    def paper_run(self, start: NDArray[np.float64], project: bool) -> Run:
        members = self.groups.member
        return PaperRun(_advance_paper, self.groups, members, self.known, start, project)

    def sets(self) -> list[Set]:
        from drsolve.models.plain import group_sets

        return group_sets(self.groups, self.known)

    @property
    def clauses(self) -> int:
        return _clauses(self.groups)

    def guarded_cnf(self) -> tuple[Cnf, dict[int, int]]:
        cnf = Cnf(self.known.size)
        cnf.add(-cnf.own[self.known == FALSE])
        guards = np.full(self.groups.rule.size, TRUE_LITERAL)
        guards[list(self.suspects)] = cnf.fresh(len(self.suspects))
        _encode(cnf, self.groups, guards)
        literals = guards if self.suspects else cnf.own
        return cnf, {premise: int(literals[premise]) for premise in self.premises}


class GroupsCore(Core):
    def __init__(self, known: Values, groups: Groups) -> None:
        super().__init__(known)
        self.groups = groups
        self.cost = _SECONDS_PER_MEMBER * (groups.member.size + 50)

    def plans(self) -> Iterator[Plan]:
        return group_plans(self.known.size)

    def run(self, plan: Plan, seed: bytes, lanes: int) -> GroupsRun:
        return GroupsRun(self, new_starts(self.groups, plan, seed), lanes)

    @property
    def clauses(self) -> int:
        return _clauses(self.groups)

    def cnf(self) -> Cnf:
        cnf = Cnf(self.open.size)
        _encode(cnf, self.groups, np.full(self.groups.rule.size, TRUE_LITERAL))
        return cnf


class GroupsRun(Run):
    def __init__(self, core: GroupsCore, starts: GroupStarts, lanes: int) -> None:
        self.core, self.starts, self.lanes = core, starts, lanes
        self.cost, self.progress = core.cost, starts.progress

    def advance(self, until: int) -> int | None:
        return first_lane(_advance(self.core.groups, self.starts, 2**self.lanes - 1, until))

    def values(self, lane: int) -> NDArray[np.bool_]:
        return self.core.expand(self.starts.mean[:, lane] > ONE // 2)

    def frame(self, lane: int) -> Frame:
        groups, mean = self.core.groups, self.starts.mean[:, lane] / ONE
        reflected = 2 * mean[groups.member] - self.starts.x[:, lane] / ONE
        bar = np.maximum.reduceat(reflected, groups.start[:-1])
        bar = np.where(groups.rule == AT_MOST_ONE, np.maximum(bar, 0.5), bar)
        bar = np.where(groups.rule == AT_LEAST_ONE, np.minimum(bar, 0.5), bar)
        return self.core.widen(Frame.of(mean, groups.member, reflected >= bar[owners(groups)]))


def new_starts(groups: Groups, plan: Plan, seed: bytes, lanes: int = LANES) -> GroupStarts:
    """Room for a run on these groups, or on any that presolve makes of them."""
    variables, count = groups.counts
    keys, tuning = lane_settings(plan, seed, lanes)
    return GroupStarts(
        progress=np.zeros(1, np.int64),
        keys=keys,
        tuning=tuning,
        x=lane_array(groups.member.size, lanes, np.int16),
        share=lane_array(groups.member.size, lanes, np.int16),
        mean=lane_array(variables, lanes, np.int16),
        total=lane_array(variables, lanes, np.int16),
        degree=np.zeros(variables, np.int16),
        scale=lane_array(variables, lanes),
        weight=lane_array(count, lanes),
        gap=lane_array(count, lanes),
    )


def _clauses(groups: Groups) -> int:
    return groups.rule.size + at_most_one_clauses(
        np.diff(groups.start)[groups.rule != AT_LEAST_ONE]
    )


def _encode(cnf: Cnf, groups: Groups, guards: NDArray[np.integer]) -> None:
    """A group needs a true member only while its guard holds."""
    for rule, numbers, members in by_shape(groups):
        if rule in (EXACTLY_ONE, AT_LEAST_ONE):
            cnf.add_rows(np.column_stack([cnf.own[members], -guards[numbers]]))
        if rule in (EXACTLY_ONE, AT_MOST_ONE):
            cnf.at_most_one(cnf.own[members])
