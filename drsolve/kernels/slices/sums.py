"""Deduction on a weighted sum of cells, which knows that the cells of a *part* differ.

In a solution, each part holds a set of values, and the sets' weighted totals add up. A set *fits* a
part, in some node, if each of its values has a cell there and each cell has one of its values. The
set that a solution uses always fits, so nothing below can rule a solution out:

1. Bounds that hold for all the nodes leave each part a range of totals.
2. Each set with such a total is tried, which gives the totals that each part may have.
3. A pass forward and a pass back over the partial sums keep the totals that can add up.
4. A value in none of a part's remaining sets leaves its cells. A value in all is required.

Once every cell is settled, only the true set fits, so a wrong sum is always noticed.
"""

from drsolve.kernels.layout import Array
from drsolve.kernels.slices.layout import Network, Nodes, Parts
from drsolve.kernels.slices.sets import any_of, clear, keep, require, slices_of
from drsolve.kernels.toolchain.bits import greatest, least, size_of, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after, full
from drsolve.kernels.toolchain.vectors import Lanes


@inline
def _list_parts(net: Network, nodes: Nodes, constraint: int) -> tuple[int, int]:
    """Returns how many parts have open cells, and what those cells must add up to."""
    parts, total = nodes.parts, net.number[constraint]
    member, stop = net.first[constraint], net.first[constraint + 1]
    count = cells = parts.first_open[0] = 0
    while member < stop:
        weight, in_part = net.weight[member], 0
        for place in range(member, net.part_stop[member]):
            offered = nodes.offered[net.cell[place]]
            if without_least(offered):
                nodes.open_cell[cells] = net.cell[place]
                cells += 1
                in_part |= offered
            else:
                total -= weight * least(offered)
        if in_part:
            parts.weight[count] = weight
            parts.offered[count] = in_part
            count += 1
            parts.first_open[count] = cells
        member = net.part_stop[member]
    return count, total


@inline
def _extremes(parts: Parts, part: int) -> tuple[int, int]:
    """The least and the greatest that the part adds to the sum."""
    one = parts.weight[part] * parts.low[part]
    other = parts.weight[part] * parts.high[part]
    return min(one, other), max(one, other)


@inline
def _bound_parts(parts: Parts, count: int, total: int) -> bool:
    """Set each part's range of totals. Returns whether they can make up the sum."""
    room_up = total  # how far the parts together must rise above their least...
    room_down = -total  # ...and fall below their greatest
    for part in range(count):
        size = parts.first_open[part + 1] - parts.first_open[part]
        rising = falling = parts.offered[part]
        if size_of(rising) < size:
            return False
        low = high = 0
        for _ in range(size):
            low += least(rising)
            rising = without_least(rising)
            high += greatest(falling)
            falling ^= 1 << greatest(falling)
        parts.low[part] = low
        parts.high[part] = high
        smallest, largest = _extremes(parts, part)
        room_up -= smallest
        room_down += largest
    if room_up < 0 or room_down < 0:
        return False
    for part in range(count):
        weight = parts.weight[part]
        low = parts.low[part]
        high = parts.high[part]
        rise, fall = (room_up, room_down) if weight > 0 else (room_down, room_up)
        if abs(weight) > 1:
            rise //= abs(weight)
            fall //= abs(weight)
        parts.low[part] = max(low, high - fall)
        parts.high[part] = min(high, low + rise)
        if parts.low[part] > parts.high[part]:
            return False
    return True


@inline
def _where_fits(net: Network, nodes: Nodes, cells: Array, size: int, values: int) -> Lanes:
    fits = nodes.alive[0]
    rest = values
    for _ in range(size):
        fits &= nodes.placed[least(rest)]
        rest = without_least(rest)
    for place in range(size):
        has = slices_of(net, nodes, cells[place])
        some = full(has, 0)
        rest = values
        for _ in range(size):
            some |= has[least(rest)]
            rest = without_least(rest)
        fits &= some
    return fits


@inline
def _try_sets_of(net: Network, nodes: Nodes, part: int, size: int) -> None:
    parts = nodes.parts
    cells = after(nodes.open_cell, parts.first_open[part])
    totals = after(nodes.total, parts.total_row[part])
    for value in range(net.order):
        somewhere = full(totals, 0)
        for place in range(size):
            somewhere |= slices_of(net, nodes, cells[place])[value]
        nodes.placed[value] = somewhere
    fits = parts.first_fit[part]
    first_set = after(net.first_set, size * net.totals)
    for total in range(parts.low[part], parts.high[part] + 1):
        possible = full(totals, 0)
        for number in range(first_set[total], first_set[total + 1]):
            values = net.value_set[number]
            if not values & ~parts.offered[part]:
                nodes.fit[fits] = fit = _where_fits(net, nodes, cells, size, values)
                nodes.fit_set[fits] = values
                nodes.fit_total[fits] = total
                fits += any_of(fit)
                possible |= fit
        totals[total] = possible
    parts.first_fit[part + 1] = fits


