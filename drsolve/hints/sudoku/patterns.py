"""Singles, locked candidates, subsets and fish in words."""

import numpy as np

from drsolve.bitsets import least, members, union
from drsolve.hints.sudoku.words import (
    Account,
    a_value,
    cells,
    denials,
    looking_at,
    named,
    values,
    verdict,
)
from drsolve.kernels.layout import OPEN, TRUE
from drsolve.kernels.steps.layout import LAST, LOCKED, SINGLE
from drsolve.techniques.fins import FinnedFish
from drsolve.techniques.patterns import CELLS, FISH, Subset
from drsolve.techniques.position import Position
from drsolve.wording import named as numbered
from drsolve.wording import sentence


def tell_subset(found: Subset, position: Position) -> Account:
    if found.pattern.size <= SINGLE:
        return _single(found, position)
    regions = position.regions
    held = union(map(regions.variables_of, found.bases)) & found.uses
    if found.pattern.tables == CELLS:
        region = next(one for one in regions.all if one.cells == found.table)
        where, focus = regions.name(region), list(region.cells)
    else:
        where, focus = looking_at(position, found.bases)
    premise = _premise(found, position, held)
    sentences = [f"In {where}, {premise}."]
    if found.places is None or found.single is None:
        sentences.append(f"So {verdict(position, found)}.")
    else:
        beaten = [one for one in position.candidates_in(found.single) if one != found.places]
        only = f"only {position.cell(found.places)} can hold {a_value(position, found.places)}"
        sentences.append(f"So {denials(position, beaten)}.")
        sentences.append(f"Then in {position.place_of(found.single)}, {only}.")
    return Account(sentences, where, focus, regions.cells_of(held), first=held)


def _premise(found: Subset, position: Position, held: int) -> str:
    """`held` is the candidates of its bases."""
    places, symbols = cells(position, held), values(position, held)
    if found.pattern.size == LOCKED:
        return f"the {symbols} must be in {cells(position, held, 'or')}"
    if found.pattern.tables == FISH:
        kind, across = _lines_and_cover(position, found.bases, held)
        supply = f"these base {kind}s hold every {symbols} that those lines need"
        return f"the {symbols} can go only in {across}, so {supply}"
    if found.pattern.tables == CELLS:
        return f"{places} can hold only {symbols}, and so use them up"
    return f"the values {symbols} can go only in {places}, and so fill them"


def tell_finned(found: FinnedFish, position: Position) -> Account:
    body = found.uses & ~found.fins
    where, focus = looking_at(position, found.bases)
    _, across = _lines_and_cover(position, found.bases, body)
    symbol, fins = values(position, body), cells(position, found.fins)
    if found.fins.bit_count() == 1:
        the_fin = f"the fin, {fins}"
        one = "the fin is"
        none = "the fin is not"
    else:
        the_fin = f"the fins, {fins}"
        one = "a fin is"
        none = "no fin is"
    sentences = [
        f"The base is {where}. There the {symbol} can go only in {across}, or in {the_fin}.",
        f"If {none} {symbol}, the base holds every {symbol} that {across} need.",
        f"If {one} {symbol}, no cell that sees it is.",
        f"Either way, {verdict(position, found)}.",
    ]
    cited = position.regions.cells_of(found.uses)
    return Account(sentences, where, focus, cited, first=body, second=found.fins)


def _lines_and_cover(position: Position, bases: tuple[int, ...], held: int) -> tuple[str, str]:
    """The kind of a fish's base lines, and the names of the lines across them."""
    kind = position.regions.kind_of(bases[0])
    rows, columns = np.divmod(position.regions.cells_of(held), position.puzzle.board.width)
    across, numbers = ("column", columns) if kind == "row" else ("row", rows)
    return kind, numbered(across, (np.unique(numbers) + 1).tolist())


def _single(found: Subset, position: Position) -> Account:
    regions = position.regions
    placed = least(found.uses)
    (group,) = found.bases
    cell, value = position.cell(placed), a_value(position, placed)
    where, focus = looking_at(position, [group])
    others = found.scope ^ 1 << placed
    if found.pattern.size == LAST:
        words = f"{cell} is the last open cell of {where}, which lacks {value}"
        return Account([sentence(words)], where, focus, regions.cells_of(others))
    blockers, are_enough = _blockers(position, members(others))
    if region := regions.region_of(group):
        words = f"in {named(position, [region])}, only {cell} can hold {value}"
    else:
        cause = "it sees every other value" if are_enough else "its other candidates are gone"
        words = f"{cell} can only be {position.symbol(placed)}: {cause}"
    return Account([sentence(words)], where, focus, blockers)


def _blockers(position: Position, variables: list[int]) -> tuple[list[int], bool]:
    """Few filled cells that rule these out of open cells, and whether they rule them all out."""
    is_open = (position.by_cell == OPEN).any(axis=1)
    in_open_cells = [one for one in variables if is_open[one // position.order]]
    own_cells, own_values = np.divmod(np.array(in_open_cells, int), position.order)
    # By variable and cell: whether what that cell holds rules it out.
    blocks = position.regions.differ[own_cells] & (position.by_cell.T[own_values] == TRUE)
    are_enough = bool(blocks.any(axis=1).all())
    chosen = []
    while blocks.any():
        chosen.append(int(blocks.sum(axis=0).argmax()))
        blocks = blocks[~blocks[:, chosen[-1]]]
    return sorted(chosen), are_enough
