"""Game IDs of Simon Tatham's Pattern: `WxH:`, then the column clues and the row clues."""

import re
from collections.abc import Iterator, Sequence

from drsolve.errors import InputError
from drsolve.formats.nonogram.clues import build, check_side, in_rows, parse_clue
from drsolve.formats.reading import Hints, Item, Lines, fault, natural, quote
from drsolve.puzzles.nonogram import UNKNOWN, Nonogram

_GAME_ID = re.compile(r"""["']?(?:[a-z]\S{0,200}?[#:])?(\d+)x(\d+)(:|#|%23)([^\s"']*)""", re.I)


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    title = None
    for number, line in lines:
        text = line.strip()
        game = _GAME_ID.match(text)
        if not game and not re.match(r"\S*\d/\d\S*/\S*/", text[:200]):
            title = text.lstrip("# ") or title
            continue
        try:
            if not game:
                raise InputError("a game ID starts with its size, as in 10x5:")
            yield _nonogram(game, title, hints)
        except InputError as error:
            yield fault(error, number, title)
        title = None


def _nonogram(game: re.Match[str], title: str | None, hints: Hints) -> Nonogram:
    if game[3] != ":":
        raise InputError("a random seed holds no clues; copy the game ID, which has a colon")
    width, height = natural(game[1], "a width"), natural(game[2], "a height")
    check_side(width, "column")
    check_side(height, "row")
    description, _, filled = game[4].partition(",")
    if (count := description.count("/") + 1) != width + height:
        raise InputError(f"{count} clues, expected {width + height}")
    clues = [parse_clue(text.replace(".", " ")) for text in description.split("/")]
    givens = _givens(filled, width, height) if filled else None
    return build(clues[width:], clues[:width], title, givens=givens, transpose=hints.transpose)


def _givens(code: str, width: int, height: int) -> list[Sequence[int]]:
    """A letter skips 0 (a) to 24 (y) cells and gives the next, black if a capital; z skips 25."""
    size = width * height
    cells: list[int] = []
    for letter in code:
        if not (letter.isascii() and letter.isalpha()) or len(cells) > size:
            raise InputError(f"{quote(letter)} does not fit in the pre-filled squares")
        cells += [UNKNOWN] * (ord(letter.lower()) - ord("a"))
        if letter not in "zZ" and len(cells) < size:
            cells.append(int(letter.isupper()))
    if len(cells) != size:
        raise InputError(f"the pre-filled squares cover {len(cells)} cells, expected {size}")
    return in_rows(cells, width)
