"""Anyone's exact-cover or packing problem: variables, and groups that say how many are true."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import index
from typing import Any

import numpy as np

from drsolve.errors import InputError
from drsolve.models.base import Flags, Premise
from drsolve.models.groups.constraints import Constraints
from drsolve.models.groups.model import GroupsModel
from drsolve.puzzles.base import Puzzle, Solution
from drsolve.puzzles.drawing import Grid, listing
from drsolve.wording import listed

MAX_VARIABLES, MAX_MEMBERSHIPS = 1_000_000, 4_000_000

_RULES = {"exactly_one": (1, 1), "at_most_one": (0, 1), "at_least_one": (1, MAX_VARIABLES)}


@dataclass(eq=False, repr=False)
class Cover(Puzzle):
    variables: int
    families: dict[str, list[list[int]]]  # by rule
    title: str | None = None

    @classmethod
    def of(cls, variables: Any, **families: Iterable[Iterable[int]]) -> "Cover":
        """Kernels check no bounds, so nothing else may make one."""
        if not (hasattr(variables, "__index__") and 0 <= index(variables) <= MAX_VARIABLES):
            raise InputError(f"variables must be a whole number from 0 to {MAX_VARIABLES:,}")
        cover, room = cls(index(variables), {rule: [] for rule in _RULES}), MAX_MEMBERSHIPS
        for rule, family in families.items():
            if not isinstance(family, Iterable):
                raise InputError(f"{rule} must be a list of groups")
            for number, group in enumerate(family):
                members = _members(group, cover.variables, f"{rule}[{number}]")
                if (room := room - len(members) - 1) < 0:
                    raise InputError(
                        f"the groups have more members than the limit, {MAX_MEMBERSHIPS:,}"
                    )
                cover.families[rule].append(members)
        return cover

    @property
    def shape(self) -> tuple[int, ...]:
        return self.variables, 1

    @property
    def entries(self) -> int:
        return self.variables + sum(
            len(group) for family in self.families.values() for group in family
        )

    def model(self) -> GroupsModel:
        constraints = Constraints(self.variables, **self.families)  # type: ignore[arg-type]
        needy = [n for n, (rule, _) in enumerate(self._names()) if rule != "at_most_one"]
        return GroupsModel(constraints, suspects=needy)

    def check(self, solution: Solution) -> bool:
        return self.check_all(solution[None])

    def check_all(self, solutions: Solution) -> bool:
        if not ((solutions == 0) | (solutions == 1)).all():
            return False
        by_variable = np.ascontiguousarray(solutions.T, np.int32)
        for rule, (least, most) in _RULES.items():
            for group in self.families[rule]:
                true = by_variable[group].sum(axis=0)
                if not ((least <= true) & (true <= most)).all():
                    return False
        return True

    def blame(self, premises: Sequence[Premise]) -> str:
        names = self._names()
        groups = listed(["{}[{}]".format(*names[group]) for _, group in premises])
        each = " each" if len(premises) > 1 else ""
        return f"{groups} cannot have a true variable{each}"

    def draw(self, solution: Solution, marked: Flags) -> Grid:
        """The true variables."""
        (true,) = solution.nonzero()
        return listing([str(variable) for variable in true], marked[true])

    def _names(self) -> list[tuple[str, int]]:
        return [(rule, n) for rule, family in self.families.items() for n in range(len(family))]


def _members(group: Any, variables: int, name: str) -> list[int]:
    try:
        members = list(islice(group, variables + 1))
        if any(isinstance(member, bool) for member in members):
            raise TypeError
        members = list(map(index, members))
    except TypeError:
        raise InputError(f"{name} must be a list of variables' numbers") from None
    seen = set()
    for member in members:
        if not 0 <= member < variables:
            raise InputError(f"{name} has {member}, but the variables are 0 to {variables - 1}")
        if member in seen:
            raise InputError(f"{name} has {member} twice")
        seen.add(member)
    return members
