"""Patterns that a puzzle with one solution cannot have.

If some cells held only two values each, and every group had none or two of those, then the values
could be swapped. So one of the cells' other candidates, the *guardians*, is true. They make one
more group for a trial to empty.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import permutations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.bitsets import members, set_of, union
from drsolve.kernels.layout import OPEN
from drsolve.kernels.steps.layout import (
    ENDS,
    LONGEST_LOOP,
    LOOP_WORDS,
    MOST_LOOPS,
    STRONG,
    WEAK,
    Loops,
)
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.links import Kind, Strong, strong_links
from drsolve.techniques.position import MOST_GUARDIANS, Position
from drsolve.techniques.trials import ANY, Method, Trial, found_trial, roles, search

_find_loops = Kernel("steps.loops.find")

RECTANGLE, LOOP, GRAVE = "unique rectangle", "unique loop", "bivalue universal grave"
_MOST_GUARDED = 6  # cells of a grave
_BY_SIZE = {4: 4.5, 6: 4.6, 8: 4.7, 10: 5.0, 12: 5.0, 14: 5.0}  # of a loop: its rating
_AT_ONCE = Method("at once", 0, WEAK, WEAK, depth=1)
_WITHIN_A_UNIT = Method("within a unit", 0, 0, 0, depth=ANY, is_dynamic=True)


class Threat(NamedTuple):
    technique: str
    rating: float
    cells: list[int]
    values: tuple[int, ...]  # the two of a loop; none for a grave
    guardians: list[int]


@dataclass(frozen=True, kw_only=True)
class Escape(Trial):
    """A trial that ends with no guardian left."""

    threat: Threat


@dataclass(frozen=True, kw_only=True)
class HiddenRectangle(Deduction):
    """If the far corner lacked one of the near corner's two values, its links would put that in
    both other corners. So the far corner cannot hold the second value, which would be the threat.
    """

    near: int  # a cell
    links: tuple[Strong, Strong]  # both from the far corner


def rate_loop(position: Position) -> float | None:
    return _rate(position, _loops(position))


def rate_grave(position: Position) -> float | None:
    return _rate(position, _graves(position))


def _rate(position: Position, threats: Iterable[Threat]) -> float | None:
    """That of the first threat to rule something out, which then waits in the position."""
    return next((one.rating for one in threats if _empties(position, one.guardians)), None)


def find_escapes(technique: str, position: Position) -> Iterator[Deduction]:
    find_threats = _graves if technique == GRAVE else _loops
    for threat in find_threats(position):
        if threat.technique == technique:
            yield from position.each_found(partial(_next_escape, position, threat))


def _next_escape(position: Position, threat: Threat) -> Escape | None:
    if not _empties(position, threat.guardians):
        return None
    trial = found_trial(position, threat.technique, threat.rating)
    scope = trial.scope | union(map(position.regions.variables_of, threat.cells))
    return Escape(
        technique=threat.technique,
        rating=threat.rating,
        scope=scope,
        uses=scope & position.candidates,
        rules_out=trial.rules_out,
        facts=trial.facts,
        threat=threat,
    )


def _loops(position: Position) -> Iterator[Threat]:
    """The shortest first."""
    if not position.is_unique:
        return
    loops, order = position.room(_new_loops), position.order
    count = position.call("loops", _find_loops, lambda: (position.flat_links, loops))
    for size, greater, *path in sorted(loops.found.reshape(MOST_LOOPS, -1)[:count].tolist()):
        values = path[0] % order, greater
        cells = sorted(one // order for one in path[:size])
        held = (one for cell in cells for one in position.candidates_in(cell))
        guardians = [one for one in held if one % order not in values]
        yield Threat(RECTANGLE if size == 4 else LOOP, _BY_SIZE[size], cells, values, guardians)


def _graves(position: Position) -> Iterator[Threat]:
    """There is at most one, since it takes up every open cell."""
    regions, remaining = position.regions, position.remaining
    if not position.is_unique or np.count_nonzero(remaining[: regions.cells] > 2) > _MOST_GUARDED:
        return
    is_open = position.value == OPEN
    smallest_group = np.minimum.reduceat(remaining[regions.group], regions.first_group[:-1])
    is_guardian = is_open & (smallest_group > 2)
    left = np.add.reduceat((is_open & ~is_guardian)[regions.member], regions.start[:-2], dtype=int)
    cells = np.flatnonzero(remaining[: regions.cells]).tolist()
    if ((left != 2) & (remaining > 0)).any() or not position.clues.ruled_cells.isdisjoint(cells):
        return
    guardians = np.flatnonzero(is_guardian).tolist()
    rating = 5.6 if len({one // position.order for one in guardians}) == 1 else 5.7
    yield Threat(GRAVE, rating, cells, (), guardians)


def _empties(position: Position, guardians: list[int]) -> bool:
    """Whether some candidate rules out all guardians, at once or within a unit that has all."""
    links = position.links
    regions = position.regions
    count = len(guardians)
    if not 0 < count <= MOST_GUARDIANS:
        return False
    first = links.start[-2]
    links.member[first : first + count] = guardians
    links.start[-1] = first + count
    links.remaining[-1] = count
    role = position.room(_new_roles)
    role[:] = roles(regions, WEAK, WEAK)
    role[-1] = ENDS
    if search(position, _AT_ONCE, role):
        return True
    for region in regions.shared_by({one // position.order for one in guardians}):
        role[:-1] = 0
        role[regions.groups_of(region)] = WEAK | STRONG if regions.is_full(region) else WEAK
        role[list(regions.all[region].cells)] = WEAK | STRONG
        if search(position, _WITHIN_A_UNIT, role):
            return True
    return False


def find_hidden_rectangles(position: Position) -> Iterator[Deduction]:
    if not position.is_unique:
        return
    regions = position.regions
    candidates = position.candidates
    order = position.order
    links_from: dict[int, list[Strong]] = {}
    for link in position.shared(strong_links):
        if link.kind == Kind.IN_UNIT and regions.kind_of(link.group) in ("row", "column"):
            for directed in link, link.reversed():
                links_from.setdefault(directed.off, []).append(directed)

    # The far corner has a strong link in its row and in its column. They fix the rectangle.
    for links in links_from.values():
        for in_row, in_column in permutations(links, 2):
            if (regions.kind_of(in_row.group), regions.kind_of(in_column.group)) != (
                "row",
                "column",
            ):
                continue
            nodes = in_row.off, in_row.on, in_column.on
            far, beside, above = (regions.cells_of(node)[0] for node in nodes)
            near = beside + above - far
            pair = regions.values_of(regions.variables_of(near) & candidates)
            (linked,) = regions.values_of(in_row.off)
            if len(pair) != 2 or linked not in pair:
                continue
            ruled_out = 1 << far * order + sum(pair) - linked
            if ruled_out & candidates and _could_swap(position, [near, beside, above, far], pair):
                scope = union(map(regions.variables_of, (near, in_row.group, in_column.group)))
                yield HiddenRectangle(
                    technique="hidden rectangle",
                    rating=_BY_SIZE[4],
                    scope=scope,
                    uses=scope & candidates,
                    rules_out=ruled_out,
                    near=near,
                    links=(in_row, in_column),
                )


def _could_swap(position: Position, cells: list[int], pair: list[int]) -> bool:
    """Whether no rule tells the two ways apart, and each region has none or two of the cells.

    A value that the solver has ruled out of a cell is no obstacle, but one that the setter has is.
    """
    regions, order = position.regions, position.order
    both_ways = [cell * order + value for cell in cells for value in pair]
    if not position.clues.ruled_cells.isdisjoint(cells):
        return False
    if (position.at_first[both_ways] != OPEN).any():
        return False
    corners = set_of(both_ways[::2])
    groups = (group for one in members(corners) for group in regions.groups_with(one)[1:])
    return all((regions.variables_of(group) & corners).bit_count() == 2 for group in groups)


def _new_roles(position: Position) -> NDArray[np.uint8]:
    """By group, and for the spare one."""
    return np.zeros(position.links.groups + 1, np.uint8)


def _new_loops(position: Position) -> Loops:
    links = position.links
    is_free = np.ones(links.cells, np.uint8)
    is_free[list(position.clues.ruled_cells)] = False
    return Loops(
        is_free=is_free,
        domain=np.empty(links.cells, np.int64),
        times=np.zeros(links.groups, np.int32),
        path=np.zeros(LONGEST_LOOP + 1, np.int32),
        edge=np.zeros(LONGEST_LOOP + 1, np.int32),
        stop=np.zeros(LONGEST_LOOP + 1, np.int32),
        found=np.zeros(MOST_LOOPS * LOOP_WORDS, np.int32),
    )
