"""Steps that one rule of a variant gives: values that it bars, and values that it must hold."""

from functools import partial

import numpy as np

from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.rules.graphs import as_flags
from drsolve.solver.steps.clues import Clue
from drsolve.solver.steps.position import Position
from drsolve.solver.steps.step import Account, Finding
from drsolve.solver.steps.words import a_value, denials
from drsolve.wording import clauses, listed, sentence

_trace_all = Kernel("steps.graphs.trace_all")


def _trace(position: Position) -> bool:
    """Whether there are any rules."""
    if clues := position.clues.all:
        links = position.links
        position.call(
            "rules", _trace_all, lambda: (links, position.clues.graphs, position.trail.denied)
        )
    return bool(clues)


def find_barred(rating: float, is_derived: bool, position: Position) -> Finding | None:
    """Of the rules that bar something, the one that comes nearest to settling a cell."""
    if not _trace(position):
        return None
    graphs, order = position.clues.graphs, position.order
    is_open, allowed = position.by_cell[graphs.cell] == OPEN, as_flags(graphs.allowed, order)
    barred, firsts = is_open & ~allowed, graphs.first_layer[:-1]
    fewest = np.minimum.reduceat(np.where(barred.any(axis=1), allowed.sum(axis=1), order), firsts)
    open_cells = np.add.reduceat(is_open.any(axis=1), firsts, dtype=int)
    for rule in np.lexsort([open_cells, fewest]).tolist():
        clue = position.clues.all[rule]
        if fewest[rule] < order and bool(clue.origin) == is_derived:
            layers, values = barred[slice(*graphs.first_layer[rule : rule + 2])].nonzero()
            position.propose(np.unique(np.array(clue.path.cells)[layers] * order + values).tolist())
            return Finding(clue.technique, rating, partial(_barred, position, clue))
    return None


def _barred(position: Position, clue: Clue) -> Account:
    order, parts = position.order, dict[str, list[str]]()
    for cell in dict.fromkeys(one // order for one in position.removed):
        lost = [one for one in position.removed if one // order == cell]
        kept = [one for one in position.candidates(cell) if one not in lost]
        if len(kept) > 2 and lost[-1] < kept[0]:
            left = f"at least {position.symbol(kept[0])}"
        elif len(kept) > 2 and lost[0] > kept[-1]:
            left = f"at most {position.symbol(kept[-1])}"
        elif len(lost) < len(kept):
            left = f"no {listed([position.symbol(one) for one in lost], 64, 'or')}"
        else:
            left = f"only {listed([position.symbol(one) for one in kept], 64, 'or')}"
        parts.setdefault(left, []).append(position.cell(lost[0]))
    outcome = clauses([f"{listed(cells, 64)} {left}" for left, cells in parts.items()])
    sentences = [clue.origin, sentence(f"{clue.name} leaves {outcome}")]
    return Account(list(filter(None, sentences)), sorted(set(clue.path.cells)))


def find_required(rating: float, position: Position) -> Finding | None:
    """A value that a rule must hold is barred from the cells that see all its places there."""
    if not _trace(position):
        return None
    order, by_cell = position.order, position.by_cell
    for rule, value in np.argwhere(as_flags(position.clues.graphs.required, order)).tolist():
        clue = position.clues.all[rule]
        holders = sorted({cell for cell in clue.path.cells if by_cell[cell, value] != FALSE})
        if (by_cell[holders, value] == TRUE).any():
            continue
        seeing = position.regions.differ[holders].all(axis=0) & (by_cell[:, value] == OPEN)
        if seeing.any():
            position.propose((np.flatnonzero(seeing) * order + value).tolist())
            account = partial(_required, position, clue, holders, value)
            return Finding(clue.technique, rating + 0.6 * bool(clue.origin), account)
    return None


def _required(position: Position, clue: Clue, holders: list[int], value: int) -> Account:
    places = listed([position.puzzle.board.cell_name(cell) for cell in holders], word="or")
    sentences = [
        clue.origin,
        sentence(f"{clue.name} needs {a_value(position, value)}, in {places}"),
        f"So {denials(position, position.removed)}.",
    ]
    return Account(list(filter(None, sentences)), sorted(set(clue.path.cells)))
