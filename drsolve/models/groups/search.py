"""Exhaustive search on what presolve leaves of a groups model."""

import numpy as np

from drsolve.kernels.groups.layout import (
    DEPTH,
    EXHAUSTED,
    NODES,
    TOO_DEEP,
    VARIABLES,
    Groups,
    Search,
)
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import Enumeration, Flags
from drsolve.models.groups.constraints import new_deduction

advance = Kernel("groups.search.advance")

MOST_ENTRIES = 200_000  # variables, groups and members: each guess copies the state
_STACK_BYTES, _FOUND_BYTES = 1 << 25, 1 << 20
_SECONDS_PER_NODE, _AND_PER_MEMBER = 3e-7, 4e-10


class GroupsEnumeration(Enumeration):
    def __init__(self, groups: Groups) -> None:
        self.groups, self.search = groups, new_search(groups)
        self.cost = node_cost(groups)

    @property
    def nodes(self) -> int:
        return self.search.progress.item(NODES)

    @property
    def exhausted(self) -> bool:
        return self.search.progress.item(DEPTH) == EXHAUSTED

    @property
    def stuck(self) -> bool:
        return self.search.progress.item(DEPTH) == TOO_DEEP

    def advance(self, until: int, most: int) -> Flags:
        variables = int(self.groups.counts[VARIABLES])
        found = np.empty((min(most, 1 + _FOUND_BYTES // (variables + 1)), variables), np.uint8)
        count = advance(self.groups, self.search, until, len(found), found.ravel())
        return found[:count].view(bool)


def entries_of(groups: Groups) -> int:
    return int(groups.counts.sum()) + groups.member.size


def node_cost(groups: Groups) -> float:
    return _SECONDS_PER_NODE + _AND_PER_MEMBER * groups.member.size


def new_search(groups: Groups) -> Search:
    """Room for a search on these groups, or on any that presolve makes of them."""
    variables, count = groups.counts.tolist()
    deepest = min(variables, _STACK_BYTES // (variables + 5 * count + 1))
    incidence = np.empty(variables + 1, np.int32), np.empty(groups.member.size, np.int32)
    return Search(
        progress=np.zeros(3, np.int64),
        work=new_deduction(groups, *incidence),
        value=np.empty(variables, np.uint8),
        failures=np.empty(count, np.int64),
        ease=np.empty(count, np.int32),
        deepest=deepest,
        guess=np.empty(deepest, np.int32),
        saved_value=np.empty(deepest * variables, np.uint8),
        saved_remaining=np.empty(deepest * count, np.int32),
        saved_settled=np.empty(deepest * count, np.uint8),
    )
