"""Singles, locked candidates, subsets and fish: k groups whose candidates lie in k others.

Each of the k groups has a true member, and no two of those share one of the other groups. So they
fill those others, whose remaining members are false. `layout.Patterns` draws it.
"""

from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.kernels.steps.layout import (
    HARDEST,
    LAST,
    LOCKED,
    NO_VARIABLE,
    PLACED,
    REMOVED,
    ROWS,
    RUNG,
    SINGLE,
    TABLE,
    Found,
    Links,
    Patterns,
)
from drsolve.kernels.steps.rivals import common_rivals
from drsolve.kernels.toolchain.bits import greatest, least, size_of, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import after


@jit
def _settle(links: Links, variable: int, value: int) -> None:
    if links.value[variable] == OPEN:
        links.value[variable] = value
        for place in range(links.first_group[variable], links.first_group[variable + 1]):
            links.remaining[links.group[place]] -= 1


@inline
def _apply(links: Links, found: Found) -> None:
    placed = found.facts[PLACED]
    for number in range(found.facts[REMOVED]):
        _settle(links, found.removed[number], FALSE)
    if placed != NO_VARIABLE:
        _settle(links, placed, TRUE)
        for place in range(links.first_group[placed], links.first_group[placed + 1]):
            group = links.group[place]
            for edge in range(links.start[group], links.start[group + 1]):
                _settle(links, links.member[edge], FALSE)
    found.facts[PLACED] = NO_VARIABLE
    found.facts[REMOVED] = 0


@jit
def _list_candidates(links: Links, found: Found, group: int, but: int) -> int:
    """Put a group's in `listed`, without the first `but` of `removed`. Returns how many."""
    count = 0
    for edge in range(links.start[group], links.start[group + 1]):
        found.listed[count] = variable = links.member[edge]
        is_kept = links.value[variable] == OPEN
        for number in range(but):
            is_kept &= found.removed[number] != variable
        count += is_kept
    return count


@inline
def _places_single(links: Links, found: Found, group: int, but: int) -> bool:
    """Place the group's one candidate, if that is all that the first so many removals leave."""
    if _list_candidates(links, found, group, but) != 1 or found.is_known[found.listed[0]]:
        return False
    found.facts[PLACED] = found.listed[0]
    return True


@jit
def _is_step(links: Links, found: Found, removed: int, base: int, is_direct: int) -> bool:
    """A direct step removes nothing: it fills the one place left in a group like its base."""
    if not is_direct:
        for number in range(removed):
            if not found.is_known[found.removed[number]]:
                found.facts[REMOVED] = removed
                return True
        return False
    for number in range(removed):
        variable = found.removed[number]
        for place in range(links.first_group[variable], links.first_group[variable + 1]):
            group = links.group[place]
            is_alike = links.kind[group] == links.kind[base]
            if is_alike and _places_single(links, found, group, removed):
                return True
    return False


@inline
def _one_group(links: Links, tables: Patterns, found: Found, table: int, rung: int) -> int:
    """The row that has a single or locked candidates, as a set; or else 0."""
    first = tables.first_row[table]
    stop = tables.first_row[table + 1]
    size = tables.size[rung]
    if size == LAST:
        total = 0
        for row in range(first, stop):
            total += links.remaining[tables.row[row]]
        if total != 1:
            return 0
    for row in range(first, stop):
        group = tables.row[row]
        is_single = size <= SINGLE and links.remaining[group] == 1
        if is_single and _places_single(links, found, group, 0):
            return 1 << row - first
        if size == LOCKED and links.remaining[group] > 1:
            count = _list_candidates(links, found, group, 0)
            removed = common_rivals(links, found.listed, count, found.removed)
            if _is_step(links, found, removed, group, tables.is_direct[rung]):
                return 1 << row - first
    return 0


@inline
def _clear(
    links: Links, tables: Patterns, found: Found, table: int, rows: int, columns: int
) -> int:
    """List the candidates in these columns of the other rows. Returns how many there are."""
    first = tables.first_row[table]
    removed = 0
    for row in range(tables.first_row[table + 1] - first):
        if rows >> row & 1:
            continue
        members = after(links.member, links.start[tables.row[first + row]])
        lost = tables.columns[row] & columns
        while lost:
            found.removed[removed] = members[least(lost)]
            removed += 1
            lost = without_least(lost)
    return removed


@inline
def _usable_rows(links: Links, tables: Patterns, table: int, size: int) -> int:
    """Fill in `columns`. Returns the set of rows that could be part of a subset of this size."""
    first = tables.first_row[table]
    usable = 0
    for row in range(tables.first_row[table + 1] - first):
        group = tables.row[first + row]
        members = after(links.member, links.start[group])
        columns = 0
        for column in range(links.start[group + 1] - links.start[group]):
            columns |= (links.value[members[column]] == OPEN) << column
        tables.columns[row] = columns
        usable |= (1 < size_of(columns) <= size) << row
    return usable


@inline
def _columns_of(tables: Patterns, rows: int) -> int:
    columns = 0
    while rows:
        columns |= tables.columns[least(rows)]
        rows = without_least(rows)
    return columns


@inline
def _subset(links: Links, tables: Patterns, found: Found, table: int, rung: int) -> int:
    """The set of rows, or 0. Sets are tried depth first, and dropped once they span too much."""
    size = tables.size[rung]
    base = tables.row[tables.first_row[table]]
    usable = untried = _usable_rows(links, tables, table, size)
    rows = 0
    while rows or untried:
        if untried:
            rows |= 1 << least(untried)
            untried = without_least(untried)
            columns = _columns_of(tables, rows)
            if size_of(columns) <= size:
                if size_of(rows) < size:
                    continue
                removed = _clear(links, tables, found, table, rows, columns)
                if _is_step(links, found, removed, base, tables.is_direct[rung]):
                    return rows
        # Take back the last row, and go on with those after it.
        last = greatest(rows)
        rows ^= 1 << last
        untried = usable & -2 << last
    return 0


@inline
def _find(links: Links, tables: Patterns, found: Found, first: int, stop: int) -> bool:
    for rung in range(first, stop):
        for table in range(tables.first_table[rung], tables.stop_table[rung]):
            if tables.size[rung] <= LOCKED:
                rows = _one_group(links, tables, found, table, rung)
            else:
                rows = _subset(links, tables, found, table, rung)
            if rows:
                found.facts[RUNG], found.facts[TABLE], found.facts[ROWS] = rung, table, rows
                found.facts[HARDEST] = max(found.facts[HARDEST], rung)
                return True
    return False


@jit
def take(links: Links, tables: Patterns, found: Found, first: int, stop: int, most: int) -> int:
    """Find up to `most` steps on these rungs, each the easiest, and return how many.

    Whatever step is in `found` is applied before the next is sought, so the last is left pending.
    """
    for taken in range(most):
        _apply(links, found)
        if not _find(links, tables, found, first, stop):
            return taken
    return most
