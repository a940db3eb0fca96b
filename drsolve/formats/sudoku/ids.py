"""A Sudoku packed into one word: Simon Tatham's Solo IDs, links, and the forums' strings."""

import re
from dataclasses import replace

from drsolve.errors import InputError
from drsolve.formats.puzzlink import find_link
from drsolve.formats.reading import Hints
from drsolve.formats.sudoku.cells import board_of
from drsolve.formats.sudoku.rules import unsupported
from drsolve.puzzles.sudoku import DIGITS, NUMBERS, Sudoku

_MAY_BE_ID = re.compile(
    r"[xj]\w{0,12}+[:#%]|/\w|\?load"
)  # a quick look, for the sake of long lists
_SOLO = re.compile(
    r"(?<![\w.])(?P<high>\d\d?)(?:x(?P<wide>\d\d?)|(?=x?j))(?P<flags>[a-z]{0,5}(?:\d[a-z]{0,4})?)"
    r"(?:(?:#|%23)(?P<seed>\d{6,}+)|:(?P<cells>(?=[\d_]*+[a-z_])(?=[a-z]*+\d|z)[a-z\d_]++)(?=,|\W*+$))"
)
_FORUM_KILLER = re.compile(r"\dx\d:d?:k:\d")
_SETTERS_LINK = re.compile(r"(f-puzzles|sudokupad|crackingthecryptic)\.\w+/\S{4}|\?load=N4Ig")


def read_id(text: str, hints: Hints) -> Sudoku | None:
    """None if the text holds no ID."""
    if not _MAY_BE_ID.search(text):
        return None
    if _FORUM_KILLER.search(text):
        raise unsupported("Killer Sudoku")
    if _SETTERS_LINK.search(text):
        raise InputError("f-puzzles and SudokuPad links are not supported")
    if (link := find_link(text)) is not None:
        if link.genre != "sudoku" or link.width != link.height:
            raise InputError(f"the link is to a {link.width}x{link.height} {link.genre[:20]}")
        board_of(link.width, hints)  # refuses a size before anything of that size is made
        return _sudoku(link.numbers(link.width**2), link.width, hints)
    solo = _SOLO.search(text)
    return _solo(solo, hints) if solo else None


def _solo(game: re.Match[str], hints: Hints) -> Sudoku:
    """`2x3x:` has boxes of 2 by 3 and diagonals. Then a to z are runs of 1 to 26 blanks."""
    if game["seed"]:
        raise InputError("a random seed holds no cells; copy the game ID, which has a colon")
    flags = re.sub(r"d[a-z]|[rm]d?\d|a", "", game["flags"])  # its difficulty and symmetry
    if other := flags.replace("x", ""):
        raise unsupported("Killer Sudoku" if "k" in other else "jigsaw" if "j" in other else other)
    box = int(game["high"]), int(game["wide"])
    values: list[int] = []
    for code in re.findall(r"\d{1,3}|[a-z]", game["cells"]):
        values += [int(code)] if code.isdigit() else [0] * (ord(code) - ord("a") + 1)
    hints = replace(hints, box=box, diagonals=hints.diagonals or "x" in flags)
    return _sudoku(values, box[0] * box[1], hints)


def _sudoku(values: list[int], order: int, hints: Hints) -> Sudoku:
    board = board_of(order, hints)
    if len(values) != board.order**2:
        raise InputError(f"the ID has {len(values)} cells, expected {board.order**2}")
    if max(values) > order:
        raise InputError(f"the ID has the value {max(values)}, expected 1 to {order}")
    return Sudoku(board, bytes(values), DIGITS if order <= 9 else NUMBERS)
