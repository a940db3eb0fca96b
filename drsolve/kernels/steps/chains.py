"""Wings and chains: assume a candidate, and follow links until some group has none left.

Each fact on the trail holds in every solution that has the assumed candidate: a true member's
rivals are false, and the last member of a group that needs one is true. So if such a group runs
empty, or a rule has no filling left, no solution has that candidate. The style only limits which
of these links are used.

A chain's length counts its facts. Where each link rests on one fact, they are counted along every
branch, from the assumption to a member of the empty group.
"""

from drsolve.kernels.layout import OPEN
from drsolve.kernels.steps.graphs import trace
from drsolve.kernels.steps.layout import (
    ASSUMED,
    BEATEN,
    CAUSE,
    DEPTH,
    ENDS,
    ENTRIES,
    IS_NEEDED,
    IS_TRUE,
    LENGTH,
    LOCKS,
    NO_PARENT,
    NO_VARIABLE,
    PARENT,
    REMOVED,
    SINCE,
    STRONG,
    TRIED,
    VARIABLE,
    WEAK,
    Found,
    Graphs,
    Links,
    Style,
    Trail,
)
from drsolve.kernels.steps.rivals import are_rivals, common_rivals
from drsolve.kernels.steps.screen import screen
from drsolve.kernels.steps.trail import (
    compact,
    deny,
    end_trail,
    entry_at,
    groups_of,
    hold,
    members_of,
    wipe,
)
from drsolve.kernels.toolchain.decorators import inline, jit

_SLICE_ENTRIES = 200_000
_MOST_LOCKED = 4
_ASSUMPTION = 0  # the number of its entry
_RULE_FAILS = -1  # in place of a trail's size


@inline
def _list_suspects(links: Links, style: Style, trail: Trail, found: Found) -> None:
    """The screen knows only plain links. With any others, every candidate is tried."""
    compact(links, style, trail)
    is_plain = style.rules == 0
    for group in range(links.groups):
        is_plain &= not trail.role[group] & LOCKS
    if is_plain:
        screen(links, style, trail, found)
        return
    count = 0
    for variable in range(links.variables):
        trail.suspect[count] = variable
        count += trail.degree[variable] > 0 and not found.is_known[variable]
    trail.suspect[count] = NO_VARIABLE


@inline
def _first_link(trail: Trail, variable: int) -> int:
    """The rival of the assumption with which the branch to this false variable begins."""
    entry = entry_at(trail, trail.denied[variable] - 1)
    while entry[DEPTH] > 1:
        entry = entry_at(trail, entry[PARENT])
    return entry[VARIABLE]


@jit
def _length(links: Links, graphs: Graphs, style: Style, trail: Trail, size: int, cause: int) -> int:
    """Of the chain that ends because this group or rule has nothing left; 0 if it does not do."""
    if style.is_dynamic:
        return end_trail(links, graphs, trail, size, cause) + 1
    members = members_of(links, trail, cause)
    length = 0
    for place in range(trail.size[cause]):
        length += entry_at(trail, trail.denied[members[place]] - 1)[DEPTH] + 1
    if trail.size[cause] == 2 and length > 4:
        one, other = _first_link(trail, members[0]), _first_link(trail, members[1])
        if are_rivals(links, one, other):  # a cycle, which needs no assumption
            return length - 2
    return 0 if style.is_closed else length


@inline
def _deny_rivals(links: Links, trail: Trail, size: int, group: int, parent: int) -> int:
    """Those in this group, of the true variable of the entry `parent`. Returns the trail's size."""
    true = entry_at(trail, parent)
    assumed = entry_at(trail, _ASSUMPTION)[VARIABLE]
    members = members_of(links, trail, group)
    for place in range(trail.size[group]):
        rival = members[place]
        if rival != true[VARIABLE] and rival != assumed and not trail.denied[rival]:
            size = deny(trail, size, rival, group, parent, true[DEPTH] + 1)
    return size


@inline
def _hold_last(links: Links, trail: Trail, size: int, group: int, parent: int, depth: int) -> int:
    """The one member that the group has left, unless it is known. Returns the trail's size."""
    members = members_of(links, trail, group)
    for place in range(trail.size[group]):
        last = members[place]
        if not (trail.denied[last] or trail.held[last]):
            size = hold(trail, size, last, group, parent, depth)
    return size


@inline
def _lock(links: Links, trail: Trail, found: Found, size: int, depth: int) -> int:
    """Where a group is down to a few members, deny their common rivals. Returns the size."""
    for group in range(links.groups):
        has_shrunk = 1 < trail.left[group] < min(trail.size[group], _MOST_LOCKED + 1)
        if not (trail.role[group] & LOCKS and has_shrunk):
            continue
        members = members_of(links, trail, group)
        count = 0
        for place in range(trail.size[group]):
            found.listed[count] = members[place]
            count += not trail.denied[members[place]]
        if not count:
            continue
        for number in range(common_rivals(links, found.listed, count, found.removed)):
            rival = found.removed[number]
            if not trail.denied[rival] and trail.held[rival] != _ASSUMPTION + 1:
                size = deny(trail, size, rival, group, NO_PARENT, depth)
    return size


