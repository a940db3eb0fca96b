"""Singles, locked candidates, subsets and fish: k groups whose candidates lie in k others."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from drsolve.bitsets import members, set_of, union
from drsolve.kernels.steps.layout import (
    HARDEST,
    LAST,
    LOCKED,
    PLACED,
    ROWS,
    RUNG,
    SINGLE,
    TABLE,
    Patterns,
)
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.position import Position
from drsolve.techniques.regions import Regions

_take = Kernel("steps.patterns.take")

# The kinds of table, in the order in which they lie: a box's values; those of any other unit; a
# region's cells; and one value's lines. `Patterns` says what a table is.
BOXES, LINES, CELLS, FISH = (range(n, n + 1) for n in range(4))
UNITS = range(2)


class Pattern(NamedTuple):
    name: str
    rating: float
    tables: range
    size: int
    is_direct: bool = False  # whether it must leave a single, which it then places


PATTERNS = (
    Pattern("last cell", 1.0, UNITS, LAST),
    Pattern("hidden single", 1.2, BOXES, SINGLE),
    Pattern("hidden single", 1.5, LINES, SINGLE),
    Pattern("direct pointing", 1.7, BOXES, LOCKED, is_direct=True),
    Pattern("direct claiming", 1.9, LINES, LOCKED, is_direct=True),
    Pattern("direct hidden pair", 2.0, UNITS, 2, is_direct=True),
    Pattern("naked single", 2.3, CELLS, SINGLE),
    Pattern("direct hidden triple", 2.5, UNITS, 3, is_direct=True),
    Pattern("pointing", 2.6, BOXES, LOCKED),
    Pattern("claiming", 2.8, LINES, LOCKED),
    Pattern("naked pair", 3.0, CELLS, 2),
    Pattern("X-wing", 3.2, FISH, 2),
    Pattern("hidden pair", 3.4, UNITS, 2),
    Pattern("naked triple", 3.6, CELLS, 3),
    Pattern("swordfish", 3.8, FISH, 3),
    Pattern("hidden triple", 4.0, UNITS, 3),
    Pattern("naked quad", 5.0, CELLS, 4),
    Pattern("jellyfish", 5.2, FISH, 4),
    Pattern("hidden quad", 5.4, UNITS, 4),
)


@dataclass(frozen=True, kw_only=True)
class Subset(Deduction):
    pattern: Pattern
    table: tuple[int, ...]  # its groups
    bases: tuple[int, ...]  # the k of them
    single: int | None  # the group that is left with one candidate, if it places that


def fish_tables(regions: Regions) -> list[list[int]]:
    """For each value, the rows of each square of lines, and likewise its columns."""
    order, width = regions.order, regions.board.width
    units = _units(regions)
    tables: list[list[int]] = []
    for corner in sorted({cells[0] for cells in units}):
        square = corner + np.add.outer(width * np.arange(order), np.arange(order))
        rows = [units.get(tuple(line), -1) for line in square.tolist()]
        columns = [units.get(tuple(line), -1) for line in square.T.tolist()]
        if -1 not in rows + columns:
            for lines in rows, columns:
                tables += map(list, zip(*map(regions.groups_of, lines), strict=True))
    return tables


def _units(regions: Regions) -> dict[tuple[int, ...], int]:
    """The numbers of the full regions, by their cells."""
    return {one.cells: n for n, one in enumerate(regions.all) if regions.is_full(n)}


@lru_cache(maxsize=8)
def _tables(regions: Regions) -> Patterns:
    units = _units(regions).values()
    boxes = [n for n in units if regions.all[n].kind == "box"]
    kinds: list[Sequence[Sequence[int]]] = [
        [regions.groups_of(n) for n in boxes],
        [regions.groups_of(n) for n in units if n not in boxes],
        [cells for _, cells in regions.all if len(cells) > 2 or regions.order <= 2],
        fish_tables(regions),
    ]
    tables = [table for kind in kinds for table in kind]
    first_of_kind = np.cumsum([0, *map(len, kinds)], dtype=np.int32)
    return Patterns(
        first_row=np.cumsum([0, *map(len, tables)], dtype=np.int32),
        row=np.array([group for table in tables for group in table], np.int32),
        size=np.array([one.size for one in PATTERNS], np.int32),
        is_direct=np.array([one.is_direct for one in PATTERNS], np.int32),
        first_table=first_of_kind[[one.tables.start for one in PATTERNS]],
        stop_table=first_of_kind[[one.tables.stop for one in PATTERNS]],
        columns=None,  # each position brings its own
    )


def _take_steps(position: Position, easiest: float, hardest: float, most: int) -> int:
    def arguments() -> tuple[object, ...]:
        first = sum(pattern.rating < easiest for pattern in PATTERNS)
        stop = sum(pattern.rating <= hardest for pattern in PATTERNS)
        longest = max(position.order, position.regions.sizes.max())
        tables = _tables(position.regions)._replace(columns=np.empty(longest, np.int64))
        return position.flat_links, tables, position.found, first, stop, most

    return position.call((easiest, hardest, most), _take, arguments)


def take_all(position: Position, hardest: float) -> float:
    """Apply what waits, and every step up to this rating. Returns the hardest pattern so far."""
    _take_steps(position, 0, hardest, position.links.variables + 1)
    return PATTERNS[position.found.facts[HARDEST]].rating


def rate_pattern(easiest: float, hardest: float, position: Position) -> float | None:
    """The rating of the easiest in this range, which then waits in the position."""
    if not _take_steps(position, easiest, hardest, 1):
        return None
    return PATTERNS[position.found.facts[RUNG]].rating


def find_patterns(pattern: Pattern, position: Position) -> Iterator[Deduction]:
    return position.each_found(partial(_next_subset, pattern, position))


def _next_subset(pattern: Pattern, position: Position) -> Subset | None:
    if not _take_steps(position, pattern.rating, pattern.rating, 1):
        return None
    regions, facts = position.regions, position.found.facts
    tables, number = _tables(regions), facts[TABLE]
    table = tables.row[tables.first_row[number] : tables.first_row[number + 1]].tolist()
    bases = [group for row, group in enumerate(table) if facts.item(ROWS) >> row & 1]
    scope = union(map(regions.variables_of, bases))
    candidates = position.candidates
    if pattern.size <= SINGLE:
        rules_out = tolerates = 0
    elif pattern.size == LOCKED:
        rules_out = regions.rivals_of(scope & candidates) & ~scope
        tolerates = regions.rivals_of(rules_out) & scope
    else:
        covered = _covered(regions, table, bases, candidates)
        rules_out, tolerates = covered & ~scope, covered & scope

    # A direct pattern removes nothing. It places the single that its removals would leave.
    places = single = None
    if facts[PLACED] >= 0:
        places = facts.item(PLACED)
        single = bases[0]
        if pattern.is_direct:
            single = _cleared_group(regions, places, bases[0], candidates & ~rules_out)
        scope |= regions.variables_of(single)
    return Subset(
        technique=pattern.name,
        rating=pattern.rating,
        scope=scope,
        uses=scope & candidates,
        tolerates=tolerates,
        places=places,
        rules_out=rules_out if places is None else 0,
        pattern=pattern,
        table=tuple(table),
        bases=tuple(bases),
        single=single,
    )


def _covered(regions: Regions, table: list[int], bases: list[int], candidates: int) -> int:
    """The variables in those columns of the table in which a base has a candidate."""
    in_bases = set(members(union(map(regions.variables_of, bases)) & candidates))
    columns = zip(*map(regions.members, table), strict=True)
    return union(set_of(column) for column in columns if in_bases.intersection(column))


def _cleared_group(regions: Regions, placed: int, base: int, left: int) -> int:
    """The group like the base in which only the placed variable is left."""
    return next(
        group
        for group in regions.groups_with(placed)
        if regions.kind[group] == regions.kind[base]
        and regions.variables_of(group) & left == 1 << placed
    )
