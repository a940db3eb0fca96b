"""A board's units and regions, in the tables that the kernels read."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, chain, combinations

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.units.layout import BANDED_UNITS, Units
from drsolve.models.board import Cells, Regions

_SQUARE = np.arange(81).reshape(9, 9)
_BOXES = _SQUARE.reshape(3, 3, 3, 3).swapaxes(1, 2).reshape(9, 9)
_BANDED = {frozenset(unit) for unit in np.vstack([_SQUARE, _SQUARE.T, _BOXES]).tolist()}


@lru_cache(maxsize=16)
def units_of(cells: int, order: int, regions: Regions) -> Units:
    """No value repeats in a region. A cell that is in none of full size is a gap in the board."""
    units = [frozenset(region) for region in regions if len(region) == order]
    smaller = [region for region in regions if len(region) != order]
    has_bands = cells == _SQUARE.size and set(units[:BANDED_UNITS]) == _BANDED
    banded = BANDED_UNITS if has_bands else 0
    # Two banded units need no crossing, since the bands' sweep covers them.
    sides = [
        list(chain.from_iterable(zip(one - other, other - one, strict=True)))
        for (_, one), (later, other) in combinations(enumerate(units), 2)
        if later >= banded and len(one & other) > 1
    ]
    homes: list[list[int]] = [[] for _ in range(cells)]
    for number, unit in enumerate(units):
        for cell in unit:
            homes[cell].append(number)
    places = [cell for cell in range(cells) if homes[cell]]
    return Units(
        cells=cells,
        order=order,
        places=len(places),
        place=np.array(places, np.int32),
        units=len(units),
        unit_cell=_flat([sorted(unit) for unit in units]),
        bands=6 if has_bands else 0,
        crossings=len(sides),
        first_side=_starts(sides),
        side_cell=_flat(sides),
        regions=len(smaller),
        first_region_cell=_starts(smaller),
        region_cell=_flat(smaller),
        home=_flat([((own or [0]) * 3)[:3] for own in homes]),
    )


def _flat(rows: Sequence[Cells]) -> NDArray[np.int32]:
    return np.fromiter(chain.from_iterable(rows), np.int32)


def _starts(rows: Sequence[Cells]) -> NDArray[np.int32]:
    return np.fromiter(accumulate(map(len, rows), initial=0), np.int32)
