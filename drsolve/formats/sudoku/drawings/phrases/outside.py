"""Idioms for clues outside the grid, which speak of the first cells of their row or column."""

import re
from collections.abc import Iterator

from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.phrases.relations import PRODUCT, SUM, term_in
from drsolve.formats.sudoku.drawings.phrases.writing import holds, matches, phrase
from drsolve.formats.sudoku.drawings.sketch import Cells
from drsolve.puzzles.sudoku.cues import CLUES

_FIRST_FEW = r"(?:first|nearest|closest) (?:([2-6]) (?:digit|cell|number)|(?:3x3 )?box)"


def _digits_of(scene: Scene) -> Iterator[tuple[Cells, int]]:
    """Each digit in a clue, with the clue's cells. A pattern has one symbol for each value."""
    order = scene.sketch.order
    for mark in scene.marks:
        for digit in map(int, re.findall("[1-9]", mark.label)):
            if digit <= order <= 9:
                yield mark.cells, digit


@phrase("clue on the first cells", CLUES, _FIRST_FEW)
def _first_cells(scene: Scene) -> Iterator[Entry]:
    """It gives their sum or their product, or else digits that are among them."""
    for stated in re.findall(_FIRST_FEW, scene.text)[:1]:
        count = int(stated or 3)
        if scene.says(rf"{SUM}|{PRODUCT}"):
            total = "sum(v)" if scene.says(SUM) else "prod(v)"
            yield from (holds(one.cells[:count], f"{total} == {one.number}") for one in scene.marks)
        else:
            yield from (holds(cells[:count], f"{digit} in v") for cells, digit in _digits_of(scene))


@phrase("clue on both ends", CLUES, r"first and (the )?last (digit|cell|number)")
def _both_ends(scene: Scene) -> Iterator[Entry]:
    if term := term_in(scene.text):
        for mark in scene.marks:
            yield holds(
                [mark.cells[0], mark.cells[-1]], f"{term.format('a', 'b')} == {mark.number}"
            )


@phrase("first odd or even digit", CLUES, r"first (odd|even) (digit|number|or)", unless=SUM)
def _first_of_its_parity(scene: Scene) -> Iterator[Entry]:
    for cells, digit in _digits_of(scene):
        others = "".join(map(str, range(1 + digit % 2, scene.sketch.order + 1, 2)))
        yield matches(cells, f"[{others}]*{digit}.*")


@phrase("digit next to the greatest", CLUES, r"(next|adjacent) to (the |a )?(digit )?9", unless=SUM)
def _next_to_nine(scene: Scene) -> Iterator[Entry]:
    if scene.sketch.order == 9:
        for cells, digit in _digits_of(scene):
            yield matches(cells, f".*(9{digit}|{digit}9).*")
