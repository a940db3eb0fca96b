"""The constraints in the arrays that deduction and the search read."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.rules.layout import GRAPH, PAIR, SUM, UNIT, Network
from drsolve.models.base import Flags
from drsolve.models.rules.constraints import Cells, Sum
from drsolve.models.rules.graphs import Path, as_sets, stacked

_MOST_LISTED = 16  # values, for all their sets to be listed


def network_of(
    order: int, differ: Flags, units: Sequence[Cells], paths: Sequence[Path], sums: Sequence[Sum]
) -> Network:
    """`differ` says by cell and cell whether their values must."""
    rows, follower = stacked([path.graph for path in paths], order)
    peer_sets = _as_words(differ)
    peers = [int.from_bytes(row.tobytes(), "little") for row in peer_sets]
    # For each constraint: its cost, its kind, its number, and its parts with their weights.
    listed: list[tuple[float, int, int, list[tuple[int, Cells]]]] = [
        (3.5, UNIT, 0, [(0, unit)]) for unit in units
    ]
    for cells, graph in paths:
        kind, cost = (PAIR, 2) if len(cells) == 2 else (GRAPH, 4 + graph.follower.size / 100)
        listed.append((cost, kind, rows[graph], [(0, cells)]))
    for one in sums:
        parts = list(_parts(one, peers))
        listed.append((len(one.cells) + len(parts) - 1, SUM, one.total - sum(one.weights), parts))
    _, kinds, numbers, parts_of = zip(*sorted(listed, key=lambda one: one[0]), strict=True)

    weights, members = zip(*(part for parts in parts_of for part in parts), strict=True)
    part_sizes = np.array([len(cells) for cells in members])
    sizes = [sum(len(cells) for _, cells in parts) for parts in parts_of]
    cell = np.array([cell for cells in members for cell in cells], np.int32)
    watches = np.zeros((len(differ), len(sizes)), bool)
    watches[cell, np.arange(len(sizes)).repeat(sizes)] = True
    watchers = _as_words(watches)
    first_set, value_set, different_sums = _value_sets(order)
    return Network(
        cells=len(differ),
        order=order,
        first_peer=np.append(0, differ.sum(axis=1)).cumsum(dtype=np.int32),
        peer=differ.nonzero()[1].astype(np.int32),
        cell_words=peer_sets.shape[1],
        peer_set=peer_sets.ravel(),
        constraint_words=watchers.shape[1],
        watchers=watchers.ravel(),
        kind=np.array(kinds, np.uint8),
        number=np.array(numbers, np.int64),
        onward=as_sets(follower > 0),
        follower=follower.ravel(),
        first=np.array(list(accumulate(sizes, initial=0)), np.int32),
        cell=cell,
        weight=np.array(weights, np.int32).repeat(part_sizes),
        part_stop=part_sizes.cumsum(dtype=np.int32).repeat(part_sizes),
        first_set=first_set,
        value_set=value_set,
        sums=different_sums,
    )


def _as_words(flags: Flags) -> NDArray[np.int64]:
    """Each row as a set, in as many words as it needs."""
    padded = np.zeros((len(flags), -(-flags.shape[1] // 64) * 64), bool)
    padded[:, : flags.shape[1]] = flags
    return np.packbits(padded, axis=1, bitorder="little").view("<i8").astype(np.int64)


def _parts(constraint: Sum, peers: list[int]) -> Iterator[tuple[int, Cells]]:
    """Split a sum into few parts, each of one weight and of cells that all differ."""
    for weight in dict.fromkeys(constraint.weights):
        left = [c for c, own in zip(*constraint[:2], strict=True) if own == weight]
        while left:
            # The first cell's part is grown from each of its peers in turn, and the largest taken.
            first, *others = left
            near = [cell for cell in others if peers[first] >> cell & 1]
            largest: list[int] = []
            for skipped in range(len(near)):
                if len(near) - skipped <= len(largest):
                    break
                part, seeing = [], -1
                for cell in near[skipped:]:
                    if seeing >> cell & 1:
                        part.append(cell)
                        seeing &= peers[cell]
                largest = max(largest, part, key=len)
            yield weight, [first, *largest]
            left = [cell for cell in others if cell not in largest]


@cache
def _value_sets(order: int) -> tuple[NDArray[np.int32], NDArray[np.int32], int]:
    """All sets of values by their size and sum, as the last three fields of a Network."""
    if order > _MOST_LISTED:
        return np.zeros(1, np.int32), np.zeros(1, np.int32), 0
    sums, keys = order * (order - 1) // 2 + 1, np.zeros(1, np.int64)
    for value in range(order):
        keys = np.append(keys, keys + sums + value)
    firsts = np.append(0, np.bincount(keys)).cumsum(dtype=np.int32)
    return firsts, keys.argsort(kind="stable").astype(np.int32), sums
