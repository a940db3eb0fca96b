"""Rules that hold all over the board, and need no mark."""

import re
from collections.abc import Iterator

from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.phrases.marked import NEIGHBOURS, WINDOW, width_in
from drsolve.formats.sudoku.drawings.phrases.properties import property_in
from drsolve.formats.sudoku.drawings.phrases.relations import SUM, relation_in
from drsolve.formats.sudoku.drawings.phrases.variety import VARIETY, with_variety
from drsolve.formats.sudoku.drawings.phrases.writing import GENERAL, holds, letters, matches, phrase
from drsolve.formats.sudoku.drawings.sketch import (
    DIAGONAL_STEPS,
    ORTHOGONAL_STEPS,
    Cells,
    Sketch,
    cells_around,
    leaps,
    moved,
    name_of,
)
from drsolve.puzzles.drawing import Point
from drsolve.puzzles.sudoku.cues import ALL_GIVEN, NOT_ALL_GIVEN, Form

BOXES_REPEAT = rf"^(?!.*(line|cage|circle|2x2))(?=.*\b(each|every) (3x3 )?box).*{VARIETY}"

_EVERYWHERE = [Form.NONE]
_WITHOUT_A_MARK = (
    r"unmarked|(without|no|not (\w+ )?(by|with)) (an? |any )?(\w+ )?(mark\w*|dots?|x|v|symbol)\b"
)
_MARKS = (
    r"\b(lines?|cages?|dots?|arrows?|circle|diamond|thermo|marked|colou?r|clue|outside|[xv]\b"
    r"|grey|white|black|red|green|blue|gold|yellow|orange|purple|pink|these|they|such|region"
    r"|along|whisper|renban|kropki)"
)
_ALL_OVER = (
    r"orthogonal|diagonal|horizontal|vertical|move|shar\w+ an? |domino|grid|mark|\brow|column"
)
_CELLS = r"digit|cell|number|value|domino|prime"
_NOT_EVERYWHERE = (
    r"^\W*\(|adjacent to an? \d"
    r"|\b(if|when|at least 1|some|exactly \d times|except|either a|number of|count)"
)


# The first whose words the sentence has.
_MOVES = {
    "camel": leaps(3, 1),
    r"zebra": leaps(3, 2),
    r"giraffe": leaps(4, 1),
    r"knight": leaps(2, 1),
    r"\bking|orthogonal\w* (or|and) diagonal|diagonal\w* (or|and) orthogonal": [
        *ORTHOGONAL_STEPS,
        *DIAGONAL_STEPS,
    ],
    r"positive diagonal": [1 - 1j, -1 + 1j],
    r"negative diagonal": [1 + 1j, -1 - 1j],
    r"diagonal|shar\w+ a corner": DIAGONAL_STEPS,
    r"^(?!.*(vertical|column)).*(horizontally adjacent|adjacent.*\brow)": [1],
    r"^(?!.*(horizontal|\brow)).*(vertically adjacent|adjacent.*column)": [1j],
    rf"{NEIGHBOURS}|domino": ORTHOGONAL_STEPS,
}


def _is_about_marks(scene: Scene) -> bool:
    text = re.sub(rf"{_WITHOUT_A_MARK}|straight line|line of \d|marked diagonal", "", scene.text)
    return bool(re.search(_MARKS, text))


def _lines_of(sketch: Sketch, step: Point) -> list[Cells]:
    """All the rows, columns or diagonals that run this way."""
    firsts = (cell for cell in sketch.cells if not sketch.has(moved(cell, -step)))
    return [(first, *sketch.ray(first, step)) for first in firsts]


def _diagonals(sketch: Sketch) -> list[Cells]:
    return [cells for step in DIAGONAL_STEPS[:2] for cells in _lines_of(sketch, step) if cells[1:]]


def _unmarked(pairs: list[Cells], sketch: Sketch) -> list[Cells]:
    marks = (shape for shape in sketch.shapes if shape.is_visible or shape.text.strip())
    marked = {cells_around(shape.centre) for shape in marks if shape.greatest_side < 1.1}
    return [cells for cells in pairs if cells not in marked]


def _where_said(scene: Scene, places: list[Cells]) -> list[Cells]:
    """The sentence may keep to those within a box, or to those across a border."""

    def is_in_one_box(cells: Cells) -> bool:
        return len(set(map(scene.sketch.boxes.get, cells))) == 1

    if scene.says(r"(cross\w*|separated by) (\w+ ){0,3}box (border|boundar)|different (3x3 )?box"):
        return [cells for cells in places if not is_in_one_box(cells)]
    if scene.says(r"in (a|any|every|each|the same) (3x3 )?box"):
        return list(filter(is_in_one_box, places))
    return places


