"""Words for what is counted among some values, such as "odd digits", as expressions."""

import re
from collections.abc import Iterator, Sequence

from drsolve.formats.sudoku.drawings.meanings import Entry, Scene
from drsolve.formats.sudoku.drawings.phrases.amounts import amount_after, amount_at, applied
from drsolve.formats.sudoku.drawings.phrases.variety import DIFFERENT_VALUES, counting_variety
from drsolve.formats.sudoku.drawings.phrases.writing import holds, letters
from drsolve.formats.sudoku.drawings.sketch import Cell

COUNTS = r"\bcounts?\b|how many|number of"

# Here `a` is the value that does the counting.
_LIKE_ITSELF = {
    r"same (\S+ )?parity": "X % 2 == a % 2",
    r"(opposite|different) parity": "X % 2 != a % 2",
    r"same (remainder|mod|residue)": "X % 3 == a % 3",
    r"same entrop": "(X - 1) // 3 == (a - 1) // 3",
    r"(greater|larger|higher|bigger) (\w+ )?than (it|th|[xn]\b)": "X > a",
    r"(less|smaller|lower) (\w+ )?than (it|th|[xn]\b)": "X < a",
    r"consecutive (with|to)": "abs(X - a) == 1",
    r"times (that|this|the|it)\b": "X == a",
}


def counting(scene: Scene, counter: Cell, cells: Sequence[Cell]) -> Iterator[Entry]:
    """The counter's value says how many of the cells are such as the sentence says."""
    order = scene.sketch.order
    if scene.says(DIFFERENT_VALUES):
        yield from counting_variety(counter, cells, order)
    elif count := count_in(scene.text, letters(len(cells) + 1)[1:], order):
        yield holds([counter, *cells], f"a == {count}")


def count_in(text: str, values: Sequence[str], order: int) -> str | None:
    """How many of these values are such as the text says."""
    test = test_in(text, order)
    if test is None:
        return None
    return " + ".join(f"({applied(test, value)})" for value in values) or "0"


def test_in(text: str, order: int) -> str | None:
    """What is counted. It may be said how that is related to the value that counts it."""
    for words, test in _LIKE_ITSELF.items():
        if re.search(words, text):
            return test
    if gap := amount_after(r"\bdiffer(?:s|ing|ence)?\b", text, order):
        return applied(gap, "abs(Y - a)").replace("Y", "X")
    kind = re.search(r"\b(odd|even|prime|low|high)\b|(greater|less|higher|lower) than \d", text)
    return amount_at(text[kind.start() :], order) if kind else None
