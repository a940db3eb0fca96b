"""A comparison of two weighted sums of cells, which needs to remember only one number."""

from collections.abc import Sequence
from itertools import accumulate
from math import gcd
from typing import Literal, NamedTuple

from drsolve.models.board import Cells
from drsolve.models.rules.constraints import Automaton, Constraint, Distinct, Sum
from drsolve.models.rules.graphs import MOST_STEPS
from drsolve.puzzles.sudoku.language.terms import Term

_WIDEST_SUM = 20_000  # from its least total to its greatest; beyond, few partial sums may occur

State = int | Literal["holds"]  # the sum so far, until the other cells no longer matter


class _Comparison(NamedTuple):
    test: str  # that the whole sum is "zero", "nonzero" or "positive"
    weights: tuple[int, ...]
    lows: tuple[int, ...]  # by cell: the least that the later cells can add
    highs: tuple[int, ...]


def linear_constraint(test: Term, cells: Cells, order: int) -> Constraint | None:
    """None if the term is no such comparison."""
    if test.kind not in ("zero", "nonzero", "positive"):
        return None
    (side,) = test.parts
    if side.kind != "sum" or any(part.kind != "cell" for part in side.parts):
        return None
    named = [cells[part.number] for part in side.parts]
    if test.kind == "nonzero" and side.number == 0 and sorted(side.weights) == [-1, 1]:
        return Distinct(named)
    common = gcd(*side.weights)
    is_sum = test.kind == "zero" and side.number % common == 0
    as_sum = Sum(named, [weight // common for weight in side.weights], -side.number // common)
    if is_sum and (side.high - side.low) // common <= _WIDEST_SUM:
        return as_sum

    # With the heaviest cells first, most partial sums are soon decided, as in a numeral.
    places = sorted(range(len(named)), key=lambda place: -abs(side.weights[place]))
    named = [named[place] for place in places]
    weights = tuple(side.weights[place] for place in places)
    lows = _later_sums([min(weight, weight * order) for weight in weights])
    highs = _later_sums([max(weight, weight * order) for weight in weights])
    comparison = _Comparison(test.kind, weights, lows, highs)
    if is_sum and _most_states(comparison, order) * order > MOST_STEPS:
        return Sum(named, [weight // common for weight in weights], as_sum.total)
    return Automaton(named, side.number, _step, numbers=(comparison,))


def _later_sums(numbers: Sequence[int]) -> tuple[int, ...]:
    return tuple(accumulate(reversed(numbers[1:]), initial=0))[::-1]


def _most_states(comparison: _Comparison, order: int) -> int:
    states = total = 1
    for low, high in zip(comparison.lows, comparison.highs, strict=True):
        states = min(states * order, high - low + 1)
        total += states
    return total


def _step(total: State, position: int, value: int, comparison: _Comparison) -> State | None:
    """After the last cell the bounds meet, so every state that is left then holds."""
    if total == "holds":
        return total
    total += comparison.weights[position] * value
    low = total + comparison.lows[position]
    high = total + comparison.highs[position]
    if comparison.test == "positive":
        is_sure, is_possible = low > 0, high > 0
    elif comparison.test == "zero":
        is_sure, is_possible = low == high == 0, low <= 0 <= high
    else:
        is_sure, is_possible = not low <= 0 <= high, not low == high == 0
    if is_sure:
        return "holds"
    return total if is_possible else None