@phrase(
    "pair of neighbours",
    _EVERYWHERE,
    rf"{NEIGHBOURS}|move|domino|touch|shar\w+ a corner",
    GENERAL,
    unless=rf"{_NOT_EVERYWHERE}|{WINDOW}|2x2",
)
def _between_cells(scene: Scene) -> Iterator[Entry]:
    steps = next((steps for words, steps in _MOVES.items() if scene.says(words)), None)
    relation = relation_in(scene.text, scene.sketch.order)
    if not (steps and relation and scene.says(_CELLS)) or _is_about_marks(scene):
        return
    if not scene.says(_ALL_OVER) and scene.says_anywhere(r"\b(line|dot)"):
        return  # it may go on from a sentence about those
    is_plain = relation == "not (a == b)"
    if is_plain and scene.says(r"knight|\bking"):
        return  # it is a flag of the board
    pairs = _where_said(scene, scene.sketch.pairs(steps))
    if scene.says(_WITHOUT_A_MARK):
        pairs = _unmarked(pairs, scene.sketch)
    yield from (holds(cells, "a != b" if is_plain else relation) for cells in pairs)


@phrase(
    "cell with a partner",
    _EVERYWHERE,
    r"\b(every|each) (cell|digit|\d)\b"
    rf".*(at least 1\b.*({NEIGHBOURS})|adjacent to (an?|at least 1) )",
    GENERAL,
    unless=r"\b(not|no|if|except)\b",
)
def _with_a_partner(scene: Scene) -> Iterator[Entry]:
    """Each cell, or each with some digit, is so related to at least one neighbour."""
    digits = re.search(r"(?:every|each) (\d)\b.* to (?:an?|at least 1) (\d)\b", scene.text)
    relation = relation_in(scene.text, scene.sketch.order)
    if digits:
        relation = f"a != {digits[1]} or b == {digits[2]}"
    if not relation or _is_about_marks(scene):
        return
    steps = next((steps for words, steps in _MOVES.items() if scene.says(words)), ORTHOGONAL_STEPS)
    for cell in scene.sketch.cells:
        around = scene.sketch.around(cell, steps)
        tests = (re.sub(r"\bb\b", name, relation) for name in letters(len(around) + 1)[1:])
        yield holds([cell, *around], " or ".join(f"({test})" for test in tests))


@phrase(
    "pair of opposite cells",
    _EVERYWHERE,
    r"rotat.*180|180.*rotat|rotational\w* (symm|oppos)",
    GENERAL,
)
def _between_opposites(scene: Scene) -> Iterator[Entry]:
    relation = relation_in(scene.text, scene.sketch.order)
    if relation and not _is_about_marks(scene):
        cells = scene.sketch.cells
        pairs = zip(cells, reversed(cells), strict=True)
        yield from (holds(pair, relation) for pair in pairs if pair[0] < pair[1])


@phrase("box of few digits", _EVERYWHERE, BOXES_REPEAT, adds=True)
def _in_boxes(scene: Scene) -> Iterator[Entry]:
    boxes = scene.sketch.boxes
    for box in dict.fromkeys(boxes.values()):
        cells = [cell for cell in boxes if boxes[cell] == box]
        yield from with_variety(cells, scene.text, scene.sketch.order)


@phrase("missing X or V", _EVERYWHERE, ALL_GIVEN, unless=rf"{NOT_ALL_GIVEN}|\bxv", adds=True)
def _without_one_numeral(scene: Scene) -> Iterator[Entry]:
    """The named rule bars both sums."""
    letters = set(re.findall(r"\b([xv])(?:'?s)?\b", scene.text))
    if len(letters) == 1:
        total = 10 if "x" in letters else 5
        for cells in _unmarked(scene.sketch.pairs(ORTHOGONAL_STEPS), scene.sketch):
            yield holds(cells, f"a + b != {total}")


@phrase("stretch of a row or column", _EVERYWHERE, rf"{WINDOW}|at most \d (consec|adjac)", GENERAL)
def _in_stretches(scene: Scene) -> Iterator[Entry]:
    if _is_about_marks(scene) or not scene.says(r"\brow|column|horizontal|vertical"):
        return
    if longest := re.search(r"at most (\d) (?:consecutive|adjacent)", scene.text):
        width, text = int(longest[1]) + 1, f"no {scene.text}"
    else:
        width, text = width_in(scene.text), scene.text
    if width and (test := property_in(text, width, scene.sketch.order)):
        for words, step in (r"\brow|horizontal", 1), (r"column|vertical", 1j):
            if scene.says(words):
                yield from (holds(one, test, along=width) for one in _lines_of(scene.sketch, step))


