"""What each named constraint means, as items under the keys of drsolve's JSON."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations, product
from typing import Any
from urllib.parse import unquote

from drsolve.errors import InputError
from drsolve.formats.sudoku.iss.geometry import Cell, Square, block_at, names, number
from drsolve.formats.sudoku.iss.syntax import set_bits, unpacked_automaton, unpacked_text
from drsolve.puzzles.sudoku.language.machines import MOST_STEPS
from drsolve.puzzles.sudoku.language.patterns import SYMBOLS
from drsolve.puzzles.sudoku.rules import RULES

Words = Sequence[str]
Keyed = tuple[str, Any]  # a key, and one item under it
Meaning = Callable[[Square, Words], Iterable[Keyed]]

MEANINGS: dict[str, Meaning] = {}


def _means(*constraints: str) -> Callable[[Meaning], Meaning]:
    def enter(meaning: Meaning) -> Meaning:
        MEANINGS.update(dict.fromkeys(constraints, meaning))
        return meaning

    return enter


def custom(name: str, cells: Sequence[Cell], **form: Any) -> Keyed:
    return "custom", {"cells": names(cells), **form, **({"name": name} if name else {})}


def _first_and_cells(square: Square, words: Words) -> tuple[int, list[Cell]]:
    cells = square.cells(words[1:])
    return number(words[0]), cells


def _table(square: Square, start: Hashable, step: Callable, accepts: Callable) -> dict[str, Any]:
    """A custom rule's `automaton`, from every state that `step(state, value)` can reach."""
    states, numbers, steps = [start], {start: 0}, []
    for state in states:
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


# Those that drsolve has a key for


def _line(key: str, square: Square, words: Words) -> Iterator[Keyed]:
    yield key, names(square.cells(words))


def _numbered(key: str, square: Square, words: Words) -> Iterator[Keyed]:
    value, cells = _first_and_cells(square, words)
    yield key, {"cells": names(cells), RULES[key].number_key: value}


def _on_edges(key: str, numbers: dict[str, int], square: Square, words: Words) -> Iterator[Keyed]:
    return ((key, {"cells": names(both), **numbers}) for both in square.neighbours(words))


def _from_both_ends(square: Square, words: Words) -> Iterator[tuple[list[Cell], int]]:
    """A line, then perhaps a clue at its start, and one at its end."""
    line = square.line(words[0] if words else "")
    for cells, word in zip((line, line[::-1]), words[1:], strict=False):
        if word:
            yield cells, number(word)


def _outside(key: str, square: Square, words: Words) -> Iterator[Keyed]:
    for cells, value in _from_both_ends(square, words):
        yield key, {"cells": names(cells), RULES[key].number_key: value}


MEANINGS |= {
    "Thermo": partial(_line, "thermometers"),
    "Renban": partial(_line, "renbans"),
    "Entropic": partial(_line, "entropic_lines"),
    "RegionSumLine": partial(_line, "region_sum_lines"),
    "Between": partial(_line, "between_lines"),
    "Palindrome": partial(_line, "palindromes"),
    "Zipper": partial(_line, "zippers"),
    "Arrow": partial(_line, "arrows"),
    "DoubleArrow": partial(_line, "double_arrows"),
    "AllDifferent": partial(_line, "extra_regions"),
    "CountingCircles": partial(_line, "counting_circles"),
    "Lockout": partial(_numbered, "lockout_lines"),
    "WhiteDot": partial(_on_edges, "differences", {}),
    "BlackDot": partial(_on_edges, "ratios", {}),
    "GreaterThan": partial(_on_edges, "greater_than", {}),
    "X": partial(_on_edges, "xv", {"sum": 10}),
    "V": partial(_on_edges, "xv", {"sum": 5}),
    "XSum": partial(_outside, "x_sums"),
    "Skyscraper": partial(_outside, "skyscrapers"),
    "NumberedRoom": partial(_outside, "numbered_rooms"),
}


@_means("Whisper")
def _whisper(square: Square, words: Words) -> Iterator[Keyed]:
    has_number = bool(words) and words[0].isdecimal()
    return _numbered("whispers", square, words if has_number else ["5", *words])


@_means("Cage")
def _cage(square: Square, words: Words) -> Iterator[Keyed]:
    """A cell that is named twice counts twice in the sum, and need not differ from itself."""
    cells, total = square.cells(words[1:]), number(words[0] or "0")
    cage: dict[str, Any] = {"cells": names(sorted(set(cells)))}
    if total and len(cage["cells"]) < len(cells):
        yield custom("cage", cells, holds=f"sum(v) == {total}")
    elif total:
        cage["sum"] = total
    yield "cages", cage


@_means("LittleKiller")
def _little_killer(square: Square, words: Words) -> Iterator[Keyed]:
    cells = square.diagonal(words[-1] if words else "")
    yield "little_killers", {"cells": names(cells), "sum": number(words[0])}


