"""Phrases that the steps of a Sudoku share."""

from collections.abc import Iterable

from drsolve.solver.steps.position import Position
from drsolve.wording import clauses, listed


def a_value(position: Position, variable: int) -> str:
    symbol = position.symbol(variable)
    has_vowel = symbol in ("8", "11", "18") or symbol.upper() in list("AEFHILMNORSX")
    return f"{'an' if has_vowel else 'a'} {symbol}"


def symbols_by_cell(position: Position, variables: Iterable[int]) -> dict[str, str]:
    """Such as {'r1c1': '3 or 5'}."""
    symbols: dict[str, list[str]] = {}
    for variable in sorted(variables):
        symbols.setdefault(position.cell(variable), []).append(position.symbol(variable))
    return {cell: listed(own, 64, "or") for cell, own in symbols.items()}


def denials(position: Position, variables: Iterable[int]) -> str:
    """'r1c1 and r1c2 cannot be 5, and r1c3 cannot be 3 or 5'."""
    cells: dict[str, list[str]] = {}
    for cell, symbols in symbols_by_cell(position, variables).items():
        cells.setdefault(symbols, []).append(cell)
    return clauses([f"{listed(own, 64)} cannot be {symbols}" for symbols, own in cells.items()])
