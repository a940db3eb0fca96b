"""What the nonogram readers share: clue lines, their count, and the checks on a finished puzzle."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import chain, pairwise
from operator import itemgetter

from drsolve.errors import InputError
from drsolve.formats.catalog import KINDS
from drsolve.formats.items import Line, LineError, natural, pattern, quote
from drsolve.formats.nonogram.palette import Palette
from drsolve.puzzles.nonogram import BLACK, MAX_SIDE, UNKNOWN, Block, Clue, Color, Nonogram
from drsolve.wording import counted

A_PICTURE = "this is a picture, not clues; `drsolve clues` makes a nonogram of one"
EXAMPLE = KINDS["nonogram"].advice

_COMMON_BLOCKS = {str(length): Block(length) for length in range(1, 100)}
_SEPARATORS = str.maketrans(dict.fromkeys(",;[]()\"'", " "))
_COLORED_BLOCK = pattern(r"(\d+)([^\W\d]\w*)?")


def words_of(text: str) -> list[str]:
    return text.translate(_SEPARATORS).split()


@lru_cache(maxsize=4096)
def parse_clue(text: str) -> Clue:
    """A black-and-white clue such as `3 1 2` or `3,1,2`; nothing, or 0, is an empty line."""
    words = words_of(text)
    check_blocks(len(words))
    blocks = [_COMMON_BLOCKS.get(word) or Block(natural(word, "a block length")) for word in words]
    return tuple(filter(itemgetter(0), blocks))


def colored_clue(text: str, palette: Palette) -> Clue:
    """`3a,1b` gives each block its colour; in `red 3 1 blue 2` a colour holds until the next."""
    words = words_of(text)
    check_blocks(len(words) // 2)
    blocks = []
    current = ""
    for word in words:
        if block := _COLORED_BLOCK.fullmatch(word):
            if length := natural(block[1], "a block length"):
                blocks.append(Block(length, palette.number(color_key(block[2] or current))))
        elif color_key(word) in (*palette.numbers, "black"):
            current = word
        else:
            raise InputError(f"{quote(word)} is not a block length or a declared colour")
    return tuple(blocks)


def color_key(word: str) -> str:
    """The letters `a` and `A` are two colours, but `Red` and `red` are one."""
    return word if len(word) == 1 else word.lower()


def parse_clues(lines: Iterable[Line], parse: Callable[[str], Clue] = parse_clue) -> list[Clue]:
    clues = []
    for number, text in lines:
        try:
            clues.append(parse(text))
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


def fit(lines: Sequence[Line], count: int, noun: str) -> list[Line]:
    """Exactly `count` clue lines."""
    filled = [bool(words_of(text)) or "[" in text for _, text in lines]
    if (chosen := window(filled, count)) is None:
        raise InputError(f"{counted(sum(filled), noun)}, expected {count}")
    return [lines[index] for index in chosen]


def window(filled: Sequence[bool], count: int) -> Sequence[int] | None:
    """Which lines are the `count` clues. An empty line is an empty clue where one is needed."""
    places = [index for index, is_filled in enumerate(filled) if is_filled]
    if len(places) == count:
        return places
    first, end = (places[0], places[-1] + 1) if places else (0, 0)
    start = max(0, end - count)
    return None if start > first or len(filled) < count else range(start, start + count)


def misfits(rows: Sequence[Clue], columns: Sequence[Clue]) -> int:
    """The clues too long for their lines, and one more if the totals differ."""
    too_long = sum(_is_too_long(clue, len(columns)) for clue in rows)
    too_long += sum(_is_too_long(clue, len(rows)) for clue in columns)
    return too_long + (not balanced(rows, columns))


def _is_too_long(clue: Clue, size: int) -> bool:
    spare = size - sum(map(itemgetter(0), clue))
    return spare < len(clue) - 1 and spare < sum(a.color == b.color for a, b in pairwise(clue))


def balanced(rows: Iterable[Clue], columns: Iterable[Clue]) -> bool:
    """Whether rows and columns fill as many cells: the best sign of a right reading."""
    return filled_cells(rows) == filled_cells(columns)


def filled_cells(clues: Iterable[Clue]) -> int:
    return sum(map(itemgetter(0), chain.from_iterable(clues)))


def build(
    rows: Sequence[Clue],
    columns: Sequence[Clue],
    title: str | None = None,
    colors: Sequence[Color] = (BLACK,),
    givens: Sequence[Sequence[int]] | None = None,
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
            rows = _in_black(rows)
            columns = _in_black(columns)
            colors = ()
            givens = givens and [[min(cell, 1) for cell in row] for row in givens]
    palette = tuple(colors) if len(colors) > 1 else (BLACK,)
    cells = tuple(map(tuple, givens)) if givens else None
    return Nonogram(tuple(rows), tuple(columns), title, palette, cells)


def in_rows(cells: Sequence[int], width: int) -> list[Sequence[int]]:
    return [cells[start : start + width] for start in range(0, len(cells), max(width, 1))]


def _in_black(clues: Sequence[Clue]) -> list[Clue]:
    return [tuple(Block(block.length) for block in clue) for clue in clues]
