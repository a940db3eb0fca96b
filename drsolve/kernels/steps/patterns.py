"""Singles, locked candidates, subsets and fish: k groups whose candidates lie in k others."""

from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.kernels.steps.layout import (
    HARDEST,
    LAST,
    LOCKED,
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
    if placed >= 0:
        _settle(links, placed, TRUE)
        for place in range(links.first_group[placed], links.first_group[placed + 1]):
            group = links.group[place]
            for edge in range(links.start[group], links.start[group + 1]):
                _settle(links, links.member[edge], FALSE)
    found.facts[PLACED], found.facts[REMOVED] = -1, 0


@jit
def _list_candidates(links: Links, found: Found, group: int, but: int) -> int:
    """Those of a group, without the first so many that are to be removed."""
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
    first, stop, size = tables.first_row[table], tables.first_row[table + 1], tables.size[rung]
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
    first, removed = tables.first_row[table], 0
    for row in range(tables.first_row[table + 1] - first):
        lost = 0 if rows >> row & 1 else tables.columns[row] & columns
        while lost:
            found.removed[removed] = links.member[
                links.start[tables.row[first + row]] + least(lost)
            ]
            removed, lost = removed + 1, without_least(lost)
    return removed


@inline
def _subset(links: Links, tables: Patterns, found: Found, table: int, rung: int) -> int:
    """The set of rows, or 0. Sets are tried depth first, and dropped once they span too much."""
    first, size, usable = tables.first_row[table], tables.size[rung], 0
    for row in range(tables.first_row[table + 1] - first):
        group, columns = tables.row[first + row], 0
        for column in range(links.start[group + 1] - links.start[group]):
            columns |= (links.value[links.member[links.start[group] + column]] == OPEN) << column
        tables.columns[row] = columns
        usable |= (1 < size_of(columns) <= size) << row
    rows, untried = 0, usable
    while rows or untried:
        if untried:
            rows |= 1 << least(untried)
            untried, columns, rest = without_least(untried), 0, rows
            while rest:
                columns, rest = columns | tables.columns[least(rest)], without_least(rest)
            if size_of(columns) <= size and size_of(rows) < size:
                continue
            if size_of(columns) <= size:
                removed = _clear(links, tables, found, table, rows, columns)
                if _is_step(links, found, removed, tables.row[first], tables.is_direct[rung]):
                    return rows
        last = greatest(rows)
        rows, untried = rows ^ 1 << last, usable & -2 << last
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
