"""The groups model: binary variables in groups with exactly, at most or at least one true."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from typing import TYPE_CHECKING, Self

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.groups.layout import CONTRADICTION, PAIRS, PAUSED, RIVALS, VARIABLES
from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import (
    Contradiction,
    Model,
    Premise,
    Run,
    Tick,
    Values,
)
from drsolve.models.cnf import TRUE_LITERAL, Cnf
from drsolve.models.groups.clauses import clause_count, encode_groups
from drsolve.models.groups.constraints import Constraints, trimmed
from drsolve.models.groups.core import GroupsCore
from drsolve.models.paper_run import PaperRun

if TYPE_CHECKING:
    from drsolve.sets import Set

presolve = Kernel("groups.logic.presolve")
_advance_paper = Kernel("paper.advance_groups")


class GroupsModel(Model):
    def __init__(
        self, constraints: Constraints, known: Values | None = None, suspects: Sequence[int] = ()
    ) -> None:
        self.constraints = constraints
        self.groups = constraints.groups
        self.suspects = suspects
        self.known = (
            np.full(self.groups.counts[VARIABLES], OPEN, np.uint8) if known is None else known
        )

    @property
    def premises(self) -> list[Premise]:
        """The `suspects`, which are groups; or without those, the variables given as true."""
        if self.suspects:
            return [Premise("group", group) for group in self.suspects]
        return [Premise("variable", n) for n in np.flatnonzero(self.known == TRUE).tolist()]

    def knowing(self, known: Values) -> Self:
        """The same model, from other values of its variables."""
        model = copy(self)
        model.known = known
        return model

    def presolve(self, deduce: bool, tick: Tick) -> GroupsCore:
        return self.deduced(PAIRS if deduce else RIVALS, tick)

    def deduced(self, rules: int, tick: Tick) -> GroupsCore:
        work, reduced = self.constraints.workspace()
        known = self.known.copy()
        while (outcome := presolve(self.groups, work, known, rules, reduced)) == PAUSED:
            tick()
        if outcome == CONTRADICTION:
            raise Contradiction
        return GroupsCore(known, trimmed(reduced))

    def paper_run(self, start: NDArray[np.float64], project: bool) -> Run:
        members = self.groups.member
        return PaperRun(_advance_paper, self.groups, members, self.known, start, project)

    def sets(self) -> list[Set]:
        from drsolve.models.numpy_run import group_sets

        return group_sets(self.groups, self.known)

    @property
    def clauses(self) -> int:
        return clause_count(self.groups)

    def guarded_cnf(self) -> tuple[Cnf, dict[Premise, int]]:
        cnf = Cnf(self.known.size)
        cnf.add(-cnf.own[self.known == FALSE])
        guards = np.full(self.groups.rule.size, TRUE_LITERAL)
        guards[list(self.suspects)] = cnf.fresh(len(self.suspects))
        encode_groups(cnf, self.groups, guards)
        literals = guards if self.suspects else cnf.own
        return cnf, {premise: int(literals[premise.number]) for premise in self.premises}
