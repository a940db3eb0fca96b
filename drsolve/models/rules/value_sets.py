"""Sets of different values, by their size and their total. Values count from 0."""

from functools import cache
from math import comb
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

_MOST_OF_A_SIZE = 60_000  # so that every set of up to 16 values is listed


class ValueSets(NamedTuple):
    largest: int  # size that is listed
    totals: int  # one more than the sum of all values
    first: NDArray[np.int32]  # by size × `totals` + total, and one more: a place in `members`
    members: NDArray[np.int64]

    def how_many(self, size: int, low: int, high: int) -> int:
        """Of those of a listed size whose total is from `low` to `high`."""
        row = size * self.totals
        low, high = max(low, 0), min(high, self.totals - 1)
        return int(self.first[row + high + 1] - self.first[row + low]) if low <= high else 0


@cache
def value_sets(order: int) -> ValueSets:
    too_many = (size for size in range(order) if comb(order, size + 1) > _MOST_OF_A_SIZE)
    largest, totals = next(too_many, order), order * (order - 1) // 2 + 1
    keys, members = np.zeros((2, 1), np.int64)
    for value in range(order):
        can_grow = keys < largest * totals
        keys = np.append(keys, keys[can_grow] + totals + value)
        members = np.append(members, members[can_grow] | np.int64(1) << value)
    counts = np.bincount(keys, minlength=(largest + 1) * totals)
    first = np.append(0, counts).cumsum(dtype=np.int32)
    return ValueSets(largest, totals, first, members[keys.argsort(kind="stable")])
