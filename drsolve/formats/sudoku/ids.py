"""A Sudoku packed into one word: Simon Tatham's Solo IDs, links, and the forums' strings."""

import re
from dataclasses import replace
from urllib.parse import unquote

from drsolve.errors import InputError
from drsolve.formats.items import Hints, Item, Note, natural
from drsolve.formats.puzzlink import find_link
from drsolve.formats.sudoku.cells import board_of, numbered
from drsolve.formats.sudoku.regions import region
from drsolve.formats.sudoku.rules import unsupported
from drsolve.formats.syntax.values import Value
from drsolve.puzzles.sudoku.board import Region
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.variants import jigsaw, with_rules

# A quick look, for the sake of long lists.
_MAY_BE_ID = re.compile(r"[xj]\w{0,12}+[:#%]|/\w|\?load")
_SOLO = re.compile(
    r"(?<![\w.])(?P<high>\d\d?)(?:x(?P<wide>\d\d?)|(?=x?j))(?P<flags>[a-z]{0,5}(?:\d[a-z]{0,4})?)"
    r"(?:(?:#|%23)(?P<seed>\d{6,}+)|:(?P<cells>(?=[\d_]*+[a-z_])(?=[a-z]*+\d|z|[a-z],\w++,)[a-z\d_]++)"
    r"(?:(?P<more>,[\w,]*+)|(?=\W*+$)))"
)
_FORUM_KILLER = re.compile(r"(\d)x(\d):(d?):k:([\w:]*)")
_PACKED_LINK = re.compile(r"(?:\?load=|[/=]fpuz(?:zles)?)(N4I[A-Za-z0-9+/]*)")
_SHORT_LINK = re.compile(r"(f-puzzles|sudokupad|crackingthecryptic)\.\w+/\S{4}")


def read_id(line: int, text: str, hints: Hints) -> list[Item]:
    """Nothing if the text holds no ID."""
    if not _MAY_BE_ID.search(text):
        return []
    if killer := _FORUM_KILLER.search(text):
        return [_forum_killer(killer, hints)]
    if packed := _PACKED_LINK.search(unquote(text)):
        from drsolve.formats.sudoku.fpuzzles import unpack_link
        from drsolve.formats.sudoku.objects import puzzles_in

        return list(puzzles_in(Value(line, unpack_link(packed[1])), hints))
    if _SHORT_LINK.search(text):
        raise InputError("of f-puzzles and SudokuPad links, only those with ?load= can be read")
    if (link := find_link(text)) is not None:
        if link.genre != "sudoku" or link.width != link.height:
            raise InputError(f"the link is to a {link.width}x{link.height} {link.genre[:20]}")
        board_of(link.width, hints)  # refuses a size before anything of that size is made
        return [numbered(link.numbers(link.width**2), link.width, hints)]
    if not (solo := _SOLO.search(text)):
        return []
    sudoku = _solo(solo, hints)
    return [Note(line, "read the ID as a Killer Sudoku"), sudoku] if sudoku.cages else [sudoku]


def _forum_killer(game: re.Match[str], hints: Hints) -> Sudoku:
    """Each cell is 256 times its cage's sum plus the cage's number; a sum of 0 is no cage."""
    order = int(game[1]) * int(game[2])
    codes = [natural(word, "a cell of a Killer") for word in game[4].split(":") if word]
    if len(codes) != order**2:
        raise InputError(f"the Killer string has {len(codes)} cells, expected {order**2}")
    sudoku = numbered(
        [0] * order**2, order, replace(hints, diagonals=hints.diagonals or bool(game[3]))
    )
    sudoku.cages = _cages(sudoku, codes, {code: code // 256 for code in codes if code >= 256})
    return sudoku


def _cages(sudoku: Sudoku, labels: list[int], totals: dict[int, int | None]) -> tuple[Region, ...]:
    return tuple(
        region("cage", [c for c, own in enumerate(labels) if own == label], total, sudoku.board)
        for label, total in totals.items()
    )


def _solo(game: re.Match[str], hints: Hints) -> Sudoku:
    """`2x3x:` has boxes of 2 by 3 and diagonals. The cells may be followed by a jigsaw's walls,
    and then by a Killer's walls and sums.
    """
    if game["seed"]:
        raise InputError("a random seed holds no cells; copy the game ID, which has a colon")
    flags = re.sub(r"d[a-z]|[rm]d?\d|a", "", game["flags"])  # its difficulty and symmetry
    if other := flags.strip("xjk"):
        raise unsupported(other)
    box = int(game["high"]), int(game["wide"] or 1)
    order, parts = box[0] * box[1], (game["more"] or "").split(",")[1:]
    hints = replace(hints, box=box, diagonals=hints.diagonals or "x" in flags)
    plain = Hints(box=box) if "j" in flags else hints
    sudoku = numbered(_solo_numbers(game["cells"]), order, plain)
    if len(parts) < ("j" in flags) + 2 * ("k" in flags):
        raise InputError("the ID is cut short: it lacks its jigsaw or Killer part")
    if "j" in flags:
        sudoku.board = with_rules(jigsaw(order, _solo_areas(parts.pop(0), order)), hints.rules)
    if "k" in flags:
        areas, sums = _solo_areas(parts[0], order), _solo_numbers(parts[1])
        totals = {area: total for area, total in zip(areas, sums, strict=False) if total}
        if len(sums) != len(areas) or len(totals) != sum(map(bool, sums)):
            raise InputError("the Killer's sums do not fit its cages")
        sudoku.cages = _cages(sudoku, areas, {area: totals.get(area) for area in areas})
    return sudoku


def _solo_numbers(codes: str) -> list[int]:
    """a to z are runs of 1 to 26 blanks."""
    values: list[int] = []
    for code in re.findall(r"\d{1,3}|[a-z]", codes):
        values += [int(code)] if code.isdigit() else [0] * (ord(code) - ord("a") + 1)
    return values


def _solo_areas(codes: str, order: int) -> list[int]:
    """A label for each cell. The borders run along the rows and then down the columns; _ is a wall,
    a to y are 1 to 25 gaps and then a wall, and z is 25 gaps.
    """
    rows = [
        (row * order + n, row * order + n + 1) for row in range(order) for n in range(order - 1)
    ]
    columns = [
        (n * order + col, (n + 1) * order + col) for col in range(order) for n in range(order - 1)
    ]
    walls = "".join("." * min(ord(code) - ord("a") + 1, 25) + "|" * (code != "z") for code in codes)
    if len(walls) != len(rows + columns) + 1:
        raise InputError("the walls of the ID's jigsaw or Killer do not fit its size")
    labels = list(range(order**2))
    for (one, other), wall in zip(rows + columns, walls, strict=False):
        if wall == ".":
            labels = [labels[one] if label == labels[other] else label for label in labels]
    return labels
