"""The constraints in the arrays that deduction and the search read."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np

from drsolve.bitsets import members, set_of
from drsolve.kernels.slices.layout import BAND, GRAPH, PEERS, SUM, UNIT, Network
from drsolve.models.board import Board, Cells, Regions
from drsolve.models.cell_sets import peers_of
from drsolve.models.rules.constraints import Sum
from drsolve.models.rules.graphs import Path, as_sets, stacked
from drsolve.models.rules.parts import Part, parts_of
from drsolve.models.rules.value_sets import value_sets


class _Listed(NamedTuple):
    kind: int
    number: int
    cells: Cells
    layer_stops: Sequence[int] = ()
    parts: Sequence[Part] = ()


def network_of(
    board: Board, regions: Sequence[Cells], paths: Sequence[Path], sums: Sequence[Sum]
) -> Network:
    """No value repeats in the `regions`, as in the board's own."""
    order, cells = board.order, len(board.peers)
    peers = peers_of(cells, regions, board.peers)
    units = *board.full_regions, *(tuple(region) for region in regions if len(region) == order)
    rows, follower = stacked([path.graph for path in paths], order)

    # A sweep applies them in this order, the cheapest first. `techniques/clues.py` relies on it.
    listed = [_Listed(UNIT, 0, unit) for unit in units]
    listed += _other_peers(peers, _peers_in(cells, units))
    listed += _bands(board.full_regions, order)
    listed += [_Listed(GRAPH, rows[graph], own, graph.bounds[1:-1]) for own, graph in paths]
    unit_sets = list(map(set_of, units))
    for one in sorted(sums, key=lambda one: len(one.cells)):
        parts = parts_of(one, order, peers, unit_sets)
        in_order = [cell for part in parts for cell in part.cells]
        listed.append(_Listed(SUM, one.total - sum(one.weights), in_order, parts=parts))

    layer_stops, weights, part_stops = _by_member(listed)
    sets, words = value_sets(order), -(-cells // 64)
    peer_bytes = b"".join(own.to_bytes(8 * words, "little") for own in peers)
    return Network(
        cells=cells,
        order=order,
        on_board=as_sets(np.outer(board.on_board, np.ones(order, bool))),
        constraints=len(listed),
        kind=np.array([one.kind for one in listed], np.uint8),
        number=np.array([one.number for one in listed], np.int64),
        first=np.fromiter(accumulate((len(one.cells) for one in listed), initial=0), np.int32),
        cell=np.fromiter(chain.from_iterable(one.cells for one in listed), np.int32),
        layer_stop=np.array(layer_stops, np.int32),
        onward=as_sets(follower > 0),
        follower=follower.ravel(),
        weight=np.array(weights, np.int32),
        part_stop=np.array(part_stops, np.int32),
        totals=sets.totals,
        first_set=sets.first,
        value_set=sets.members,
        cell_words=words,
        peer_set=np.frombuffer(peer_bytes, "<i8").astype(np.int64),
    )


def _by_member(listed: Sequence[_Listed]) -> tuple[list[int], list[int], list[int]]:
    """The network's `layer_stop`, `weight` and `part_stop`, with 0 where they do not apply."""
    layer_stops: list[int] = []
    weights: list[int] = []
    part_stops: list[int] = []
    for one in listed:
        unused = [0] * len(one.cells)
        layer_stops += one.layer_stops or unused
        if not one.parts:
            weights += unused
            part_stops += unused
        for weight, cells in one.parts:
            weights += [weight] * len(cells)
            part_stops += [len(weights)] * len(cells)
    return layer_stops, weights, part_stops


@lru_cache(maxsize=16)
def _peers_in(cells: int, units: Regions) -> list[int]:
    return peers_of(cells, units)


def _other_peers(peers: Sequence[int], in_units: Sequence[int]) -> Iterator[_Listed]:
    """For each cell, those that differ from it although they share no unit with it."""
    for cell, own in enumerate(peers):
        if others := own & ~in_units[cell]:
            yield _Listed(PEERS, 0, [cell, *members(others)])


@lru_cache(maxsize=16)
def _bands(units: Regions, order: int) -> list[_Listed]:
    """Units side by side that are cut up evenly by as many others, as rows are by boxes."""
    sets = list(map(set_of, units))
    by_crossers: dict[tuple[int, ...], list[int]] = {}
    for unit in sets:
        crossers = tuple(other for other in sets if 1 < (unit & other).bit_count() < order)
        by_crossers.setdefault(crossers, []).append(unit)
    bands = []
    for boxes, lines in by_crossers.items():
        segments = [members(line & box) for line in lines for box in boxes]
        cells = list(chain.from_iterable(segments))
        is_even = all(len(segment) * len(lines) == order for segment in segments)
        if len(lines) == len(boxes) and is_even and len(set(cells)) == len(cells):
            bands.append(_Listed(BAND, len(lines), cells))
    return bands
