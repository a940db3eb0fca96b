"""Which assumptions lead to an empty group soonest: 512 are followed at once, one in each bit.

It only saves time, since a chain is then traced for those alone. A *set* here is of assumptions:

    true_in[variable]  | lane 0: 32 bits | lane 1 | ... | lane 15 |    those that make it true
"""

from drsolve.kernels.steps.layout import ENDS, NO_VARIABLE, STRONG, WEAK, Found, Links, Style, Trail
from drsolve.kernels.steps.trail import members_of
from drsolve.kernels.toolchain.bits import least, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import full, lane, lane_bits
from drsolve.kernels.toolchain.vectors import Lanes

_LANES, _BITS = 16, 32
_SLACK = 4  # in depth: a chain that ends this much later may still have fewer facts


@inline
def _deny(links: Links, trail: Trail, active: int) -> None:
    """In each of the first so many active groups, a member is false where another is true."""
    for number in range(active):
        group = trail.active[number]
        if not trail.role[group] & WEAK:
            continue
        members = members_of(links, trail, group)
        once = twice = full(trail.true_in, 0)
        for place in range(trail.size[group]):
            twice |= once & trail.true_in[members[place]]
            once |= trail.true_in[members[place]]
        for place in range(trail.size[group]):
            trail.false_in[members[place]] |= twice | once ^ trail.true_in[members[place]]


@jit
def _hold(links: Links, trail: Trail, active: int) -> tuple[Lanes, Lanes]:
    """A member is true where all the others are false.

    Returns the assumptions that leave a group empty, and those that give something new.
    """
    emptied = changed = full(trail.true_in, 0)
    for number in range(active):
        group = trail.active[number]
        if not trail.role[group] & (STRONG | ENDS):
            continue
        members = members_of(links, trail, group)
        once = twice = full(trail.true_in, 0)  # where at least so many members are left
        for place in range(trail.size[group]):
            twice |= once & ~trail.false_in[members[place]]
            once |= ~trail.false_in[members[place]]
        if trail.role[group] & ENDS:
            emptied |= ~once
        if trail.role[group] & STRONG:
            for place in range(trail.size[group]):
                member = members[place]
                new = ~(twice | trail.false_in[member] | trail.true_in[member])
                trail.true_in[member] |= new
                changed |= new
    return emptied, changed


@inline
def _assume(trail: Trail, found: Found, count: int, first: int) -> None:
    """Give a bit to each of the next candidates from `first` on, and clear all else."""
    for number in range(count):
        variable = trail.candidate[number]
        trail.true_in[variable] = trail.false_in[variable] = full(trail.true_in, 0)
        bit = number - first
        if 0 <= bit < _LANES * _BITS and not found.is_known[variable]:
            trail.true_words[variable * _LANES + bit // _BITS] = 1 << bit % _BITS


@inline
def _suspect(trail: Trail, suspects: int, first: int, assumptions: Lanes) -> int:
    """Add their candidates to so many suspects. Returns how many there are then."""
    words = lane_bits(assumptions != 0)
    while words:
        word = least(words)
        words = without_least(words)
        bits = lane(assumptions, word) & (1 << _BITS) - 1
        while bits:
            trail.suspect[suspects] = trail.candidate[first + word * _BITS + least(bits)]
            suspects += 1
            bits = without_least(bits)
    return suspects


@inline
def _slack(style: Style) -> int:
    """How much deeper than the first contradiction it must look."""
    if style.is_closed:
        return style.most_depth
    # With two branches, the chain is shortest when they meet in its middle.
    return 0 if style.most_branches == 2 else _SLACK


@jit
def screen(links: Links, style: Style, trail: Trail, found: Found) -> None:
    """List in `suspect` the candidates that are worth assuming, and end the list."""
    active = count = 0
    for group in range(links.groups + 1):
        trail.active[active] = group
        active += trail.size[group] > 0 and trail.role[group] != 0
    for variable in range(links.variables):
        trail.candidate[count] = variable
        count += trail.degree[variable] > 0

    suspects = 0
    deepest = style.most_depth
    for first in range(0, count, _LANES * _BITS):
        _assume(trail, found, count, first)
        refuted = full(trail.true_in, 0)
        # Each turn goes two facts deeper: a false one, and a true one.
        depth = 1
        while depth <= deepest:
            _deny(links, trail, active)
            emptied, changed = _hold(links, trail, active)
            fresh = emptied & ~refuted
            refuted |= emptied
            if lane_bits(fresh != 0):
                deepest = min(deepest, depth + _slack(style))
                suspects = _suspect(trail, suspects, first, fresh)
            if not lane_bits(changed & ~refuted != 0):
                break
            depth += 2
    trail.suspect[suspects] = NO_VARIABLE
