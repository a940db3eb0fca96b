"""Where to guess. Any open cell would be right; a good one halves the size of the search."""

from drsolve.kernels.toolchain.decorators import inline
from drsolve.kernels.toolchain.lanewise import after, full, lane_bits, sizes_of, where
from drsolve.kernels.units.layout import Nodes, Units

LINK_WORTH = 4  # in candidates
VALUE_COST = 1024  # more than any worth, so that the fewest values come first
NEVER = 0x7FFF  # the cost of a settled cell


@inline
def _survey_units(board: Units, nodes: Nodes) -> None:
    domain = nodes.domain
    for unit in range(board.units):
        cells = after(board.unit_cell, unit * board.order)
        crowd = once = twice = full(domain, 0)
        for place in range(board.order):
            values = domain[cells[place]]
            size = sizes_of(values)
            two = where(size == 2, values, 0)
            crowd += size
            twice |= once & two
            once |= two
        nodes.crowd[unit] = crowd
        nodes.linked[unit] = twice


@inline
def choose(board: Units, nodes: Nodes) -> tuple[int, int]:
    """Set each lane's guess. Returns the lanes with no open cell, and those with an empty one.

    Of the cells with the fewest values, it takes one whose units have many candidates to lose,
    and whose values would settle other cells at once.
    """
    _survey_units(board, nodes)
    domain = nodes.domain
    cheapest = full(domain, NEVER)
    guess = full(domain, 0)
    for place in range(board.places):
        cell = board.place[place]
        values = domain[cell]
        size = sizes_of(values)
        cost = size * VALUE_COST
        for home in range(3):
            unit = board.home[3 * cell + home]
            cost -= nodes.crowd[unit] + LINK_WORTH * sizes_of(nodes.linked[unit] & values)
        cost = where(size == 1, NEVER, cost)
        guess = where(cost < cheapest, cell, guess)
        cheapest = where(cost < cheapest, cost, cheapest)
    nodes.guess[0] = guess
    return lane_bits(cheapest == NEVER), lane_bits(cheapest <= 0)
