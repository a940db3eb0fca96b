"""Any test of `relations`, `properties` or `counts`, on the cells of any kind of mark."""

import re
from collections.abc import Iterator
from itertools import chain, combinations, groupby

from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.phrases.amounts import amount_at, applied, numbered
from drsolve.formats.sudoku.drawings.phrases.properties import kind_of_each, property_in
from drsolve.formats.sudoku.drawings.phrases.relations import PRODUCT, SUM, relation_in, term_in
from drsolve.formats.sudoku.drawings.phrases.variety import VARIETY, with_variety
from drsolve.formats.sudoku.drawings.phrases.writing import GENERAL, holds, letters, phrase
from drsolve.formats.sudoku.drawings.sketch import Cells, Mark, cells_around, centre_of
from drsolve.puzzles.sudoku.cues import CELL_FORMS, Form

NEIGHBOURS = (
    r"adjacent|neighbo|share an? (edge|border|side)"
    r"|(directly )?(connected|joined) (by|along)"
)
WINDOW = r"\b(?:any|each|every|no)\b(?: \w+){0,3}? ([3-6])[- ](?:\w+ )?(?:digit|cell|value|number)"
_CLASS = r"[({\[]\d(?:[ ,/]*(?:or |and )?\d)*[)}\]]"
_NAMED_CLASSES = (
    [[1, 2, 3], [4, 5, 6], [7, 8, 9]],
    [[1, 4, 7], [2, 5, 8], [3, 6, 9]],
    [[1, 2], [3, 4], [5, 6]],
    [[1, 4], [2, 5], [3, 6]],
    [[1, 3, 5, 7, 9], [2, 4, 6, 8]],
)
_TWO_KINDS = r"(\w+)( digits| numbers)?( \(.*?\))? and (non-?\1|low|high|composite)\b"
_ANY_TWO = r"\b(any|no|every|each) (2 |pair)|\bno (cage|line) .*consecutive"
# The sentence then speaks of something other than all the cells of one mark.
_PARTS = (
    r"segment|section|stretch|groups|divide(?!d by)|\bends?\b|endpoint|bulb|position"
    r"|\bif\b|(sums|totals) of (the|these|all) (line|cage)s"
    r"|\bother\b(?<!or the other)(?<!sum of the other)"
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
    unless=rf"{WINDOW}|diamond|(?<!including the )circles",
)
def _between_neighbours(scene: Scene) -> Iterator[Entry]:
    if relation := relation_in(scene.text, scene.sketch.order):
        for mark in scene.marks:
            skips_its_ring = scene.form is Form.ARROW and not scene.says("includ")
            cells = mark.cells[mark.number :] if skips_its_ring else mark.cells
            yield holds(cells, numbered(relation, mark), along=2)


@phrase(
    "line of related ends",
    [Form.LINE],
    r"\b(ends|endpoints|end (digits|cells)|each end|either end)\b",
    GENERAL,
    unless=rf"{NEIGHBOURS}|distan|between|diamond|\bread|segment|number of|how many|\bother",
)
def _between_ends(scene: Scene) -> Iterator[Entry]:
    if relation := relation_in(scene.text, scene.sketch.order):
        for first, *_, last in (mark.cells for mark in scene.marks):
            if first != last:
                yield holds([first, last], relation)


@phrase("line of two kinds", [Form.LINE], r"alternat", GENERAL)
def _in_turn(scene: Scene) -> Iterator[Entry]:
    """As in "alternate between high and low"."""
    order = scene.sketch.order
    kinds = re.search(_TWO_KINDS, scene.text)
    if kinds and kinds[4] in ("low", "high"):
        test = f"min(v) <= {order // 2} and max(v) > {order - order // 2}"
    elif kinds and (kind := amount_at(kinds[1], order)):
        test = f"({applied(kind, 'a')}) != ({applied(kind, 'b')})"
    else:
        return
    if not scene.says(r"\bmid|medium"):
        yield from (holds(mark.cells, test, along=2) for mark in scene.marks)


@phrase("line of related stretches", [Form.LINE], WINDOW, GENERAL)
def _in_stretches(scene: Scene) -> Iterator[Entry]:
    width = width_in(scene.text)
    for mark in scene.marks:
        cells = _around_a_loop(mark.cells, width)
        if width and (test := property_in(scene.text, width, scene.sketch.order)):
            yield holds(cells, test, along=width)


@phrase(
    "line of classes", [Form.LINE], rf"{_CLASS}.*{_CLASS}", unless=rf"{SUM}|{PRODUCT}|\bor all\b"
)
def _from_each_class(scene: Scene) -> Iterator[Entry]:
    """As on an entropic line, but with classes that the sentence lists."""
    classes = [sorted(map(int, re.findall(r"\d", one))) for one in re.findall(_CLASS, scene.text)]
    listed = list(chain(*classes))
    width = width_in(scene.text) or (2 if scene.says("alternat") else 0)
    has_lone_digit = len(listed) == scene.sketch.order - 1  # as in "..., and the digit 5"
    if width not in (len(classes), len(classes) + has_lone_digit):
        return
    if len(set(listed)) < len(listed) or sorted(classes) in _NAMED_CLASSES:
        return
    counts = (" + ".join(f"({value} in {one})" for value in letters(width)) for one in classes)
    test = " and ".join(f"{count} == 1" for count in counts)
    for mark in scene.marks:
        yield holds(_around_a_loop(mark.cells, width), test, along=min(width, len(mark.cells)))


def _around_a_loop(cells: Cells, width: int) -> Cells:
    return cells + cells[1 : width - 1] if cells[0] == cells[-1] else cells


@phrase(
    "dots of one kind",
    [Form.DOT],
    rf"(same|equal) (difference|sum|total|product)|({SUM}|{PRODUCT}) to the same"
    r"|indicated by (the|its) colou?r",
    unless=r"line|cage|\bnot\b",
)
def _alike_at_dots(scene: Scene) -> Iterator[Entry]:
    """Their sum, say, is one number, which is not given."""
    term = term_in(scene.text)
    if term is None or any(mark.number is not None for mark in scene.marks):
        return
    one, other = term.format("a", "b"), term.format("c", "d")
    first, *others = (mark.cells for mark in scene.marks)
    yield from (holds([*first, *cells], f"{one} == {other}") for cells in others)
    if scene.says_anywhere(r"colou?r.*\bdifferent|different colou?r"):
        for cells in _dots_of_other_colors(scene):
            yield holds([*first, *cells], f"{one} != {other}")


def _dots_of_other_colors(scene: Scene) -> Iterator[Cells]:
    """The first of each."""
    own = {mark.cells for mark in scene.marks}
    firsts: dict[object, Cells] = {}
    for shape in scene.sketch.shapes:
        cells = cells_around(shape.centre)
        is_dot = len(cells) == 2 and shape.is_visible and shape.outline == "circle"
        if is_dot and cells not in own and shape.color and not shape.color.is_neutral:
            firsts.setdefault(shape.color, cells)
    return iter(firsts.values())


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
    rf"|\beither .* or .*(sum|prime)|largest|highest",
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
            yield from _of_all(scene, Mark(tuple(sorted(mark.cells))))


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
    unless=rf"{_PARTS}|opposite|pairs?\b|\d sets?\b|except|line|arrow|cage|\bmove"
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
