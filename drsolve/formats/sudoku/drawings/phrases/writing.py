"""How a phrase joins the table, and writes its rules."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.sudoku.drawings.meanings import Entry, Meaning, Scene
from drsolve.formats.sudoku.drawings.sketch import Cell, name_of
from drsolve.puzzles.sudoku.cues import Cue, Form
from drsolve.puzzles.sudoku.language.expressions import LETTERS, parse_expression

Writer = Callable[[Scene], Iterable[Entry]]

PHRASES: list[Meaning] = []

# An idiom's words are more telling than a named rule's, and a general phrase's are less so.
IDIOM, GENERAL = -5, 6
# "Other neighbours may be consecutive" has the words of a rule, and states none.
_ONLY_ALLOWS = (
    r"may or may not|no negative|whether|necessarily|need not|not (have|need) to"
    r"|^(?!.*\bno (\d|pair|digit|domino|cell|cage|line|\w+ adjacent|adjacent)|.*at most)"
    r".*\b(may|can|could|might)\b"
    r"(?! (not|never|only|repeat|be repeated|be read|appear in any))"
)


def phrase(
    name: str, forms: Sequence[Form], words: str, doubt: int = IDIOM, **cue: Any
) -> Callable[[Writer], Writer]:
    """The function gives the rules for a scene whose sentence has these words."""

    def join(write: Writer) -> Writer:
        def entries(scene: Scene) -> Iterator[Entry]:
            if doubt == GENERAL and scene.says(_ONLY_ALLOWS):
                return
            for key, item in write(scene):
                if key != "custom":
                    yield Entry(key, item)
                elif _is_well_formed(item):
                    yield Entry(key, {"name": name} | item)

        PHRASES.append(Meaning(Cue(tuple(forms), words, doubt=doubt, **cue), entries))
        return write

    return join


def holds(cells: Iterable[Cell], expression: str, **keys: Any) -> Entry:
    return Entry("custom", {"cells": list(map(name_of, cells)), "holds": expression, **keys})


def matches(cells: Iterable[Cell], pattern: str) -> Entry:
    return Entry("custom", {"cells": list(map(name_of, cells)), "pattern": pattern})


def any_of(entries: Iterable[Entry]) -> Entry:
    return Entry("custom", {"any_of": [{key: [item]} for key, item in entries]})


def letters(count: int) -> list[str]:
    """What an expression calls the values of so many cells."""
    return [LETTERS[place] if place < len(LETTERS) else f"v[{place}]" for place in range(count)]


def _is_well_formed(item: dict[str, Any]) -> bool:
    """It is not if its mark lacks a number or some cells, or has very many."""
    if "holds" not in item:
        return True
    width = 2 if item.get("pairs") else item.get("along", len(item["cells"]))
    try:
        parse_expression(item["holds"], width)
    except InputError:
        return False
    return width <= len(item["cells"])