@_means("Sandwich")
def _sandwich(square: Square, words: Words) -> Iterator[Keyed]:
    cells = square.line(words[-1] if words else "")
    yield "sandwiches", {"cells": names(cells), "sum": number(words[0])}


@_means("PillArrow")
def _pill_arrow(square: Square, words: Words) -> Iterator[Keyed]:
    size, cells = _first_and_cells(square, words)
    pill = sorted(cells[:size])
    yield "arrows", {"cells": names(pill + cells[size:]), "pill": size}
    if square.side > 9 and pill[1:]:
        yield custom("pill", pill[1:], holds="max(v) <= 9")


@_means("Quad")
def _quad(square: Square, words: Words) -> Iterator[Keyed]:
    (corner,) = square.cells(words[:1])
    yield "quadruples", {"cells": names(block_at(corner)), "values": list(map(number, words[1:]))}


@_means("Indexing")
def _indexing(square: Square, words: Words) -> Iterator[Keyed]:
    cells = square.cells(words[1:])
    key = "row_indexers" if words[0] == "R" else "column_indexers"
    return ((key, str(cell)) for cell in cells)


@_means("SumLine")
def _sum_line(square: Square, words: Words) -> Iterator[Keyed]:
    if words[-1:] != ["LOOP"]:
        yield from _numbered("sum_lines", square, words)
        return
    total, cells = _first_and_cells(square, words[:-1])
    if total**2 * square.side > MOST_STEPS:
        raise InputError(f"its sum is too large for a loop, at {total}")
    # A state is the part of a stretch that lies before the first cell, and the part begun now.
    steps = [
        [total * first + begun, value, total * first + (begun + value) % total]
        for first, begun, value in product(range(total), range(total), square.values)
        if begun + value <= total
    ]
    ends = [total * first + first for first in range(total)]
    yield custom("sum loop", cells, automaton={"start": ends, "accept": ends, "steps": steps})


# The general ones


@_means("Given")
def _given(square: Square, words: Words) -> Iterator[Keyed]:
    for word in words:
        cell, *values = word.split("_")
        yield custom("given", [square.cell(cell)], holds=f"a in {list(map(number, values))}")


@_means("Sum")
def _sum(square: Square, words: Words) -> Iterator[Keyed]:
    cells = square.cells(words[1:])
    total, _, factors = words[0].partition("_=_")
    weights = list(map(number, factors.split("_"))) if factors else [1] * len(cells)
    if len(weights) != len(cells):
        raise InputError(f"it has {len(weights)} weights for {len(cells)} cells")
    terms = " + ".join(f"{weight}*v[{place}]" for place, weight in enumerate(weights))
    yield custom("sum", cells, holds=f"{terms if factors else 'sum(v)'} == {number(total)}")


def _named_groups(square: Square, words: Words) -> Iterator[tuple[str, list[Cell]]]:
    """An empty word ends a group of cells, and so does one that begins with _ and gives a name."""
    name, group = "", list[str]()
    for word in *words, "":
        if word and not word.startswith("_"):
            group.append(word)
            continue
        if "-" in group:
            raise InputError("an automaton over several segments is not supported")
        if group:
            yield name, square.cells(group)
        name, group = unquote(word[1:]) if word else name, []


def _pairs(reach: dict[str, Any], is_old: bool, square: Square, words: Words) -> Iterator[Keyed]:
    """The first word has a flag for each two values. Its older form has - and _ exchanged."""
    key = words[0] if words else ""
    flags = set(set_bits(key.translate(str.maketrans("-_", "_-")) if is_old else key))
    base = 10 if square.side < 10 else 100
    codes = [base * a + b for a, b in product(square.values, repeat=2)]
    allowed = [code for place, code in enumerate(codes) if place in flags]
    barred = [code for place, code in enumerate(codes) if place not in flags]
    test = f"in {allowed}" if len(allowed) <= len(barred) else f"not in {barred}"
    for name, cells in _named_groups(square, words[1:]):
        yield custom(name, cells, **reach, holds=f"{base}*a + b {test}")


MEANINGS |= {
    "Pair": partial(_pairs, {"along": 2}, False),
    "PairX": partial(_pairs, {"pairs": True}, False),
    "Binary": partial(_pairs, {"along": 2}, True),
    "BinaryX": partial(_pairs, {"pairs": True}, True),
}


@_means("Regex")
def _regex(square: Square, words: Words) -> Iterator[Keyed]:
    packed = words[0] if words else ""
    pattern = unquote(packed) if "%" in packed else unpacked_text(packed)
    for name, cells in _named_groups(square, words[1:]):
        yield custom(name, cells, pattern=pattern)


@_means("NFA")
def _nfa(square: Square, words: Words) -> Iterator[Keyed]:
    automaton = unpacked_automaton(words[0] if words else "")
    for name, cells in _named_groups(square, words[1:]):
        yield custom(name, cells, automaton=automaton)


# Those that become custom rules


