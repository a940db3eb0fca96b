"""What is seen along a ray of cells, from a clue outside the grid or from an arrow in a cell."""

import re
from collections import defaultdict
from collections.abc import Iterator

from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.phrases.amounts import applied
from drsolve.formats.sudoku.drawings.phrases.counts import COUNTS, test_in
from drsolve.formats.sudoku.drawings.phrases.relations import SUM
from drsolve.formats.sudoku.drawings.phrases.writing import holds, letters, phrase
from drsolve.formats.sudoku.drawings.sketch import Cell, Cells
from drsolve.puzzles.sudoku.cues import CLUES, Form

_FORMS = Form.POINTER, Form.POINTING_CLUE, *CLUES
_AT_ITS_DISTANCE = r"(equal|match)\w*.{0,20}(distance|position)|hit.?point"
_BEFORE = r"than.{0,25}(before|previous|preced)"
_UP_TO = r"(?:before|until) (?:reaching )?(?:the|a) (?:digit )?(\d)\b"
_BETWEEN = r"between (?:the |digits )*(\d) and (?:the )?(\d)\b"
_LOWER = r"(smaller|less|lower) "
_HIGHER = r"(larger|greater|higher|bigger) "
_VISIBLE = r"skyscraper|visible"


@phrase(
    "chosen digits in sight",
    _FORMS,
    rf"({SUM}|{COUNTS}).*({_AT_ITS_DISTANCE}|{_BEFORE}|{_UP_TO}|{_BETWEEN}|{_VISIBLE}"
    r"|\b(odd|even|prime) (digit|number))",
    unless=r"shaded|loop|path|region|difference|first|cage|\bline",
)
def _totals(scene: Scene) -> Iterator[Entry]:
    """The sum or the number of those digits that pass a test."""
    if scene.form is not Form.POINTER and scene.says(_VISIBLE) and not scene.says(SUM):
        return  # it is a named rule
    if scene.form is not Form.POINTER:
        for mark in scene.marks:
            if terms := _terms(scene, letters(len(mark.cells))):
                yield holds(mark.cells, f"{' + '.join(terms)} == {mark.number}")
        return
    rays: dict[Cell, list[Cells]] = defaultdict(list)
    for mark in scene.marks:
        rays[mark.cells[0]].append(mark.cells[1:])
    for cell, own in rays.items():  # the arrows in one cell look together
        cells, terms = [cell], []
        for ray in own:
            terms += _terms(scene, letters(len(cells) + len(ray))[len(cells) :])
            cells += ray
        if terms:
            yield holds(cells, f"a == {' + '.join(terms)}")


def _terms(scene: Scene, values: list[str]) -> list[str]:
    """What each value of a ray adds to the total."""
    terms = []
    for place, value in enumerate(values):
        if test := _test(scene, value, values[:place]):
            terms.append(f"{value} * ({test})" if scene.says(SUM) else f"({test})")
    return terms


def _test(scene: Scene, value: str, before: list[str]) -> str | None:
    """Whether this value counts."""
    if scene.says(_AT_ITS_DISTANCE):
        return f"{value} == {len(before) + 1}"
    if scene.says(_VISIBLE):
        return f"{value} > max([{', '.join(['0', *before])}])"
    if stop := re.search(_UP_TO, scene.text):
        return f"{stop[1]} not in [{', '.join([*before, value])}]"
    if ends := re.search(_BETWEEN, scene.text):
        crusts = sorted(map(int, ends.groups()))
        if not before or (crusts == [1, scene.sketch.order] and scene.says(SUM)):
            return None  # the usual sandwich is a named rule
        passed = " + ".join(f"({other} in {crusts})" for other in before)
        return f"{passed} == 1 and {value} not in {crusts}"
    if scene.says(_LOWER + _BEFORE):
        return f"{value} < {before[-1]}" if before else None
    if scene.says(_HIGHER + _BEFORE):
        return f"{value} > {before[-1]}" if before else None
    test = test_in(scene.text, scene.sketch.order)
    return applied(test, value) if test else None
