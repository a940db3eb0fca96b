"""Sums that follow from the stated ones, since the sum of an area is known too.

A person finds them by taking the cages inside some rows or boxes from those units' total.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.models.board import Board
from drsolve.models.rules.constraints import Sum

_MOST_WEIGHT = 1000  # a sum with more takes no part, so that floats stay exact
_SHORT, _LONG = 5, 16  # cells
_TIGHT = 0.25  # of a long sum's range: how near to an end its total must lie


class Balances(NamedTuple):
    """Sums in the rows of a matrix, whose weights are positive where they can be."""

    weights: NDArray[np.float32]  # by sum and cell
    totals: NDArray[np.float32]
    areas: NDArray[np.intp]  # the one that each comes from
    taken: NDArray[np.float32]  # by sum and stated sum: 1 if that was taken away, or -1 if added
    net: NDArray[np.float32]  # the sum of its weights
    sizes: NDArray[np.float32]  # the same, without their signs

    def reach(self, order: int) -> tuple[NDArray, NDArray]:
        """How far each total lies above the least sum, and below the greatest."""
        middle = self.net * (order + 1) / 2
        half = self.sizes * (order - 1) / 2
        return self.totals - middle + half, middle + half - self.totals

    def sums(self, wanted: NDArray) -> list[Sum]:
        """Those of the `wanted` rows, each once."""
        weights, totals = self.weights[wanted], self.totals[wanted].astype(int).tolist()
        rows, cells = weights.nonzero()
        stops = np.bincount(rows, minlength=len(totals)).cumsum().tolist()
        terms = tuple(cells.tolist()), tuple(weights[rows, cells].astype(int).tolist())
        found = (
            Sum(terms[0][first:stop], terms[1][first:stop], total)
            for first, stop, total in zip([0, *stops], stops, totals, strict=False)
        )
        return list(dict.fromkeys(found))


def balances(board: Board, sums: Sequence[Sum]) -> Balances:
    """What is left of each area without the sums that lie in it, mostly in it, or partly in it."""
    light = filter(_is_light, sums)
    frozen = tuple(Sum(tuple(cells), tuple(weights), total) for cells, weights, total in light)
    return _balances(board, frozen)


@lru_cache(maxsize=2)  # a Killer's are wanted for a glance at it, and then for its model
def _balances(board: Board, sums: tuple[Sum, ...]) -> Balances:
    areas = board.areas
    stated = np.zeros((len(sums), areas.shape[1]), np.float32)
    owners = [number for number, one in enumerate(sums) for _ in one.cells]
    stated[owners, [cell for one in sums for cell in one.cells]] = [
        weight for one in sums for weight in one.weights
    ]
    totals = np.array([one.total for one in sums], np.float32)
    shared, sizes = areas @ stated.T, abs(stated).sum(axis=1)
    least_shared = np.array([sizes, sizes // 2 + 1, np.ones_like(sizes)])
    taken = np.sign(shared)[:, None] * (abs(shared)[:, None] >= least_shared)
    taken = taken.reshape(len(areas) * len(least_shared), len(sums))
    origins = np.arange(len(areas)).repeat(len(least_shared))
    weights = areas[origins]
    weights -= taken @ stated
    # A product with ones adds up short rows several times faster than `sum` does.
    ones = np.ones(areas.shape[1], np.float32)
    left = (areas @ ones)[origins] * (board.order + 1) / 2 - taken @ totals
    net = weights @ ones
    gross = abs(weights) @ ones
    signs = np.where(net == -gross, -1, 1).astype(np.float32)
    weights *= signs[:, None]
    return Balances(weights, left * signs, origins, taken, net * signs, gross)


def derived_sums(board: Board, sums: Sequence[Sum]) -> list[Sum]:
    """Those that are worth their cost, and are not stated already."""
    if not sums:
        return []
    found = balances(board, sums)
    stated = {(frozenset(one.cells), one.total) for one in sums if set(one.weights) == {1}}
    return [
        one
        for one in found.sums(_is_worthwhile(found, board.order))
        if set(one.weights) != {1} or (frozenset(one.cells), one.total) not in stated
    ]


class Origin(NamedTuple):
    area: int
    taken: list[int]  # the stated sums that were taken from the area's, or added to it


def origins_of(board: Board, sums: Sequence[Sum]) -> dict[Sum, Origin]:
    """For each derived sum, the smallest area that gives it."""
    found = balances(board, sums)
    light = [number for number, one in enumerate(sums) if _is_light(one)]
    rows = np.flatnonzero(_is_worthwhile(found, board.order))
    area_sizes = board.areas.sum(axis=1)[found.areas[rows]]
    origins: dict[Sum, Origin] = {}
    for row in rows[area_sizes.argsort(kind="stable")].tolist():
        (one,) = found.sums(np.array([row]))
        taken = [light[column] for column in np.flatnonzero(found.taken[row])]
        origins.setdefault(one, Origin(int(found.areas[row]), taken))
    return origins


def _is_light(one: Sum) -> bool:
    return sum(map(abs, one.weights)) <= _MOST_WEIGHT


def _is_worthwhile(found: Balances, order: int) -> NDArray[np.bool_]:
    """The short ones are, and those whose total is extreme."""
    sizes = found.sizes
    room = np.minimum(*found.reach(order))
    is_tight = (sizes <= _LONG) & (room <= _TIGHT * sizes * (order - 1))
    says_something = (sizes > 0) | (found.totals != 0)
    return ((sizes <= _SHORT) | is_tight) & says_something
