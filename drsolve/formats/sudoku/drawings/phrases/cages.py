"""Idioms for cages, and for the labels that they may have in the place of a sum."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, pairwise

from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.phrases.amounts import among, applied, numbered
from drsolve.formats.sudoku.drawings.phrases.relations import PRODUCT, SUM
from drsolve.formats.sudoku.drawings.phrases.writing import holds, letters, phrase
from drsolve.formats.sudoku.drawings.sketch import (
    ORTHOGONAL_STEPS,
    Cells,
    Mark,
    cells_around,
    moved,
    name_of,
)
from drsolve.puzzles.sudoku.cues import Form

_NO_REPEATS = r"(\bno|not).{0,20}repeat.*cage|cage.*(\bno|not).{0,20}repeat"
_LARGEST_RELLIK = 8  # cells; it has a rule for each set of them
_MOST_COMPARED = 25  # cages, of which every two have a rule
_MORE, _LESS = r"(?:more|greater|higher|larger|above)", r"(?:less|lower|smaller|fewer|below)"
_ITS_CLUE = r"(?:the|its|that) (?:[\w']+ ){0,2}(?:clue|number|total|value)"
# N stands for the clue, and a gap for the number in the words.
_SUM_AND_CLUE = {
    r"off by (?:exactly )?(\d)\b": "abs(sum(v) - N) == {}",
    rf"\b(\d) (?:{_MORE}|{_LESS}) or (?:\d )?(?:{_MORE}|{_LESS})": "abs(sum(v) - N) == {}",
    rf"{SUM} to (?:strictly )?{_LESS} than {_ITS_CLUE}": "sum(v) < N",
    rf"{SUM} to (?:strictly )?{_MORE} than {_ITS_CLUE}": "sum(v) > N",
    r"^(?!.*(?:sum|total|times)).*(?:must|has to) appear (?:\w+ ){0,3}(?:in|on|along) ": "N in v",
    r"knapp": "abs(sum(v) - N) == 1",
    r"rounded to the nearest (?:multiple of )?(\d\d?)\b": "-{0} <= 2 * (sum(v) - N) < {0}",
    rf"{SUM}.*(?:multiple of|divisible by) {_ITS_CLUE}": "sum(v) % N == 0",
    r"(?:last|final|units?) digit of (?:the|its|their) (?:\w+ )?(?:sum|total)$": "sum(v) % 10 == N",
}
_SIGNS = {"≤": "<=", "≥": ">=", "≠": "!="}


def _numbered(scene: Scene) -> list[Mark]:
    return [mark for mark in scene.marks if mark.number is not None]


def without_repeats(scene: Scene) -> Iterator[Entry]:
    """A phrase takes the place of the named rule, which would have said this."""
    if scene.says_anywhere(_NO_REPEATS):
        for mark in scene.marks:
            yield Entry("cages", {"cells": list(map(name_of, mark.cells))})


def _sums_compared(one: Cells, sign: str, other: Cells) -> Entry:
    return holds([*one, *other], f"sum(v[:{len(one)}]) {sign} sum(v[{len(one)}:])")


@phrase("sum or product", [Form.CAGE], rf"{SUM}.* or .*{PRODUCT}|{PRODUCT}.* or .*{SUM}")
def _sums_or_products(scene: Scene) -> Iterator[Entry]:
    for mark in _numbered(scene):
        yield holds(mark.cells, f"{mark.number} in [sum(v), prod(v)]")
    yield from without_repeats(scene)


@phrase(
    "rellik cage",
    [Form.CAGE],
    r"(combination|subset|set) of.*not (sum|add)|\bno (combination|subset)",
)
def _rellik_cages(scene: Scene) -> Iterator[Entry]:
    for mark in _numbered(scene):
        if len(mark.cells) <= _LARGEST_RELLIK:
            for size in range(1, len(mark.cells) + 1):
                if scene.says_anywhere(_NO_REPEATS) and sum(range(size + 1)) > int(mark.label):
                    break
                for cells in combinations(mark.cells, size):
                    yield holds(cells, f"sum(v) != {mark.number}")
    yield from without_repeats(scene)


@phrase("look-and-say cage", [Form.CAGE], r"look.(and|&|n).say|read (out )?a?loud")
def _look_and_say(scene: Scene) -> Iterator[Entry]:
    """The label 2314 says that there are two 3s and one 4."""
    for mark in _numbered(scene):
        for count, digit in re.findall(r"(\d)(\d)", mark.label):
            tests = (f"({value} == {digit})" for value in letters(len(mark.cells)))
            yield holds(mark.cells, f"{' + '.join(tests)} == {count}")


@phrase(
    "clue with a test", [Form.CAGE, Form.POINTING_CLUE], "|".join(_SUM_AND_CLUE), unless="shaded"
)
def _tested_clues(scene: Scene) -> Iterator[Entry]:
    if not scene.says(r"clue|number|total|corner|outside|value|knapp|off by"):
        return
    for words, test in _SUM_AND_CLUE.items():
        if found := re.search(words, scene.text):
            stated = test.format(*found.groups())
            yield from (holds(one.cells, numbered(stated, one)) for one in _numbered(scene))
            if scene.form is Form.CAGE:
                yield from without_repeats(scene)
            return


@phrase("partly given sum", [Form.CAGE, Form.POINTING_CLUE], SUM, adds=True)
def _partly_given(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        if test := _test_of_label(mark.label.replace(" ", "")):
            yield holds(mark.cells, applied(test, "sum(v)"))


def _test_of_label(label: str) -> str | None:
    """Such as <10, 12/14 or 2?."""
    if bound := re.fullmatch(r"([<>]=?|[≤≥≠])([0-9]{1,3})", label):
        return f"X {_SIGNS.get(bound[1], bound[1])} {int(bound[2])}"
    if re.fullmatch(r"[0-9]{1,3}(/|or)[0-9]{1,3}", label):
        return among(list(map(int, re.findall(r"[0-9]+", label))))
    if re.fullmatch(r"[0-9][?Xx_*]|[?Xx_*][0-9]|\?\?", label):
        digits = re.sub(r"\D", ".", label)
        return among([total for total in range(10, 100) if re.fullmatch(digits, str(total))])
    return None


@phrase(
    "equal sum of cages",
    [Form.CAGE],
    r"same (letter|label|symbol|size|colou?r)|letter (represents|stands)|marked with|\bbox\b",
    elsewhere=r"same (sum|total|number|value)"
    r"|letter (represents|stands for) a \w* ?(number|total|sum)",
    unless=r"different (sum|total|size)|repeat|\brow",
    adds=True,
)
def _equal_sums(scene: Scene) -> Iterator[Entry]:
    alike: dict[object, list[Cells]] = defaultdict(list)
    for mark in scene.marks:
        if scene.says("same size"):
            alike[len(mark.cells)].append(mark.cells)
        elif scene.says("same colou?r"):
            alike[None].append(mark.cells)
        elif scene.says(r"\bbox\b.*same"):
            alike[scene.sketch.boxes.get(mark.cells[0])].append(mark.cells)
        elif mark.label.isalpha():
            alike[mark.label].append(mark.cells)
    for cages in alike.values():
        yield from (_sums_compared(one, "==", other) for one, other in pairwise(cages))


@phrase(
    "different sums",
    [Form.CAGE, Form.NETWORK],
    r"\bno 2 (\w+ )?(cage|line)s.*same (sum|total)"
    r"|(cage|line) (sums|totals) (are|must be) (all )?(unique|different|distinct)"
    r"|(cages|lines) (that |which )?(share an edge|touch|are adjacent).*different (sum|total)"
    r"|(each|every|all) (\w+ )?(cage|line)s? (must )?(ha(s|ve)|sums? to) (a )?(different|unique) ",
    unless=r"adjacent (digit|cell)|segment|size|length|\bset\b|combination",
    adds=True,
)
def _different_sums(scene: Scene) -> Iterator[Entry]:
    for one, other in combinations(scene.marks[:_MOST_COMPARED], 2):
        if scene.says(r"adjacent|share an edge|touch") and not _touch(one.cells, other.cells):
            continue
        if one.number is None or other.number is None:
            yield _sums_compared(one.cells, "!=", other.cells)
            if scene.says(r"non-?consecutive"):
                yield _sums_compared(one.cells, "!= 1 +", other.cells)
                yield _sums_compared(other.cells, "!= 1 +", one.cells)


def _touch(one: Cells, other: Cells) -> bool:
    return any(moved(cell, step) in other for cell in one for step in ORTHOGONAL_STEPS)


@phrase(
    "equal product",
    [Form.CAGE, Form.NETWORK],
    r"multiply to the same|same product",
    unless=r"segment|box|colou?r|letter|adjacent|\bno\b|\bnot\b",
    adds=True,
)
def _equal_products(scene: Scene) -> Iterator[Entry]:
    """The shortest is compared with each, since it has the fewest products."""
    first, *others = sorted((mark.cells for mark in scene.marks), key=len)
    for other in others:
        yield holds([*first, *other], f"prod(v[:{len(first)}]) == prod(v[{len(first)}:])")


@phrase(
    "same digits",
    [Form.CAGE, Form.NETWORK],
    r"same (set|composition|combination|collection) of (digit|number|value)",
    unless=r"\bno\b|\bnot\b|never|pair|segment|colou?r|letter|size|length",
    adds=True,
)
def _same_digits(scene: Scene) -> Iterator[Entry]:
    """Each value is as often in the one as in the other."""
    for one, other in pairwise(mark.cells for mark in scene.marks[:_MOST_COMPARED]):
        names = letters(len(one) + len(other))
        for value in range(1, scene.sketch.order + 1):
            tests = [f"({name} == {value})" for name in names]
            counts = " + ".join(tests[: len(one)]), " + ".join(tests[len(one) :])
            yield holds([*one, *other], " == ".join(counts))


@phrase("equal sum of cages", [Form.CAGE], r"equals? signs?|=.{0,3}sign", adds=True)
def _joined_by_equals(scene: Scene) -> Iterator[Entry]:
    equals = [shape for shape in scene.sketch.shapes if shape.text.strip() == "="]
    for shape in equals:
        yield from _across(scene, cells_around(shape.centre), "==")


@phrase("comparison of cages", [Form.CHEVRON], r"cages.*(inequalit|sign)|(inequalit|sign).*cages")
def _compared(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        yield from _across(scene, mark.cells, ">")
    yield from _joined_by_equals(scene)


def _across(scene: Scene, cells: Cells, sign: str) -> Iterator[Entry]:
    """A sign between two cells compares their cages."""
    cage_of = {cell: tuple(fence.cells) for fence in scene.sketch.fences for cell in fence.cells}
    if len(cells) == 2:
        one, other = (cage_of.get(cell, (cell,)) for cell in cells)
        yield _sums_compared(one, sign, other)
