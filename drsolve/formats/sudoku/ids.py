"""A Sudoku packed into one word: Simon Tatham's IDs, links, and the forums' strings."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from urllib.parse import unquote

from drsolve.errors import InputError
from drsolve.formats.catalog import load
from drsolve.formats.items import Hints, Item, Note, attempt, natural, pattern
from drsolve.formats.puzzlink import find_link
from drsolve.formats.sudoku.cells import board_of, numbered
from drsolve.formats.syntax.values import Value
from drsolve.puzzles.sudoku.puzzle import Sudoku

# A quick look, for the sake of long lists.
_MAY_BE_ID = pattern(
    r"[xj]\w{0,12}+[:#%]|/\w|\?load|N4I|^s\w{5},\d|"
    r"^\s*(scl|ctc)\S{30}|(^|[\s#])\d\d?[a-z]{0,3}(:|%3[Aa])"
)
_SOLO = pattern(
    r"(?<![\w.])(?P<high>\d\d?)(?:x(?P<wide>\d\d?)|(?=x?j))(?P<flags>[a-z]{0,5}(?:\d[a-z]{0,4})?)"
    r"(?:#(?P<seed>\d{6,}+)|:(?P<cells>(?=[\d_]*+[a-z_])(?=[a-z]*+\d|z|p$|[a-z],\w{4})[a-z\d_]++)"
    r"(?:(?P<more>,[\w,]*+)|(?=\W*+$)))"
)
_LATIN_GAME = pattern(
    r"(?:^|(?<=[\s#]))(?P<order>\d\d?)(?P<flags>[a-z]{0,3}):"
    r"(?:(?P<keen>[_a-z][\w]*+,(?:[amsd]\d++)+)|(?P<unequal>(?:\d\d?[URDL]{0,4},){8,}(?:\d\d?[URDL]{0,4})?)"
    r"|(?P<towers>(?:\d{0,2}/){11,}\d{0,2}(?:,[a-z\d_]++)?))(?=\s|$)"
)
_FORUM_KILLER = pattern(r"(\d)x(\d):(d?):k:([\w:]*)")
_PACKED_LINK = pattern(r"(?:\?load=|(?:^|[\s/=])fpuz(?:zles)?|^\s*(?=\S{40}))(N4I[A-Za-z0-9+/]*)")
_DRAWN_LINK = pattern(r"(?:^|[\s/=])(?:scl|ctc)([A-Za-z0-9+/]{30,})")
_EXPORT = "that holds the puzzle, with scl or fpuzzles in it"
# Links that are known, but cannot be read.
_UNREADABLE = [
    (
        pattern(r"^(square|sudoku),\d+,\d+,\d+,"),
        f"a Penpa+ file is not read; sudokupad-penpa-import turns its link into one {_EXPORT}",
    ),
    (
        pattern(r"sudokupad\.app/scf\w"),
        f"SudokuPad's scf links are not read; open it, and export a link {_EXPORT}",
    ),
    (
        pattern(r"sudokumaker\.app"),
        f"a Sudoku Maker link is not read; export from there a SudokuPad link {_EXPORT}",
    ),
    (
        pattern(r"penpa|[#?&]m=(edit|solve)&p="),
        f"a Penpa+ link is not read; sudokupad-penpa-import turns it into a link {_EXPORT}",
    ),
    (
        pattern(r"sudokustudio|sudoku-studio"),
        f"a Sudoku Studio link is not read; export from there an f-puzzles link {_EXPORT}",
    ),
    (
        pattern(
            r"(f-puzzles|sudokupad|cracking-?the-?cryptic)\.[\w.]+/\S{4}"
            r"|^\s*https?://(tinyurl\.com|bit\.ly)/\S+\s*$"
        ),
        f"a short link only names a puzzle on its site; open it, and export a link {_EXPORT}",
    ),
]


def read_ids(line: int, text: str, hints: Hints) -> list[Item]:
    """Nothing if the text holds no ID. Where several of its words are IDs, each is read."""
    if not _MAY_BE_ID.search(text):
        return []
    words = text.split()[:1000]
    each = [attempt(line, None, _read_id(line, word, hints)) for word in words if words[1:]]
    if sum(map(bool, each)) < 2:
        return attempt(line, None, _read_id(line, text, hints))
    return list(chain(*each))


def _read_id(line: int, text: str, hints: Hints) -> Iterator[Item]:
    text = unquote(text)
    if killer := _FORUM_KILLER.search(text):
        yield _forum_killer(killer, hints)
    elif packed := _PACKED_LINK.search(text):
        value = load("sudoku.lz_string:unpack_link")(packed[1])
        yield from load("sudoku.objects:puzzles_in")(Value(line, value), hints)
    elif packed := _DRAWN_LINK.search(text):
        value = load("sudoku.lz_string:unpack_link")(
            packed[1], load("sudoku.sudokupad.shorthand:expanded")
        )
        yield from load("sudoku.objects:puzzles_in")(Value(line, value), hints)
    elif cause := next((cause for sign, cause in _UNREADABLE if sign.search(text)), None):
        raise InputError(cause)
    elif link := find_link(text):
        if link.genre != "sudoku" or link.width != link.height:
            raise InputError(f"the link is to a {link.width}x{link.height} {link.genre[:20]}")
        board_of(link.width, hints)  # refuses a size before anything of that size is made
        yield from [*link.notes(line), numbered(link.numbers(link.width**2), link.width, hints)]
    elif game := _LATIN_GAME.search(text):
        yield load("sudoku.tatham:latin_game")(game, hints)
    elif game := _SOLO.search(text):
        sudoku = load("sudoku.tatham:solo")(game, hints)
        if sudoku.rules:
            yield Note(line, "read the ID as a Killer Sudoku")
        yield sudoku


def _forum_killer(game: re.Match[str], hints: Hints) -> Sudoku:
    """Each cell is 256 times its cage's sum plus the cage's number; a sum of 0 is no cage."""
    from drsolve.puzzles.sudoku.rules.cages import Cage

    order = int(game[1]) * int(game[2])
    codes = [natural(word, "a cell of a Killer") for word in game[4].split(":") if word]
    if len(codes) != order**2:
        raise InputError(f"the Killer string has {len(codes)} cells, expected {order**2}")
    sudoku = numbered(
        [0] * order**2, order, replace(hints, diagonals=hints.diagonals or bool(game[3]))
    )
    sudoku.rules = tuple(
        Cage(sudoku.board, tuple(c for c, own in enumerate(codes) if own == code), code // 256)
        for code in dict.fromkeys(codes)
        if code >= 256
    )
    return sudoku