@inline
def _try_sets(net: Network, nodes: Nodes, count: int) -> bool:
    """Find the totals that each part may have. Returns whether each has one in some node."""
    parts = nodes.parts
    rows = parts.first_fit[0] = 0
    for part in range(count):
        low, high = parts.low[part], parts.high[part]
        parts.total_row[part] = rows - low
        totals = after(nodes.total, rows - low)
        rows += high - low + 1
        size = parts.first_open[part + 1] - parts.first_open[part]
        if size == 1:
            has = slices_of(net, nodes, nodes.open_cell[parts.first_open[part]])
            for value in range(low, high + 1):
                totals[value] = has[value] & nodes.alive[0]
            parts.first_fit[part + 1] = parts.first_fit[part]
        # Most parts are small, and with a constant size their loops compile to straight lines.
        elif size == 2:
            _try_sets_of(net, nodes, part, 2)
        elif size == 3:
            _try_sets_of(net, nodes, part, 3)
        elif size == 4:
            _try_sets_of(net, nodes, part, 4)
        else:
            _try_sets_of(net, nodes, part, size)
        while low <= high and not any_of(totals[low]):
            low += 1
        if low > high:
            return False
        while not any_of(totals[high]):
            high -= 1
        parts.low[part] = low
        parts.high[part] = high
    return True


@inline
def _lay_out_partial_sums(nodes: Nodes, count: int, total: int) -> bool:
    """Give a row of `reach` to each that the bounds allow. Returns whether there are any."""
    parts = nodes.parts
    least_after = most_after = 0
    for part in range(count):
        smallest, largest = _extremes(parts, part)
        least_after += smallest
        most_after += largest
    if not least_after <= total <= most_after:
        return False
    least_before = most_before = rows = 0
    for part in range(count + 1):
        low = parts.least_before[part] = max(least_before, total - most_after)
        high = parts.most_before[part] = min(most_before, total - least_after)
        parts.reach_row[part] = rows - low
        rows += high - low + 1
        if part < count:
            smallest, largest = _extremes(parts, part)
            least_before += smallest
            most_before += largest
            least_after -= smallest
            most_after -= largest
    clear(nodes.reach, rows)
    return True


@inline
def _partial_sums(parts: Parts, part: int, step: int) -> range:
    """Those before the part from which this step stays within the bounds."""
    low = max(parts.least_before[part], parts.least_before[part + 1] - step)
    high = min(parts.most_before[part], parts.most_before[part + 1] - step)
    return range(low, high + 1)


@inline
def _add_up(nodes: Nodes, count: int, total: int) -> int:
    """Keep each part's totals only in the nodes where the others can make up the rest.

    Going forward, `reach` has the nodes in which a partial sum can be reached. Going back, it keeps
    those in which the rest can be too. Returns its work.
    """
    parts, work = nodes.parts, 0
    nodes.reach[0] = nodes.alive[0]
    for part in range(count):
        before = after(nodes.reach, parts.reach_row[part])
        totals = after(nodes.total, parts.total_row[part])
        for own in range(parts.low[part], parts.high[part] + 1):
            step = parts.weight[part] * own
            possible = totals[own]
            later = after(nodes.reach, parts.reach_row[part + 1] + step)
            for partial in _partial_sums(parts, part, step):
                later[partial] |= before[partial] & possible
                work += 2
    nodes.alive[0] = nodes.reach[parts.reach_row[count] + total]

    # Back from the total.
    for part in range(count - 1, -1, -1):
        before = after(nodes.reach, parts.reach_row[part])
        totals = after(nodes.total, parts.total_row[part])
        leads_on = after(nodes.leads_on, -parts.least_before[part])
        clear(nodes.leads_on, parts.most_before[part] - parts.least_before[part] + 1)
        for own in range(parts.low[part], parts.high[part] + 1):
            step = parts.weight[part] * own
            possible = totals[own]
            later = after(nodes.reach, parts.reach_row[part + 1] + step)
            useful = full(totals, 0)
            for partial in _partial_sums(parts, part, step):
                on_path = before[partial] & possible & later[partial]
                leads_on[partial] |= on_path
                useful |= on_path
            totals[own] = useful
        for partial in range(parts.least_before[part], parts.most_before[part] + 1):
            before[partial] = leads_on[partial]
    return work


@inline
def _narrow_part(net: Network, nodes: Nodes, part: int) -> None:
    parts, allowed = nodes.parts, nodes.allowed
    cells = after(nodes.open_cell, parts.first_open[part])
    size = parts.first_open[part + 1] - parts.first_open[part]
    totals = after(nodes.total, parts.total_row[part])
    clear(allowed, net.order)
    if size == 1:
        for value in range(parts.low[part], parts.high[part] + 1):
            allowed[value] = totals[value]
        keep(net, nodes, cells[0], allowed)
        return
    for value in range(net.order):
        nodes.required[value] = nodes.alive[0]
    offered = parts.offered[part]
    others = size_of(offered) - size
    for number in range(parts.first_fit[part], parts.first_fit[part + 1]):
        fit = nodes.fit[number] & totals[nodes.fit_total[number]]
        inside = nodes.fit_set[number]
        for _ in range(size):
            allowed[least(inside)] |= fit
            inside = without_least(inside)
        outside = offered & ~nodes.fit_set[number]
        for _ in range(others):
            nodes.required[least(outside)] &= ~fit
            outside = without_least(outside)
    for place in range(size):
        keep(net, nodes, cells[place], allowed)
    require(net, nodes, cells, size, offered)


@jit
def narrow_sum(net: Network, nodes: Nodes, constraint: int) -> int:
    """Returns its work."""
    count, total = _list_parts(net, nodes, constraint)
    if not (
        _bound_parts(nodes.parts, count, total)
        and _try_sets(net, nodes, count)
        and _lay_out_partial_sums(nodes, count, total)
    ):
        nodes.alive[0] = full(nodes.alive, 0)
        return 0
    work = _add_up(nodes, count, total)
    for part in range(count):
        _narrow_part(net, nodes, part)
    return work + 20 * nodes.parts.first_fit[count] + 10 * net.order * nodes.parts.first_open[count]
