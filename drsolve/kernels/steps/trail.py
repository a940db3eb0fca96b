"""The trail of one assumption: adding facts to it, and marking those that a contradiction needs.

`layout.Trail` draws it. `denied` and `held` hold a *mark* for each variable: 1 more than the number
of the entry that speaks of it, or 0 if none does.
"""

from drsolve.kernels.layout import OPEN, Ints
from drsolve.kernels.steps.layout import (
    CAUSE,
    DEPTH,
    ENDS,
    FIELDS,
    IS_NEEDED,
    IS_TRUE,
    NO_PARENT,
    NO_VARIABLE,
    PARENT,
    SINCE,
    STRONG,
    VARIABLE,
    Graphs,
    Links,
    Style,
    Trail,
)
from drsolve.kernels.toolchain.bits import widened
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after


@inline
def entry_at(trail: Trail, number: int) -> Ints:
    return after(trail.entry, FIELDS * number)


@inline
def members_of(links: Links, trail: Trail, group: int) -> Ints:
    """Its candidates. There are `trail.size[group]`."""
    return after(trail.member, links.start[group])


@inline
def groups_of(links: Links, trail: Trail, variable: int) -> Ints:
    """Those that take part. There are `trail.degree[variable]`."""
    # Each variable has room for one more than its own groups, which is the spare one.
    return after(trail.group, links.first_group[variable] + variable)


@inline
def _write(
    trail: Trail, number: int, variable: int, is_true: int, cause: int, parent: int, depth: int
) -> None:
    entry = entry_at(trail, number)
    entry[VARIABLE] = variable
    entry[IS_TRUE] = is_true
    entry[CAUSE] = cause
    entry[PARENT] = parent
    entry[SINCE] = number
    entry[DEPTH] = depth


@inline
def deny(trail: Trail, size: int, variable: int, cause: int, parent: int, depth: int) -> int:
    """Add that a variable is false. Returns the trail's new size."""
    _write(trail, size, variable, False, cause, parent, depth)
    trail.denied[variable] = size + 1
    return size + 1


@inline
def hold(trail: Trail, size: int, variable: int, cause: int, parent: int, depth: int) -> int:
    """Add that a variable is true. Returns the trail's new size."""
    _write(trail, size, variable, True, cause, parent, depth)
    trail.held[variable] = size + 1
    return size + 1


@inline
def compact(links: Links, style: Style, trail: Trail) -> None:
    """Copy the groups without what is settled, and give each the roles that its size allows."""
    for variable in range(links.variables):
        trail.degree[variable] = 0
    for group in range(links.groups + 1):
        members = members_of(links, trail, group)
        role = widened(style.role[group])
        size = 0
        if role and links.remaining[group]:
            for edge in range(links.start[group], links.start[group + 1]):
                variable = links.member[edge]
                if links.value[variable] == OPEN:
                    members[size] = variable
                    size += 1
                    groups_of(links, trail, variable)[trail.degree[variable]] = group
                    trail.degree[variable] += 1
        # A link that rests on one fact needs a group of two.
        if size != 2 and not style.is_dynamic:
            role &= ~STRONG
        if size > style.most_branches:
            role &= ~ENDS
        trail.role[group] = role
        trail.size[group] = trail.left[group] = size


@inline
def wipe(links: Links, trail: Trail, size: int) -> None:
    """Make it ready for another assumption. The entries themselves stay, to be read."""
    for number in range(size):
        variable = entry_at(trail, number)[VARIABLE]
        trail.denied[variable] = trail.held[variable] = 0
        groups = groups_of(links, trail, variable)
        for place in range(trail.degree[variable]):
            trail.left[groups[place]] = trail.size[groups[place]]


@inline
def _need(trail: Trail, mark: int, since: int) -> bool:
    """Mark that entry as needed, if there is one and it lies before `since`."""
    is_earlier = 0 < mark <= since
    if is_earlier:
        entry_at(trail, mark - 1)[IS_NEEDED] = True
    return is_earlier


@inline
def _need_rule(links: Links, graphs: Graphs, trail: Trail, rule: int, since: int) -> None:
    """Of each of its cells: the value that it holds, or else every value that it has lost."""
    for layer in range(graphs.first_layer[rule], graphs.first_layer[rule + 1]):
        first = graphs.cell[layer] * links.order
        is_held = False
        for variable in range(first, first + links.order):
            if not trail.denied[variable]:
                is_held |= _need(trail, trail.held[variable], since)
        if not is_held:
            for variable in range(first, first + links.order):
                _need(trail, trail.denied[variable], since)


@jit
def end_trail(links: Links, graphs: Graphs, trail: Trail, size: int, cause: int) -> int:
    """Write the contradiction after the last entry, and mark the entries that it rests on.

    Returns how many those are.
    """
    _write(trail, size, NO_VARIABLE, False, cause, NO_PARENT, 0)
    for number in range(size + 1):
        entry_at(trail, number)[IS_NEEDED] = number == size

    # An entry rests only on earlier ones, so one pass backwards finds them all.
    for number in range(size, 0, -1):
        entry = entry_at(trail, number)
        if not entry[IS_NEEDED]:
            continue
        if entry[PARENT] != NO_PARENT:
            _need(trail, entry[PARENT] + 1, entry[SINCE])
        elif entry[CAUSE] < 0:
            _need_rule(links, graphs, trail, ~entry[CAUSE], entry[SINCE])
        else:
            members = members_of(links, trail, entry[CAUSE])
            for place in range(trail.size[entry[CAUSE]]):
                _need(trail, trail.denied[members[place]], entry[SINCE])
    needed = 0
    for number in range(size):
        needed += entry_at(trail, number)[IS_NEEDED]
    return needed
