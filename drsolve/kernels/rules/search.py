"""Exhaustive search on rules. It guesses a cell's least value, and later rules that out.

Its first node guesses nothing, so that node alone is the rules' part of presolve.
"""

from drsolve.kernels.groups.layout import CONSISTENT, DEPTH, EXHAUSTED, NODES
from drsolve.kernels.groups.search import copy
from drsolve.kernels.layout import Array
from drsolve.kernels.rules.domains import keep
from drsolve.kernels.rules.layout import Network, Search
from drsolve.kernels.rules.propagation import AGREED, propagate, queue_all
from drsolve.kernels.toolchain.bits import only_least, size_of, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after

GROWTH = 1.003  # with each failure, so that after 230 more it counts half as much


@inline
def _next_cell(net: Network, search: Search) -> int:
    """The open cell with the most blame for each of its wrong values; -1 if none is open."""
    chosen, most = -1, 0.0
    for cell in range(net.cells):
        size = size_of(search.work.domain[cell])
        urgency = search.blame[cell] / (size - 1) if size > 1 else 0.0
        chosen, most = (cell, urgency) if urgency > most else (chosen, most)
    return chosen


@inline
def _blame(net: Network, search: Search, guessed: int, constraint: int) -> None:
    """A failure is laid on the cell that was guessed, and on those of the constraint."""
    growth = search.growth[0]
    search.blame[guessed] += growth
    if constraint >= 0:
        first, stop = net.first[constraint], net.first[constraint + 1]
        for member in range(first, stop):
            search.blame[net.cell[member]] += 2 * growth / (stop - first)
    search.growth[0] *= GROWTH
    if growth > 1e100:
        search.growth[0] *= 1e-100
        for cell in range(net.cells):
            search.blame[cell] = search.blame[cell] * 1e-100 + 1e-100


@jit
def advance(net: Network, search: Search, until: int, room: int, found: Array) -> int:
    """Go on to node `until`, or until `room` solutions are in `found`. Returns how many are."""
    work, progress, cells = search.work, search.progress, net.cells
    count = 0
    while progress[NODES] < until and count < room and progress[DEPTH] != EXHAUSTED:
        progress[NODES] += 1
        depth = progress[DEPTH]
        if progress[NODES] == 1:
            cell, top = 0, queue_all(net, work)
        elif progress[CONSISTENT]:
            cell = _next_cell(net, search)
            if cell < 0:
                copy(work.domain, after(found, count * cells), cells)
                count, progress[CONSISTENT] = count + 1, False
                continue
            copy(work.domain, after(search.saved, depth * cells), cells)
            search.guess[depth], progress[DEPTH] = cell, depth + 1
            top = keep(work, cell, only_least(work.domain[cell]), 0)
        else:
            depth = progress[DEPTH] = depth - 1
            if depth == EXHAUSTED:
                break
            copy(after(search.saved, depth * cells), work.domain, cells)
            cell = search.guess[depth]
            top = keep(work, cell, without_least(work.domain[cell]), 0)
        outcome = propagate(net, work, top)
        progress[CONSISTENT] = outcome == AGREED
        if outcome != AGREED:
            _blame(net, search, cell, outcome)
    return count
