"""Idioms for cages, and for the labels that they may have in the place of a sum."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, pairwise

from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.phrases.amounts import among, applied
from drsolve.formats.sudoku.drawings.phrases.relations import PRODUCT, SUM
from drsolve.formats.sudoku.drawings.phrases.writing import holds, letters, phrase
from drsolve.formats.sudoku.drawings.sketch import Cells, Mark, cells_around, name_of
from drsolve.puzzles.sudoku.cues import Form

_NO_REPEATS = r"(\bno|not).{0,20}repeat.*cage|cage.*(\bno|not).{0,20}repeat"
_LARGEST_RELLIK = 8  # cells; it has a rule for each set of them
_MOST_COMPARED = 25  # cages, of which every two have a rule
_SIGNS = {"≤": "<=", "≥": ">=", "≠": "!="}


def _numbered(scene: Scene) -> list[Mark]:
    return [mark for mark in scene.marks if mark.number is not None]


def _without_repeats(scene: Scene) -> Iterator[Entry]:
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
    yield from _without_repeats(scene)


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
    yield from _without_repeats(scene)


@phrase("look-and-say cage", [Form.CAGE], r"look.(and|&|n).say|read (out )?a?loud")
def _look_and_say(scene: Scene) -> Iterator[Entry]:
    """The label 2314 says that there are two 3s and one 4."""
    for mark in _numbered(scene):
        for count, digit in re.findall(r"(\d)(\d)", mark.label):
            tests = (f"({value} == {digit})" for value in letters(len(mark.cells)))
            yield holds(mark.cells, f"{' + '.join(tests)} == {count}")


@phrase(
    "sum that is off", [Form.CAGE], r"off by (exactly )?1\b|1 (more|less) or 1 (more|less)|knapp"
)
def _off_by_one(scene: Scene) -> Iterator[Entry]:
    for mark in _numbered(scene):
        yield holds(mark.cells, f"abs(sum(v) - {mark.number}) == 1")
    yield from _without_repeats(scene)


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
    r"|(each|every|all) (\w+ )?(cage|line)s? (must )?(ha(s|ve)|sums? to) (a )?(different|unique) ",
    unless=r"adjacent|segment|size|length|\bset\b|combination",
    adds=True,
)
def _different_sums(scene: Scene) -> Iterator[Entry]:
    for one, other in combinations(scene.marks[:_MOST_COMPARED], 2):
        if one.number is None or other.number is None:
            yield _sums_compared(one.cells, "!=", other.cells)


@phrase("comparison of cages", [Form.CHEVRON], r"cages.*(inequalit|sign)|(inequalit|sign).*cages")
def _compared(scene: Scene) -> Iterator[Entry]:
    cage_of = {cell: tuple(fence.cells) for fence in scene.sketch.fences for cell in fence.cells}
    equals = [shape for shape in scene.sketch.shapes if shape.text.strip() == "="]
    signs: list[tuple[Cells, str]] = [(mark.cells, ">") for mark in scene.marks]
    signs += [(cells_around(shape.centre), "==") for shape in equals]
    for cells, sign in signs:
        if len(cells) == 2:
            one, other = (cage_of.get(cell, (cell,)) for cell in cells)
            yield _sums_compared(one, sign, other)
