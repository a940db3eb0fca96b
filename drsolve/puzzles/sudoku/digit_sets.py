"""The sets of different digits that have a cage's sum."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice

import numpy as np

from drsolve.errors import InputError
from drsolve.models.base import Flags

MOST_DIGIT_SETS = 20_000  # of one cage


def sums_within_reach(digits: Sequence[int], size: int) -> range:
    """The least to the most that so many of these rising digits add up to."""
    return range(sum(digits[:size]), sum(digits[len(digits) - size :]) + 1)


def _subsets(largest: int, size: int, total: int | None) -> Iterator[tuple[int, ...]]:
    """Every sum between the least and the most can be made, so no branch is in vain."""
    if total is not None and total not in sums_within_reach(range(1, largest + 1), size):
        return
    if size == 0:
        yield ()
        return
    for top in range(size, largest + 1):
        for others in _subsets(top - 1, size - 1, None if total is None else total - top):
            yield *others, top


@lru_cache(maxsize=256)
def digit_sets(order: int, size: int, total: int | None, most: int = MOST_DIGIT_SETS) -> Flags:
    """A row of flags for each set of so many digits with this sum. Refuses more than `most`."""
    subsets = np.array(list(islice(_subsets(order, size, total), most + 1)), int).reshape(-1, size)
    if len(subsets) > most:
        what = f"{size} cells" if total is None else f"{size} cells that sum to {total}"
        raise InputError(f"{what} have too many sets of digits; the limit is {most:,}")
    return (subsets[..., None] == np.arange(1, order + 1)).any(axis=1)
