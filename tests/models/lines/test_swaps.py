"""Swaps, against brute force."""

import numpy as np
from hypothesis import given

from drsolve.models.lines.swaps import swapped
from tests.support import (
    all_pictures,
    as_set,
    painted,
    pictures,
)


@given(pictures(side=5, colors=2))
def test_swaps_are_solutions_and_none_is_missed_in_black_and_white(picture):
    picture = np.array(picture)
    solutions = np.array(all_pictures(painted(picture)))
    found = as_set(swapped(picture))
    near = as_set(solutions[(solutions != picture).sum(axis=(1, 2)) == 4])
    assert found <= near
    for other in solutions[(solutions != picture).sum(axis=(1, 2)) == 4]:
        # In a longer line, a cell may also jump over its neighbours.
        if picture.max() == 1 and np.ptp(np.nonzero(other != picture), axis=1).max() < 3:
            assert other.tobytes() in found
