"""The ways to write clues in lines of numbers. Each gives the clues of each line, or None."""

import re
from collections.abc import Callable
from itertools import pairwise, takewhile, zip_longest

from drsolve.formats.items import pattern
from drsolve.formats.nonogram.clues import colored_clue, parse_clue
from drsolve.formats.nonogram.palette import Palette
from drsolve.puzzles.nonogram import Clue

Notation = Callable[[list[str]], list[list[str]] | None]

_BRACKETED = pattern(r"""[\[({]([^\[\](){}]*+)[\])}]""")
_COLORED = pattern(r"(\d{1,4}):(\d{1,2}|[a-zA-Z])")
_INNER_ZERO = pattern(r"[1-9][^\d\n]{1,2}0[^\d\n]{1,2}[1-9]")  # padding is only ever at an end
_QUOTED = pattern(r"""["']([^"']*+)["']""")


def clue_of(text: str, palette: Palette) -> Clue:
    """A -1 ends a clue or pads it."""
    if text.replace(" ", "").isdigit() and not palette.colors:
        return parse_clue(text)
    # Beside another separator, a dot or a colon joins a length to its colour, and is refused.
    if not re.search(r"\d[ ,]+\d", text):
        text = text.replace(".", " ").replace(":", " ")
    return colored_clue(re.sub(r"(?<!\d)-1\b|[|/{}]|(?<=\d)-|\.0*(?!\d)", " ", text), palette)


def one_a_line(lines: list[str]) -> list[list[str]]:
    return [[line] for line in lines]


def _enclosed(pattern: re.Pattern[str]) -> Notation:
    """`{{2},{1,1}}` or `"2", "1 1"`."""

    def notation(lines: list[str]) -> list[list[str]] | None:
        found = [pattern.findall(line) for line in lines]
        is_loose = (re.search(r"\d", pattern.sub("", line)) for line in lines)
        return found if max(map(len, found)) > 1 and not any(is_loose) else None

    return notation


def _separated(mark: str | None, ends_lines: bool = False) -> Notation:
    """`2, 4, 1 1`. Only a second separator, or a line for each side, tells this from one clue.

    After a last separator comes an empty clue, unless the separator `ends_lines` too.
    """

    def notation(lines: list[str]) -> list[list[str]] | None:
        if mark and not any(mark in line for line in lines):
            return None
        lines = [line.strip("[]{}() ") for line in lines]
        if mark and ends_lines:
            ended = sum(line.endswith(mark) for line in lines)
            # With a line for each side, a list cannot be going on below.
            goes_on = any(one.endswith(mark) and mark in below for one, below in pairwise(lines))
            if ended < min(len(lines), 2) and not (goes_on and len(lines) > 2):
                return None
            lines = [line.removesuffix(mark) for line in lines]
        found = [line.split(mark) for line in lines]
        clues = "\n".join(map("\n".join, found))
        if max(map(len, found)) == 1 or re.search(r"[\[({]", clues) or _INNER_ZERO.search(clues):
            return None
        return found if len(lines) == 2 or re.search(r"\d[^\d\n]+\d", clues) else None

    return notation


def led_by_count(lines: list[str]) -> list[list[str]] | None:
    """`2 1 1`: each clue starts with the number of its blocks."""
    clues = []
    for line in lines:
        count, *blocks = re.findall(r"\w+", line) or [""]
        if count != str(len(blocks)):
            return None
        clues.append([" ".join(blocks)])
    return clues


def _with_colors(lines: list[str]) -> list[list[str]] | None:
    """`3:A,1:B` or `3:1,1:2`: each length is joined to its colour."""
    if not lines or any(_COLORED.sub("", line).strip("0,; \t[]") for line in lines):
        return None
    found = map(_COLORED.findall, lines)
    return [[" ".join(f"{n}{'c' * key.isdigit()}{key}" for n, key in blocks)] for blocks in found]


def _packed(lines: list[str]) -> list[list[str]] | None:
    """`121`: a digit for each block."""
    text = " ".join(lines)
    if len(lines) < 2 or re.search(r"[^\W\d]|\d0|0\d", text) or not re.search(r"\d\d", text):
        return None
    words = [re.findall(r"\d+", line) for line in lines]
    if sum(map(len, words)) > len(lines) > 2:
        return None
    return [[" ".join(word) for word in found] for found in words]


def upright(lines: list[str]) -> list[list[str]] | None:
    """The column clues come first, standing side by side as they do on paper."""
    table = _table(lines)
    above = list(takewhile(lambda fields: len(fields) == len(table[0]), table))
    if len(above) == len(table) or len(above[0]) < 3:
        return None
    return _under_columns(above, lines[len(above) :])


def as_printed(lines: list[str]) -> list[list[str]] | None:
    """One table: the column clues above an empty grid, and the row clues to its left."""
    table = _table(lines)
    places = [[i for i, field in enumerate(row) if field.strip("0. ")] or [-1] for row in table]
    left = 0
    for top in range(len(table) - 1, 0, -1):
        left = max(left, places[top][-1] + 1)
        if left and all(row[0] >= left for row in places[:top]):
            return _under_columns([fields[left:] for fields in table[:top]], lines[top:])
    return None


def _table(lines: list[str]) -> list[list[str]]:
    is_delimited = re.search(r"[,;\t]", lines[0])
    return [re.split(r"[,;\t]", line) if is_delimited else line.split() for line in lines]


def _under_columns(above: list[list[str]], rows: list[str]) -> list[list[str]]:
    columns = [" ".join(column) for column in zip_longest(*above, fillvalue="")]
    return [columns, *([] for _ in above[1:]), *one_a_line(rows)]


_IN_BRACKETS, _IN_QUOTES = _enclosed(_BRACKETED), _enclosed(_QUOTED)
# In these, clues that do not fit are more likely a mistake than another notation.
PLAIN_NOTATIONS = (_IN_BRACKETS, _IN_QUOTES, one_a_line)
SEPARATED = (
    *(_separated(mark, ends_lines=True) for mark in ";|,\t"),
    *(_separated(mark) for mark in (*";|/,:\t", None)),
)
ON_PAPER = (as_printed, upright)
# Each group is tried only if no reading fits in those before it.
NOTATIONS: tuple[tuple[Notation, ...], ...] = (
    (_IN_BRACKETS,),
    (_IN_QUOTES,),
    (_with_colors,),
    (one_a_line, led_by_count),
    (as_printed,),
    (*SEPARATED, _packed, upright),
)
