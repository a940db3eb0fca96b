"""A nonogram packed into one word: game IDs of Simon Tatham's Pattern, and puzz.link's links."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from urllib.parse import unquote

from drsolve.errors import InputError
from drsolve.formats.items import Hints, Item, Lines, attempt, natural, pattern, quote
from drsolve.formats.nonogram.clues import build, check_side, in_rows, parse_clue
from drsolve.formats.puzzlink import Link, find_link
from drsolve.formats.unread import unread_text
from drsolve.puzzles.nonogram import UNKNOWN, Block, Nonogram

_GAME_ID = pattern(r"""["']?(?:[a-z]\S{0,200}?[#:])?(\d+)x(\d+)([:#])([^\s"']*)""", re.I)
_ID = pattern(r"\S{0,200}?(\d{1,4}x\d{1,4}[:#]|\d/\d\S{0,50}/\S{0,50}/|[?&]\w{1,20}/)")


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    title = None
    for number, line in lines:
        words = unquote(line).split()
        ids = list(takewhile(_ID.match, words)) or [word for word in words if find_link(word)]
        yield from unread_text(number, " ".join(words[len(ids) :]), True) if words != ids else ()
        yield from (
            item for word in ids for item in attempt(number, title, _items(number, word, title))
        )
        title = None if ids else line.strip().lstrip("# ") or title


def _items(line: int, word: str, title: str | None) -> Iterator[Item]:
    if link := find_link(word):
        yield from [*link.notes(line), _from_link(link, title)]
    elif game := _GAME_ID.match(word):
        yield _from_game(game, title)
    else:
        raise InputError("a game ID starts with its size, as in 10x5:")


def _from_link(link: Link, title: str | None) -> Nonogram:
    """Columns, then rows. Each has room for its longest clue, filled from the grid outwards."""
    if link.genre != "nonogram":
        raise InputError(f"the link is to a {quote(link.genre)} puzzle")
    check_side(link.width, "column")
    check_side(link.height, "row")
    above, beside = (link.height + 1) // 2, (link.width + 1) // 2
    numbers = link.numbers(link.width * above + link.height * beside)
    parts = (numbers[: link.width * above], above), (numbers[link.width * above :], beside)
    columns, rows = (
        [tuple(Block(length) for length in line[::-1] if length) for line in in_rows(*part)]
        for part in parts
    )
    return build(rows, columns, title)


def _from_game(game: re.Match[str], title: str | None) -> Nonogram:
    """`WxH:`, then the column clues and the row clues."""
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
    return build(clues[width:], clues[:width], title, givens=givens)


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
