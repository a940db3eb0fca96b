"""Groups of binary variables, in the arrays that the kernels read."""

import operator
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, groupby

import numpy as np
from numpy.typing import ArrayLike, NDArray

from drsolve.kernels.groups.layout import (
    AT_LEAST_ONE,
    AT_MOST_ONE,
    EXACTLY_ONE,
    GROUPS,
    VARIABLES,
    Deduction,
    Groups,
)

Family = Sequence[Sequence[int] | NDArray[np.integer]] | NDArray[np.integer]

_MOST_FOR_PAIRS = 16, 64  # groups of a variable, and members of a group: beyond, it is not cheap
_LARGEST_TABLE = 300_000  # of groups by variables, which is a 9x9 Sudoku with a few more rules


class Constraints:
    """Groups are numbered in the order given. No variable may appear twice in one group.

    A two-dimensional array, alone or in a list, stands for a group in each row. In a Sudoku, the
    first groups are its `cells`, and presolve heeds only pairs that lie in cells or clear them.
    """

    def __init__(
        self,
        variables: int,
        exactly_one: Family = (),
        at_most_one: Family = (),
        at_least_one: Family = (),
        cells: int = 0,
    ) -> None:
        self.cells = cells
        sizes, members = zip(*map(_flat, (exactly_one, at_most_one, at_least_one)), strict=True)
        counts = [family.size for family in sizes]
        self.groups = Groups(
            counts=np.array([variables, sum(counts)]),
            start=np.concatenate([[0], *sizes]).cumsum(dtype=np.int32),
            member=np.concatenate(members),
            rule=np.repeat([EXACTLY_ONE, AT_MOST_ONE, AT_LEAST_ONE], counts).astype(np.uint8),
        )
        member = self.groups.member
        if member.size and not 0 <= member.min() <= member.max() < variables:
            # The kernels check no bounds.
            raise ValueError(f"a group names a variable outside 0 to {variables - 1}")

    @cached_property
    def _incidence(self) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        member = self.groups.member
        degree = np.bincount(member, minlength=self.groups.counts[VARIABLES])
        first = np.concatenate([[0], degree]).cumsum(dtype=np.int32)
        pairs = np.sort(member.astype(np.int64) << 32 | owners(self.groups))
        return first, pairs.astype(np.int32)

    @cached_property
    def _overlap(self) -> NDArray[np.int32]:
        variables, count = self.groups.counts
        if variables * count > _LARGEST_TABLE:
            return np.diff(self.groups.start)
        table = np.zeros((count, variables), np.float32)
        table[owners(self.groups), self.groups.member] = 1
        return (table @ table.T * (1 - np.eye(count))).max(axis=0, initial=0).astype(np.int32)

    def workspace(self, often: bool = False) -> tuple[Deduction, Groups]:
        """Room for presolve to work in, and for the model that it leaves.

        If it is to be used `often`, it pays to work out which groups can never be locked.
        """
        first_group, group = self._incidence
        work = new_deduction(self.groups, first_group, group)
        longest = (np.diff(bounds).max(initial=0) for bounds in (first_group, self.groups.start))
        if self.cells or all(map(operator.le, longest, _MOST_FOR_PAIRS)):
            work = work._replace(cell_groups=self.cells or self.groups.rule.size)
        reduced = Groups(*(np.empty(array.size + 1, array.dtype) for array in self.groups))
        return work._replace(overlap=self._overlap) if often else work, reduced


def _flat(family: Family) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """The groups' sizes, and their members end to end."""
    sizes: list[int] = []
    members: list[ArrayLike] = []
    parts = [family] if isinstance(family, np.ndarray) else family
    for in_arrays, run in groupby(parts, lambda part: isinstance(part, np.ndarray)):
        if in_arrays:
            for block in map(np.atleast_2d, run):
                sizes += [block.shape[1]] * len(block)
                members.append(block.ravel())
        else:
            groups = list(run)
            sizes += map(len, groups)
            members.append(np.fromiter(chain.from_iterable(groups), np.int32))
    return np.array(sizes, np.int32), np.concatenate([[], *members]).astype(np.int32)


def new_deduction(groups: Groups, first_group: NDArray, group: NDArray) -> Deduction:
    room = int(groups.counts.max()) + 2
    remaining, examined, pending, scratch = np.empty((4, room), np.int32)
    settled = np.empty(room, np.uint8)
    sizes = np.diff(groups.start)
    return Deduction(first_group, group, 0, sizes, remaining, settled, examined, pending, scratch)


def trimmed(groups: Groups) -> Groups:
    """Without the unused room at the end of each array."""
    count = groups.counts[GROUPS]
    start = groups.start[: count + 1]
    return Groups(groups.counts[:2], start, groups.member[: start[-1]], groups.rule[:count])


def with_true(groups: Groups, variable: int) -> Groups:
    """With one more group, which has only this variable, and so makes it true."""
    variables, count = groups.counts
    return Groups(
        counts=np.array([variables, count + 1]),
        start=np.append(groups.start, groups.start[-1:] + 1),
        member=np.append(groups.member, np.int32(variable)),
        rule=np.append(groups.rule, np.uint8(EXACTLY_ONE)),
    )


def owners(groups: Groups) -> NDArray[np.int32]:
    """The group of each membership."""
    return np.arange(groups.rule.size, dtype=np.int32).repeat(np.diff(groups.start))


def by_shape(groups: Groups) -> Iterator[tuple[int, NDArray[np.intp], NDArray[np.int32]]]:
    """For each rule and size: the rule, the groups' numbers, and their members in rows."""
    shapes = np.diff(groups.start) * 3 + groups.rule
    for shape in sorted(set(shapes.tolist())):
        size, rule = divmod(shape, 3)
        numbers = np.flatnonzero(shapes == shape)
        yield rule, numbers, groups.member[groups.start[numbers, None] + np.arange(size)]
