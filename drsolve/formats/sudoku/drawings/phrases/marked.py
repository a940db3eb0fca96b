"""Any test of `relations`, `properties` or `counts`, on the cells of any kind of mark."""

import re
from collections.abc import Iterator
from itertools import combinations, groupby

from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.phrases.amounts import numbered
from drsolve.formats.sudoku.drawings.phrases.properties import kind_of_each, property_in
from drsolve.formats.sudoku.drawings.phrases.relations import PRODUCT, SUM, relation_in
from drsolve.formats.sudoku.drawings.phrases.variety import VARIETY, with_variety
from drsolve.formats.sudoku.drawings.phrases.writing import GENERAL, holds, phrase
from drsolve.formats.sudoku.drawings.sketch import Mark, centre_of
from drsolve.puzzles.sudoku.cues import CELL_FORMS, Form

NEIGHBOURS = (
    r"adjacent|neighbo|share an? (edge|border|side)"
    r"|(directly )?(connected|joined) (by|along)"
)
WINDOW = r"\b(?:any|each|every|no)\b(?: \w+){0,3}? ([3-6])[- ](?:\w+ )?(?:digit|cell|value|number)"
_ANY_TWO = r"\b(any|no|every|each) (2 |pair)"
# The sentence then speaks of something other than all the cells of one mark.
_PARTS = (
    r"segment|section|stretch|groups|divide(?!d by)|\bends?\b|endpoint|bulb|position"
    r"|\bif\b|\bother\b(?<!or the other)"
)
# A number on the mark may come first: "a clue gives the sum of ...".
_GIVES = (
    r"\b(?:number|value|clue)s?\b.*\b(?:is|are|gives?|shows?|indicates?|equals?) (?:the|their) "
)


def width_in(text: str) -> int:
    """As in "any 3 adjacent digits"; 0 if the text names no such stretch."""
    found = re.search(WINDOW, text)
    return int(found[1]) if found else 0


def _with_number_last(text: str) -> str:
    found = re.search(rf"{_GIVES}({SUM}|{PRODUCT}|difference)", text)
    return f"{found[1]} is the given number" if found else text


def _meant(scene: Scene) -> list[Mark]:
    """The sentence may pick some marks by their label, as in 'cages marked with an "O"'."""
    label = re.search(
        r"(?:marked|labell?ed|with) (?:with )?(?:an? |the letter )?[\"'](.)[\"']", scene.text
    )
    return [mark for mark in scene.marks if not label or mark.label.lower() == label[1]]


@phrase(
    "pair at a dot",
    [Form.DOT],
    "",
    GENERAL,
    unless=r"knight|\bking|without|not (separated|joined|connected)|\b[xv]\b",
)
def _at_dots(scene: Scene) -> Iterator[Entry]:
    if relation := relation_in(_with_number_last(scene.text), scene.sketch.order):
        for mark in _meant(scene):
            yield holds(mark.cells, numbered(relation, mark))


@phrase(
    "line of related neighbours",
    [Form.LINE, Form.ARROW, Form.BULBED_LINE],
    NEIGHBOURS,
    GENERAL,
    unless=rf"{WINDOW}|diamond|circles",
)
def _between_neighbours(scene: Scene) -> Iterator[Entry]:
    if relation := relation_in(scene.text, scene.sketch.order):
        for mark in scene.marks:
            skips_its_ring = scene.form is Form.ARROW and not scene.says("includ")
            cells = mark.cells[mark.number :] if skips_its_ring else mark.cells
            yield holds(cells, numbered(relation, mark), along=2)


@phrase("line of related stretches", [Form.LINE], WINDOW, GENERAL)
def _in_stretches(scene: Scene) -> Iterator[Entry]:
    width = width_in(scene.text)
    for mark in scene.marks:
        is_loop = mark.cells[0] == mark.cells[-1]
        cells = mark.cells + mark.cells[1 : width - 1] if is_loop else mark.cells
        if width and (test := property_in(scene.text, width, scene.sketch.order)):
            yield holds(cells, test, along=width)


@phrase(
    "line of related values", [Form.NETWORK], "", GENERAL, unless=rf"{NEIGHBOURS}|{WINDOW}|{_PARTS}"
)
def _on_whole_lines(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        if scene.says(r"in (each|every) (3x3 )?box"):
            box_of = scene.sketch.boxes.get
            for _, cells in groupby(sorted(mark.cells, key=lambda cell: box_of(cell, 0)), box_of):
                yield from _of_all(scene, Mark(tuple(cells)))
        else:
            yield from _of_all(scene, mark)


@phrase(
    "cage of related values",
    [Form.CAGE],
    "",
    GENERAL,
    unless=rf"{_PARTS}|cages? (must |all )?sums? to \d+$|\brow|adjacent cages|2 cages|line"
    rf"|\beither .* or .*(sum|prime)",
    adds=True,
)
def _in_cages(scene: Scene) -> Iterator[Entry]:
    """What a cage's own number means is left to its main rule."""
    for mark in _meant(scene):
        if scene.says(NEIGHBOURS):
            relation = relation_in(scene.text, scene.sketch.order)
            for cells in combinations(sorted(mark.cells), 2):
                if relation and abs(centre_of(cells[0]) - centre_of(cells[1])) == 1:
                    yield holds(cells, relation)
        elif mark.number is None or not scene.says(SUM):
            yield from _of_all(scene, Mark(mark.cells))


@phrase(
    "area of related values",
    [
        Form.CORNER_CIRCLE,
        Form.SHADED_AREA,
        Form.DIAGONAL,
        Form.POINTING_CLUE,
        Form.CIRCLES,
        Form.DIAMONDS,
    ],
    rf"{SUM}|{PRODUCT}|{VARIETY}|parity|consecutive|same digit$",
    GENERAL,
    unless=rf"{_PARTS}|opposite|pairs?\b|\d sets?\b|except|line|arrow|cage"
    rf"|{NEIGHBOURS}(?!.*\b4 )|shaded cells (that|which)",
)
def _in_areas(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        yield from _of_all(scene._replace(text=_with_number_last(scene.text)), mark)


@phrase("marked cell", CELL_FORMS, "", GENERAL, unless=rf"{NEIGHBOURS}|line|arrow|cage|surround")
def _in_cells(scene: Scene) -> Iterator[Entry]:
    if test := kind_of_each(scene.text, scene.sketch.order):
        yield from (holds(mark.cells, test) for mark in scene.marks)


def _of_all(scene: Scene, mark: Mark) -> Iterator[Entry]:
    """The test is of every two of its cells, of all together, or of each."""
    order = scene.sketch.order
    if scene.says(VARIETY):
        yield from with_variety(mark.cells, scene.text, order)
    elif scene.says(_ANY_TWO):
        if relation := relation_in(scene.text, order):
            yield holds(mark.cells, relation, pairs=True)
    elif test := property_in(scene.text, len(mark.cells), order):
        yield holds(mark.cells, numbered(test, mark))
    elif len(mark.cells) == 2 and (relation := relation_in(scene.text, order)):
        yield holds(sorted(mark.cells), numbered(relation, mark))
    elif test := kind_of_each(scene.text, order):
        yield holds(mark.cells, test, along=1)
