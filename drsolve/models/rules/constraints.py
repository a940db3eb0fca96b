"""The kinds of constraint in which every rule is stated. Values count from 1."""

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from drsolve.models.board import Cells


class Allowed(NamedTuple):
    """The cell holds one of these values."""

    cell: int
    values: Collection[int]


class Distinct(NamedTuple):
    """No value repeats in the cells."""

    cells: Cells


class Sum(NamedTuple):
    """The cells' values, each times its weight, add up to the total. No cell is named twice."""

    cells: Cells
    weights: Sequence[int]
    total: int


def _always(*_: object) -> bool:
    return True


class Automaton(NamedTuple):
    """It reads the cells in order, and must end in a state that it accepts.

    `step(state, position, value, *numbers)` gives the next state, or None to reject, and
    `accept(state, *numbers)` judges the last. Automata that are equal but for their cells share
    one graph, so a function should get what it needs from `numbers`, and not from a closure.
    """

    cells: Cells
    start: Hashable
    step: Callable[..., Any]
    accept: Callable[..., Any] = _always
    numbers: tuple[Hashable, ...] = ()


class AnyOf(NamedTuple):
    """All the constraints of at least one alternative hold."""

    alternatives: Sequence[Sequence["Constraint"]]
    anchor: int  # a cell, so that its graph has one even if the constraints have none


Constraint = Allowed | Distinct | Sum | Automaton | AnyOf


def weighted_sum(terms: Iterable[tuple[int, int]], total: int = 0) -> Sum:
    """From pairs of a cell and a weight, in which a cell may come again."""
    weights: dict[int, int] = {}
    for cell, weight in terms:
        weights[cell] = weights.get(cell, 0) + weight
    cells = [cell for cell, weight in weights.items() if weight]
    return Sum(cells, [weights[cell] for cell in cells], total)


def adding_up(cells: Cells, others: Cells = (), total: int = 0) -> Sum:
    """The cells add up to `total` more than the others do."""
    return weighted_sum([*((cell, 1) for cell in cells), *((cell, -1) for cell in others)], total)


def pair(one: int, other: int, holds: Callable[..., bool], *numbers: Hashable) -> Automaton:
    """`holds(a, b, *numbers)` is true of the two cells' values."""
    return Automaton((one, other), 0, _step_in_pair, numbers=(holds, *numbers))


def _step_in_pair(first: int, position: int, value: int, holds: Any, *numbers: Any) -> int | None:
    """The state is the first value, and then 0."""
    if position == 0:
        return value
    return 0 if holds(first, value, *numbers) else None
