"""Whether some values satisfy an expression, a pattern or an automaton, found the plainest way."""

import operator
from collections.abc import Callable, Sequence
from math import prod
from typing import Any

from drsolve.puzzles.sudoku.language.expressions import Node
from drsolve.puzzles.sudoku.language.machines import BREAK, Machine
from drsolve.puzzles.sudoku.language.patterns import Piece

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "minus": operator.neg,
    "not": operator.not_,
    "abs": abs,
    "//": operator.floordiv,
    "%": operator.mod,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "min": lambda *numbers: min(numbers),
    "max": lambda *numbers: max(numbers),
    "sum": lambda *numbers: sum(numbers),
    "prod": lambda *numbers: prod(numbers),
    "in": lambda number, *others: number in others,
    "pick": lambda place, *numbers: numbers[place],
}


def is_true(expression: Node, values: Sequence[int]) -> bool:
    try:
        return bool(_value_of(expression, values))
    except (ZeroDivisionError, IndexError):
        return False


def _value_of(node: Node, values: Sequence[int]) -> int:
    if node.kind == "number":
        return node.number
    if node.kind == "cell":
        return values[node.number]
    if node.kind not in ("and", "or"):
        return _OPERATIONS[node.kind](*(_value_of(part, values) for part in node.parts))
    for part in node.parts:
        result = _value_of(part, values)
        if bool(result) == (node.kind == "or"):
            break
    return result


def matches(pattern: Piece, values: Sequence[int]) -> bool:
    """Python's `re` would backtrack, and some short patterns would take it for ever."""
    known: dict[tuple[int, int], set[int]] = {}

    def ends(piece: Piece, starts: set[int]) -> set[int]:
        for start in starts:
            if (id(piece), start) not in known:
                known[id(piece), start] = ends_from(piece, start)
        return set().union(*(known[id(piece), start] for start in starts))

    def ends_from(piece: Piece, start: int) -> set[int]:
        if piece.kind == "value":
            fits = start < len(values) and values[start] in piece.values
            return {start + 1} if fits else set()
        if piece.kind == "either":
            return set().union(*(ends(part, {start}) for part in piece.parts))
        places = {start}
        if piece.kind == "sequence":
            for part in piece.parts:
                places = ends(part, places)
            return places
        for _ in range(piece.least):
            places = ends(piece.parts[0], places)
        found, spare = set(places), piece.most - piece.least
        while places and spare:
            places = ends(piece.parts[0], places) - found
            found |= places
            spare -= 1
        return found

    return len(values) in ends(pattern, {0})


def is_accepted(machine: Machine, values: Sequence[int]) -> bool:
    reads = list(values)
    for count in reversed(machine.breaks):
        reads.insert(count, BREAK)
    states = set(machine.start)
    for read in reads:
        states = {to for state in states for to in machine.followers.get((state, read), ())}
    return not states.isdisjoint(machine.accept)
