"""Idioms for lines and arrows."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.phrases.amounts import amount_after, applied
from drsolve.formats.sudoku.drawings.phrases.counts import COUNTS, counting
from drsolve.formats.sudoku.drawings.phrases.relations import AVERAGE, PRODUCT, SUM
from drsolve.formats.sudoku.drawings.phrases.writing import GENERAL, any_of, holds, letters, phrase
from drsolve.formats.sudoku.drawings.sketch import Cell, Cells, name_of
from drsolve.puzzles.sudoku.cues import Form

_OUTLINES = {"circle": "circle|bulb", "square": "square", "diamond": "diamond"}


def badged(scene: Scene, cells: Cells, words: str | None = None) -> list[Cell]:
    """Those with a shape that the sentence names, or else that these words name."""
    said = scene._replace(text=words or scene.text)
    outlines = {outline for outline, names in _OUTLINES.items() if said.says(names)}
    badges = scene.sketch.badges
    return [
        cell
        for cell in dict.fromkeys(cells)
        if any(shape.outline in outlines for shape in badges.get(cell, ()))
    ]


def _from_badges(scene: Scene, words: str) -> Iterator[Cells]:
    """Each line, from the end that has such a shape."""
    for mark in scene.marks:
        for cells in mark.cells, mark.cells[::-1]:
            if badged(scene, cells[:1], words):
                yield cells
                break


def _between_badges(scene: Scene) -> Iterator[Cells]:
    """The stretches between the shapes that the sentence names, or else the whole lines."""
    for mark in scene.marks:
        with_badges = badged(scene, mark.cells)
        stops = [place for place, cell in enumerate(mark.cells) if cell in with_badges]
        for first, last in pairwise(stops if stops[1:] else (0, len(mark.cells) - 1)):
            yield mark.cells[first : last + 1]


@phrase("index line", [Form.LINE], r"index line|\b[nx]-?th (cell|digit|position).*position")
def _index_lines(scene: Scene) -> Iterator[Entry]:
    for cells in _from_badges(scene, "circle square diamond"):
        for place, cell in enumerate(cells, 1):
            yield holds([cell, *cells], f"v[a] == {place}")


@phrase("hit line", [Form.LINE], rf"({COUNTS}).*(match|equal).*position")
def _hit_lines(scene: Scene) -> Iterator[Entry]:
    for cells in _from_badges(scene, "square diamond"):
        values = letters(len(cells) + 1)[1:]
        hits = " + ".join(f"({value} == {place})" for place, value in enumerate(values, 1))
        for cell in badged(scene, cells, "circle"):
            yield holds([cell, *cells], f"a == {hits}")


@phrase(
    "count of a line",
    [Form.NETWORK, Form.ARROW],
    COUNTS,
    unless=r"position|segment|surround|\b[89] \w* ?cells",
    adds=True,
)
def _counters(scene: Scene) -> Iterator[Entry]:
    """A shape on the line, or else each end, counts some of its digits."""
    for mark in scene.marks:
        counters = badged(scene, mark.cells)
        if scene.says(r"\b(both ends|each end|endpoints)"):
            counters = [mark.cells[0], mark.cells[-1]]
        for cell in counters:
            is_apart = scene.form is Form.ARROW or scene.says(r"not includ|exclud")
            cells = [other for other in mark.cells if other != cell or not is_apart]
            yield from counting(scene, cell, cells)


@phrase("product sum line", [Form.LINE], rf"^(?=.*{PRODUCT})(?=.*{SUM}).*(\bends?\b|endpoint)")
def _product_sums(scene: Scene) -> Iterator[Entry]:
    has_ends = scene.says(r"\ball (the )?digits|(?<!not )including")
    for first, *middle, last in _between_badges(scene):
        yield holds(
            [first, last, *middle], "a * b == sum(v)" if has_ends else "a * b == sum(v[2:])"
        )


@phrase("split pea", [Form.RINGED_LINE], r"split.pea|concatenat", unless=PRODUCT)
def _split_peas(scene: Scene) -> Iterator[Entry]:
    """Each order of the ends is a linear sum, which need not be unrolled."""
    for first, *middle, last in (mark.cells for mark in scene.marks):
        orders = [first, last, *middle], [last, first, *middle]
        if middle:
            yield any_of(holds(cells, "10 * a + b == sum(v[2:])") for cells in orders)


@phrase(
    "line with its sum",
    [Form.NETWORK],
    rf"line.*{SUM} to the (\w+ )?(digit|number|value) in"
    rf"|(circle|square|diamond).*(is|equals) the sum of",
    GENERAL,
    unless=r"arrow|\b(2|both) |circles|distan|segment",
)
def _sum_in_a_shape(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        for cell in badged(scene, mark.cells)[:1]:
            others = (other for other in mark.cells if other != cell)
            yield holds([cell, *others], "a == sum(v[1:])")


@phrase("average", [Form.ARROW, Form.LINE], AVERAGE)
def _averages(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        for cell in badged(scene, mark.cells, "circle")[:1]:
            others = [other for other in mark.cells if other != cell]
            yield holds([cell, *others], f"{len(others)} * a == sum(v[1:])")


@phrase(
    "steep thermometer", [Form.BULBED_LINE], r"(increas\w*|rises?)( \w+){0,4} by\b", unless="same"
)
def _steps(scene: Scene) -> Iterator[Entry]:
    if step := amount_after(r"increas\w*|rises?", scene.text, scene.sketch.order):
        for mark in scene.marks:
            yield holds(mark.cells, f"a < b and ({applied(step, 'b - a')})", along=2)


@phrase(
    "falling thermometer",
    [Form.BULBED_LINE],
    r"decreas\w* (\w+ ){0,4}from the (\w+ )?bulb",
    unless=r"increas|\bno[nt]|never|same",
)
def _falling(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        yield Entry("thermometers", list(map(name_of, mark.cells[::-1])))


@phrase(
    "run in order",
    [Form.LINE],
    r"consecutive.*\bin (ascending |increasing |numerical |sequential )?order",
    unless=r"\bnot\b|\bany\b|necessar|out of",
)
def _runs(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        yield any_of(holds(mark.cells, f"b == a {sign} 1", along=2) for sign in "+-")


@phrase("line with no repeats", [Form.ARROW], r"not repeat", unless=r"cage|box", adds=True)
def _no_repeats(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        yield Entry("extra_regions", list(map(name_of, dict.fromkeys(mark.cells[mark.number :]))))


@phrase("product arrow", [Form.ARROW], PRODUCT, unless=rf"{SUM}(?!.* or )|diagonal|outside")
def _product_arrows(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        size = mark.number or 1
        pill = "10 * a + b" if size == 2 else "a"
        totals = [f"prod(v[{size}:])"]
        if scene.says(SUM):
            totals.append(f"sum(v[{size}:])")
        if size <= 2:
            yield holds(mark.cells, " or ".join(f"{pill} == {total}" for total in totals))


@phrase(
    "thermometer with no bulb",
    [Form.LINE],
    r"increas.*from (1|either) end|ambiguous thermo|(increas\w+ or|either) (\w+ )?decreas"
    r"|thermo.*bulbs? (is|are|have been) (missing|hidden|removed|not shown)"
    r"|^(?=.*thermo).*bulbless",
    unless=r"\bsum|(?<!stay the )same|total",
)
def _either_way(scene: Scene) -> Iterator[Entry]:
    key = "slow_thermometers" if scene.says("slow|stay the same") else "thermometers"
    for mark in scene.marks:
        names = list(map(name_of, mark.cells))
        yield any_of([Entry(key, names), Entry(key, names[::-1])])


@phrase(
    "different difference line",
    [Form.LINE],
    r"different differences?|\bno .*same difference|differences.*(all different|unique|not repeat)",
)
def _different_differences(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        if len(mark.cells) <= scene.sketch.order + 1:
            for one, other in combinations(pairwise(mark.cells), 2):
                yield holds([*one, *other], "abs(a - b) != abs(c - d)")


@phrase("zigzag line", [Form.LINE], r"alternat.*(increas|\bup\b|ris).*(decreas|down|fall)|zig.?zag")
def _zigzags(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        yield holds(mark.cells, "(a - b) * (b - c) < 0", along=3)


@phrase(
    "line of the same sum",
    [Form.NETWORK, Form.POINTING_CLUE, Form.DIAGONAL],
    r"(all|each|every|both) (\w+ ){0,2}(line|diagonal)s?\b.*same (sum|total)"
    r"|same (sum|total) for all",
    unless=rf"segment|box|region|border|pair|distan|group|different|{PRODUCT}",
    adds=True,
)
def _same_sums(scene: Scene) -> Iterator[Entry]:
    for mark in scene.marks:
        is_meant = scene.form is not Form.NETWORK or not scene.says("diagonal")
        if is_meant and mark.number is None and scene.marks[1:]:
            yield Entry("equal_sums", list(map(name_of, mark.cells)))
