"""The constraints that drsolve has a key for."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import quote
from drsolve.formats.sudoku.iss.geometry import Square, block_at, names, number
from drsolve.formats.sudoku.iss.meaning import (
    Keyed,
    Meaning,
    Words,
    custom,
    first_and_cells,
    from_both_ends,
)
from drsolve.puzzles.sudoku.language.machines import MOST_STEPS
from drsolve.puzzles.sudoku.rules import RULES


def _line(key: str, square: Square, words: Words) -> Iterator[Keyed]:
    yield key, names(square.cells(words))


def _numbered(key: str, square: Square, words: Words) -> Iterator[Keyed]:
    value, cells = first_and_cells(square, words)
    yield key, {"cells": names(cells), RULES[key].number_key: value}


def _on_edges(key: str, numbers: dict[str, int], square: Square, words: Words) -> Iterator[Keyed]:
    return ((key, {"cells": names(both), **numbers}) for both in square.neighbours(words))


def _outside(key: str, square: Square, words: Words) -> Iterator[Keyed]:
    for cells, value in from_both_ends(square, words):
        yield key, {"cells": names(cells), RULES[key].number_key: value}


def _whisper(square: Square, words: Words) -> Iterator[Keyed]:
    has_number = bool(words) and words[0].isdecimal()
    return _numbered("whispers", square, words if has_number else ["5", *words])


def _cage(square: Square, words: Words) -> Iterator[Keyed]:
    """A cell that is named twice counts twice in the sum, and need not differ from itself."""
    cells, total = square.cells(words[1:]), number(words[0] or "0")
    cage: dict[str, Any] = {"cells": names(sorted(set(cells)))}
    if total and len(cage["cells"]) < len(cells):
        yield custom("cage", cells, holds=f"sum(v) == {total}")
    elif total:
        cage["sum"] = total
    yield "cages", cage


def _little_killer(square: Square, words: Words) -> Iterator[Keyed]:
    cells = square.diagonal(words[-1] if words else "")
    yield "little_killers", {"cells": names(cells), "sum": number(words[0])}


def _sandwich(square: Square, words: Words) -> Iterator[Keyed]:
    cells = square.line(words[-1] if words else "")
    yield "sandwiches", {"cells": names(cells), "sum": number(words[0])}


def _pill_arrow(square: Square, words: Words) -> Iterator[Keyed]:
    size, cells = first_and_cells(square, words)
    pill = sorted(cells[:size])
    yield "arrows", {"cells": names(pill + cells[size:]), "pill": size}
    if square.side > 9 and pill[1:]:
        yield custom("pill", pill[1:], holds="max(v) <= 9")


def _quad(square: Square, words: Words) -> Iterator[Keyed]:
    (corner,) = square.cells(words[:1])
    yield "quadruples", {"cells": names(block_at(corner)), "values": list(map(number, words[1:]))}


def _indexing(square: Square, words: Words) -> Iterator[Keyed]:
    cells = square.cells(words[1:])
    if words[0] not in ("R", "C"):
        raise InputError(f"its first word is {quote(words[0])}, expected R or C")
    key = "row_indexers" if words[0] == "R" else "column_indexers"
    return ((key, str(cell)) for cell in cells)


def _sum_line(square: Square, words: Words) -> Iterator[Keyed]:
    if words[-1:] != ["LOOP"]:
        yield from _numbered("sum_lines", square, words)
        return
    total, cells = first_and_cells(square, words[:-1])
    if total**2 * square.side > MOST_STEPS:
        raise InputError(f"its sum is too large for a loop, at {total}")
    # A state is the part of a stretch that is begun. It must be the same after the last cell.
    steps = [
        [begun, value, (begun + value) % total]
        for begun, value in product(range(total), square.values)
        if begun + value <= total
    ]
    alternatives = []
    for begun in range(total):
        key, rule = custom(
            "", cells, automaton={"start": [begun], "accept": [begun], "steps": steps}
        )
        alternatives.append({key: [rule]})
    yield "custom", {"any_of": alternatives, "name": "sum loop"}


MEANINGS: dict[str, Meaning] = {
    "AllDifferent": partial(_line, "extra_regions"),
    "Arrow": partial(_line, "arrows"),
    "Between": partial(_line, "between_lines"),
    "BlackDot": partial(_on_edges, "ratios", {}),
    "Cage": _cage,
    "CountingCircles": partial(_line, "counting_circles"),
    "DoubleArrow": partial(_line, "double_arrows"),
    "Entropic": partial(_line, "entropic_lines"),
    "GreaterThan": partial(_on_edges, "greater_than", {}),
    "Indexing": _indexing,
    "LittleKiller": _little_killer,
    "Lockout": partial(_numbered, "lockout_lines"),
    "NumberedRoom": partial(_outside, "numbered_rooms"),
    "Palindrome": partial(_line, "palindromes"),
    "PillArrow": _pill_arrow,
    "Quad": _quad,
    "RegionSumLine": partial(_line, "region_sum_lines"),
    "Renban": partial(_line, "renbans"),
    "Sandwich": _sandwich,
    "Skyscraper": partial(_outside, "skyscrapers"),
    "SumLine": _sum_line,
    "Thermo": partial(_line, "thermometers"),
    "V": partial(_on_edges, "xv", {"sum": 5}),
    "Whisper": _whisper,
    "WhiteDot": partial(_on_edges, "differences", {}),
    "X": partial(_on_edges, "xv", {"sum": 10}),
    "XSum": partial(_outside, "x_sums"),
    "Zipper": partial(_line, "zippers"),
}
