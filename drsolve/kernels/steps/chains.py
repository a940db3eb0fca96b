"""Wings and chains: assume a candidate, and follow links until some group has none left.

A chain's length counts its facts. Where each link rests on one fact, they are counted along every
branch, from the assumption to a member of the empty group.
"""

from drsolve.kernels.layout import OPEN, Ints
from drsolve.kernels.steps.graphs import trace
from drsolve.kernels.steps.layout import (
    ASSUMED,
    BEATEN,
    CAUSE,
    DEPTH,
    ENDS,
    ENTRIES,
    FIELDS,
    IS_NEEDED,
    IS_TRUE,
    LENGTH,
    LOCKS,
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
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after

_SLICE_ENTRIES = 200_000
_MOST_LOCKED = 4


@inline
def _entry(trail: Trail, number: int) -> Ints:
    return after(trail.entry, FIELDS * number)


@inline
def _add(trail: Trail, size: int, variable: int, cause: int, parent: int, depth: int) -> int:
    """A false fact. Returns the trail's new size."""
    entry = _entry(trail, size)
    entry[VARIABLE], entry[IS_TRUE], entry[CAUSE] = variable, False, cause
    entry[PARENT], entry[SINCE], entry[DEPTH] = parent, size, depth
    return size + 1


@inline
def _compact(links: Links, style: Style, trail: Trail) -> None:
    for variable in range(links.variables):
        trail.degree[variable] = 0
    for group in range(links.groups + 1):
        first, size, role = links.start[group], 0, style.role[group] + 0
        if role and links.remaining[group]:
            for edge in range(first, links.start[group + 1]):
                variable = links.member[edge]
                if links.value[variable] == OPEN:
                    trail.member[first + size], size = variable, size + 1
                    place = links.first_group[variable] + variable + trail.degree[variable]
                    trail.group[place] = group
                    trail.degree[variable] += 1
        role &= ~STRONG if size != 2 and not style.is_dynamic else -1
        trail.role[group] = role & ~ENDS if size > style.most_branches else role
        trail.size[group] = trail.left[group] = size


@inline
def _list_suspects(links: Links, style: Style, trail: Trail, found: Found) -> None:
    """The screen knows only plain links."""
    _compact(links, style, trail)
    count, is_plain = 0, style.rules == 0
    for group in range(links.groups):
        is_plain &= not trail.role[group] & LOCKS
    if is_plain:
        screen(links, style, trail, found)
        return
    for variable in range(links.variables):
        trail.suspect[count] = variable
        count += trail.degree[variable] > 0 and not found.is_known[variable]
    trail.suspect[count] = -1


@inline
def _need(trail: Trail, mark: int, since: int) -> bool:
    if 0 < mark <= since:
        _entry(trail, mark - 1)[IS_NEEDED] = True
    return 0 < mark <= since


@jit
def _mark_needed(links: Links, graphs: Graphs, trail: Trail, last: int) -> int:
    """The entries that the last one rests on. Returns how many there are."""
    count = -1
    for number in range(last + 1):
        _entry(trail, number)[IS_NEEDED] = number == last
    for number in range(last, -1, -1):
        entry = _entry(trail, number)
        count, cause, since = count + entry[IS_NEEDED], entry[CAUSE], entry[SINCE]
        if not (entry[IS_NEEDED] and number):
            continue
        if entry[PARENT] >= 0:
            _need(trail, entry[PARENT] + 1, since)
        elif cause >= 0:
            for edge in range(links.start[cause], links.start[cause] + trail.size[cause]):
                _need(trail, trail.denied[trail.member[edge]], since)
        else:
            for layer in range(graphs.first_layer[~cause], graphs.first_layer[~cause + 1]):
                first, is_held = graphs.cell[layer] * links.order, False
                for variable in range(first, first + links.order):
                    is_held |= not trail.denied[variable] and _need(
                        trail, trail.held[variable], since
                    )
                for variable in range(first, first if is_held else first + links.order):
                    _need(trail, trail.denied[variable], since)
    return count


@inline
def _first_link(trail: Trail, variable: int) -> int:
    entry = _entry(trail, trail.denied[variable] - 1)
    while entry[DEPTH] > 1:
        entry = _entry(trail, entry[PARENT])
    return entry[VARIABLE]


@jit
def _length(links: Links, graphs: Graphs, style: Style, trail: Trail, size: int, cause: int) -> int:
    """Of the chain that ends because this group or rule has nothing left; 0 if it does not do."""
    if style.is_dynamic:
        _add(trail, size, -1, cause, -1, 0)
        return _mark_needed(links, graphs, trail, size) + 1
    members, length = after(trail.member, links.start[cause]), 0
    for place in range(trail.size[cause]):
        length += _entry(trail, trail.denied[members[place]] - 1)[DEPTH] + 1
    if trail.size[cause] == 2 and length > 4:
        one, other = _first_link(trail, members[0]), _first_link(trail, members[1])
        if are_rivals(links, one, other):  # a cycle, which needs no assumption
            return length - 2
    return 0 if style.is_closed else length


@inline
def _lock(links: Links, trail: Trail, found: Found, size: int, depth: int) -> int:
    for group in range(links.groups):
        if trail.role[group] & LOCKS and 1 < trail.left[group] < min(
            trail.size[group], _MOST_LOCKED + 1
        ):
            count, since = 0, size
            for edge in range(links.start[group], links.start[group] + trail.size[group]):
                found.listed[count] = trail.member[edge]
                count += not 0 < trail.denied[trail.member[edge]] <= since
            for number in range(
                common_rivals(links, found.listed, count, found.removed) if count else 0
            ):
                rival = found.removed[number]
                if not trail.denied[rival] and trail.held[rival] != 1:
                    size = trail.denied[rival] = _add(trail, size, rival, group, -1, depth)
    return size


@inline
def _consult(
    links: Links, graphs: Graphs, trail: Trail, rule: int, size: int, seen: int, depth: int
) -> int:
    """Add what a rule removes, if its cells have changed since entry `seen`. -1 if it fails."""
    first, stop, is_stale = graphs.first_layer[rule], graphs.first_layer[rule + 1], False
    for layer in range(first, stop):
        for value in range(links.order):
            is_stale |= trail.denied[graphs.cell[layer] * links.order + value] > seen
    if not is_stale:
        return size
    if not trace(links, graphs, trail.denied, rule):
        return -1
    since = size
    for layer in range(first, stop):
        for value in range(links.order):
            variable = graphs.cell[layer] * links.order + value
            is_open = links.value[variable] == OPEN and not trail.denied[variable]
            if is_open and not graphs.allowed[layer] >> value & 1:
                size = trail.denied[variable] = _add(trail, size, variable, ~rule, -1, depth)
                _entry(trail, size - 1)[SINCE] = since
    return size


@jit
def _follow(
    links: Links, graphs: Graphs, style: Style, trail: Trail, found: Found, assumed: int
) -> int:
    """Breadth first. Notes the chain in `found` if it is the shortest yet, and leaves it marked.

    Returns the number of entries.
    """
    size = trail.held[assumed] = _add(trail, 0, assumed, 0, -1, 0)
    _entry(trail, 0)[IS_TRUE] = True
    head = seen = depth = ending = 0
    best, deepest = found.facts[LENGTH], style.most_depth
    while head < size and _entry(trail, head)[DEPTH] <= deepest:
        entry = _entry(trail, head)
        variable, depth, head = entry[VARIABLE], entry[DEPTH] + 1, head + 1
        first = links.first_group[variable] + variable
        for place in range(first, first + trail.degree[variable]):
            group = trail.group[place]
            role, members = trail.role[group], after(trail.member, links.start[group])
            if entry[IS_TRUE]:
                for number in range(trail.size[group] if role & WEAK else 0):
                    rival = members[number]
                    if rival != variable and rival != assumed and not trail.denied[rival]:
                        size = trail.denied[rival] = _add(
                            trail, size, rival, group, head - 1, depth
                        )
                continue
            trail.left[group] -= 1
            if trail.left[group] == 1 and role & STRONG:
                for number in range(trail.size[group]):
                    last = members[number]
                    if not (trail.denied[last] or trail.held[last]):
                        parent = -1 if style.is_dynamic else head - 1
                        size = trail.held[last] = _add(trail, size, last, group, parent, depth)
                        _entry(trail, size - 1)[IS_TRUE] = True
            elif trail.left[group] == 0 and role & ENDS:
                length = _length(links, graphs, style, trail, size, group)
                best, ending = (length, group) if 0 < length < best else (best, ending)
                deepest = min(deepest, depth + 1) if style.is_dynamic else deepest
        deepest = min(deepest, best - 2)
        if head == size and style.is_dynamic and best == found.facts[LENGTH]:
            before = size
            for rule in range(style.rules):
                grown = _consult(links, graphs, trail, rule, size, seen, depth)
                if grown < 0:
                    length = _length(links, graphs, style, trail, size, ~rule)
                    best, ending = (length, ~rule) if length < best else (best, ending)
                    deepest = 0
                size = max(size, grown)
            seen, size = before, size if size > before else _lock(links, trail, found, size, depth)
    if best < found.facts[LENGTH]:
        found.facts[BEATEN] = found.facts[LENGTH]
        found.facts[LENGTH], found.facts[ASSUMED], found.facts[ENTRIES] = best, assumed, size + 1
        _add(trail, size, -1, ending, -1, 0)
        _mark_needed(links, graphs, trail, size)
    for number in range(size):
        variable = _entry(trail, number)[VARIABLE]
        trail.denied[variable] = trail.held[variable] = 0
        first = links.first_group[variable] + variable
        for place in range(first, first + trail.degree[variable]):
            trail.left[trail.group[place]] = trail.size[trail.group[place]]
    return size


@inline
def _conclude(links: Links, trail: Trail, found: Found) -> None:
    """Any candidate that would start the same chain is false too, unless a rule saw this one."""
    count, is_seen = 0, False
    for number in range(1, found.facts[ENTRIES]):
        entry = _entry(trail, number)
        is_seen |= entry[IS_NEEDED] and entry[CAUSE] < 0
        found.listed[count] = entry[VARIABLE]
        count += entry[IS_NEEDED] and entry[PARENT] == 0
    found.removed[0] = found.facts[ASSUMED]
    found.facts[REMOVED] = (
        1 if is_seen else common_rivals(links, found.listed, count, found.removed)
    )


@jit
def shortest(links: Links, graphs: Graphs, style: Style, trail: Trail, found: Found) -> int:
    """Assume each suspect from TRIED on, for a while. Returns whether all are tried.

    If ASSUMED is then a candidate, the trail holds its chain, and `found` what that removes.
    """
    effort, turn = 0, found.facts[TRIED]
    if turn == 0:
        _list_suspects(links, style, trail, found)
        found.facts[LENGTH], found.facts[ASSUMED] = style.most_length + 1, -1
    while trail.suspect[turn] >= 0:
        if effort > _SLICE_ENTRIES:
            found.facts[TRIED] = turn
            return False
        effort += _follow(links, graphs, style, trail, found, trail.suspect[turn]) + style.rules
        turn += 1
    if found.facts[ASSUMED] >= 0:
        found.facts[LENGTH] = found.facts[BEATEN]  # the best is traced again, just as it was
        _follow(links, graphs, style, trail, found, found.facts[ASSUMED])
        _conclude(links, trail, found)
    found.facts[TRIED] = 0
    return True