@inline
def _consult(
    links: Links, graphs: Graphs, trail: Trail, rule: int, size: int, seen: int, depth: int
) -> int:
    """Add what a rule removes, if its cells have changed since the trail had the size `seen`.

    Returns the trail's size, or _RULE_FAILS.
    """
    first, stop = graphs.first_layer[rule], graphs.first_layer[rule + 1]
    is_stale = False
    for layer in range(first, stop):
        for value in range(links.order):
            is_stale |= trail.denied[graphs.cell[layer] * links.order + value] > seen
    if not is_stale:
        return size
    if not trace(links, graphs, trail.denied, rule):
        return _RULE_FAILS
    since = size  # the new facts rest on the old ones, and not on each other
    for layer in range(first, stop):
        for value in range(links.order):
            variable = graphs.cell[layer] * links.order + value
            is_open = links.value[variable] == OPEN and not trail.denied[variable]
            if is_open and not graphs.allowed[layer] >> value & 1:
                size = deny(trail, size, variable, ~rule, NO_PARENT, depth)
                entry_at(trail, size - 1)[SINCE] = since
    return size


@jit
def _follow(
    links: Links, graphs: Graphs, style: Style, trail: Trail, found: Found, assumed: int
) -> int:
    """Breadth first. Notes the chain in `found` if it is the shortest yet, and leaves it marked.

    Returns the number of entries.
    """
    size = hold(trail, 0, assumed, 0, NO_PARENT, 0)
    followed = 0  # so many entries have been followed up
    consulted = 0  # the trail's size when the rules last saw it
    best = found.facts[LENGTH]
    ending = 0  # the cause of the best chain's contradiction
    deepest = style.most_depth
    while followed < size and entry_at(trail, followed)[DEPTH] <= deepest:
        entry = entry_at(trail, followed)
        depth = entry[DEPTH] + 1
        groups = groups_of(links, trail, entry[VARIABLE])
        for place in range(trail.degree[entry[VARIABLE]]):
            group = groups[place]
            role = trail.role[group]
            if entry[IS_TRUE]:
                if role & WEAK:
                    size = _deny_rivals(links, trail, size, group, followed)
                continue
            trail.left[group] -= 1
            if trail.left[group] == 1 and role & STRONG:
                parent = NO_PARENT if style.is_dynamic else followed
                size = _hold_last(links, trail, size, group, parent, depth)
            elif trail.left[group] == 0 and role & ENDS:
                length = _length(links, graphs, style, trail, size, group)
                if 0 < length < best:
                    best, ending = length, group
                if style.is_dynamic:  # a shorter one is unlikely to end much deeper
                    deepest = min(deepest, depth + 1)
        followed += 1
        deepest = min(deepest, best - 2)

        # The plain links have given out, so the rules have their turn, and last the locks.
        if followed == size and style.is_dynamic and best == found.facts[LENGTH]:
            for rule in range(style.rules):
                grown = _consult(links, graphs, trail, rule, size, consulted, depth)
                if grown != _RULE_FAILS:
                    size = grown
                    continue
                deepest = 0
                length = _length(links, graphs, style, trail, size, ~rule)
                if length < best:
                    best, ending = length, ~rule
            consulted = followed
            if size == followed:
                size = _lock(links, trail, found, size, depth)

    if best < found.facts[LENGTH]:
        found.facts[BEATEN] = found.facts[LENGTH]
        found.facts[LENGTH] = best
        found.facts[ASSUMED] = assumed
        found.facts[ENTRIES] = size + 1
        end_trail(links, graphs, trail, size, ending)
    wipe(links, trail, size)
    return size


@inline
def _conclude(links: Links, trail: Trail, found: Found) -> None:
    """Any candidate that would start the same chain is false too, unless a rule saw this one."""
    count = 0
    has_used_rules = False
    for number in range(1, found.facts[ENTRIES]):
        entry = entry_at(trail, number)
        has_used_rules |= entry[IS_NEEDED] and entry[CAUSE] < 0
        found.listed[count] = entry[VARIABLE]
        count += entry[IS_NEEDED] and entry[PARENT] == _ASSUMPTION
    if has_used_rules:
        found.removed[0] = found.facts[ASSUMED]
        found.facts[REMOVED] = 1
    else:
        found.facts[REMOVED] = common_rivals(links, found.listed, count, found.removed)


@jit
def shortest(links: Links, graphs: Graphs, style: Style, trail: Trail, found: Found) -> int:
    """Assume each suspect from TRIED on, for a while. Returns whether all are tried.

    If ASSUMED is then a candidate, the trail holds its chain, and `found` what that removes.
    """
    turn = found.facts[TRIED]
    if turn == 0:
        _list_suspects(links, style, trail, found)
        found.facts[LENGTH] = style.most_length + 1
        found.facts[ASSUMED] = NO_VARIABLE
    effort = 0
    while trail.suspect[turn] != NO_VARIABLE:
        if effort > _SLICE_ENTRIES:
            found.facts[TRIED] = turn
            return False
        effort += _follow(links, graphs, style, trail, found, trail.suspect[turn]) + style.rules
        turn += 1
    if found.facts[ASSUMED] != NO_VARIABLE:
        found.facts[LENGTH] = found.facts[BEATEN]  # the best is traced again, just as it was
        _follow(links, graphs, style, trail, found, found.facts[ASSUMED])
        _conclude(links, trail, found)
    found.facts[TRIED] = 0
    return True
