"""Read f-puzzles' JSON: its cells, its clues, and what is drawn beside them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.catalog import load
from drsolve.formats.items import Doubt, Hints, Item, Note
from drsolve.formats.records import Record, Role, plain_key, role_of
from drsolve.formats.sudoku.cell_objects import KEYS_OF_CELLS
from drsolve.formats.sudoku.cells import board_of, numbered
from drsolve.formats.sudoku.fpuzzles.clues import KINDS, place_of, take_items
from drsolve.formats.sudoku.fpuzzles.senses import in_its_sense
from drsolve.formats.sudoku.rule_fields import refusals, take_rules, take_words
from drsolve.formats.syntax.values import as_integer, as_list, scalar
from drsolve.formats.unread import doubt, unread_fields
from drsolve.puzzles.drawing import Spot
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.puzzles.sudoku.rules.cells import Clone
from drsolve.puzzles.sudoku.variants import jigsaw, with_flags

_OWN_KEYS = {"ruleset", "disabledlogic", "diagonal+", "diagonal-", *(KINDS.keys() - RULES.keys())}
_DRAWINGS = ("line", "rectangle", "circle", "text", "cage")
_ADDED_BY_EDITORS = ("fromConstraint", "isNewConstraint", "isLLConstraint")
_SETTINGS = ("size", "disabledlogic", "truecandidatesoptions", "highlightconflicts")
_MOST_DRAWINGS = 500  # of one kind, that are read as rules
_FOG = ("fogofwar", "foglight", "fow")
_PLAYERS_KEYS = {"centerPencilMarks", "cornerPencilMarks", "highlight"}
_CELL_KEYS = {"value", "given", "region", "givenPencilMarks", "c", "cArray"} | _PLAYERS_KEYS


def is_fpuzzles(grid: Any, record: Record) -> bool:
    if not (isinstance(grid, list) and record.get("size") == len(grid) and "grid" in record.names):
        return False
    cells: list[Any] = [cell for row in grid for cell in (row if isinstance(row, list) else [None])]
    if not all(isinstance(cell, dict) for cell in cells):
        return False
    keys = {key for cell in cells for key in cell}
    others = {plain_key(str(key)) for key in keys - _CELL_KEYS}
    if _has_own_clues(record) or "region" in keys:
        # Where other keys hold the values, or say which are given, the cells are another program's.
        return others.isdisjoint(KEYS_OF_CELLS) or {"value", "given"} <= keys
    if "given" in keys:
        return others.isdisjoint(KEYS_OF_CELLS)
    return not others and "value" not in keys


def _has_own_clues(record: Record) -> bool:
    """By their keys; or by their form, where drsolve has the same key."""
    clues = (clue for key in KINDS for clue in as_list(record.get(key)) or ())
    is_own_form = any(isinstance(clue, dict) and clue.keys() & {"cell", "lines"} for clue in clues)
    return is_own_form or not _OWN_KEYS.isdisjoint(record.names)


def _remove_fog(record: Record) -> None:
    """It only hides clues. Besides its own keys, it may be a negative rule or a drawn cage."""
    for key in record.names.keys() & {"negative", "cage"}:
        if isinstance(items := record.get(key), list):
            record.fields[record.names[key]] = [item for item in items if not _is_fog(item)]


def _is_fog(item: Any) -> bool:
    label = item.get("value") if isinstance(item, dict) else item
    return isinstance(label, str) and label.lower() in _FOG


def read_fpuzzles(line: int, grid: list[Any], record: Record, hints: Hints) -> Iterator[Item]:
    order, remarks = len(grid), list[str]()
    _remove_fog(record)
    rules = take_rules(record, hints, list(take_items(record, order, remarks)))
    hints = rules.hints
    fields = record.unused((*_SETTINGS, *_DRAWINGS, *_FOG, "ruleset", "rules"))
    # Every other list is a kind of clue, even one that is newer than this reader.
    lists = [name for name, one in fields if isinstance(one, list) and role_of(name) <= Role.OTHER]
    yield from refusals(line, fields, hints, lists)
    if any(len(row) != order for row in grid):
        raise InputError(f"the grid has {order} rows, so each needs {order} cells")
    cells = [cell for row in grid for cell in row]
    sudoku = replace(_with_givens(cells, order, hints), title=record.title)
    marks = [list(map(_number, as_list(cell.get("givenPencilMarks")) or ())) for cell in cells]
    if any(marks):
        rules = rules._replace(allowed=[own or None for own in marks])
    sudoku, notes = rules.applied(line, sudoku)
    drawn = _decorations(record, cells, sudoku)
    drawings = {key: _not_repeats(record.get(key), sudoku) for key in drawn if key in _DRAWINGS}
    sudoku.rules = in_its_sense(sudoku.rules, remarks)
    take_words(record, sudoku)
    if drawn or sudoku.prose:
        sudoku.as_drawn = load("sudoku.fpuzzles.drawing:as_drawn")(sudoku, drawings, cells)

    yield from (Note(line, remark) for remark in dict.fromkeys(remarks))
    yield from notes
    unknown = {key: part for cell in cells for key, part in cell.items() if key not in _CELL_KEYS}
    unread = [field for field in fields if field[0] not in lists]
    yield from unread_fields(line, [*unread, *unknown.items()])
    yield from doubt(line, sudoku.prose or "")
    if drawn:
        yield Doubt(line, f"decoration: {', '.join(drawn)}")
    yield sudoku


def _with_givens(cells: list[dict[str, Any]], order: int, hints: Hints) -> Sudoku:
    """On the board that the cells' regions make."""
    givens = [_number(cell.get("value") or 0) if cell.get("given") else 0 for cell in cells]
    sudoku = numbered(givens, order, hints)
    if any("region" in cell for cell in cells):
        boxes = (board_of(order, Hints(box=hints.box)).regions.ravel() - 2 * order - 1).tolist()
        boxes = [box if box >= 0 else cell // order for cell, box in enumerate(boxes)]
        labels = [cell.get("region", box) for cell, box in zip(cells, boxes, strict=True)]
        board = jigsaw(order, [None if label is None else _number(label) for label in labels])
        sudoku.board = with_flags(board, hints.flags)
    return sudoku


def _decorations(record: Record, cells: list[dict[str, Any]], sudoku: Sudoku) -> list[str]:
    """The kinds of drawing that show something other than its rules."""
    drawn = [key for key in _DRAWINGS if record.get(key)]
    drawn = [key for key in drawn if not _only_repeats(record.get(key), sudoku)]
    cloned = {c for rule in sudoku.rules if isinstance(rule, Clone) for c in rule.cells + rule.copy}
    if any(cell.get("c") or cell.get("cArray") for n, cell in enumerate(cells) if n not in cloned):
        drawn.append("colour")
    return drawn


def _not_repeats(drawings: Any, sudoku: Sudoku) -> list[Any]:
    own = as_list(drawings) or []
    return [one for one in own[:_MOST_DRAWINGS] if not _only_repeats([one], sudoku)]


def _number(value: Any) -> int:
    return as_integer(scalar(value) if isinstance(value, str) else value, "a whole number")


def _only_repeats(drawings: Any, sudoku: Sudoku) -> bool:
    """Whether these only show rules: an editor added them, or a rule has its own marks there."""
    if not (sudoku.rules and isinstance(drawings, list)):
        return False
    shapes: set[frozenset[tuple[float, float]]]
    shapes = {frozenset((r + 1, c + 1) for r, c in rule.places) for rule in sudoku.rules}
    spots = (mark for rule in sudoku.rules for mark in rule.marks() if isinstance(mark, Spot))
    shapes |= {frozenset([(spot.centre.imag + 0.5, spot.centre.real + 0.5)]) for spot in spots}
    ruled, side = frozenset().union(*shapes), range(1, sudoku.board.order + 1)
    for drawing in drawings:
        if not isinstance(drawing, dict):
            return False
        for cells in as_list(drawing.get("lines")) or [drawing.get("cells")]:
            places = frozenset(map(place_of, as_list(cells) or ()))
            if any(map(drawing.get, _ADDED_BY_EDITORS)):
                repeats = all(at in ruled for at in places if at[0] in side and at[1] in side)
            else:
                repeats = places in shapes and not drawing.get("value")
            if not repeats:
                return False
    return True