@_means("Modular")
def _modular(square: Square, words: Words) -> Iterator[Keyed]:
    modulus, cells = _first_and_cells(square, words)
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


MEANINGS |= {"ContainAtLeast": partial(_contain, False), "ContainExact": partial(_contain, True)}


@_means("LookAndSay")
def _look_and_say(square: Square, words: Words) -> Iterator[Keyed]:
    cells, digits = square.cells(words[1:]), list(map(number, words[0]))
    if not digits or len(digits) % 2:
        raise InputError("its clue is pairs of a count and a value")
    for count, value in zip(digits[::2], digits[1::2], strict=True):
        yield _counted("look-and-say cage", cells, value, count, is_exact=True)


@_means("SameValues")
def _same_values(square: Square, words: Words) -> Iterator[Keyed]:
    count, cells = _first_and_cells(square, words)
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
    for place, segment in enumerate(segments):
        for earlier in segments[max(place - 3, 0) : place]:
            holds = f"sum(v[:{len(earlier)}]) == sum(v[{len(earlier)}:])"
            yield custom(name, [*earlier, *segment], holds=holds)


@_means("EqualSum")
def _equal_sum(square: Square, words: Words) -> Iterator[Keyed]:
    segments = " ".join(words).split("-")
    return equal_sums("equal sum", [square.cells(segment.split()) for segment in segments])


@_means("Lunchbox")
def _lunchbox(square: Square, words: Words) -> Iterator[Keyed]:
    """One alternative for each two places that the least and the greatest value may have."""
    total, cells = _first_and_cells(square, words)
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
    if len(cells) > 1 or total:
        yield "custom", {"any_of": alternatives, "name": "lunchbox"}


@_means("RellikCage")
def _rellik_cage(square: Square, words: Words) -> Iterator[Keyed]:
    total, cells = _first_and_cells(square, words)

    def step(seen: frozenset[int], value: int) -> frozenset[int] | None:
        sums = {value}
        for other in seen:
            sums |= {one + other for one in sums}
        return None if value in seen or total in sums or len(seen) == len(cells) else seen | {value}

    yield "extra_regions", names(cells)
    yield custom("rellik cage", cells, automaton=_table(square, frozenset(), step, lambda _: True))


@_means("EqualityCage")
def _equality_cage(square: Square, words: Words) -> Iterator[Keyed]:
    cells, half = square.cells(words), square.side // 2
    yield "extra_regions", names(cells)
    for test in "% 2", f"<= {half}", f"> {square.side - half}":
        count = " + ".join(f"(v[{place}] {test})" for place in range(len(cells)))
        yield custom("equality cage", cells, holds=f"2 * ({count}) == {len(cells)}")


@_means("CountDistinct")
def _count_distinct(square: Square, words: Words) -> Iterator[Keyed]:
    def step(state: tuple[int, frozenset[int]], value: int) -> Any:
        """The state is the count that the first cell asks for, and the values seen since."""
        count, seen = state
        if not count:
            return value, seen
        return (count, seen | {value}) if len(seen | {value}) <= count else None

    table = _table(square, (0, frozenset()), step, lambda state: state[0] == len(state[1]))
    yield custom("count of values", square.cells(words), automaton=table)


@_means("HiddenSkyscraper")
def _hidden_skyscraper(square: Square, words: Words) -> Iterator[Keyed]:
    def step(hidden: int, tallest: int, value: int) -> int | None:
        """The state is the tallest so far, or -1 once the first hidden one is past."""
        if tallest < 0 or value == hidden < tallest:
            return -1
        return value if value > tallest and value != hidden else None

    for cells, hidden in _from_both_ends(square, words):
        table = _table(square, 0, partial(step, hidden), lambda tallest: tallest < 0)
        yield custom("hidden skyscraper", cells, automaton=table)


@_means("ValueIndexing")
def _value_indexing(square: Square, words: Words) -> Iterator[Keyed]:
    yield custom("value indexer", square.cells(words), holds="a == v[b + 1]")


@_means("DutchFlatmates")
def _dutch_flatmates(square: Square, _words: Words) -> Iterator[Keyed]:
    for column in square.values:
        yield custom("flatmates", square.line(f"C{column}"), pattern="[^5]*(15|59)[^5]*")


def _in_every_block(name: str, classes: Words, square: Square, _words: Words) -> Iterator[Keyed]:
    def step(seen: int, value: int) -> int:
        return seen | sum(1 << n for n, own in enumerate(classes) if SYMBOLS[value - 1] in own)

    table = _table(square, 0, step, lambda seen: seen == 0b111)
    return (custom(name, cells, automaton=table) for cells in square.blocks())


MEANINGS |= {
    "GlobalEntropy": partial(_in_every_block, "entropic block", ["123", "456", "789"]),
    "GlobalMod": partial(_in_every_block, "modular block", ["147ADG", "258BE", "369CF"]),
}


@_means("AntiTaxicab")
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
