"""An expression as the solver's constraints: a sum where it is linear, and else an automaton."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from drsolve.models.board import Cells
from drsolve.models.rules.constraints import Automaton, Constraint
from drsolve.puzzles.sudoku.language.effort import Effort
from drsolve.puzzles.sudoku.language.expressions import Node
from drsolve.puzzles.sudoku.language.linear import linear_constraint
from drsolve.puzzles.sudoku.language.terms import FAILURE, FALSE, Term, combined, constant, weighted

# A comparison is a test of the difference of its sides, times a sign, plus a number.
_TESTS = {
    "==": ("zero", 1, 0),
    "!=": ("nonzero", 1, 0),
    ">": ("positive", 1, 0),
    ">=": ("positive", 1, 1),
    "<": ("positive", -1, 0),
    "<=": ("positive", -1, 1),
}


def constraints_of(expression: Node, cells: Cells, order: int) -> Iterator[Constraint]:
    """Each side of an outer `and` is a constraint of its own, on the cells that it names."""
    if expression.kind == "and":
        for part in expression.parts:
            yield from constraints_of(part, cells, order)
        return
    named = {cells[place] for place in _places_in(expression)}
    own = [cell for cell in dict.fromkeys(cells) if cell in named] or [cells[0]]
    rank = {cell: place for place, cell in enumerate(own)}
    term = _truth(expression, tuple(rank.get(cell, -1) for cell in cells), order)
    linear = linear_constraint(term, own, order)
    yield linear or Automaton(own, term, _step, _is_true, (Effort(),))


def _places_in(node: Node) -> set[int]:
    if node.kind == "cell":
        return {node.number}
    return set().union(*map(_places_in, node.parts))


def _step(term: Term, position: int, value: int, effort: Effort) -> Term | None:
    effort.spend(term.work if term.cell == position else 1)
    left = term.given(position, constant(value))
    return None if left is FAILURE or left.high == 0 else left


def _is_true(term: Term, _effort: Effort) -> bool:
    return term.is_constant and term != FALSE


@lru_cache(maxsize=256)
def _truth(node: Node, ranks: tuple[int, ...], order: int) -> Term:
    """Whether it holds, as 0 or 1. `ranks` says when the automaton reads each of its cells."""
    cells = [Term("cell", (1, order), number=rank) for rank in ranks]
    return _as_truth(node, cells)


def _as_truth(node: Node, cells: Sequence[Term]) -> Term:
    if node.kind in ("and", "or"):
        kind = "all" if node.kind == "and" else "any"
        return combined(kind, [_as_truth(part, cells) for part in node.parts])
    term = _as_term(node, cells)
    return term if 0 <= term.low <= term.high <= 1 else combined("nonzero", [term])


def _as_term(node: Node, cells: Sequence[Term]) -> Term:
    kind = node.kind
    if kind == "number":
        return constant(node.number)
    if kind == "cell":
        return cells[node.number]
    if kind == "not":
        return combined("zero", [_as_truth(node.parts[0], cells)])
    parts = [_as_term(part, cells) for part in node.parts]
    if kind in ("sum", "minus"):
        return weighted((1 if kind == "sum" else -1, part) for part in parts)
    if kind in _TESTS:
        test, sign, number = _TESTS[kind]
        return combined(test, [weighted([(sign, parts[0]), (-sign, parts[1])], number)])
    if kind == "in":
        # A sum, since every part is worked out even if an early one is equal.
        first, *others = parts
        equal = [combined("zero", [weighted([(1, first), (-1, other)])]) for other in others]
        return combined("positive", [weighted([(0, first), *((1, one) for one in equal)])])
    return combined(kind, parts)
