"""How many different values some cells hold. An expression for it is too large to unroll."""

import re
from collections.abc import Callable, Iterator, Sequence

from drsolve.formats.sudoku.drawings.meanings import Entry
from drsolve.formats.sudoku.drawings.sketch import Cell, name_of

DIFFERENT_VALUES = r"\b(?:distinct|different|unique) (?:digit|value|number)"
VARIETY = rf"(?:(at least|at most) |exactly |only )?\b([1-8]) {DIFFERENT_VALUES}"

_LARGEST_SIDE = 9  # with more values, the sets of them make too many states

State = tuple[int, frozenset[int]]  # the number that is wanted, and the values so far


def with_variety(cells: Sequence[Cell], text: str, order: int) -> Iterator[Entry]:
    """As the text says: "exactly 4 distinct digits", or at least or at most so many."""
    stated = re.search(VARIETY, text)
    if stated is None or order > _LARGEST_SIDE:
        return
    bound, number = stated[1], int(stated[2])
    fewest = 1 if bound == "at most" else number
    most = order if bound == "at least" else number
    if fewest > 1 or most < len(cells):
        yield _entry(cells, order, lambda _: range(fewest, most + 1), has_counter=False)


def counting_variety(counter: Cell, cells: Sequence[Cell], order: int) -> Iterator[Entry]:
    """The counter's value is the number of different values in the cells."""

    def wanted(count: int) -> range:
        return range(count, min(count, len(cells)) + 1)

    if order <= _LARGEST_SIDE:
        yield _entry([counter, *cells], order, wanted, has_counter=True)


def _entry(
    cells: Sequence[Cell], order: int, wanted: Callable[[int], range], has_counter: bool
) -> Entry:
    states: list[State] = [(0 if has_counter else 1, frozenset())]
    numbers = {states[0]: 0}
    steps = []
    for count, seen in states:
        for value in range(1, order + 1):
            after = (count, seen | {value}) if count else (value, seen)
            if wanted(after[0]) and len(after[1]) <= wanted(after[0])[-1]:
                if after not in numbers:
                    numbers[after] = len(states)
                    states.append(after)
                steps.append([numbers[count, seen], value, numbers[after]])
    accept = [number for (count, seen), number in numbers.items() if len(seen) in wanted(count)]
    automaton = {"start": [0], "accept": accept, "steps": steps}
    return Entry("custom", {"cells": list(map(name_of, cells)), "automaton": automaton})
