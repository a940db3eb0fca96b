"""Sentences that equate two quantities of one mark, as in "the ends multiply to the middle digit".

A quantity is a measure, such as a sum or the largest digit, of some of the mark's cells.
"""

import re
from collections.abc import Iterator

from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.phrases.cages import without_repeats
from drsolve.formats.sudoku.drawings.phrases.lines import badged
from drsolve.formats.sudoku.drawings.phrases.relations import PRODUCT, SUM, is_negated
from drsolve.formats.sudoku.drawings.phrases.writing import GENERAL, any_of, holds, letters, phrase
from drsolve.formats.sudoku.drawings.sketch import Cells, Mark
from drsolve.puzzles.sudoku.cues import CLUES, Form

_EQUALS = (
    r"(?:(?<=sum)|(?<=sums)|(?<=add)|(?<=adds)|(?<=multiply))(?: up| together)? to\b"
    r"|\b(?:equals?|is|be|are|gives?|shows?|indicates?)\b"
)
_LARGEST = r"\b(?:largest|highest|greatest|biggest|maximum)\b"
_SMALLEST = r"\b(?:smallest|lowest|minimum)\b"
_EXTREME = rf"{_LARGEST}|{_SMALLEST}|\brange\b"
_BOTH_EXTREMES = rf"(?=.*{_LARGEST})(?=.*{_SMALLEST})"
# The first whose words a side has. L stands for the list of the values.
_MEASURES = {
    rf"{_BOTH_EXTREMES}.*{SUM}": "(max(L) + min(L))",
    rf"{_BOTH_EXTREMES}.*{PRODUCT}": "(max(L) * min(L))",
    rf"{_BOTH_EXTREMES}.*(difference|minus)|\brange\b": "(max(L) - min(L))",
    _LARGEST: "max(L)",
    _SMALLEST: "min(L)",
    r"repeated twice": "11 * sum(L)",
    PRODUCT: "prod(L)",
    SUM: "sum(L)",
    r"\bdifference\b": "(max(L) - min(L))",
}
_FACTORS = {r"square of": "{0} * {0}", r"(twice|double) the": "2 * {0}"}
_LENGTH = r"\blength\b|number of cells"
_THE_CLUE = r"clue|\b(given|indicated|small) (number|total|value)|top.left|corner|outside"
_EITHER_END = r"\b(1|either|an) (of (the|its) )?end"
_ONE_CELL = r"digit|cell|value|number|\bend|circle|bulb|square|diamond|tip|middle|cent"
_THE_REST = r"\b(other|remaining|rest)\b|between (them|the (2 )?ends?)"
_OF_OTHER_RULES = (
    r"distan|segment|adjacent|group|\bpair|\bbox|\bif\b|position"
    r"|same (sum|total|number|product)(?! as)"
    r"|\d.digit number(?!.*twice)|multiple|divis|\bodd|\beven|prime|\bthan\b|at (least|most)"
    r"|\bbetween the \w+ and\b.*\b(row|column)|sandwich|\bvalue of a\b|(un)?shaded"
)


@phrase(
    "equation of a line",
    [Form.LINE, Form.ARROW],
    rf"{SUM}|{PRODUCT}|difference|{_EXTREME}",
    GENERAL,
    unless=_OF_OTHER_RULES,
)
@phrase(
    "equation of a clue",
    [Form.CAGE, Form.CORNER_CIRCLE, Form.POINTING_CLUE, *CLUES],
    _EXTREME,
    unless=_OF_OTHER_RULES,
)
def _equations(scene: Scene) -> Iterator[Entry]:
    text = re.sub(r"^[^:]{0,40}:|\(.*?\)", "", scene.text)
    text = re.sub(r"the same (sum|total|product) as", r"the \1 of", text)
    if is_negated(re.sub(r".*\brepeat\b", "", text)):
        return
    for verb in re.finditer(_EQUALS, text):
        sides = text[: verb.start()], text[verb.end() :]
        ways = [list(_ways(scene, mark, *sides)) for mark in scene.marks]
        if any(ways):
            yield from (own[0] if len(own) == 1 else any_of(own) for own in ways if own)
            if scene.form is Form.CAGE:
                yield from without_repeats(scene)
            return


def _ways(scene: Scene, mark: Mark, left: str, right: str) -> Iterator[Entry]:
    """There are two if the sentence speaks of either end."""
    cells = tuple(dict.fromkeys(mark.cells))
    if scene.form is Form.ARROW:
        mark = mark._replace(number=None)  # that is the size of its pill
    elif scene.form in CLUES and (few := re.search(r"first ([2-8])\b", scene.text)):
        cells = cells[: int(few[1])]
    ways = [cells, cells[::-1]] if scene.says(_EITHER_END) else [cells]
    for way in ways:
        one, other = (_part(scene, side, way) for side in (left, right))
        terms = (
            _term(scene, left, mark, way, one or _rest(left, way, other)),
            _term(scene, right, mark, way, other or _rest(right, way, one)),
        )
        is_plain = not (one or other or scene.says(f"{_EXTREME}|{_LENGTH}"))
        if None in terms or terms[0] == terms[1] or is_plain:
            return
        if one or other or not re.search(_THE_REST, left + right):
            yield holds(way, f"{terms[0]} == {terms[1]}")
        elif scene.says(_LARGEST) and scene.says(SUM):
            yield holds(way, "2 * max(v) == sum(v)")  # the largest is the sum of the others


def _part(scene: Scene, side: str, cells: Cells) -> Cells:
    """The cells that this side of the equation picks, if it picks some."""
    if scene.form not in (Form.LINE, Form.ARROW) or re.search(_THE_REST, side):
        return ()
    if few := re.search(r"\b(first|last) ([2-4]\b)?", side):
        count = int(few[2] or 1)
        return cells[:count] if few[1] == "first" else cells[-count:]
    if re.search(rf"{_EITHER_END}|\btip\b", side):
        return cells[-1:]
    if re.search(r"\b(ends|endpoints|end (digits|cells)|each end)\b", side):
        return cells[0], cells[-1]
    if re.search(r"\b(middle|cent(er|re|ral))\b", side) and len(cells) % 2:
        return (cells[len(cells) // 2],)
    return tuple(badged(scene, cells, re.sub(r"square of", "", side) or " "))


def _rest(side: str, cells: Cells, picked: Cells) -> Cells:
    if re.search(r"(?<!not )includ", side):
        return cells
    return tuple(cell for cell in cells if cell not in picked)


def _term(scene: Scene, side: str, mark: Mark, cells: Cells, own: Cells) -> str | None:
    """An expression for one side, which speaks of its own cells."""
    values = [name for name, cell in zip(letters(len(cells)), cells, strict=True) if cell in own]
    measure = next((term for words, term in _MEASURES.items() if re.search(words, side)), None)
    is_clue = scene.form is Form.CORNER_CIRCLE or re.search(_THE_CLUE, side)
    if re.search(_LENGTH, side):
        term = str(len(cells))
    elif measure and values:
        term = measure.replace("L", f"[{', '.join(values)}]")
    elif is_clue and mark.number is not None:
        term = str(mark.number)
    elif len(values) == 1 and re.search(_ONE_CELL, side):
        term = values[0]
    else:
        return None
    for words, factor in _FACTORS.items():
        if re.search(words, side):
            term = factor.format(term)
    return term
