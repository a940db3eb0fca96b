"""Presolve's rules on sixteen Sudokus at once, one in each SIMD lane.

It only saves time. It knows the units alone, and on those it deduces just what presolve would.
"""

from drsolve.kernels.groups.layout import CELL_SINGLES, PAIRS, Sieve
from drsolve.kernels.layout import Array
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after, full, lane_bits, where
from drsolve.kernels.toolchain.vectors import Lanes

WIDTH = 16


@inline
def _without_least(values: Lanes) -> Lanes:
    return values & values - 1


@inline
def _singles(board: Sieve, hidden: bool) -> int:
    """One sweep through the units. Returns the lanes that changed."""
    domain = board.domain
    changed = full(domain, 0)
    for unit in range(board.units):
        cells = after(board.unit_cell, unit * board.order)
        placed = once = twice = full(domain, 0)
        for place in range(board.order):
            values = domain[cells[place]]
            placed |= where(_without_least(values) == 0, values, 0)
            twice |= once & values
            once |= values
        free, lone = placed ^ -1, (once ^ twice) & (-1 if hidden else 0)
        for place in range(board.order):
            values = domain[cells[place]]
            left = where(_without_least(values) == 0, values, values & free)
            left = domain[cells[place]] = where(left & lone == 0, left, left & lone)
            changed |= left ^ values
    return lane_bits(changed != 0)


@inline
def _locked_candidates(board: Sieve) -> int:
    """The two sides of a crossing hold the same values. Returns the lanes that changed."""
    domain, cell = board.domain, board.side_cell
    changed = full(domain, 0)
    for crossing in range(board.crossings):
        first, stop = board.first_side[crossing], board.first_side[crossing + 1]
        one = other = full(domain, 0)
        for place in range(first, stop, 2):
            one |= domain[cell[place]]
            other |= domain[cell[place + 1]]
        changed |= one ^ other
        for place in range(first, stop):
            domain[cell[place]] &= one & other
    return lane_bits(changed != 0)


@inline
def _pairs(board: Sieve) -> int:
    """Naked and hidden pairs. Returns the lanes that changed."""
    domain = board.domain
    changed = full(domain, 0)
    for unit in range(board.units):
        cells = after(board.unit_cell, unit * board.order)
        once = twice = thrice = naked = full(domain, 0)
        for place in range(board.order):
            thrice |= twice & domain[cells[place]]
            twice |= once & domain[cells[place]]
            once |= domain[cells[place]]
        for place in range(board.order):
            values = domain[cells[place]]
            rare, hidden, twin = values & (twice ^ thrice), values, full(domain, 0)
            for step in range(1, board.order):
                other = domain[cells[place + step - board.order * (place + step >= board.order)]]
                twin |= where(other == values, values, 0)
                hidden = where(_without_least(rare & other) == 0, hidden, rare & other)
            is_naked = (twin != 0) & (_without_least(_without_least(values)) == 0)
            board.kept[place] = where(is_naked, values, 0)
            board.narrowed[place], naked = hidden, naked | board.kept[place]
        for place in range(board.order):
            left = board.narrowed[place] & (naked ^ -1 | board.kept[place])
            changed |= left ^ domain[cells[place]]
            domain[cells[place]] = left
    return lane_bits(changed != 0)


@jit
def sift(board: Sieve, rules: int, puzzles: int, domains: Array) -> int:
    """Narrow each puzzle's domains in place."""
    for first in range(0, puzzles, WIDTH):
        for lane in range(WIDTH):
            row = after(domains, min(first + lane, puzzles - 1) * board.cells)
            for cell in range(board.cells):
                board.flat[cell * WIDTH + lane] = row[cell]
        changed = 1
        while changed:
            changed = _singles(board, rules != CELL_SINGLES)
            if rules == PAIRS:
                changed |= _locked_candidates(board)
                changed = changed or _pairs(board)
        for lane in range(min(WIDTH, puzzles - first)):
            row = after(domains, (first + lane) * board.cells)
            for cell in range(board.cells):
                row[cell] = board.flat[cell * WIDTH + lane]
    return puzzles
