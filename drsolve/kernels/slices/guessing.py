"""Where to guess: in the cell with the most blame for its number of values.

A cell is blamed when a node dies that was made by guessing it, or that one of its constraints
refutes. So the search learns which part of the puzzle is tight. Any open cell would be right.
"""

from drsolve.kernels.slices.layout import SIZES, WORDS, Guessing, Network, Nodes
from drsolve.kernels.slices.sets import any_of, slices_of
from drsolve.kernels.toolchain.bits import least, without_least
from drsolve.kernels.toolchain.decorators import inline
from drsolve.kernels.toolchain.lanewise import after, full, lane
from drsolve.kernels.toolchain.vectors import Lanes

GROWTH = 0.0003  # with each death, so that after about 2,400 more it counts half as much
CONSTRAINT_BLAME = 4.0  # shared among its cells, where the cell that was guessed gets 1
PRICE = 1.5, 2.5, 3.5, 4.5, 6.5  # of a guess, by size: about the nodes that it makes
HUGE = 1e100


@inline
def blame_cell(guessing: Guessing, cell: int, amount: float) -> None:
    guessing.blame[cell] += amount * guessing.growth[0]
    guessing.lasting[cell] += amount


@inline
def blame_constraint(net: Network, guessing: Guessing, constraint: int, deaths: int) -> None:
    first, stop = net.first[constraint], net.first[constraint + 1]
    for member in range(first, stop):
        blame_cell(guessing, net.cell[member], CONSTRAINT_BLAME * deaths / (stop - first))


@inline
def let_blame_fade(net: Network, guessing: Guessing, deaths: int) -> None:
    guessing.growth[0] *= 1 + GROWTH * deaths
    if guessing.growth[0] > HUGE:
        guessing.growth[0] /= HUGE
        for cell in range(net.cells):
            guessing.blame[cell] = (guessing.blame[cell] + 1) / HUGE


@inline
def _rank(net: Network, guessing: Guessing) -> None:
    """By insertion, since the order changes little from one round to the next."""
    ranking, blame = guessing.ranking, guessing.blame
    for sorted_count in range(1, net.cells):
        cell, place = ranking[sorted_count], sorted_count
        while place and blame[ranking[place - 1]] < blame[cell]:
            ranking[place] = ranking[place - 1]
            place -= 1
        ranking[place] = cell


@inline
def _mark_sizes(net: Network, nodes: Nodes, guessing: Guessing) -> Lanes:
    """Fill `of_size`, whose size 0 is two values. Returns the nodes that have an open cell."""
    with_open_cell = full(nodes.has, 0)
    for cell in range(net.cells):
        has = slices_of(net, nodes, cell)
        two = three = four = five = six = one = full(has, 0)  # where it has at least so many
        values = nodes.offered[cell]
        while values:
            here = has[least(values)]
            values = without_least(values)
            six |= five & here
            five |= four & here
            four |= three & here
            three |= two & here
            two |= one & here
            one |= here
        of_size = after(guessing.of_size, cell * SIZES)
        of_size[0] = two ^ three
        of_size[1] = three ^ four
        of_size[2] = four ^ five
        of_size[3] = five ^ six
        of_size[4] = six
        with_open_cell |= two
    return with_open_cell


@inline
def _next_size(net: Network, guessing: Guessing) -> int:
    """The size whose next cell in the ranking is the most urgent."""
    chosen, most = 0, -1.0
    for size in range(SIZES):
        if guessing.place[size] < net.cells:
            urgency = guessing.blame[guessing.ranking[guessing.place[size]]] / PRICE[size]
            if urgency > most:
                chosen, most = size, urgency
    return chosen


@inline
def choose(net: Network, nodes: Nodes, guessing: Guessing, wanted: Lanes) -> Lanes:
    """Set the guess of each wanted node that has an open cell. Returns those nodes.

    It goes through the pairs of a cell and a size, the most urgent first. Each pair serves the
    nodes in which that cell has that size, unless an earlier pair has.
    """
    _rank(net, guessing)
    waiting = wanted = wanted & _mark_sizes(net, nodes, guessing)
    for size in range(SIZES):
        guessing.place[size] = 0
    while any_of(waiting):
        size = _next_size(net, guessing)
        cell = guessing.ranking[guessing.place[size]]
        guessing.place[size] += 1
        served = waiting & guessing.of_size[cell * SIZES + size]
        if any_of(served):
            waiting ^= served
            for word in range(WORDS):
                numbers = lane(served, word)
                while numbers:
                    guessing.guess[64 * word + least(numbers)] = cell
                    numbers = without_least(numbers)
    return wanted
