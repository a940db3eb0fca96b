"""Split a sum into parts whose cells all differ, which is what lets deduction bound it tightly.

Nine cells may add up to anything from 9 to 81, but only to 45 if they differ. So the larger the
parts, the more deduction knows. Any split is sound.
"""

from collections.abc import Sequence
from typing import NamedTuple

from drsolve.bitsets import members, set_of
from drsolve.models.rules.constraints import Cells, Sum
from drsolve.models.rules.value_sets import value_sets

MOST_SETS = 1000  # of values that one part may hold, since deduction goes through them all
_SHORT = 5  # cells, up to which the first split found will do
_MOST_CELLS_MOVED = 100  # of a sum whose split is improved cell by cell


class Part(NamedTuple):
    weight: int
    cells: Cells


def parts_of(one: Sum, order: int, peers: Sequence[int], units: Sequence[int]) -> list[Part]:
    """The heaviest come first, which leaves the fewest partial sums in between.

    The `peers` of each cell, and the `units`, are sets of cells.
    """
    by_weight: dict[int, list[int]] = {}
    for cell, weight in zip(one.cells, one.weights, strict=True):
        by_weight.setdefault(weight, []).append(cell)
    parts = [
        Part(weight, cells)
        for weight in sorted(by_weight, key=abs, reverse=True)
        for cells in _split(by_weight[weight], order, peers, units)
    ]
    if len(value_sets(order).members) <= MOST_SETS:
        return parts
    return _with_few_sets(parts, one.total - sum(one.weights), order)


def _split(
    cells: list[int], order: int, peers: Sequence[int], units: Sequence[int]
) -> list[list[int]]:
    first = _first_fit(cells, peers)
    if len(first) == 1 or len(cells) <= _SHORT:
        return first
    splits = [list(map(set_of, first))]
    summed = set_of(cells)
    shares = [summed & unit for unit in units]
    splits.append(_largest_first(summed, shares))
    # Units are listed in families that cover the board: the rows, the columns, the boxes.
    families = (shares[first : first + order] for first in range(0, len(shares), order))
    splits += [_largest_first(summed, family) for family in families]
    if len(cells) <= _MOST_CELLS_MOVED:
        splits = [_improved(split, peers) for split in splits]
    best = max(splits, key=lambda split: sum(part.bit_count() ** 2 for part in split))
    return list(map(members, best))


def _first_fit(cells: Cells, peers: Sequence[int]) -> list[list[int]]:
    """Each part in turn takes every cell that is left and differs from all that it has."""
    parts = []
    while cells:
        part, left_over = [], []
        may_join = -1
        for cell in cells:
            if may_join >> cell & 1:
                part.append(cell)
                may_join &= peers[cell]
            else:
                left_over.append(cell)
        parts.append(part)
        cells = left_over
    return parts


def _largest_first(summed: int, shares: Sequence[int]) -> list[int]:
    """Each share is cells that differ. A member in none is a part of its own."""
    parts = []
    while part := max((share & summed for share in shares), key=int.bit_count):
        parts.append(part)
        summed ^= part
    return parts + [1 << cell for cell in members(summed)]


def _improved(parts: list[int], peers: Sequence[int]) -> list[int]:
    """Each part in turn, the largest first, takes the cells of smaller ones that it can."""
    done = []
    while parts:
        part, *others = sorted(parts, key=int.bit_count, reverse=True)
        parts = []
        for other in reversed(others):
            for cell in members(other):
                if not part & ~peers[cell]:
                    part |= 1 << cell
            if other & ~part:
                parts.append(other & ~part)
        done.append(part)
    return done


def _with_few_sets(parts: list[Part], total: int, order: int) -> list[Part]:
    """On a large board, a part is halved for as long as it could hold too many sets of values."""
    sets = value_sets(order)
    while True:
        spans = [_span(part, order) for part in parts]
        room_up = total - sum(low for low, _ in spans)
        room_down = sum(high for _, high in spans) - total
        halved = []
        for part, (low, high) in zip(parts, spans, strict=True):
            size, weight = len(part.cells), part.weight
            ends = max(low, high - room_down) // weight, min(high, low + room_up) // weight
            if size <= sets.largest and sets.how_many(size, min(ends), max(ends)) <= MOST_SETS:
                halved.append(part)
            else:
                halved.append(Part(weight, part.cells[: size // 2]))
                halved.append(Part(weight, part.cells[size // 2 :]))
        if len(halved) == len(parts):
            return parts
        parts = halved


def _span(part: Part, order: int) -> tuple[int, int]:
    """The least and the greatest that it adds to the sum, with values from 0."""
    size = len(part.cells)
    low = size * (size - 1) // 2
    ends = part.weight * low, part.weight * (size * (order - 1) - low)
    return min(ends), max(ends)
