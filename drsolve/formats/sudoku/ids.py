"""A Sudoku packed into one word: Simon Tatham's IDs, links, and the forums' strings."""

import re
from dataclasses import replace
from urllib.parse import unquote

from drsolve.errors import InputError
from drsolve.formats.items import Hints, Item, Note, natural
from drsolve.formats.patterns import pattern
from drsolve.formats.puzzlink import find_link
from drsolve.formats.sudoku.cells import board_of, numbered
from drsolve.formats.syntax.values import Value
from drsolve.puzzles.sudoku.puzzle import Sudoku

# A quick look, for the sake of long lists.
_MAY_BE_ID = pattern(r"[xj]\w{0,12}+[:#%]|/\w|\?load|N4I|\d[a-z]{0,3}:")
_SOLO = pattern(
    r"(?<![\w.])(?P<high>\d\d?)(?:x(?P<wide>\d\d?)|(?=x?j))(?P<flags>[a-z]{0,5}(?:\d[a-z]{0,4})?)"
    r"(?:(?:#|%23)(?P<seed>\d{6,}+)|:(?P<cells>(?=[\d_]*+[a-z_])(?=[a-z]*+\d|z|[a-z],\w++,)[a-z\d_]++)"
    r"(?:(?P<more>,[\w,]*+)|(?=\W*+$)))"
)
_LATIN_GAME = pattern(
    r"(?:^|(?<=[\s#]))(?P<order>\d\d?)(?P<flags>[a-z]{0,3}):"
    r"(?:(?P<keen>[_a-z][\w]*+,(?:[amsd]\d++)+)|(?P<unequal>(?:\d\d?[URDL]{0,4},){8,}(?:\d\d?[URDL]{0,4})?)"
    r"|(?P<towers>(?:\d{0,2}/){11,}\d{0,2}(?:,[a-z\d_]++)?))(?=\s|$)"
)
_FORUM_KILLER = pattern(r"(\d)x(\d):(d?):k:([\w:]*)")
_PACKED_LINK = pattern(r"(?:\?load=|(?:^|[\s/=])fpuz(?:zles)?|^\s*(?=\S{40}))(N4I[A-Za-z0-9+/]*)")
_SHORT_LINK = pattern(r"(f-puzzles|sudokupad|crackingthecryptic)\.\w+/\S{4}")


def read_id(line: int, text: str, hints: Hints) -> list[Item]:
    """Nothing if the text holds no ID."""
    if not _MAY_BE_ID.search(text):
        return []
    if killer := _FORUM_KILLER.search(text):
        return [_forum_killer(killer, hints)]
    if packed := _PACKED_LINK.search(unquote(text)):
        from drsolve.formats.sudoku.lz_string import unpack_link
        from drsolve.formats.sudoku.objects import puzzles_in

        return list(puzzles_in(Value(line, unpack_link(packed[1])), hints))
    if _SHORT_LINK.search(text):
        raise InputError("of f-puzzles and SudokuPad links, only those with ?load= can be read")
    if (link := find_link(text)) is not None:
        if link.genre != "sudoku" or link.width != link.height:
            raise InputError(f"the link is to a {link.width}x{link.height} {link.genre[:20]}")
        board_of(link.width, hints)  # refuses a size before anything of that size is made
        return [numbered(link.numbers(link.width**2), link.width, hints)]
    if not (game := _LATIN_GAME.search(text) or _SOLO.search(text)):
        return []
    from drsolve.formats.sudoku.tatham import latin_game, solo

    if "keen" in game.groupdict():
        return [latin_game(game, hints)]
    sudoku = solo(game, hints)
    return [Note(line, "read the ID as a Killer Sudoku"), sudoku] if sudoku.rules else [sudoku]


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
