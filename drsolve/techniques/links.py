"""The links between candidates, of which chains are made.

A *node* is a candidate, or several of one value that lie where two regions cross. It is true if one
of them is. Two nodes have a *strong* link if they are all that a full group has left, so that at
least one is true. They have a *weak* link if they are rivals, so that at most one is.
"""

from collections.abc import Iterator
from enum import Flag, auto
from itertools import combinations
from typing import NamedTuple

import numpy as np

from drsolve.bitsets import members
from drsolve.techniques.position import Position
from drsolve.techniques.regions import Regions


class Kind(Flag):
    IN_CELL = auto()  # the two values of a cell
    IN_UNIT = auto()  # the two places of a value
    GROUPED = auto()  # the same, where a place is several cells


class Strong(NamedTuple):
    """If `off` is false, then `on` is true. Each is a set of variables."""

    off: int
    on: int
    group: int
    kind: Kind

    def reversed(self) -> "Strong":
        return self._replace(off=self.on, on=self.off)


def strong_links(position: Position) -> list[Strong]:
    """Each in one direction only."""
    regions, candidates = position.regions, position.candidates
    is_full = regions.sizes == position.order
    links = []
    for group in np.flatnonzero(is_full & (position.remaining > 1)).tolist():
        left = regions.variables_of(group) & candidates
        if left.bit_count() == 2:
            one, other = members(left)
            kind = Kind.IN_CELL if group < regions.cells else Kind.IN_UNIT
            links.append(Strong(1 << one, 1 << other, group, kind))
        elif group >= regions.cells:
            links += [Strong(*pair, group, Kind.GROUPED) for pair in _halves(regions, left)]
    return links


def _halves(regions: Regions, left: int) -> Iterator[tuple[int, int]]:
    """The ways in which two crossing regions cover these candidates. They may share one."""
    crossing = {group for one in members(left) for group in regions.groups_with(one)}
    parts = sorted({regions.variables_of(group) & left for group in crossing} - {left})
    for one, other in combinations(parts, 2):
        if one | other == left and (one & other).bit_count() <= 1:
            yield one, other
