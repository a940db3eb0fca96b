"""Idioms for marks in a cell or on a corner, which speak of the cells around them."""

import re
from collections.abc import Iterator

from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.phrases.counts import COUNTS, counting
from drsolve.formats.sudoku.drawings.phrases.relations import (
    AVERAGE,
    PRODUCT,
    SUM,
    relation_in,
    term_in,
)
from drsolve.formats.sudoku.drawings.phrases.writing import GENERAL, holds, phrase
from drsolve.formats.sudoku.drawings.sketch import (
    DIAGONAL_STEPS,
    ORTHOGONAL_STEPS,
    Cell,
    Cells,
    Mark,
    leaps,
)
from drsolve.puzzles.sudoku.cues import CELL_FORMS, Form

_AROUND = r"adjacent|neighbo|surround|touch|king|around|knight"
_ITSELF = r"(?<!not )(includ\w+|counting) (the \w+ )?(itself|the (cell|circle))"
_OPERATIONS = {"+": "{0} + {1}", "-": "abs({0} - {1})", "x": "{0} * {1}"}


def _seen_from(scene: Scene, mark: Mark) -> list[Cell]:
    """The other cells that the sentence speaks of."""
    cell = mark.cells[0]
    if scene.form is Form.POINTER:
        return list(mark.cells[1:])
    steps = [*ORTHOGONAL_STEPS, *DIAGONAL_STEPS]
    if not scene.says(r"king|\b[89]\b|surround|corner|orthogonal.*diagonal|diagonal.*orthogonal"):
        steps = list(DIAGONAL_STEPS if scene.says("diagonal") else ORTHOGONAL_STEPS)
    if scene.says_anywhere(r"neighbourhood includes|neighborhood includes"):
        steps = [*ORTHOGONAL_STEPS, *DIAGONAL_STEPS]
    around = scene.sketch.around(cell, steps)
    if scene.says("knight"):
        around = scene.sketch.around(cell, leaps(2, 1))
    if scene.says(r"(within|in) (that|the same|its|their) ([\w']+ )?(3x3 )?box"):
        boxes = scene.sketch.boxes
        return [other for other in around if boxes.get(other) == boxes.get(cell)]
    return around


def _views(scene: Scene) -> Iterator[Cells]:
    """Each marked cell, and then those that it sees. The arrows in one cell look together."""
    seen: dict[Cell, list[Cell]] = {}
    for mark in scene.marks:
        seen.setdefault(mark.cells[0], []).extend(_seen_from(scene, mark))
    return ((cell, *dict.fromkeys(others)) for cell, others in seen.items())


@phrase("count of the cells in sight", [Form.POINTER], COUNTS, unless="shaded")
@phrase("count of neighbours", CELL_FORMS, rf"({COUNTS}).*({_AROUND})", unless="shaded|line")
def _counts(scene: Scene) -> Iterator[Entry]:
    has_itself = scene.says(_ITSELF) or scene.says_anywhere(r"neighbou?rhood includes")
    for cells in _views(scene):
        yield from counting(scene, cells[0], cells if has_itself else cells[1:])


@phrase("sum of the cells in sight", [Form.POINTER], rf"(is|equals?|shows|gives) .*{SUM} of")
@phrase("sum of neighbours", CELL_FORMS, rf"(is|equals?) .*{SUM} of (all|the|its) .*({_AROUND})")
def _sums(scene: Scene) -> Iterator[Entry]:
    if not scene.says(r"\b2\b|first|shaded|line|distance|visible|\bsuch\b"):
        yield from (holds(cells, "a == sum(v[1:])") for cells in _views(scene))


@phrase("average of neighbours", CELL_FORMS, rf"({AVERAGE}).*({_AROUND})", unless="line|arrow")
def _averages(scene: Scene) -> Iterator[Entry]:
    for cells in _views(scene):
        yield holds(cells, f"{len(cells) - 1} * a == sum(v[1:])")


@phrase(
    "cell that tops those in sight",
    [Form.POINTER],
    r"(larger|greater|smaller|less) than (all|every)",
    unless="visible",
)
def _extremes(scene: Scene) -> Iterator[Entry]:
    test = "a > b" if scene.says("larger|greater") else "a < b"
    for cell, *others in _views(scene):
        yield from (holds([cell, other], test) for other in others)


