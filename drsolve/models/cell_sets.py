"""Sets of cells as Python's integers, a bit for each cell."""

from collections.abc import Iterable, Sequence


def cell_set(cells: Iterable[int]) -> int:
    members = 0
    for cell in cells:
        members |= 1 << cell
    return members


def cells_in(members: int) -> list[int]:
    cells = []
    while members:
        lowest = members & -members
        cells.append(lowest.bit_length() - 1)
        members ^= lowest
    return cells


def peers_of(cells: int, regions: Iterable[Sequence[int]], known: Sequence[int] = ()) -> list[int]:
    """By cell: the others that share a region with it, or are `known` to be its peers."""
    peers = list(known) or [0] * cells
    for region in regions:
        members = cell_set(region)
        for cell in region:
            peers[cell] |= members ^ 1 << cell
    return peers


def all_differ(peers: Sequence[int], cells: Iterable[int]) -> bool:
    """Whether each is a peer of all the others. No cell is its own."""
    earlier = 0
    for cell in cells:
        if earlier & ~peers[cell]:
            return False
        earlier |= 1 << cell
    return True
