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
    net: NDArray[np.float32]  # the sum of its weights
    sizes: NDArray[np.float32]  # the same, without their signs

    def reach(self, order: int) -> tuple[NDArray, NDArray]:
        """How far each total lies above the least sum, and below the greatest."""
        middle = self.net * (order + 1) / 2
        half = self.sizes * (order - 1) / 2
        return self.totals - middle + half, middle + half - self.totals

    def sums(self, wanted: NDArray[np.bool_]) -> list[Sum]:
        """Those wanted, each once."""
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
    light = (one for one in sums if sum(map(abs, one.weights)) <= _MOST_WEIGHT)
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
    return Balances(weights, left * signs, origins, net * signs, gross)


def derived_sums(board: Board, sums: Sequence[Sum]) -> list[Sum]:
    """Those that are worth their cost: the short ones, and those whose total is extreme."""
    if not sums:
        return []
    found = balances(board, sums)
    sizes = found.sizes
    room = np.minimum(*found.reach(board.order))
    is_tight = (sizes <= _LONG) & (room <= _TIGHT * sizes * (board.order - 1))
    stated = {(frozenset(one.cells), one.total) for one in sums if set(one.weights) == {1}}
    derived = found.sums(((sizes <= _SHORT) | is_tight) & ((sizes > 0) | (found.totals != 0)))
    return [
        one
        for one in derived
        if set(one.weights) != {1} or (frozenset(one.cells), one.total) not in stated
    ]
