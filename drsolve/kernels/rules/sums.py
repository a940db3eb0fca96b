"""Deduction on a weighted sum of cells, which knows that the cells of a part differ.

Each part's least and greatest sum bound those of the others. Where that leaves a part few sets of
values, they are gone through. The last three open cells are tried in full.
"""

from drsolve.kernels.rules.domains import FAILED, keep, require
from drsolve.kernels.rules.layout import Domains, Network
from drsolve.kernels.toolchain.bits import (
    greatest,
    least,
    mirrored,
    only_least,
    shifted,
    without_least,
)
from drsolve.kernels.toolchain.decorators import inline
from drsolve.kernels.toolchain.lanewise import after

MOST_SETS_TRIED = 24


@inline
def _partners(values: int, weight: int, other_weight: int, total: int) -> int:
    """The values b for which weight × a + other_weight × b = total, with a among `values`."""
    if abs(weight) == abs(other_weight) == 1:
        total *= other_weight
        if weight == other_weight:
            return shifted(mirrored(values), total - 63)
        return shifted(values, total)
    partners = 0
    while values:
        rest, values = total - weight * least(values), without_least(values)
        partners |= 0 if rest % other_weight else shifted(1, rest // other_weight)
    return partners


@inline
def _differ(net: Network, cell: int, other: int) -> int:
    """All bits if they must, and otherwise none."""
    return -(net.peer_set[cell * net.cell_words + (other >> 6)] >> (other & 63) & 1)


@inline
def _narrow_last(net: Network, work: Domains, count: int, total: int, top: int) -> int:
    """For three open members, or for two and one more that adds nothing."""
    a, b, c = work.member[0], work.member[count - 2], work.member[count - 1]
    cell_a, cell_b, cell_c = net.cell[a], net.cell[b], net.cell[c]
    weight_a, weight_b, weight_c = net.weight[a], net.weight[b], net.weight[c]
    ab, ac, bc = (
        _differ(net, cell_a, cell_b),
        _differ(net, cell_a, cell_c),
        _differ(net, cell_b, cell_c),
    )
    values = work.domain[cell_a]
    if count == 2:
        values, ac = 1, 0
    kept_a = kept_b = kept_c = 0
    while values:
        bit, rest = only_least(values), total - weight_a * least(values)
        values, both = without_least(values), weight_b + weight_c
        if both == 0:
            equal = 0 if rest else -1
        elif abs(both) == 2:
            equal = 0 if rest & 1 else shifted(1, rest * both >> 2)
        else:
            equal = 0 if rest % both else shifted(1, rest // both)
        seconds = work.domain[cell_b] & ~(bit & ab) & ~(equal & bc)
        thirds = _partners(seconds, weight_b, weight_c, rest) & work.domain[cell_c] & ~(bit & ac)
        kept_a |= bit if thirds else 0
        kept_b, kept_c = kept_b | _partners(thirds, weight_c, weight_b, rest), kept_c | thirds
    if not kept_a:
        return FAILED
    top = keep(work, cell_c, kept_c, keep(work, cell_b, kept_b, top))
    return keep(work, cell_a, kept_a, top) if count == 3 else top


@inline
def _narrow_part(
    net: Network, work: Domains, first: int, stop: int, low: int, high: int, allowed: int, top: int
) -> int:
    """The open members `first` to `stop` add up to between `low` and `high`."""
    size, needed = stop - first, 0
    if net.sums and size > 1:
        begin, end = net.first_set[size * net.sums + low], net.first_set[size * net.sums + high + 1]
        if end - begin <= MOST_SETS_TRIED or low == high:
            present = 0
            for place in range(first, stop):
                present |= work.domain[net.cell[work.member[place]]]
            allowed, needed = 0, -1
            for number in range(begin, end):
                values = net.value_set[number]
                fits = values & ~present == 0
                for place in range(first, stop):
                    fits &= values & work.domain[net.cell[work.member[place]]] != 0
                allowed, needed = (
                    allowed | (values if fits else 0),
                    needed & (values if fits else -1),
                )
            if not allowed:
                return FAILED
    for place in range(first, stop):
        top = keep(work, net.cell[work.member[place]], allowed, top)
    return require(net, work, work.member[first], work.member[stop - 1] + 1, needed, top)


@inline
def narrow_sum(net: Network, work: Domains, constraint: int, top: int) -> int:
    member, stop, total = net.first[constraint], net.first[constraint + 1], net.number[constraint]
    count = parts = 0
    while member < stop:
        first, weight, present = count, net.weight[member], 0
        for place in range(member, net.part_stop[member]):
            domain = work.domain[net.cell[place]]
            is_open = without_least(domain) != 0
            total -= 0 if is_open else weight * least(domain)
            present |= domain if is_open else 0
            work.member[count], count = place, count + is_open
        part, member = after(work.part, 4 * parts), net.part_stop[member]
        part[0], part[1], parts = count, present, parts + (count > first)
    if count == 0:
        return FAILED if total else top
    if count == 1:
        last = work.member[0]
        return keep(work, net.cell[last], _partners(1, 1, net.weight[last], total), top)
    if count <= 3:
        top = _narrow_last(net, work, count, total, top)
        if top == FAILED or parts > 1:
            return top
    return _narrow_parts(net, work, parts, total, top)


@inline
def _narrow_parts(net: Network, work: Domains, parts: int, total: int, top: int) -> int:
    to_least = to_most = total  # how far the total lies from the least sum, and from the greatest
    first = 0
    for number in range(parts):
        part, low, high = after(work.part, 4 * number), 0, 0
        free_up = free_down = part[1]
        for place in range(first, part[0]):  # each cell takes its extreme value that is still free
            domain = work.domain[net.cell[work.member[place]]]
            up = least(free_up & -1 << least(domain))
            down = greatest(free_down & ~(-2 << greatest(domain)))
            if up == 64 or down < 0:
                return FAILED
            free_up, free_down = free_up ^ 1 << up, free_down ^ 1 << down
            low, high = low + up, high + down
        weight = net.weight[work.member[first]]
        to_least -= weight * (low if weight > 0 else high)
        to_most -= weight * (high if weight > 0 else low)
        extremes = greatest(part[1] & ~free_up) << 6 | least(part[1] & ~free_down)
        first, part[1], part[2], part[3] = part[0], extremes, low, high
    if to_least < 0 or to_most > 0:
        return FAILED
    first = 0
    for number in range(parts):
        part, weight = after(work.part, 4 * number), net.weight[work.member[first]]
        rise, fall = (to_least, -to_most) if weight > 0 else (-to_most, to_least)
        if abs(weight) > 1:
            rise, fall = rise // abs(weight), fall // abs(weight)
        low, high = max(part[2], part[3] - fall), min(part[3], part[2] + rise)
        if low > high:
            return FAILED
        if low > part[2] or high < part[3] or low == high:
            # The least sum is raised least by giving up its greatest value, and likewise down.
            highest, lowest = min((part[1] >> 6) + rise, 63), max((part[1] & 63) - fall, 0)
            allowed = -1 << lowest & ~(-2 << highest)
            top = _narrow_part(net, work, first, part[0], low, high, allowed, top)
            if top == FAILED:
                return top
        first = part[0]
    return top
