"""Singles, locked candidates, subsets and fish: their ratings, their tables and their words."""

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from drsolve.kernels.layout import OPEN, TRUE
from drsolve.kernels.steps.layout import HARDEST, LAST, LOCKED, ROWS, RUNG, SINGLE, TABLE, Patterns
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.solver.steps.position import Position, Regions
from drsolve.solver.steps.step import Account, Finding
from drsolve.solver.steps.words import a_value, denials
from drsolve.wording import listed, sentence

_take = Kernel("steps.patterns.take")

# The kinds of table, in the order in which they lie: a box's values; those of any other unit; a
# region's cells; and one value's lines.
BOXES, LINES, CELLS, FISH = (range(n, n + 1) for n in range(4))
UNITS = range(2)


class Pattern(NamedTuple):
    name: str
    rating: float
    tables: range
    size: int
    is_direct: bool = False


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


@lru_cache(maxsize=8)
def _tables(regions: Regions) -> Patterns:
    order, width = regions.order, regions.board.width
    units = {cells: n for n, (_, cells) in enumerate(regions.all) if len(cells) == order}
    boxes = [n for n in units.values() if regions.all[n].kind == "box"]
    fish = []
    for corner in sorted({cells[0] for cells in units}):
        square = corner + np.add.outer(width * np.arange(order), np.arange(order))
        sides = [[units.get(tuple(line), -1) for line in s.tolist()] for s in (square, square.T)]
        if np.min(sides) >= 0:
            fish += [
                [regions.groups_of(n)[v] for n in side] for side in sides for v in range(order)
            ]
    kinds: list[Sequence[Sequence[int]]] = [
        [regions.groups_of(n) for n in boxes],
        [regions.groups_of(n) for n in units.values() if n not in boxes],
        [cells for _, cells in regions.all if len(cells) > 2 or order <= 2],
        fish,
    ]
    tables = [table for kind in kinds for table in kind]
    first_of_kind = np.cumsum([0, *map(len, kinds)])
    rungs = [
        (p.size, p.is_direct, *first_of_kind[[p.tables.start, p.tables.stop]]) for p in PATTERNS
    ]
    return Patterns._make(
        [
            np.cumsum([0, *map(len, tables)], dtype=np.int32),
            np.array([group for table in tables for group in table], np.int32),
            *np.array(rungs, np.int32).T.copy(),
            None,
        ]
    )


def _take_steps(position: Position, easiest: float, hardest: float, most: int) -> int:
    def arguments() -> tuple[object, ...]:
        first = sum(pattern.rating < easiest for pattern in PATTERNS)
        stop = sum(pattern.rating <= hardest for pattern in PATTERNS)
        tables = _tables(position.regions)._replace(columns=np.empty(position.order, np.int64))
        return position.flat_links, tables, position.found, first, stop, most

    return position.call((easiest, hardest, most), _take, arguments)


def apply_step(position: Position) -> None:
    _take_steps(position, 0, 0, 1)


def take_all(position: Position, hardest: float) -> float:
    """Every step up to this rating, with no Python between. Returns the hardest pattern so far."""
    _take_steps(position, 0, hardest, position.links.variables + 1)
    return PATTERNS[position.found.facts[HARDEST]].rating


def find_pattern(easiest: float, hardest: float, position: Position) -> Finding | None:
    if not _take_steps(position, easiest, hardest, 1):
        return None
    pattern = PATTERNS[position.found.facts[RUNG]]
    return Finding(pattern.name, pattern.rating, partial(_account, position, pattern))


def _account(position: Position, pattern: Pattern) -> Account:
    tables, facts = _tables(position.regions), position.found.facts
    table = tables.row[slice(*tables.first_row[facts[TABLE] :][:2])].tolist()
    groups = [group for row, group in enumerate(table) if facts.item(ROWS) >> row & 1]
    if pattern.size <= SINGLE:
        return _single(position, groups[0], pattern.size == LAST)
    candidates = [one for group in groups for one in position.candidates(group)]
    cells = sorted({one // position.order for one in candidates})
    names = [position.puzzle.board.cell_name(cell) for cell in cells]
    symbols = [position.symbol(value) for value in sorted({v % position.order for v in candidates})]
    places = [position.place_of(group) for group in groups]
    if pattern.size == LOCKED:
        premise = f"In {places[0]}, the {symbols[0]} must be in {listed(names, word='or')}"
    elif pattern.tables == FISH:
        premise = _fish(position, places, symbols[0], candidates)
    elif pattern.tables == CELLS:
        region = next(one for one in position.regions.all if one.cells == tuple(table))
        where = position.regions.name(region)
        premise = f"In {where}, {listed(names)} can hold only {listed(symbols)}, and so use them up"
    else:
        values = f"the values {listed(symbols)}"
        premise = f"In {places[0]}, {values} can go only in {listed(names)}, and so fill them"
    if not pattern.is_direct:
        return Account([f"{premise}.", f"So {denials(position, position.removed)}."], cells)
    (placed,) = position.placed
    links, kind = position.links, position.links.kind[groups[0]]
    own = links.group[links.first_group[placed] : links.first_group[placed + 1]].tolist()
    group = next(one for one in own if links.kind[one] == kind)
    lost = [one for one in position.candidates(group) if one != placed]
    ending = f"in {position.place_of(group)}, only {position.cell(placed)} can hold"
    sentences = [f"So {denials(position, lost)}.", f"Then {ending} {a_value(position, placed)}."]
    return Account([f"{premise}.", *sentences], cells)


def _fish(position: Position, lines: list[str], symbol: str, candidates: list[int]) -> str:
    rows, columns = np.divmod(np.array(candidates) // position.order, position.puzzle.board.width)
    kind, crossed = ("columns", columns) if "row" in lines[0] else ("rows", rows)
    across = f"{kind} {listed((np.unique(crossed) + 1).tolist())}"
    bases = "rows" if kind == "columns" else "columns"
    is_numbered = all(line.split()[-1].isdigit() for line in lines)
    where = (
        f"{bases} {listed([line.split()[-1] for line in lines])}" if is_numbered else listed(lines)
    )
    supply = f"so those {bases} hold every {symbol} that those {kind} need"
    return f"In {where}, the {symbol} can go only in {across}, {supply}"


def _single(position: Position, group: int, is_last: bool) -> Account:
    (placed,), order = position.placed, position.order
    cell, value, where = position.cell(placed), a_value(position, placed), position.place_of(group)
    if is_last:
        cells = [one // order for one in position.regions.members(group) if one != placed]
        return Account([f"{cell} is the last open cell of {where}, which lacks {value}."], cells)
    is_open = (position.by_cell == OPEN).any(axis=1)
    others = [v for v in position.regions.members(group) if v != placed and is_open[v // order]]
    # By each of the others and by cell: whether what that cell holds rules it out.
    places, values = np.divmod(np.array(others, int), order)
    blocks = position.regions.differ[places] & (position.by_cell.T[values] == TRUE)
    is_plain_to_see, because = blocks.any(axis=1).all(), []
    while blocks.any():
        because.append(int(blocks.sum(axis=0).argmax()))
        blocks = blocks[~blocks[:, because[-1]]]
    if position.regions.region_of(group):
        return Account([f"In {where}, only {cell} can hold {value}."], sorted(because))
    cause = "it sees every other value" if is_plain_to_see else "its other candidates are gone"
    return Account(
        [sentence(f"{cell} can only be {position.symbol(placed)}: {cause}")], sorted(because)
    )
