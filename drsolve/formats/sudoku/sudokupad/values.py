"""The values in SudokuPad's JSON. One of the wrong type counts as absent, as it does there."""

import re
from typing import Any

from drsolve.formats.sudoku.drawings.sketch import Cell
from drsolve.puzzles.drawing import Point

Fields = dict[str, Any]

_FARTHEST = 1000
_DECIMAL = re.compile(r"-?\d{1,4}(\.\d{1,20})?")


def list_at(fields: Fields, key: str) -> list[Any]:
    value = fields.get(key)
    return value if isinstance(value, list) else []


def objects_at(fields: Fields, key: str) -> list[Fields]:
    return [one for one in list_at(fields, key) if isinstance(one, dict)]


def text_at(fields: Fields, key: str) -> str:
    value = fields.get(key)
    return str(value) if isinstance(value, str | int | float) else ""


def number_of(value: Any) -> float | None:
    if isinstance(value, str) and _DECIMAL.fullmatch(value):
        value = float(value)
    is_number = isinstance(value, int | float) and abs(value) < _FARTHEST
    return float(value) if is_number else None


def point_of(place: Any) -> Point | None:
    """From a row and a column, which count in cells from the top left corner."""
    if not (isinstance(place, list) and len(place) == 2):
        return None
    down, across = map(number_of, place)
    return None if down is None or across is None else complex(across, down)


def cells_of(places: Any) -> list[Cell]:
    points = map(point_of, places) if isinstance(places, list) else ()
    cells = ((round(point.imag), round(point.real)) for point in points if point is not None)
    return list(dict.fromkeys(cells))
