"""What every technique comes down to: a candidate is false if it is a rival of all that is left."""

from drsolve.kernels.layout import OPEN, Ints
from drsolve.kernels.steps.layout import Links
from drsolve.kernels.toolchain.decorators import inline, jit


@inline
def are_rivals(links: Links, one: int, other: int) -> bool:
    cell, other_cell = links.cell[one], links.cell[other]
    if cell == other_cell:
        return one != other
    is_same_value = one - other == (cell - other_cell) * links.order
    return is_same_value and links.differ[cell * links.cells + other_cell] != 0


@jit
def common_rivals(links: Links, listed: Ints, count: int, rivals: Ints) -> int:
    """The candidates that are rivals of all those listed. Returns how many there are."""
    found, first = 0, listed[0]
    for place in range(links.first_group[first], links.first_group[first + 1]):
        group = links.group[place]
        for edge in range(links.start[group], links.start[group + 1]):
            rival, beaten, seen = links.member[edge], 1, 0
            if links.value[rival] != OPEN or rival == first:
                continue
            while beaten < count and are_rivals(links, rival, listed[beaten]):
                beaten += 1
            if beaten == count:
                rivals[found] = rival
                while rivals[seen] != rival:
                    seen += 1
                found += seen == found
    return found
