"""A Sudoku as text. Every format starts from the fields of drsolve's own JSON."""

import json
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from drsolve.errors import InputError
from drsolve.flags import FLAGS
from drsolve.formats import read
from drsolve.formats.items import Writer
from drsolve.formats.sudoku.fpuzzles.writer import HOLDS as IN_FPUZZLES
from drsolve.formats.sudoku.fpuzzles.writer import as_fpuzzles
from drsolve.formats.sudoku.lz_string import packed_link
from drsolve.formats.sudoku.sudokupad.writer import as_link
from drsolve.formats.sudoku.tatham import solo_id
from drsolve.puzzles.sudoku.board import Board, box_board, usual_box
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.puzzles.sudoku.rules.cells import Pencilmarks
from drsolve.puzzles.sudoku.variants import cells_of

Fields = dict[str, Any]

PLAIN = "title", "author", "rules", "grid"  # any format takes these, or may leave the words out
_BOXES = "box_height", "box_width", "regions"


def fields_of(sudoku: Sudoku) -> Fields:
    board = sudoku.board
    words = {"title": sudoku.title, "author": sudoku.author, "rules": sudoku.prose}
    fields: Fields = {key: text for key, text in words.items() if text}
    fields |= {"grid": _line(sudoku)} | _board_fields(board)
    if "custom_units" in fields or board.order < 4:
        fields["grid"] = sudoku.cells.reshape(board.height, -1).tolist()
    for rule in sudoku.rules:
        if isinstance(rule, Pencilmarks):
            fields["allowed_values"] = [
                None if all(own) else (own.nonzero()[0] + 1).tolist() for own in rule.table
            ]
        elif rule.key:
            fields[rule.key] = [*fields.get(rule.key, ()), rule.item()]
        else:
            raise InputError("no format can hold a rule of your own")
    return fields


@lru_cache(maxsize=8)
def _board_fields(board: Board) -> Fields:
    n = board.order
    fields = Fields()
    rest = set(board.cell_sets)
    lines = box_board(1, n).cell_sets
    boxes = {
        frozenset(np.flatnonzero(board.regions == box).tolist())
        for box in set(board.regions.flat)
        if box > 0
    }
    high = next(
        (h for h in range(2, n) if n % h == 0 and boxes == box_board(h, n // h).cell_sets - lines),
        0,
    )
    if not (board.height == board.width == n and lines <= rest):
        fields["custom_units"] = [list(map(board.cell_name, unit)) for unit in board.units]
        lines = frozenset(map(frozenset, board.units))
    elif len(boxes) < n:
        fields["boxes"], boxes = False, set()
    elif not high:
        fields["regions"] = np.unique(board.regions, return_inverse=True)[1].reshape(n, n).tolist()
    elif (high, n // high) != usual_box(n):
        fields["box_height"], fields["box_width"] = high, n // high
    rest -= lines | boxes
    kinds = {kind for kind, _ in board.all_regions}
    for key, flag in FLAGS.items():
        is_diagonal = flag.kind == "diagonal"
        if flag.kind not in kinds or (is_diagonal and board.width != n):
            continue
        own = set(map(frozenset, cells_of(flag, board)))
        # Some of a flag's regions may be missing, since a unit says the same.
        if own & rest and (not is_diagonal or own <= rest):
            fields[key] = True
            rest = rest - own
    regions = [list(map(board.cell_name, cells)) for cells in sorted(map(sorted, rest))]
    return fields | ({"extra_regions": regions} if regions else {})


def _line(sudoku: Sudoku, _fields: object = None) -> str:
    return ("" if sudoku.board.order <= 9 else ",").join(
        [str(cell or ".") for cell in sudoku.givens]
    )


def _grid(sudoku: Sudoku, _fields: Fields) -> str:
    rows = sudoku.cells.reshape(sudoku.board.order, -1).tolist()
    width = len(str(sudoku.board.order))
    gap = " " if width > 1 else ""
    return "\n".join(gap.join(f"{cell or '.':>{width}}" for cell in row) for row in rows)


def _opensudoku(sudoku: Sudoku, _fields: Fields) -> str:
    if sudoku.board.order != 9:
        raise InputError("opensudoku holds only 9x9 grids")
    return f'  <game data="{_line(sudoku).replace(".", "0")}"/>'


def _link(sudoku: Sudoku, fields: Fields) -> str:
    return f"https://f-puzzles.com/?load={packed_link(as_fpuzzles(sudoku, fields))}"


def _sudokupad(sudoku: Sudoku, fields: Fields) -> str:
    """With the setter's own words, unless those do not fit the marks as drsolve draws them."""
    own = replace(sudoku, prose=None).rules_in_words() or "Normal Sudoku rules apply."
    if sudoku.prose:
        for words in sudoku.prose, f"{own}\n\n{sudoku.prose}":
            if not _lost_in(link := as_link(sudoku, fields, words), sudoku):
                return link
    return as_link(sudoku, fields, own)


def _lost_in(text: str, sudoku: Sudoku) -> str | None:
    """The name of something that is another once the text is read."""
    again = next(
        (item for item in read("sudoku", [text.encode()]) if isinstance(item, Sudoku)), None
    )
    if again is None:
        return "it"
    own, others = _meanings(sudoku), _meanings(again)
    lost = [name for meaning, name in own.items() if meaning not in others]
    if lost or own.keys() != others.keys():
        return lost[0] if lost else "it"
    return None


def _meanings(sudoku: Sudoku) -> dict[object, str]:
    """With a name for each. A line that means the same from either end has one meaning."""
    board, places = sudoku.board, range(len(sudoku.givens))
    meanings: dict[object, str] = {sudoku.givens: "its grid"}
    meanings |= dict.fromkeys(board.cell_sets, "its board")
    for rule in sudoku.rules:
        for meaning in rule.meanings(places):
            meanings[meaning] = rule.name
    return meanings


def _proved(write: Callable[[Sudoku, Fields], str]) -> Callable[[Sudoku, Fields], str]:
    """It refuses whatever would not read back as the same puzzle."""

    def write_and_read(sudoku: Sudoku, fields: Fields) -> str:
        text = write(sudoku, fields)
        if fields.keys() <= set(PLAIN) and sudoku.board.order == 9:
            return text  # a library of these must be quick
        if lost := _lost_in(text, sudoku):
            raise InputError(f"in this format, {lost} would not read back the same")
        return text

    return write_and_read


LINE, GRID = Writer(_line), Writer(_grid, between="\n")
JSON = Writer(lambda _, fields: json.dumps(fields), None)
FPUZZLES = Writer(_proved(as_fpuzzles), IN_FPUZZLES)
LINK = Writer(_proved(_link), IN_FPUZZLES)
SUDOKUPAD = Writer(_proved(_sudokupad), {*IN_FPUZZLES, *RULES})
# OpenSudoku's importer puts the games into a folder of this name.
_OPENSUDOKU_HEAD = '<?xml version="1.0" encoding="UTF-8"?>\n<opensudoku>\n  <name>Sudoku</name>\n'
OPENSUDOKU = Writer(_opensudoku, (), _OPENSUDOKU_HEAD, "", "</opensudoku>\n")
TATHAM = Writer(_proved(solo_id), {*_BOXES, "diagonal+", "diagonal-", "cages"})
