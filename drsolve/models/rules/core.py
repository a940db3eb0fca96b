"""What presolve leaves of a rules model, and runs of the tuned iteration on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.groups.layout import Groups
from drsolve.kernels.layout import OPEN, TRUE
from drsolve.kernels.slices.layout import Network
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import LANES, Plan, Values, first_lane
from drsolve.models.cnf import TRUE_LITERAL, Cnf
from drsolve.models.groups.core import GroupsRun
from drsolve.models.rules.clauses import encode_path, path_clause_count
from drsolve.models.rules.graphs import Path
from drsolve.models.rules.paths import Layout
from drsolve.models.rules.schedule import SEARCH_SHARE, prover_share, rule_plans
from drsolve.models.rules.search import MOST_SEARCH_BITS, enumeration_of
from drsolve.models.units.model import CellsCore

_advance = Kernel("rules.iteration.advance")

_SECONDS_PER_COPY, _SECONDS_PER_EDGE = 4e-9, 1.5e-9


class RulesCore(CellsCore):
    search_share = SEARCH_SHARE

    def __init__(
        self, known: Values, groups: Groups, paths: Sequence[Path], network: Network
    ) -> None:
        super().__init__(known, groups, network.order, partial(enumeration_of, network))
        self.paths, self.network = paths, network
        self.prover_share = prover_share(network)
        self.layout = Layout(groups, paths, network.order, known)
        self.copies = self.layout.everything
        self.cost = (
            _SECONDS_PER_COPY * (self.copies.member.size + 50)
            + _SECONDS_PER_EDGE * self.layout.edges
        )

    def plans(self) -> Iterator[Plan]:
        return rule_plans(self.known.size)

    @property
    def search_limit(self) -> str:
        return (
            f"presolve leaves {self.open.size:,} candidates, and on a board of this size the limit"
            f" for the search is {MOST_SEARCH_BITS // self.known.size:,}"
        )

    def run(self, plan: Plan, seed: bytes, lanes: int) -> RulesRun:
        return RulesRun(self, plan, seed, lanes)

    @cached_property
    def clauses(self) -> int:
        return super().clauses + path_clause_count(self.paths, self.network.order)

    def cnf(self) -> Cnf:
        cnf = super().cnf()
        literals = np.where(self.known == TRUE, TRUE_LITERAL, -TRUE_LITERAL).astype(np.int32)
        literals[self.known == OPEN] = cnf.own
        for path in self.paths:
            encode_path(cnf, path, literals.reshape(-1, self.network.order), TRUE_LITERAL)
        return cnf


class RulesRun(GroupsRun):
    def __init__(self, core: RulesCore, plan: Plan, seed: bytes, lanes: int) -> None:
        super().__init__(core, plan, seed, lanes)
        self.layout = core.layout
        self.model = core.layout.for_run(LANES, np.int32, self.starts.x.dtype.type)

    def advance(self, until: int) -> int | None:
        return first_lane(_advance(self.model, self.starts, 2**self.lanes - 1, until))

    def projected(self, lane: int) -> NDArray[np.bool_]:
        return np.append(super().projected(lane), self.layout.projected(self.model.paths, lane))
