"""The groups that are left of a Sudoku whose domains presolve can narrow no further.

It gives exactly what `logic.presolve` would, in a tenth of the time, since it visits only the open
variables. So a puzzle takes the same iterations in a library as alone.

Groups are numbered as in the whole model: one for each cell, then one for each unit and value.
Each has a row of `order` places in `member`, of which the first `size` are filled:

    cell 0            | 0  1  .  . |    its two open values are the variables 0 and 1
    cell 1            | .  .  .  . |    settled
    ...
    unit 0, value 0   | 0  5  9  . |
"""

from drsolve.kernels.groups.layout import EXACTLY_ONE, GROUPS, VARIABLES, Batch
from drsolve.kernels.layout import OPEN, TRUE, Array
from drsolve.kernels.toolchain.bits import least, widened, without_least
from drsolve.kernels.toolchain.decorators import inline, jit


@inline
def _gather(batch: Batch, domain: Array) -> int:
    """List each group's open members. Returns how many variables are open."""
    room, order = batch.leftover, batch.order
    for group in range(room.groups):
        room.size[group] = 0
        room.common[group] = -1
    variable = 0
    for cell in range(batch.cells):
        values = widened(domain[cell])
        if not without_least(values):
            if values:
                batch.value[cell * order + least(values)] = TRUE
            continue
        first = variable
        homes = room.homes[cell]
        room.common[cell] = 0
        while values:
            value = least(values)
            values = without_least(values)
            batch.value[cell * order + value] = OPEN
            room.member[cell * order + variable - first] = variable
            # It joins this value's group in each of the cell's units.
            units = homes
            while units:
                unit = least(units)
                units = without_least(units)
                group = batch.cells + unit * order + value
                room.member[group * order + room.size[group]] = variable
                room.size[group] += 1
                room.common[group] &= homes & (1 << unit) - 1
            variable += 1
        room.size[cell] = variable - first
    return variable


@jit
def write_leftover(batch: Batch, domain: Array) -> None:
    """Fill `batch.reduced`, and `batch.value` for the values that are in the domains."""
    room = batch.leftover
    reduced = batch.reduced
    order = batch.order
    reduced.counts[VARIABLES] = _gather(batch, domain)

    # A group whose cells all lie in an earlier unit is a copy of that unit's, by locked candidates.
    kept = 0
    for group in range(room.groups):
        room.kept[kept] = group
        kept += room.common[group] == 0
    reduced.counts[GROUPS] = kept

    # A counting sort, by size.
    for size in range(order + 2):
        room.next_rank[size] = 0
    for place in range(kept):
        room.next_rank[room.size[room.kept[place]] + 1] += 1
    for size in range(order):
        room.next_rank[size + 1] += room.next_rank[size]
    for place in range(kept):
        group = room.kept[place]
        room.ranked[room.next_rank[room.size[group]]] = group
        room.next_rank[room.size[group]] += 1

    filled = 0
    for rank in range(kept):
        group = room.ranked[rank]
        reduced.start[rank] = filled
        reduced.rule[rank] = EXACTLY_ONE
        for place in range(room.size[group]):
            reduced.member[filled + place] = room.member[group * order + place]
        filled += room.size[group]
    reduced.start[kept] = filled