@phrase("block of 2x2 cells", _EVERYWHERE, r"\b(every|each|any|no|all) 2 ?x ?2", GENERAL)
def _in_blocks(scene: Scene) -> Iterator[Entry]:
    if _is_about_marks(scene) or scene.says("except"):
        return
    test = property_in(scene.text, 4, scene.sketch.order)
    for cells in _where_said(scene, scene.sketch.blocks()):
        if scene.says(VARIETY):
            yield from with_variety(cells, scene.text, scene.sketch.order)
        elif test:
            yield holds(cells, test)


@phrase("diagonal", _EVERYWHERE, r"(every|each|both|any) (\w+ )?diagonals? ", GENERAL)
def _on_diagonals(scene: Scene) -> Iterator[Entry]:
    order = scene.sketch.order
    text = re.sub(r"(?:is|are) .* (\d) (digits|values)", r"contains \1 distinct digits", scene.text)
    for cells in _diagonals(scene.sketch):
        is_meant = len(cells) == scene.sketch.side or not scene.says("main|both|long")
        if is_meant and not _is_about_marks(scene):
            yield from with_variety(cells, text, order)


@phrase(
    "diagonal",
    _EVERYWHERE,
    r"^(?=.*(both|2|each|either) (main |long |marked )?diagonals?\b)(?=.*(not repeat|1\W+(to )?9))",
    GENERAL,
    unless=rf"{SUM}|outside|clue|arrow|line",
)
def _both_diagonals(scene: Scene) -> Iterator[Entry]:
    for cells in _diagonals(scene.sketch):
        if len(cells) == scene.sketch.side:
            yield Entry("extra_regions", list(map(name_of, cells)))


@phrase(
    "indexers",
    _EVERYWHERE,
    r"(column|row)s? \d.*(position|which (column|row)|same way|the digits? \d)",
    elsewhere=r"(column|row)s? \d.*(position of|which (column|row)|(column|row) in which)",
    unless=r"red|blue|shaded|marked|highlight|circle|line",
    adds=True,
)
def _indexers(scene: Scene) -> Iterator[Entry]:
    """The sentence names whole columns or rows, each of which says where its own number is."""
    for line, numbers in re.findall(r"(column|row)s? ((?:\d(?:,? and |, ?)?)+)", scene.text):
        places = {int(number) - 1 for number in re.findall(r"\d", numbers)}
        for row, column in scene.sketch.cells:
            if (column if line == "column" else row) in places:
                yield Entry(f"{line}_indexers", name_of((row, column)))


@phrase(
    "queen",
    _EVERYWHERE,
    r"^(?=.*(queen|bishop))(?=.*(move|diagonal|\bsee|attack|chess))",
    adds=True,
    unless=r"line|cage|circle|colou?r",
)
def _queens(scene: Scene) -> Iterator[Entry]:
    """No two of the digits that the sentence names may see each other along a diagonal."""
    text = re.sub(r"\b(no|any|the) 2 |\b1 another|3x3", "", scene.text)
    for digit in dict.fromkeys(re.findall(r"\b([1-9])(?:'?s)?\b", text)):
        if int(digit) <= scene.sketch.order:
            for cells in _diagonals(scene.sketch):
                yield matches(cells, f"[^{digit}]*{digit}?[^{digit}]*")


@phrase("magic square", _EVERYWHERE, r"box.*magic square", unless=r"\bnot\b", adds=True)
def _magic_boxes(scene: Scene) -> Iterator[Entry]:
    """The sentence names the boxes, which need not be shaded."""
    named = re.search(r"box(?:es)? ((?:\d(?:,? and |, ?)?)+)", scene.text)
    numbers = list(map(int, re.findall(r"[1-9]", named[1]))) if named else []
    if scene.says("central|middle|cent(re|er) (3x3 )?box"):
        numbers.append(5)
    for number in numbers:
        top, left = divmod(number - 1, 3)
        box = [(3 * top + down, 3 * left + across) for down in range(3) for across in range(3)]
        if scene.sketch.side == 9:
            lines = box[:3], box[3:6], box[6:], box[::3], box[1::3], box[2::3], box[::4], box[2:7:2]
            yield from (holds(cells, "a + b + c == 15") for cells in lines)
