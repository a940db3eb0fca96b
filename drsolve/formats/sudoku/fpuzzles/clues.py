"""f-puzzles' clues as the items of drsolve's own JSON."""

import re
from collections.abc import Iterator
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import quote
from drsolve.formats.records import Record
from drsolve.formats.sudoku.rule_items import Kind
from drsolve.formats.syntax.values import as_list, cell_place
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.wording import cell_name

KINDS = {kind.fpuzzles_key: kind for kind in RULES.values() if kind.fpuzzles_key}
DIRECTIONS = {"UL": (-1, -1), "UR": (-1, 1), "DL": (1, -1), "DR": (1, 1)}

_ROMAN = {"V": 5, "X": 10, "XV": 15}


def take_items(record: Record, order: int, notes: list[str]) -> Iterator[tuple[Kind, Any]]:
    """The clues that are written in f-puzzles' own way. The others are left to `take_rules`."""
    for key, kind in KINDS.items():
        clues = record.get(key)
        is_own_way = isinstance(clues, list) and all(type(clue) is dict for clue in clues)
        if kind.lists != "words" and is_own_way:
            record.remove(key)
            for clue in clues:
                yield from ((kind, item) for item in _items(key, kind, clue, order, notes))
    for cage in as_list(record.get("cage")) or ():
        if isinstance(cage, dict) and (root := re.search(r"DR(\d{1,9})", str(cage.get("value")))):
            yield RULES["extra_regions"], {"cells": cage.get("cells")}
            holds = f"sum(v) >= {int(root[1])} and sum(v) % 9 == {int(root[1]) % 9}"
            yield RULES["custom"], {"cells": cage["cells"], "holds": holds, "name": "digital root"}


def _items(key: str, kind: Kind, clue: dict[str, Any], order: int, notes: list[str]) -> list[Any]:
    fields = {name: value for name, value in clue.items() if name not in ("cell", "direction")}
    if kind.lists == "cells":
        return as_list(clue.get("cells")) or [clue.get("cell")]
    if key == "killercage" or "cell" in clue:
        _drop_what_is_no_number(fields, kind, notes)
    if key in ("killercage", "littlekillersum") and fields.get("value") in (0, "0"):
        del fields["value"]
    if "cloneCells" in fields:
        fields["copy"] = fields.pop("cloneCells")
    if kind.number_key and (value := fields.pop("value", None)) not in (None, ""):
        fields[kind.number_key] = _ROMAN.get(str(value).upper(), value)
    if ("cell" in clue or key == "xv") and kind.number_key not in fields:
        return []  # a clue that was placed, and never filled in
    if "cell" in clue:
        return [fields | {"cells": _outside_cells(key, clue, order, notes)}]
    if "lines" not in fields:
        return [fields]
    lines = fields.pop("lines")
    if not (isinstance(lines, list) and all(isinstance(line, list) for line in lines)):
        raise InputError(f"the lines of one {key!r} are {quote(lines)}, expected lists of cells")
    if key == "arrow":  # each line starts in the pill, whose digits are read as they stand
        pill = sorted(as_list(fields.pop("cells", None)) or (), key=place_of)
        fields["pill"] = len(pill)
        lines = [pill + line[1:] for line in lines if line[1:]]
    elif not lines:
        raise InputError(f"one {key!r} has no lines")
    elif key == "doublearrow":  # with nothing between its ends, it says nothing
        lines = [line for line in lines if len(line) != 2]
    return [fields | {"cells": line} for line in lines]


def _drop_what_is_no_number(clue: dict[str, Any], kind: Kind, notes: list[str]) -> None:
    label = clue.get("value")
    if isinstance(label, str) and not re.fullmatch(r"\s*-?[\d.]*\s*", label):
        number = kind.number_key or "sum"
        notes.append(f"read the {kind.noun} marked {quote(label)} as one with no {number}")
        del clue["value"]


def _outside_cells(key: str, clue: dict[str, Any], order: int, notes: list[str]) -> Any:
    """A list of cells, if there is one, is what drsolve itself has always written and read."""
    if not clue.get("cells"):
        return seen_from(key, clue, order)
    try:
        seen = seen_from(key, clue, order)
    except InputError:
        seen = []
    if list(map(place_of, seen)) != list(map(place_of, as_list(clue["cells"]) or ())):
        where = quote(clue["cell"])
        notes.append(f'read the clue at {where} by its "cells", which are not all that it faces')
    return clue["cells"]


def place_of(name: Any) -> tuple[int, int]:
    return cell_place(name) or (-1, -1)


def seen_from(key: str, clue: dict[str, Any], order: int) -> list[str]:
    """The diagonal, row or column that a clue outside the board looks along."""
    (row, column), inside = place_of(clue["cell"]), range(1, order + 1)
    if key == "littlekillersum":
        if (step := DIRECTIONS.get(str(clue.get("direction")))) is None:
            raise InputError(f'the clue at {quote(clue["cell"])} needs a "direction" such as "DR"')
        if row in inside and column in inside:  # then the diagonal begins in that very cell
            row, column = row - step[0], column - step[1]
    elif row in inside and column in (0, order + 1):
        step = 0, -1 if column else 1
    elif column in inside and row in (0, order + 1):
        step = -1 if row else 1, 0
    else:
        raise InputError(f"the clue at {quote(clue['cell'])} is not beside a row or column")
    cells = []
    while (row := row + step[0]) in inside and (column := column + step[1]) in inside:
        cells.append(cell_name(row - 1, column - 1))
    if not cells:
        raise InputError(f"the clue at {quote(clue['cell'])} points away from the grid")
    return cells
