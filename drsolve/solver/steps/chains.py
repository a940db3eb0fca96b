"""Wings and chains. They differ only in which links they may use, so each is a row of a table."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.steps.layout import ASSUMED, ENDS, LENGTH, LOCKS, STRONG, WEAK, Style
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.solver.steps.position import Position, Regions
from drsolve.solver.steps.step import Finding
from drsolve.solver.steps.telling import tell_chain

_shortest = Kernel("steps.chains.shortest")

ANY = 1 << 30
ALL = WEAK | STRONG | ENDS
# A chain's rating rises by 0.1 for each of these that its length, less two, exceeds.
_THRESHOLDS = [step << power for power in range(30) for step in (4, 6)]


class Chain(NamedTuple):
    name: str
    rating: float
    in_cells: int  # the role of a cell's group
    in_units: int
    branches: int = ANY
    depth: int = ANY
    length: int = ANY
    is_dynamic: bool = False
    is_closed: bool = False
    with_rules: bool = False

    def style(self, role: NDArray[np.uint8], rules: int = 0) -> Style:
        limits = self.branches, self.depth, self.length
        return Style(role, self.is_dynamic, self.is_closed, *limits, rules * self.with_rules)


_BIVALUE = STRONG | ENDS, WEAK
XY_WING = Chain("XY-wing", 4.2, *_BIVALUE, branches=2, depth=3)
XYZ_WING = Chain("XYZ-wing", 4.4, *_BIVALUE, branches=3, depth=3, length=10)
ALIGNED_PAIR = Chain("aligned pair exclusion", 6.2, *_BIVALUE, depth=3)
SHORT_TRIAL = Chain("short trial", 6.4, ALL, ALL, depth=4, is_dynamic=True, with_rules=True)
SIMPLE_CHAINS = (
    Chain("X-cycle", 6.5, 0, ALL, branches=2, is_closed=True),
    Chain("XY-cycle", 6.5, *_BIVALUE, branches=2, is_closed=True),
    Chain("X-chain", 6.6, 0, ALL, branches=2),
    Chain("alternating chain", 7.0, ALL, ALL, branches=2),
)
NISHIO = Chain("Nishio", 7.5, 0, ALL, is_dynamic=True)
FORCING = Chain("forcing chain", 8.0, ALL, ALL)
DYNAMIC = Chain("dynamic forcing chain", 8.5, ALL, ALL, is_dynamic=True, with_rules=True)
DYNAMIC_PLUS = DYNAMIC._replace(rating=9.0, in_units=ALL | LOCKS)


@lru_cache(maxsize=64)
def roles(regions: Regions, in_cells: int, in_units: int) -> NDArray[np.uint8]:
    """A region that need not hold every value gives only weak links."""
    role = np.where(regions.sizes == regions.order, in_units, WEAK).astype(np.uint8)
    role[: regions.cells] = in_cells
    return np.append(role, np.uint8(0))


def search(position: Position, key: object, style: Style | Chain) -> int:
    """The length of the shortest chain, which is then the position's step; or 0."""

    def arguments() -> tuple[object, ...]:
        own, clues = style, position.clues
        if isinstance(own, Chain):
            own = own.style(roles(position.regions, own.in_cells, own.in_units), clues.in_chains)
        return position.for_chains[0], own, position.for_chains[1]

    while not position.call(key, _shortest, arguments):
        position.tick()
    return position.found.facts.item(LENGTH) if position.found.facts[ASSUMED] >= 0 else 0


def find_chain(chains: Sequence[Chain], position: Position) -> Finding | None:
    """The lowest rated, of chains in rising order."""
    best: tuple[float, Chain] | None = None
    for chain in chains:
        if (best and best[0] <= chain.rating) or (
            chain is SHORT_TRIAL and not position.clues.in_chains
        ):
            break
        last = chain
        if length := search(position, chain, chain):
            more = bisect_left(_THRESHOLDS, length - 2) if chain.depth == ANY else 0
            rating = round(chain.rating + more / 10, 1)
            best = best if best and best[0] <= rating else (rating, chain)
    if best is None:
        return None
    if best[1] is not last:
        search(position, best[1], best[1])
    return Finding(best[1].name, best[0], partial(tell_chain, position))
