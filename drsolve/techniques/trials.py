"""Trials: assume a candidate, and follow what that forces until some group has none left.

The kinds of trial differ only in which links they may use, so each is a row of a table. Ratings
find every wing and chain this way, in a kernel. Hints tell the simpler ones from their two ends,
as `chains` finds them, and use trials only where those give out.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.bitsets import set_of
from drsolve.kernels.steps.layout import (
    ASSUMED,
    ENDS,
    ENTRIES,
    FIELDS,
    LENGTH,
    LOCKS,
    STRONG,
    WEAK,
    Style,
    Trail,
)
from drsolve.kernels.toolchain.loader import Flat, Kernel
from drsolve.models.base import LANES, lane_array
from drsolve.techniques.chains import with_length
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.position import Position
from drsolve.techniques.regions import Regions

_shortest = Kernel("steps.chains.shortest")

ANY = 1 << 30
ALL = WEAK | STRONG | ENDS


class Method(NamedTuple):
    name: str
    rating: float
    in_cells: int  # the role of a cell's group
    in_units: int
    branches: int = ANY
    depth: int = ANY
    length: int = ANY
    is_dynamic: bool = False
    is_closed: bool = False
    with_rules: bool = False

    def style(self, role: NDArray[np.uint8], rules: int = 0) -> Style:
        return Style(
            role=role,
            is_dynamic=self.is_dynamic,
            is_closed=self.is_closed,
            most_branches=self.branches,
            most_depth=self.depth,
            most_length=self.length,
            rules=rules if self.with_rules else 0,
        )

    def rating_at(self, length: int) -> float:
        return with_length(self.rating, length - 2) if self.depth == ANY else self.rating


_BIVALUE = STRONG | ENDS, WEAK
WINGS = (
    Method("XY-wing", 4.2, *_BIVALUE, branches=2, depth=3),
    Method("XYZ-wing", 4.4, *_BIVALUE, branches=3, depth=3, length=10),
)
ALIGNED_PAIR = Method("aligned pair exclusion", 6.2, *_BIVALUE, depth=3)
SHORT_TRIAL = Method("short trial", 6.4, ALL, ALL, depth=4, is_dynamic=True, with_rules=True)
SIMPLE_CHAINS = (
    Method("X-cycle", 6.5, 0, ALL, branches=2, is_closed=True),
    Method("XY-cycle", 6.5, *_BIVALUE, branches=2, is_closed=True),
    Method("X-chain", 6.6, 0, ALL, branches=2),
    Method("alternating chain", 7.0, ALL, ALL, branches=2),
)
NISHIO = Method("Nishio", 7.5, 0, ALL, is_dynamic=True)
FORCING = Method("forcing chain", 8.0, ALL, ALL)
DYNAMIC = Method("dynamic forcing chain", 8.5, ALL, ALL, is_dynamic=True, with_rules=True)
DYNAMIC_PLUS = DYNAMIC._replace(rating=9.0, in_units=ALL | LOCKS)


class Fact(NamedTuple):
    """An entry of the kernel's `Trail`, which explains the fields."""

    number: int
    variable: int
    is_true: int
    cause: int
    parent: int
    since: int
    depth: int
    is_needed: int


@dataclass(frozen=True, kw_only=True)
class Trial(Deduction):
    facts: tuple[Fact, ...]  # from the assumption to the contradiction


@lru_cache(maxsize=64)
def roles(regions: Regions, in_cells: int, in_units: int) -> NDArray[np.uint8]:
    """A region that need not hold every value gives only weak links."""
    role = np.where(regions.sizes == regions.order, in_units, WEAK).astype(np.uint8)
    role[: regions.cells] = in_cells
    return np.append(role, np.uint8(0))


def search(position: Position, method: Method, role: NDArray[np.uint8] | None = None) -> int:
    """The length of the shortest trial, which then waits in the position; or 0.

    A method's `role` of each group is read anew at each call, but must be the same array.
    """

    def arguments() -> tuple[object, ...]:
        own = roles(position.regions, method.in_cells, method.in_units) if role is None else role
        before, after = position.room(_shared_arguments)
        return before, method.style(own, position.clues.in_trials), after

    if method is SHORT_TRIAL and not position.clues.in_trials:
        return 0
    while not position.call(method, _shortest, arguments):
        position.tick()
    return position.found.facts.item(LENGTH) if position.found.facts[ASSUMED] >= 0 else 0


def rate_trial(methods: Sequence[Method], position: Position) -> float | None:
    """The lowest rating by these methods, which rise. That trial then waits in the position."""
    best: Method | None = None
    lowest = float("inf")
    for method in methods:
        if lowest <= method.rating:
            break
        latest = method
        length = search(position, method)
        if length and method.rating_at(length) < lowest:
            best, lowest = method, method.rating_at(length)
    if best is None:
        return None
    if best is not latest:
        search(position, best)
    return lowest


def find_trials(method: Method, position: Position) -> Iterator[Deduction]:
    """The shortest first."""
    return position.each_found(partial(_next_trial, method, position))


def _next_trial(method: Method, position: Position) -> Trial | None:
    length = search(position, method)
    return found_trial(position, method.name, method.rating_at(length)) if length else None


def found_trial(position: Position, technique: str, rating: float) -> Trial:
    """The one that `search` has just found."""
    regions = position.regions
    entries = position.room(_new_trail).entry.reshape(-1, FIELDS)[: position.found.facts[ENTRIES]]
    every_fact = (Fact(number, *entry) for number, entry in enumerate(entries.tolist()))
    assumed, *later = (fact for fact in every_fact if fact.is_needed)

    # A weak link holds whatever else its group has. Any other use of a group or rule needs it all.
    scope = 1 << assumed.variable
    for fact in later:
        if fact.cause < 0:
            scope |= position.clues.all[~fact.cause].scope
        elif fact.cause < position.links.groups and (fact.is_true or fact.parent < 0):
            scope |= regions.variables_of(fact.cause)

    # Any candidate that would start the same trial is false too, unless a rule saw this one.
    rules_out = 1 << assumed.variable
    if all(fact.cause >= 0 for fact in later):
        first_denied = set_of(fact.variable for fact in later if fact.parent == 0)
        rules_out = regions.rivals_of(first_denied)
    return Trial(
        technique=technique,
        rating=rating,
        scope=scope,
        uses=scope & position.candidates,
        rules_out=rules_out,
        facts=(assumed, *later),
    )


def _shared_arguments(position: Position) -> tuple[Flat, Flat]:
    """Those before the style, and those after it."""
    trail = position.room(_new_trail)
    return Flat(position.flat_links, position.clues.graphs), Flat(trail, position.found)


def _new_trail(position: Position) -> Trail:
    links = position.links
    variables = links.variables
    groups = links.groups + 1
    memberships = links.member.size
    true_in = lane_array(variables, LANES, np.int32)
    return Trail(
        entry=np.zeros(FIELDS * (2 * variables + 1), np.int32),
        denied=np.zeros(variables, np.int32),
        held=np.zeros(variables, np.int32),
        role=np.zeros(groups, np.uint8),
        size=np.empty(groups, np.int32),
        member=np.empty(memberships, np.int32),
        degree=np.empty(variables, np.int32),
        group=np.empty(memberships + variables, np.int32),
        left=np.empty(groups, np.int32),
        active=np.empty(groups + 1, np.int32),
        candidate=np.empty(variables + 1, np.int32),
        suspect=np.empty(variables + 1, np.int32),
        true_in=true_in,
        false_in=lane_array(variables, LANES, np.int32),
        true_words=true_in.ravel(),
    )
