"""What f-puzzles' JSON has of its own: its cells, its drawings and its links."""

import json
from collections.abc import Iterator
from dataclasses import replace
from string import ascii_lowercase, ascii_uppercase, digits
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.fields import Record
from drsolve.formats.items import Item, Note, quote
from drsolve.formats.sudoku.cells import board_of, numbered
from drsolve.formats.sudoku.rules import (
    Rules,
    check_honoured,
    is_explained,
    refused_keys,
    variants_in,
)
from drsolve.formats.syntax.values import as_integer, as_list, scalar
from drsolve.formats.unread import unread_fields
from drsolve.formats.vocabulary import is_metadata
from drsolve.puzzles.sudoku.variants import jigsaw, with_rules

_MOST_CHARACTERS = 1_000_000  # that a link may unpack to
_BASE_64 = ascii_uppercase + ascii_lowercase + digits + "+/"
_OWN_KEYS = {"killercage", "extraregion", "ruleset", "disabledlogic", "diagonal+", "diagonal-"}
_DRAWINGS = ("line", "rectangle", "circle", "text", "cage")
_SETTINGS = ("size", "disabledlogic", "truecandidatesoptions", "highlightConflicts")
_PLAYERS_KEYS = {"centerPencilMarks", "cornerPencilMarks", "highlight"}
_CELL_KEYS = {"value", "given", "region", "givenPencilMarks"} | _PLAYERS_KEYS


def is_fpuzzles(grid: Any, record: Record) -> bool:
    if not (isinstance(grid, list) and record.get("size") == len(grid) and "grid" in record.names):
        return False
    cells: list[Any] = [cell for row in grid for cell in (row if isinstance(row, list) else [None])]
    if not all(isinstance(cell, dict) for cell in cells):
        return False
    keys = {key for cell in cells for key in cell}
    is_marked = keys & {"given", "region"} or not keys & {"value"} or _OWN_KEYS & set(record.names)
    return bool(is_marked) and keys <= _CELL_KEYS | {"c", "cArray"}


def read_fpuzzles(line: int, grid: list[Any], record: Record, rules: Rules) -> Iterator[Item]:
    order, hints = len(grid), rules.hints
    fields = [field for field in record.unused() if field[0] not in _SETTINGS]
    clues = [field for field in fields if field[0] not in _DRAWINGS and not is_metadata(field[0])]
    # Every other list is a kind of clue, even one that is newer than this reader.
    refused = refused_keys(clues) or [name for name, v in clues if v and isinstance(v, list)]
    yield from check_honoured(line, refused, None, hints, "json")
    if any(len(row) != order for row in grid):
        raise InputError(f"the grid has {order} rows, so each needs {order} cells")
    cells = [cell for row in grid for cell in row]
    givens = [_number(cell.get("value") or 0) if cell.get("given") else 0 for cell in cells]
    sudoku = replace(numbered(givens, order, hints), title=record.title)
    if any("region" in cell for cell in cells):
        boxes = (board_of(order, hints).regions.ravel() - 2 * order - 1).tolist()
        boxes = [box if box >= 0 else cell // order for cell, box in enumerate(boxes)]
        labels = [cell.get("region", box) for cell, box in zip(cells, boxes, strict=True)]
        board = jigsaw(order, [None if label is None else _number(label) for label in labels])
        sudoku.board = with_rules(board, hints.rules)
    marks = [set(map(_number, as_list(cell.get("givenPencilMarks")) or ())) for cell in cells]
    if any(marks):
        sudoku.candidates = bytes(not some or n + 1 in some for some in marks for n in range(order))
    sudoku, notes = rules.applied(line, sudoku)
    yield from notes
    # Setters' titles are often puns, so they earn only a warning.
    yield from check_honoured(line, variants_in(record), sudoku, replace(hints, format="json"), "")
    unused = [f for f in fields if f[0] not in refused and not is_explained(*f, sudoku)]
    yield from unread_fields(line, unused)
    if any(cell.get("c") or cell.get("cArray") for cell in cells):
        yield Note(line, "did not use the cells' colours, which may bear on the answer")
    yield sudoku


def _number(value: Any) -> int:
    return as_integer(scalar(value) if isinstance(value, str) else value, "a whole number")


def unpack_link(code: str) -> Any:
    """The JSON in a link. lz-string is LZW, where codes 0 and 1 bring a new character and 2 ends.

    Its libraries have no limit on their output, which may grow as the square of the input.
    """
    bits = "".join(f"{_BASE_64.index(letter):06b}" for letter in code)
    phrases, parts, place, size = ["", "", ""], [""], 0, 0

    def take(width: int) -> int:
        nonlocal place
        if (place := place + width) > len(bits):
            raise InputError("the f-puzzles link is cut short")
        return int(bits[place - width : place][::-1], 2)

    try:
        while (number := take((len(phrases) - (size == 0)).bit_length())) != 2:
            if number < 2:
                phrases.append(chr(take(8 << number)))
                number = len(phrases) - 1
            parts.append(parts[-1] + parts[-1][0] if number == len(phrases) else phrases[number])
            if size:
                phrases.append(parts[-2] + parts[-1][0])
            if (size := size + len(parts[-1])) > _MOST_CHARACTERS:
                raise InputError(f"the link unpacks to more than {_MOST_CHARACTERS:,} characters")
        return json.loads("".join(parts).encode("utf-16", "surrogatepass"))
    except InputError:
        raise
    except (IndexError, ValueError, RecursionError):
        raise InputError(f"the f-puzzles link {quote(code)} is damaged") from None
