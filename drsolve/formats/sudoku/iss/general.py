"""The constraints in which a setter states any rule: sums, tables of pairs, patterns, automata."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import accumulate, chain, product
from typing import Any
from urllib.parse import unquote

from drsolve.errors import InputError
from drsolve.formats.sudoku.iss.geometry import Square, number
from drsolve.formats.sudoku.iss.meaning import (
    Keyed,
    Meaning,
    Words,
    custom,
)
from drsolve.formats.sudoku.iss.syntax import set_bits, unpacked_automaton, unpacked_text
from drsolve.puzzles.sudoku.language.machines import BREAK
from drsolve.puzzles.sudoku.language.mistakes import check_length


def _given(square: Square, words: Words) -> Iterator[Keyed]:
    for word in words:
        cell, *values = word.split("_")
        yield custom("given", [square.cell(cell)], holds=f"a in {list(map(number, values))}")


def _sum(square: Square, words: Words) -> Iterator[Keyed]:
    cells = square.cells(words[1:])
    total, _, factors = words[0].partition("_=_")
    weights = list(map(number, factors.split("_"))) if factors else [1] * len(cells)
    if len(weights) != len(cells):
        raise InputError(f"it has {len(weights)} weights for {len(cells)} cells")
    terms = " + ".join(f"{weight}*v[{place}]" for place, weight in enumerate(weights))
    yield custom("sum", cells, holds=f"{terms if factors else 'sum(v)'} == {number(total)}")


def _named_groups(words: Words) -> Iterator[tuple[str, Words]]:
    """An empty word ends a group of cells, and so does one that begins with _ and gives a name."""
    if all(not word or word.startswith("_") for word in words):
        raise InputError("it names no cell")
    name, group = "", list[str]()
    for word in *words, "":
        if word and not word.startswith("_"):
            group.append(word)
            continue
        if group:
            yield name, group
        group = []
        if word:
            name = unquote(word[1:])


def _pairs(reach: dict[str, Any], is_old: bool, square: Square, words: Words) -> Iterator[Keyed]:
    """The first word has a flag for each two values. Its older form has - and _ exchanged."""
    key = words[0] if words else ""
    flags = set(set_bits(key.translate(str.maketrans("-_", "_-")) if is_old else key))
    base = 10 if square.side < 10 else 100
    codes = [base * a + b for a, b in product(square.values, repeat=2)]
    allowed = [code for place, code in enumerate(codes) if place in flags]
    barred = [code for place, code in enumerate(codes) if place not in flags]
    test = f"in {allowed}" if len(allowed) <= len(barred) else f"not in {barred}"
    for name, group in _named_groups(words[1:]):
        yield custom(name, square.cells(group), **reach, holds=f"{base}*a + b {test}")


def _regex(square: Square, words: Words) -> Iterator[Keyed]:
    packed = words[0] if words else ""
    pattern = unquote(packed) if "%" in packed else unpacked_text(packed)
    check_length(pattern)
    for name, group in _named_groups(words[1:]):
        yield custom(name, square.cells(group), pattern=_with_repeats_nested(pattern))


def _with_repeats_nested(pattern: str) -> str:
    """There a repeat may follow another, so that `1+?` means `(1+)?`."""
    written, is_after_repeat = "", False
    opened: list[int] = []
    start = 0  # of the piece that a repeat would apply to
    for token in re.findall(r"\[[^\[\]]*\]|\{[^{}]*\}|\S", pattern):
        is_repeat = token[0] in "*+?{"
        if is_repeat and is_after_repeat:
            written = f"{written[:start]}({written[start:]})"
        elif token == "(":
            opened.append(len(written))
        elif token == ")" and opened:
            start = opened.pop()
        elif not is_repeat:
            start = len(written)
        written += token
        is_after_repeat = is_repeat
    return written


def _nfa(square: Square, words: Words) -> Iterator[Keyed]:
    """Between two segments of its cells, it reads the value after the last."""
    automaton = unpacked_automaton(words[0] if words else "")
    for step in automaton["steps"]:
        if step[1] == square.side + 1:
            step[1] = BREAK
    for name, group in _named_groups(words[1:]):
        segments = square.segments(group)
        breaks = list(accumulate(map(len, segments[:-1])))
        yield custom(name, list(chain(*segments)), automaton=automaton | {"breaks": breaks})


MEANINGS: dict[str, Meaning] = {
    "Binary": partial(_pairs, {"along": 2}, True),
    "BinaryX": partial(_pairs, {"pairs": True}, True),
    "Given": _given,
    "NFA": _nfa,
    "Pair": partial(_pairs, {"along": 2}, False),
    "PairX": partial(_pairs, {"pairs": True}, False),
    "Regex": _regex,
    "Sum": _sum,
}
