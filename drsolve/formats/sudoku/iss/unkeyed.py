"""The named constraints that drsolve has no key for, as custom rules."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from itertools import combinations, product
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.sudoku.iss.geometry import Cell, Square, names, number
from drsolve.formats.sudoku.iss.meaning import (
    Keyed,
    Meaning,
    Words,
    custom,
    first_and_cells,
    from_both_ends,
)
from drsolve.puzzles.sudoku.language.machines import MOST_STEPS
from drsolve.puzzles.sudoku.language.patterns import SYMBOLS


def _table(square: Square, start: Hashable, step: Callable, accepts: Callable) -> dict[str, Any]:
    """A custom rule's `automaton`, from every state that `step(state, value)` can reach.

    `step` returns None to refuse a value.
    """
    states, steps = [start], []
    numbers = {start: 0}
    for state in states:  # the list grows as states are found
        for value in square.values:
            if (follower := step(state, value)) is None:
                continue
            if follower not in numbers:
                numbers[follower] = len(states)
                states.append(follower)
            steps.append([numbers[state], value, numbers[follower]])
        if len(steps) > MOST_STEPS:
            raise InputError(f"it has more steps than the limit, {MOST_STEPS:,}")
    accept = [numbers[state] for state in states if accepts(state)]
    return {"start": [0], "accept": accept, "steps": steps}


def _modular(square: Square, words: Words) -> Iterator[Keyed]:
    modulus, cells = first_and_cells(square, words)
    if modulus < 1:
        raise InputError(f"its modulus is {modulus}, expected 1 or more")
    if modulus == 3:
        yield "modular_lines", names(cells)
        return
    for width in range(2, min(modulus, len(cells)) + 1):
        yield custom("modular line", cells, along=width, holds=f"(v[0] - v[-1]) % {modulus} != 0")


def _counted(name: str, cells: Sequence[Cell], value: int, count: int, is_exact: bool) -> Keyed:
    if not 1 <= value <= len(SYMBOLS):
        raise InputError(f"{value} is no value")
    other = f"[^{SYMBOLS[value - 1]}]*"
    rest = other if is_exact else ".*"
    return custom(name, cells, pattern=f"({other}{SYMBOLS[value - 1]}){{{count}}}{rest}")


def _contain(is_exact: bool, square: Square, words: Words) -> Iterator[Keyed]:
    cells = square.cells(words[1:])
    values = list(map(number, words[0].split("_")))
    for value in dict.fromkeys(values):
        yield _counted("cage of values", cells, value, values.count(value), is_exact)


def _look_and_say(square: Square, words: Words) -> Iterator[Keyed]:
    cells, digits = square.cells(words[1:]), list(map(number, words[0]))
    if not digits or len(digits) % 2:
        raise InputError("its clue is pairs of a count and a value")
    for count, value in zip(digits[::2], digits[1::2], strict=True):
        yield _counted("look-and-say cage", cells, value, count, is_exact=True)


def _same_values(square: Square, words: Words) -> Iterator[Keyed]:
    count, cells = first_and_cells(square, words)
    if count < 1 or len(cells) % count:
        raise InputError(f"its {len(cells)} cells do not make {count} equal sets")
    size = len(cells) // count
    if size == 1:
        yield custom("equal cells", cells, along=2, holds="a == b")
        return
    for first in range(size, len(cells), size):
        both = cells[first - size : first + size]
        yield custom("equal sets", both, holds=f"sum(v[:{size}]) == sum(v[{size}:])")
        for value in square.values:
            tests = [f"(v[{place}] == {value})" for place in range(2 * size)]
            counts = " + ".join(tests[:size]), " + ".join(tests[size:])
            yield custom("equal sets", both, holds=" == ".join(counts))


def equal_sums(name: str, segments: Sequence[Sequence[Cell]]) -> Iterator[Keyed]:
    """Each is tied to a few before it, which deduces more than a chain would."""
    for place, segment in enumerate(segments):
        for earlier in segments[max(place - 3, 0) : place]:
            holds = f"sum(v[:{len(earlier)}]) == sum(v[{len(earlier)}:])"
            yield custom(name, [*earlier, *segment], holds=holds)


def _equal_sum(square: Square, words: Words) -> Iterator[Keyed]:
    segments = square.segments(words)
    if not all(segments):
        raise InputError("a segment names no cell")
    return equal_sums("equal sum", segments)


def _lunchbox(square: Square, words: Words) -> Iterator[Keyed]:
    """One alternative for each two places that the least and the greatest value may have."""
    total, cells = first_and_cells(square, words)
    yield "extra_regions", names(cells)
    if len(cells) > square.side:
        return
    alternatives = []
    for first, last in combinations(range(len(cells)), 2):
        between = last - first - 1
        if sum(range(2, 2 + between)) <= total <= sum(range(square.side - between, square.side)):
            ends = f"v[{first}], v[{last}]"
            holds = f"sum(v[{first + 1}:{last}]) == {total}"
            holds += f" and min({ends}) == min(v) and max({ends}) == max(v)"
            alternatives.append({"custom": [custom("", cells, holds=holds)[1]]})
    yield "custom", {"any_of": alternatives, "name": "lunchbox"}


def _rellik_cage(square: Square, words: Words) -> Iterator[Keyed]:
    total, cells = first_and_cells(square, words)

    def step(seen: frozenset[int], value: int) -> frozenset[int] | None:
        sums = {value}
        for other in seen:
            sums |= {one + other for one in sums}
        return None if value in seen or total in sums or len(seen) == len(cells) else seen | {value}

    yield "extra_regions", names(cells)
    yield custom("rellik cage", cells, automaton=_table(square, frozenset(), step, lambda _: True))


def _equality_cage(square: Square, words: Words) -> Iterator[Keyed]:
    cells, half = square.cells(words), square.side // 2
    yield "extra_regions", names(cells)
    for test in "% 2", f"<= {half}", f"> {square.side - half}":
        count = " + ".join(f"(v[{place}] {test})" for place in range(len(cells)))
        yield custom("equality cage", cells, holds=f"2 * ({count}) == {len(cells)}")


def _count_distinct(square: Square, words: Words) -> Iterator[Keyed]:
    cells = square.cells(words)

    def step(state: tuple[int, frozenset[int]], value: int) -> Any:
        """The state is the count that the first cell asks for, and the values seen since."""
        count, seen = state
        if not count:
            return (value, seen) if value < len(cells) else None
        return (count, seen | {value}) if len(seen | {value}) <= count else None

    table = _table(square, (0, frozenset()), step, lambda state: state[0] == len(state[1]))
    yield custom("count of values", cells, automaton=table)


def _hidden_skyscraper(square: Square, words: Words) -> Iterator[Keyed]:
    def step(hidden: int, tallest: int, value: int) -> int | None:
        """The state is the tallest so far, or -1 once the first hidden one is past."""
        if tallest < 0 or value == hidden < tallest:
            return -1
        return value if value > tallest and value != hidden else None

    for cells, hidden in from_both_ends(square, words):
        table = _table(square, 0, partial(step, hidden), lambda tallest: tallest < 0)
        yield custom("hidden skyscraper", cells, automaton=table)


def _value_indexing(square: Square, words: Words) -> Iterator[Keyed]:
    yield custom("value indexer", square.cells(words), holds="a == v[b + 1]")


def _dutch_flatmates(square: Square, _words: Words) -> Iterator[Keyed]:
    for column in square.values:
        yield custom("flatmates", square.line(f"C{column}"), pattern="[^5]*(15|59)[^5]*")


def _in_every_block(name: str, classes: Words, square: Square, _words: Words) -> Iterator[Keyed]:
    def step(seen: int, value: int) -> int:
        return seen | sum(1 << n for n, own in enumerate(classes) if SYMBOLS[value - 1] in own)

    table = _table(square, 0, step, lambda seen: seen == 0b111)
    return (custom(name, cells, automaton=table) for cells in square.blocks())


def _anti_taxicab(square: Square, _words: Words) -> Iterator[Keyed]:
    """Each cell is read with the later ones that are as far away as some value."""
    for cell, value in product(square.everywhere, square.values):
        others = [
            other
            for other in square.everywhere
            if cell.distance(other) == value and other.row > cell.row
            if other.column != cell.column
        ]
        if others:
            holds = f"a != {value} or {value} not in v[1:]"
            yield custom("taxicab distance", [cell, *others], holds=holds)


MEANINGS: dict[str, Meaning] = {
    "AntiTaxicab": _anti_taxicab,
    "ContainAtLeast": partial(_contain, False),
    "ContainExact": partial(_contain, True),
    "CountDistinct": _count_distinct,
    "DutchFlatmates": _dutch_flatmates,
    "EqualSum": _equal_sum,
    "EqualityCage": _equality_cage,
    "GlobalEntropy": partial(_in_every_block, "entropic block", ["123", "456", "789"]),
    "GlobalMod": partial(_in_every_block, "modular block", ["147ADG", "258BE", "369CF"]),
    "HiddenSkyscraper": _hidden_skyscraper,
    "LookAndSay": _look_and_say,
    "Lunchbox": _lunchbox,
    "Modular": _modular,
    "RellikCage": _rellik_cage,
    "SameValues": _same_values,
    "ValueIndexing": _value_indexing,
}
