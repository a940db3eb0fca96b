"""Patterns that a puzzle with one solution cannot have.

If some cells held only two values each, and every group had none or two of those, then the values
could be swapped. So one of the cells' other candidates, the *guardians*, is true. They make one
more group for a chain to empty.
"""

from functools import lru_cache, partial

import numpy as np

from drsolve.kernels.layout import OPEN
from drsolve.kernels.steps.layout import ENDS, STRONG, WEAK
from drsolve.models.rules.graphs import as_sets
from drsolve.solver.steps.bits import members
from drsolve.solver.steps.chains import ANY, Chain, roles, search
from drsolve.solver.steps.position import MOST_GUARDIANS, Position, Regions
from drsolve.solver.steps.step import Account, Finding
from drsolve.solver.steps.telling import tell_chain
from drsolve.solver.steps.words import symbols_by_cell
from drsolve.wording import clauses, listed

_BY_SIZE = {4: 4.5, 6: 4.6, 8: 4.7, 10: 5.0, 12: 5.0, 14: 5.0}  # of a loop: its rating
_AT_ONCE = Chain("", 0, WEAK, WEAK, depth=1)
_WITHIN_A_UNIT = Chain("", 0, 0, 0, depth=ANY, is_dynamic=True)


@lru_cache(maxsize=8)
def _as_bits(regions: Regions) -> tuple[list[int], list[int]]:
    """The cells of each region, and the regions of each cell."""
    of_cell = [0] * regions.cells
    for number, (_, cells) in enumerate(regions.all):
        for cell in cells:
            of_cell[cell] |= 1 << number
    return [sum(1 << cell for cell in cells) for _, cells in regions.all], of_cell


def _loops(position: Position, domains: list[int], pair: int) -> set[int]:
    """Sets of cells with guardians in at most two, or with one value for all guardians."""
    cells_of, regions_of = _as_bits(position.regions)
    ruled, loops = position.clues.ruled_cells, set()
    holders = [c for c, domain in enumerate(domains) if domain & pair == pair and c not in ruled]

    def grow(loop: int, usable: int, once: int, twice: int, guarded: int, extras: int) -> None:
        if not once:
            loops.add(loop)
        elif loop.bit_count() < max(_BY_SIZE):
            for cell in members(cells_of[next(members(once))] & usable & ~loop):
                own, extra = regions_of[cell], domains[cell] ^ pair
                count, values = guarded + bool(extra), extras | extra
                if not own & twice and (count <= 2 or values.bit_count() == 1):
                    grow(loop | 1 << cell, usable, once ^ own, twice | once & own, count, values)

    usable = sum(1 << cell for cell in holders)
    for cell in holders:
        if domains[cell] == pair:
            usable ^= 1 << cell
            grow(1 << cell, usable, regions_of[cell], 0, 0, 0)
    return loops


def find_loop(position: Position) -> Finding | None:
    if not position.is_unique:
        return None
    order, domains = position.order, as_sets(position.by_cell == OPEN).astype(np.uint64).tolist()
    pairs = {one for one in domains if one.bit_count() == 2 and domains.count(one) > 1}
    loops = [(loop, pair) for pair in sorted(pairs) for loop in _loops(position, domains, pair)]
    for loop, pair in sorted(loops, key=lambda one: (one[0].bit_count(), one)):
        cells = list(members(loop))
        guardians = [c * order + v for c in cells for v in members(domains[c] ^ pair)]
        if _empty(position, guardians):
            names = listed([position.puzzle.board.cell_name(cell) for cell in cells])
            symbols = listed([position.symbol(value) for value in members(pair)])
            threat = (
                f"If {names} held only {symbols}, those could be swapped for a second solution."
            )
            technique = "unique rectangle" if len(cells) == 4 else "unique loop"
            account = partial(_account, position, threat, cells, guardians)
            return Finding(technique, _BY_SIZE[len(cells)], account)
    return None


def find_grave(position: Position) -> Finding | None:
    """The pattern takes up every open cell."""
    regions, is_open = position.regions, position.value == OPEN
    remaining = position.links.remaining[:-1]
    if not position.is_unique or (remaining > 2).sum() > 4 * MOST_GUARDIANS:
        return None
    is_guardian = np.minimum.reduceat(remaining[regions.group], regions.first_group[:-1]) > 2
    is_guardian &= is_open
    left = np.add.reduceat((is_open & ~is_guardian)[regions.member], regions.start[:-2], dtype=int)
    cells = np.flatnonzero(remaining[: regions.cells]).tolist()
    if ((left != 2) & (remaining > 0)).any() or not position.clues.ruled_cells.isdisjoint(cells):
        return None
    if not _empty(position, guardians := np.flatnonzero(is_guardian).tolist()):
        return None
    threat = (
        "But for a few candidates, every open cell has two, and every value has two places in "
        "each unit that lacks it. Such a grid has two solutions or none."
    )
    rating = 5.6 if len({one // position.order for one in guardians}) == 1 else 5.7
    account = partial(_account, position, threat, cells, guardians)
    return Finding("bivalue universal grave", rating, account)


def _empty(position: Position, guardians: list[int]) -> bool:
    """Whether some candidate rules out all guardians, at once or within a unit that has all."""
    links, regions, count = position.links, position.regions, len(guardians)
    if not 0 < count <= MOST_GUARDIANS:
        return False
    first = links.start[-2]
    links.member[first : first + count] = guardians
    links.start[-1], links.remaining[-1] = first + count, count
    role = position.spare_roles
    role[:], role[-1] = roles(regions, WEAK, WEAK), ENDS
    if search(position, _AT_ONCE, _AT_ONCE.style(role)):
        return True
    shared = -1
    for one in guardians:
        shared &= _as_bits(regions)[1][one // position.order]
    for number in members(shared):
        cells = list(regions.all[number].cells)
        role[:-1] = 0
        role[regions.groups_of(number)] = WEAK | STRONG * (len(cells) == position.order)
        role[cells] = WEAK | STRONG
        if search(position, _WITHIN_A_UNIT, _WITHIN_A_UNIT.style(role)):
            return True
    return False


def _account(position: Position, threat: str, cells: list[int], guardians: list[int]) -> Account:
    ways = [f"{cell} is {own}" for cell, own in symbols_by_cell(position, guardians).items()]
    way_out = f"The puzzle has exactly one, so {clauses(ways, 'or')}."
    sentences, because = tell_chain(position)
    return Account([threat, way_out, *sentences], sorted({*cells, *because}))
