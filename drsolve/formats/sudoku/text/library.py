"""A library's usual lines. Most files are nothing else, so these skip even Python."""

from collections import deque
from collections.abc import Iterator
from functools import partial
from itertools import islice, takewhile
from operator import itemgetter
from typing import Any

import numpy as np

from drsolve.formats.catalog import load
from drsolve.formats.items import Arriving, Hints, Item, Line, Lines, pattern
from drsolve.formats.sudoku.cells import board_of, digit_values, expects_digits
from drsolve.puzzles.sudoku.stack import Grids, Stack

# 81 digits and blanks, and beside them at most numbers, a grade and a solution.
# Without a 9, two kinds of blank may mean that the values count from 0.
_PUZZLE = r"(?=[1-9]{0,80}+[.0])([1-9.]{81}|[0-9]{81}|(?=[0-8.]{0,80}+9)[0-9.]{81})"
# A solution begins with six different digits, which a map of jigsaw regions would not.
_SOLUTION = "".join(rf"([1-9])(?![1-9]{{0,{6 - n}}}\{n})" for n in range(2, 7)) + "[1-9]{76}"
_GRADE = "(?i:easy|medium|hard|expert)"
_BESIDE = rf"(?:[,;:\s]{{1,20}}+(?:{_SOLUTION}|[0-9.]{{1,12}}+|{_GRADE})){{0,20}}[,;\s]{{0,20}}"
_USUAL = pattern(rf"(?:[\da-f]{{1,12}}+[, ])??{_PUZZLE}{_BESIDE}")
TITLED = pattern(rf"{_PUZZLE}\s*#[#* \t]*(.*?)[#* \t]*")


def library_run(hints: Hints, lines: Lines, line: Line) -> Stack | None:
    """This line and the next that have arrived, as far as they are usual."""
    if not (expects_digits(hints) and (first := _USUAL.fullmatch(line[1]))):
        return None
    after = lines.after if isinstance(lines, Arriving) else lambda _: iter(())
    if (givens := _bare_lines(first[1], after(line[0]))) is None:
        found: list[Any] = [first, *takewhile(bool, map(_USUAL.fullmatch, after(line[0])))]
        givens = _rows(digit_values("".join(map(itemgetter(1), found))))
    deque(islice(lines, len(givens) - 1), 0)
    return Stack(board_of(9, hints), givens)


def _bare_lines(first: str, later: Iterator[str]) -> Grids | None:
    """If all are just puzzles, with one kind of blank. A pattern would hold up other threads."""
    if len(second := next(later, "")) != 81:
        return None
    texts = [first, second, *later]
    text = "\n".join(texts) + "\n"
    if text[81::82] != "\n" * len(texts) or len(text) != 82 * len(texts):
        return None
    if not text.isascii() or ("." in text and "0" in text):
        return None
    givens = np.frombuffer(digit_values(text), np.uint8).reshape(-1, 82)[:, :81].copy()
    has_blanks = not givens.min(axis=1).any()
    return givens if has_blanks and givens.max() <= 9 else None


def _rows(values: bytes) -> Grids:
    return np.frombuffer(values, np.uint8).reshape(-1, 81)


def read_csv(lines: Lines, hints: Hints) -> Iterator[Item]:
    parse = partial(load("syntax.tables:csv_values"), quickly=partial(library_run, hints))
    return load("records:read")(parse, load("sudoku.objects:puzzles_in"), lines, hints)
