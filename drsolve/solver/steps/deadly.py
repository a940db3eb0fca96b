"""Patterns that a puzzle with one solution cannot have.

If some cells held only two values each, and every group had none or two of those, then the values
could be swapped. So one of the cells' other candidates, the *guardians*, is true. They make one
more group for a chain to empty.
"""

from functools import partial

import numpy as np

from drsolve.kernels.layout import OPEN
from drsolve.kernels.steps.layout import ENDS, MOST_LOOPS, STRONG, WEAK
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.solver.steps.chains import ANY, Chain, roles, search
from drsolve.solver.steps.position import MOST_GUARDIANS, Position
from drsolve.solver.steps.step import Account, Finding
from drsolve.solver.steps.telling import tell_chain
from drsolve.solver.steps.words import symbols_by_cell
from drsolve.wording import clauses, listed

_find_loops = Kernel("steps.loops.find")

_MOST_GUARDED = 6  # cells of a grave
_BY_SIZE = {4: 4.5, 6: 4.6, 8: 4.7, 10: 5.0, 12: 5.0, 14: 5.0}  # of a loop: its rating
_AT_ONCE = Chain("", 0, WEAK, WEAK, depth=1)
_WITHIN_A_UNIT = Chain("", 0, 0, 0, depth=ANY, is_dynamic=True)


def find_loop(position: Position) -> Finding | None:
    if not position.is_unique:
        return None
    count = position.call("loops", _find_loops, lambda: (position.flat_links, position.loops))
    order, found = position.order, position.loops.found.reshape(MOST_LOOPS, -1)[:count].tolist()
    for size, greater, *path in sorted(found):
        pair, cells = (path[0] % order, greater), sorted(one // order for one in path[:size])
        guardians = [
            v for cell in cells for v in position.candidates(cell) if v % order not in pair
        ]
        if _empty(position, guardians):
            names = listed([position.puzzle.board.cell_name(cell) for cell in cells])
            symbols = listed([position.symbol(value) for value in pair])
            threat = (
                f"If {names} held only {symbols}, those could be swapped for a second solution."
            )
            technique = "unique rectangle" if len(cells) == 4 else "unique loop"
            account = partial(_account, position, threat, cells, guardians)
            return Finding(technique, _BY_SIZE[len(cells)], account)
    return None


def find_grave(position: Position) -> Finding | None:
    """The pattern takes up every open cell."""
    regions, remaining = position.regions, position.links.remaining[:-1]
    if not position.is_unique or np.count_nonzero(remaining[: regions.cells] > 2) > _MOST_GUARDED:
        return None
    is_open = position.value == OPEN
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
    for number in regions.shared_by({one // position.order for one in guardians}):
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
