"""What the nonogram readers share: clue lines, colours, and the checks on a finished puzzle."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain
from operator import itemgetter

from drsolve.errors import InputError
from drsolve.formats.reading import Line, LineError, natural, quote
from drsolve.puzzles.nonogram import (
    BLACK,
    MAX_COLORS,
    MAX_SIDE,
    UNKNOWN,
    Block,
    Clue,
    Color,
    Nonogram,
)
from drsolve.wording import counted

ROWS_FIRST = "read the first group of clues as the rows; --transpose gives the other reading"

_COMMON_BLOCKS = {str(length): Block(length) for length in range(1, 100)}
_SEPARATORS = str.maketrans(dict.fromkeys(",;[]()\"'", " "))
_NUMBERS = re.compile(r"""[\d\s,;\[\]()"']*""")
_NAMED_COLORS = {
    "black": "#000000",
    "red": "#dd2222",
    "green": "#22aa22",
    "blue": "#2244dd",
    "yellow": "#eecc00",
    "orange": "#ff8800",
    "purple": "#8822aa",
    "brown": "#885522",
    "cyan": "#00bbcc",
    "magenta": "#dd22bb",
    "pink": "#ff99bb",
    "gray": "#888888",
    "grey": "#888888",
    "white": "#ffffff",
}


class Palette:
    """Colours, numbered from 1 as they are declared, and the keys that clues call them by."""

    def __init__(self) -> None:
        self.colors: list[Color] = []
        self.numbers: dict[str, int] = {}

    def declare(self, key: str, name: str, rgb: str = "") -> int:
        if key not in self.numbers:
            if len(self.colors) == MAX_COLORS:
                raise InputError(f"more colours than the limit, {MAX_COLORS}")
            self.colors.append(Color(name, _rgb(rgb, name) or _spare_rgb(len(self.colors))))
            self.numbers[key] = len(self.colors)
        return self.numbers[key]

    def number(self, key: str) -> int:
        """Black needs no declaration, and is the colour of a block that names none."""
        if key in self.numbers:
            return self.numbers[key]
        if key not in ("", "black"):
            raise InputError(f"the colour {quote(key)} is not declared")
        blacks = (n for n, color in enumerate(self.colors, 1) if color.name == BLACK.name)
        return next(blacks, 0) or self.declare("black", *BLACK)


def words_of(text: str) -> list[str]:
    return text.translate(_SEPARATORS).split()


def is_numeric(text: str) -> bool:
    """Whether a line is a plain clue, perhaps an empty one."""
    return bool(_NUMBERS.fullmatch(text))


def parse_clue(text: str) -> Clue:
    """A black-and-white clue such as `3 1 2` or `3,1,2`; nothing, or 0, is an empty line."""
    if len(text) < MAX_SIDE:
        try:
            return tuple(map(_COMMON_BLOCKS.__getitem__, text.split()))
        except KeyError:
            pass
    words = words_of(text)
    check_blocks(len(words))
    lengths = (natural(word, "a block length") for word in words)
    return tuple(Block(length) for length in lengths if length)


def parse_clues(lines: Iterable[Line]) -> list[Clue]:
    clues = []
    for number, text in lines:
        try:
            clues.append(parse_clue(text))
        except InputError as error:
            raise LineError(number, str(error)) from None
    return clues


def check_blocks(count: int) -> None:
    if count > MAX_SIDE:
        raise InputError(f"a clue has more blocks than the limit, {MAX_SIDE}")


def check_side(count: int, noun: str) -> None:
    if count > MAX_SIDE:
        raise InputError(f"{count} {noun}s; the limit is {MAX_SIDE}")
    if count < 1:
        raise InputError(f"the puzzle has no {noun}s")


def fit(lines: Sequence[Line], count: int, noun: str) -> Sequence[Line]:
    """Exactly `count` clue lines. An empty line is an empty clue where one is needed."""
    filled = [line for line in lines if words_of(line[1]) or "[" in line[1]]
    if len(filled) == count:
        return filled
    first, end = (lines.index(filled[0]), lines.index(filled[-1]) + 1) if filled else (0, 0)
    start = max(0, end - count)
    if start > first or len(lines) < count:
        raise InputError(f"{counted(len(filled), noun)}, expected {count}")
    return lines[start : start + count]


def balanced(rows: Iterable[Clue], columns: Iterable[Clue]) -> bool:
    """Whether rows and columns fill as many cells: the best sign of a right reading."""
    filled = [sum(map(itemgetter(0), chain.from_iterable(clues))) for clues in (rows, columns)]
    return filled[0] == filled[1]


def build(
    rows: Sequence[Clue],
    columns: Sequence[Clue],
    title: str | None = None,
    colors: Sequence[Color] = (BLACK,),
    givens: Sequence[Sequence[int]] | None = None,
    transpose: bool = False,
) -> Nonogram:
    check_side(len(rows), "row")
    check_side(len(columns), "column")
    if givens is not None:
        if len(givens) != len(rows) or any(len(row) != len(columns) for row in givens):
            raise InputError(f"the given cells are not {len(rows)} rows of {len(columns)}")
        if all(cell == UNKNOWN for row in givens for cell in row):
            givens = None
    if len(colors) > 1:
        used = {block.color for clue in chain(rows, columns) for block in clue}
        used |= {cell for row in givens or () for cell in row if cell > 0}
        if len(used) <= 1:
            rows, columns, colors = _in_black(rows), _in_black(columns), ()
            givens = givens and [[min(cell, 1) for cell in row] for row in givens]
    if transpose:
        rows, columns, givens = columns, rows, givens and list(zip(*givens, strict=True))
    palette = tuple(colors) if len(colors) > 1 else (BLACK,)
    cells = tuple(map(tuple, givens)) if givens else None
    return Nonogram(tuple(rows), tuple(columns), title, palette, cells)


def in_rows(cells: Sequence[int], width: int) -> list[Sequence[int]]:
    return [cells[start : start + width] for start in range(0, len(cells), max(width, 1))]


def _in_black(clues: Sequence[Clue]) -> list[Clue]:
    return [tuple(Block(block.length) for block in clue) for clue in clues]


def _rgb(code: str, name: str) -> str | None:
    digits = (code or name).strip().lower().removeprefix("#")
    if re.fullmatch(r"[0-9a-f]{3}", digits):
        digits = "".join(digit * 2 for digit in digits)
    return f"#{digits}" if re.fullmatch(r"[0-9a-f]{6}", digits) else _NAMED_COLORS.get(name.lower())


def _spare_rgb(index: int) -> str:
    """A colour for a number or a name that brings none."""
    usual = list(_NAMED_COLORS.values())[:-2]
    return usual[index] if index < len(usual) else f"#{index * 0x3D6B97 % 0xDDDDDD:06x}"