@phrase("pointer to a digit", [Form.POINTER], r"(distance|how (far|many (cells|steps))).*\b[1-9]\b")
def _distances(scene: Scene) -> Iterator[Entry]:
    """As in Search Nine: the digit says how far away the 9 is."""
    for digit in re.findall(r"\b[1-9]\b", scene.text)[-1:]:
        yield from (holds(mark.cells, f"v[a] == {digit}") for mark in scene.marks)


@phrase(
    "cell and its neighbour",
    CELL_FORMS,
    r"(any|all|each|every) (of its )?(\w+ )?(adjacent|neighbo|cell.{0,15}(knight|king))",
    GENERAL,
    unless=rf"{COUNTS}|line|{SUM} of",
    adds=True,
)
def _with_each_neighbour(scene: Scene) -> Iterator[Entry]:
    text = re.sub(r"\bof (any|all|each|every) .*", "of the other", scene.text)
    if relation := relation_in(text, scene.sketch.order):
        for cell, *others in _views(scene):
            yield from (holds([cell, other], relation) for other in others)


@phrase(
    "peak or valley",
    CELL_FORMS,
    rf"^(?=.*({_AROUND})).*either.*(greater|larger|higher|less|smaller|lower).* or .*than",
    unless=rf"{COUNTS}|line|{SUM}",
)
def _peaks(scene: Scene) -> Iterator[Entry]:
    for cells in _views(scene):
        yield holds(cells, "a > max(v[1:]) or a < min(v[1:])")


@phrase(
    "pair of diagonals",
    [Form.CORNER_CIRCLE],
    rf"^(?=.*(diagonal|opposite))(?=.*(same|equal)).*({SUM}|{PRODUCT}|difference)",
    unless=r"outside|mathrax|operat|\bor\b",
)
def _equal_diagonals(scene: Scene) -> Iterator[Entry]:
    term = term_in(scene.text)
    for mark in scene.marks:
        if term and mark.number is None:
            yield holds(mark.cells, f"{term.format('a', 'd')} == {term.format('b', 'c')}")


@phrase(
    "friendly cell",
    CELL_FORMS,
    r"(position|number|match).*\brow\b.{1,20}column|\brow\b.*column.*number",
)
def _friendly(scene: Scene) -> Iterator[Entry]:
    """Its digit is the number of its row, of its column, or perhaps of its box."""
    boxes = scene.sketch.boxes
    if scene.says(rf"{SUM}|indicat|tell|{COUNTS}|exactly 1|1 in each|doubl"):
        return
    for (cell,) in (mark.cells for mark in scene.marks):
        numbers = {cell[0] + 1, cell[1] + 1}
        if scene.says("box") and boxes:
            own = sorted(other for other in boxes if boxes[other] == boxes[cell])
            in_order = list(dict.fromkeys(boxes[other] for other in sorted(boxes)))
            place = own.index(cell) if scene.says("position") else in_order.index(boxes[cell])
            numbers.add(place + 1)
        yield holds([cell], f"a in {sorted(numbers)}")


@phrase("anti-quadruple", [Form.CORNER_CIRCLE], r"not (appear|be placed|be in)|anti.?quad|exclu")
def _absent(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        if values := dict(mark.fields).get("values"):
            yield holds(mark.cells, f"a not in {values}", along=1)


@phrase("battenburg", [Form.CORNER_CIRCLE], r"battenb|(checker|chequer|chess).?(board|ed) pattern")
def _chequered(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        yield holds(mark.cells, "a % 2 == d % 2 != b % 2 == c % 2")


@phrase("mathrax clue", [Form.CORNER_CIRCLE], r"mathrax|operat(or|ion).*diagonal")
def _mathrax(scene: Scene) -> Iterator[Entry]:
    """Both diagonals give the clue, such as 4x. An E or an O says that all are even or odd."""
    for mark in scene.marks:
        label = mark.label.lower().translate(str.maketrans("×*÷−", "xx/-"))
        if label in ("e", "o"):
            yield holds(mark.cells, f"a % 2 == {int(label == 'o')}", along=1)
        elif clue := re.fullmatch(r"([0-9]{1,3})([-+x/])", label):
            number, sign = int(clue[1]), clue[2]
            for cells in mark.cells[::3], mark.cells[1:3]:
                if sign == "/":
                    yield holds(cells, f"max(v) == {number} * min(v)")
                else:
                    yield holds(cells, f"{_OPERATIONS[sign].format('a', 'b')} == {number}")
