"""What every technique comes down to: a candidate is false if it is a rival of all that is left."""

from drsolve.kernels.layout import OPEN, Ints
from drsolve.kernels.steps.layout import Links
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after


@inline
def are_rivals(links: Links, one: int, other: int) -> bool:
    cell, other_cell = links.cell[one], links.cell[other]
    if cell == other_cell:
        return one != other
    is_same_value = one - other == (cell - other_cell) * links.order
    return is_same_value and links.differ[cell * links.cells + other_cell] != 0


@inline
def _is_rival_of_all(links: Links, variable: int, listed: Ints, count: int) -> bool:
    beaten = 0
    while beaten < count and are_rivals(links, variable, listed[beaten]):
        beaten += 1
    return beaten == count


@jit
def common_rivals(links: Links, listed: Ints, count: int, rivals: Ints) -> int:
    """The candidates that are rivals of all those listed. Returns how many there are."""
    first = listed[0]
    found = 0
    for place in range(links.first_group[first], links.first_group[first + 1]):
        group = links.group[place]
        for edge in range(links.start[group], links.start[group + 1]):
            rival = links.member[edge]
            if links.value[rival] != OPEN or rival == first:
                continue
            if _is_rival_of_all(links, rival, after(listed, 1), count - 1):
                # It is new if the search for it ends where it has just been put.
                rivals[found] = rival
                seen = 0
                while rivals[seen] != rival:
                    seen += 1
                found += seen == found
    return found
