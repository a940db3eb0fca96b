"""Which cells must differ. A set of cells is an integer, as `bitsets` has it."""

from collections.abc import Iterable, Sequence

from drsolve.bitsets import set_of


def peers_of(cells: int, regions: Iterable[Sequence[int]], known: Sequence[int] = ()) -> list[int]:
    """By cell: the others that share a region with it, or are `known` to be its peers."""
    peers = list(known) or [0] * cells
    for region in regions:
        cells_of_region = set_of(region)
        for cell in region:
            peers[cell] |= cells_of_region ^ 1 << cell
    return peers


def all_differ(peers: Sequence[int], cells: Iterable[int]) -> bool:
    """Whether each is a peer of all the others. No cell is its own."""
    earlier = 0
    for cell in cells:
        if earlier & ~peers[cell]:
            return False
        earlier |= 1 << cell
    return True
