"""Which assumptions lead to an empty group soonest: 512 are followed at once, one in each bit.

It only saves time, since a chain is then traced for those alone.
"""

from drsolve.kernels.steps.layout import ENDS, STRONG, WEAK, Found, Links, Style, Trail
from drsolve.kernels.toolchain.bits import least, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after, full, lane, lane_bits
from drsolve.kernels.toolchain.vectors import Lanes

_LANES, _BITS = 16, 32
_SLACK = 4  # in depth: a chain that ends this much later may still have fewer facts


@inline
def _deny(links: Links, trail: Trail, active: int) -> None:
    for number in range(active):
        group = trail.active[number]
        members, size = after(trail.member, links.start[group]), trail.size[group]
        once = twice = full(trail.true_in, 0)
        for place in range(size if trail.role[group] & WEAK else 0):
            twice |= once & trail.true_in[members[place]]
            once |= trail.true_in[members[place]]
        for place in range(size if trail.role[group] & WEAK else 0):
            trail.false_in[members[place]] |= twice | once ^ trail.true_in[members[place]]


@jit
def _hold(links: Links, trail: Trail, active: int) -> tuple[Lanes, Lanes]:
    """Returns the assumptions that leave a group empty, and those that give something new."""
    emptied = changed = full(trail.true_in, 0)
    for number in range(active):
        group = trail.active[number]
        members, size = after(trail.member, links.start[group]), trail.size[group]
        if not trail.role[group] & (STRONG | ENDS):
            continue
        once = twice = full(trail.true_in, 0)
        for place in range(size):
            twice |= once & (trail.false_in[members[place]] ^ -1)
            once |= trail.false_in[members[place]] ^ -1
        emptied |= (once ^ -1) & (-1 if trail.role[group] & ENDS else 0)
        for place in range(size if trail.role[group] & STRONG else 0):
            member = members[place]
            new = (twice | trail.false_in[member] | trail.true_in[member]) ^ -1
            trail.true_in[member] |= new
            changed |= new
    return emptied, changed


@jit
def screen(links: Links, style: Style, trail: Trail, found: Found) -> None:
    """List in `suspect` the candidates that are worth assuming, and end the list with -1."""
    active = count = 0
    for group in range(links.groups + 1):
        trail.active[active] = group
        active += trail.size[group] > 0 and trail.role[group] != 0
    for variable in range(links.variables):
        trail.candidate[count] = variable
        count += trail.degree[variable] > 0
    suspects, deepest = 0, style.most_depth
    # With two branches, the chain is shortest when they meet in its middle.
    slack = deepest if style.is_closed else 0 if style.most_branches == 2 else _SLACK
    for first in range(0, count, _LANES * _BITS):
        for number in range(count):
            variable, bit = trail.candidate[number], number - first
            trail.true_in[variable] = trail.false_in[variable] = full(trail.true_in, 0)
            if 0 <= bit < _LANES * _BITS and not found.is_known[variable]:
                trail.true_words[variable * _LANES + bit // _BITS] = 1 << bit % _BITS
        known, depth = full(trail.true_in, 0), 1
        while depth <= deepest:
            _deny(links, trail, active)
            emptied, changed = _hold(links, trail, active)
            fresh, known = emptied & (known ^ -1), known | emptied
            words = lane_bits(fresh != 0)
            deepest = min(deepest, depth + slack) if words else deepest
            while words:
                bits = lane(fresh, least(words)) & (1 << _BITS) - 1
                while bits:
                    number = first + least(words) * _BITS + least(bits)
                    trail.suspect[suspects], suspects = trail.candidate[number], suspects + 1
                    bits = without_least(bits)
                words = without_least(words)
            depth = depth + 2 if lane_bits(changed & (known ^ -1) != 0) else deepest + 1
    trail.suspect[suspects] = -1
