"""What is left of an expression once some of its cells are known, in a form that is kept small.

A term is a state of the expression's automaton. Two terms that mean the same should be equal as
often as may be, or the automaton grows. So constants are folded, sums are multiplied out, and every
term has bounds, by which a comparison is decided as soon as it can be.

Folding never changes a meaning. In particular a part that may fail, as a division may, is never
dropped unless Python's `and` or `or` would not reach it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from math import inf

from drsolve.errors import InputError

_LARGEST = 10**100


class Term:
    """`number` is a constant's value, a cell's place, or what a sum adds to its parts."""

    __slots__ = (
        *("_key", "cell", "high", "kind", "low"),
        *("may_fail", "number", "parts", "weights", "work"),
    )

    def __init__(
        self,
        kind: str,
        bounds: tuple[int, int],
        parts: Sequence[Term] = (),
        number: int = 0,
        weights: Sequence[int] = (),
        may_fail: bool = False,
    ) -> None:
        self.kind, self.number = kind, number
        self.parts, self.weights = tuple(parts), tuple(weights)
        self.low, self.high = bounds
        if max(self.high, -self.low) > _LARGEST:
            raise InputError("its numbers could grow beyond the limit, 10^100")
        self.may_fail: bool = may_fail
        self.cell: float = number if kind == "cell" else inf  # the first that it depends on
        for part in parts:
            self.may_fail |= part.may_fail
            self.cell = min(self.cell, part.cell)
        self.work: int = 1 + len(parts)  # of putting in that cell's value
        for part in parts:
            if part.cell == self.cell:
                self.work += part.work
        self._key = hash((kind, number, self.parts, self.weights))

    def __hash__(self) -> int:
        return self._key

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Term):
            return False
        own = self.kind, self.number, self.weights, self.low, self.high, self.parts
        return own == (other.kind, other.number, other.weights, other.low, other.high, other.parts)

    @property
    def is_constant(self) -> bool:
        return self.kind == "number"

    def given(self, cell: int, value: Term) -> Term:
        """With a value for the first cell that is still open."""
        if self.cell != cell:
            return self
        if self.kind == "cell":
            return value
        parts = [part.given(cell, value) for part in self.parts]
        if self.kind == "sum":
            return weighted(zip(self.weights, parts, strict=True), self.number)
        return combined(self.kind, parts)


def constant(number: int) -> Term:
    return Term("number", (number, number), number=number)


FAILURE = Term("failure", (0, 0), may_fail=True)
FALSE, TRUE = constant(0), constant(1)


def _term(kind: str, low: int, high: int, parts: Sequence[Term], may_fail: bool = False) -> Term:
    term = Term(kind, (low, high), parts, may_fail=may_fail)
    return constant(low) if low == high and not term.may_fail else term


def weighted(terms: Iterable[tuple[int, Term]], number: int = 0) -> Term:
    """The number, plus each term times its weight."""
    weights: dict[Term, int] = {}
    for weight, term in terms:
        if term is FAILURE:
            return FAILURE
        if term.kind in ("number", "sum"):
            number += weight * term.number
            for inner, part in zip(term.weights, term.parts, strict=True):
                weights[part] = weights.get(part, 0) + weight * inner
        else:
            weights[term] = weights.get(term, 0) + weight
    weights = {term: weight for term, weight in weights.items() if weight or term.may_fail}
    if not weights:
        return constant(number)
    if number == 0 and list(weights.values()) == [1]:
        return next(iter(weights))
    low = high = number
    for term, weight in weights.items():
        low += weight * (term.low if weight > 0 else term.high)
        high += weight * (term.high if weight > 0 else term.low)
    return Term("sum", (low, high), list(weights), number, list(weights.values()))


def combined(kind: str, parts: Sequence[Term]) -> Term:
    if kind in ("and", "or", "all", "any"):
        return _connected(kind, parts)
    if any(part is FAILURE for part in parts):
        return FAILURE
    return _BUILDERS[kind](kind, parts)


def _product(kind: str, parts: Sequence[Term]) -> Term:
    factor, others = 1, []
    low = high = 1
    for part in parts:
        if part.is_constant:
            factor *= part.number
        else:
            others.append(part)
            corners = low * part.low, low * part.high, high * part.low, high * part.high
            low, high = min(corners), max(corners)
    if not others:
        return constant(factor)
    return weighted([(factor, _term(kind, low, high, others) if others[1:] else others[0])])


def _extreme(kind: str, parts: Sequence[Term]) -> Term:
    best = min if kind == "min" else max
    low, high = best(part.low for part in parts), best(part.high for part in parts)
    numbers = [part.number for part in parts if part.is_constant]
    others = [part for part in parts if not part.is_constant]
    if numbers:
        others.insert(0, constant(best(numbers)))
    return _term(kind, low, high, others) if others[1:] else others[0]


def _magnitude(kind: str, parts: Sequence[Term]) -> Term:
    (part,) = parts
    if part.low >= 0:
        return part
    if part.high <= 0:
        return weighted([(-1, part)])
    return _term(kind, 0, max(-part.low, part.high), parts)


def _divided(kind: str, parts: Sequence[Term]) -> Term:
    above, below = parts
    if below == FALSE:
        return FAILURE
    if above.is_constant and below.is_constant:
        quotient, remainder = divmod(above.number, below.number)
        return constant(quotient if kind == "//" else remainder)
    may_fail = below.low <= 0 <= below.high
    if kind == "//":
        most = max(-above.low, above.high)
        is_positive = above.low >= 0 and below.low >= 0
        return _term(kind, 0 if is_positive else -most, most, parts, may_fail)
    if below.is_constant and above.kind == "sum":  # only the remainders of its numbers matter
        weights = (weight % below.number for weight in above.weights)
        above = weighted(zip(weights, above.parts, strict=True), above.number % below.number)
        if above.is_constant:
            return above
    low, high = min(below.low + 1, 0), max(below.high - 1, 0)
    return _term(kind, low, high, [above, below], may_fail)


def _tested(kind: str, parts: Sequence[Term]) -> Term:
    """Whether its part is "zero", "nonzero" or "positive"."""
    (part,) = parts
    if kind == "positive":
        return _term(kind, int(part.low > 0), int(part.high > 0), parts)
    may_be_zero = part.low <= 0 <= part.high
    if part.kind == "sum" and len(part.weights) == 1 and part.weights[0]:
        may_be_zero &= part.number % part.weights[0] == 0
    may_differ = part.low < 0 or part.high > 0 or not may_be_zero
    if kind == "zero":
        return _term(kind, int(not may_differ), int(may_be_zero), parts)
    return _term(kind, int(not may_be_zero), int(may_differ), parts)


def _picked(kind: str, parts: Sequence[Term]) -> Term:
    place, *choices = parts
    count = len(choices)
    if place.is_constant:
        return choices[place.number] if -count <= place.number < count else FAILURE
    low, high = min(one.low for one in choices), max(one.high for one in choices)
    return _term(kind, low, high, parts, may_fail=place.low < -count or place.high >= count)


def _connected(kind: str, parts: Sequence[Term]) -> Term:
    """As in Python, `and` and `or` give the part that decides.

    The parts of `all` and `any` are 0 or 1, so a late one can decide before the others are known.
    """
    stops_at_true, of_truths = kind in ("or", "any"), kind in ("all", "any")
    kept: list[Term] = []
    for place, part in enumerate(parts, 1):
        decides = part.is_constant and bool(part.number) == stops_at_true
        if decides and of_truths and not any(earlier.may_fail for earlier in kept):
            return part
        if decides or part is FAILURE:
            kept.append(part)
            break
        if not part.is_constant or (place == len(parts) and not (of_truths and kept)):
            kept.append(part)
    if len(kept) == 1:
        return kept[0]
    return _term(kind, min(part.low for part in kept), max(part.high for part in kept), kept)


_BUILDERS: dict[str, Callable[[str, Sequence[Term]], Term]] = {
    "prod": _product,
    "min": _extreme,
    "max": _extreme,
    "abs": _magnitude,
    "//": _divided,
    "%": _divided,
    "zero": _tested,
    "nonzero": _tested,
    "positive": _tested,
    "pick": _picked,
}
