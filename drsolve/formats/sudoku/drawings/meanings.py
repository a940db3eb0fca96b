"""A meaning that marks may have: the words that tell it, and the items that it makes of them."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from drsolve.formats.sudoku.drawings.sketch import Cells, Mark, Sketch, name_of
from drsolve.formats.sudoku.rule_items import Kind
from drsolve.puzzles.sudoku.cues import Cue, Form
from drsolve.puzzles.sudoku.rules import RULES

_MOST_STARTS = 6  # on a loop; a stretch with one sum is seldom longer


class Entry(NamedTuple):
    """One item under a key of drsolve's JSON."""

    key: str
    item: Any


class Scene(NamedTuple):
    """Marks that look alike, and what is said of them."""

    form: Form
    marks: Sequence[Mark]
    text: str  # the sentence
    prose: str  # all the sentences, one a line
    sketch: Sketch

    def says(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.text))

    def says_anywhere(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.prose))


class Meaning(NamedTuple):
    cue: Cue
    entries: Callable[[Scene], Iterable[Entry]]  # none, if it does not fit after all
    kind: Kind | None = None  # if the cue is that of a rule's class


def _entries_of(kind: Kind, cue: Cue, scene: Scene) -> Iterator[Entry]:
    stated = re.search(cue.number, scene.text)
    usual = int(next(filter(None, stated.groups()))) if stated else None
    for mark in scene.marks:
        number = usual if mark.number is None else mark.number
        items = []
        for cells in _readings(mark.cells, cue):
            names = list(map(name_of, cells))
            item = kind.from_mark(names, number, dict((*mark.fields, *cue.fields)))
            if item is not None and kind.fewest <= len(cells) <= kind.most:
                items.append(item)
        if len(items) > 1:
            ways = [{kind.key: [item]} for item in items]
            yield Entry("custom", {"any_of": ways, "name": f"loop of a {kind.noun}"})
        elif items:
            yield Entry(kind.key, items[0])


def _readings(cells: Cells, cue: Cue) -> list[Cells]:
    """The mark's cells, or those of a loop from each place at which its rule may begin."""
    if not (cue.turns and cells[0] == cells[-1]):
        return [cells]
    return [cells[first:-1] + cells[:first] for first in range(len(cells) - 1)[:_MOST_STARTS]]


OF_RULES = [
    Meaning(cue, partial(_entries_of, kind, cue), kind)
    for kind in RULES.values()
    for cue in kind.cues
]
