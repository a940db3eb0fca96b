"""Find a picture that is drawn in text: alone, among other lines, or in JSON, YAML or code."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.catalog import SYNTAXES, load
from drsolve.formats.items import quote
from drsolve.formats.nonogram.clues import check_side
from drsolve.formats.nonogram.objects import picture_in
from drsolve.formats.nonogram.palette import Palette
from drsolve.formats.syntax.lines import document, numbered_lines
from drsolve.formats.syntax.values import Value
from drsolve.making.pictures.options import Picture
from drsolve.puzzles.nonogram import MAX_SIDE

_WHITE_MARKS = ".0 _-·░□⬜"
_BLACK_MARKS = "#1Xx*@Oo█■▓●⬛"
_COLOR_MARKS = "123456789abcdefghijklmnopqrstuvwxyz"


def from_text(data: bytes, colors: bool) -> Picture:
    """If no part of the text is a picture, the error is that of the whole."""
    text = "\n".join(line for _, line in document(numbered_lines([data]))).strip("\n")
    if not text.strip():
        raise InputError("the input is empty")
    try:
        return _picture(_rows(text), colors)
    except InputError as error:
        for rows in _parts(text):
            with suppress(InputError):
                return _picture(rows, colors)
        if text.lstrip().startswith(("[", "{")):
            raise InputError("expected a list of equal rows, with two kinds of cell") from None
        raise error from None


def _parts(text: str) -> Iterator[list[str]]:
    lines = text.split("\n")
    for syntax in SYNTAXES:
        with suppress(InputError):
            values = [
                one.value
                for one in load(syntax.reader)(enumerate(lines, 1))
                if isinstance(one, Value)
            ]
            if (found := list(filter(None, map(picture_in, values))))[1:]:
                return
            yield from map(_marks_of, found)
    # Under a header. A line of marks beside the block would be a damaged row of it.
    is_drawn = re.compile(rf"[{re.escape(_WHITE_MARKS + _BLACK_MARKS)},;\t]*").fullmatch
    runs = groupby(lines, lambda line: bool(line.strip() and is_drawn(line)))
    blocks = [
        (at, block) for at, (drawn, run) in enumerate(runs) if drawn and len(block := list(run)) > 2
    ]
    if len(blocks) == 1:
        rows, first = _rows("\n".join(blocks[0][1])), lines.index(blocks[0][1][0])
        beside = lines[max(first - 1, 0) : first] + lines[first + len(rows) :][:1]
        if not any(
            2 * sum(map((_WHITE_MARKS.replace(" ", "") + _BLACK_MARKS).__contains__, one))
            > len(rows[0])
            and len(one) <= len(blocks[0][1][0]) + 1
            and not re.search(r"[^\W\dxXoO]{2}", one)
            for one in beside
        ):
            yield rows


def _marks_of(rows: list[Any]) -> list[str]:
    """Beside null, even a 0 is a colour's number."""
    has_null = any(None in row for row in rows if isinstance(row, list))

    def mark_of(cell: Any) -> str:
        if isinstance(cell, str) and cell:
            return cell
        is_white = cell is None if has_null else not cell or cell == -1
        return "." if is_white else "#"

    return [row if isinstance(row, str) else "".join(map(mark_of, row)) for row in rows]


def _picture(rows: list[str], colors: bool) -> Picture:
    values = dict.fromkeys(_WHITE_MARKS, 0) | dict.fromkeys(_BLACK_MARKS, 1)
    if colors:
        values |= {mark: value for value, mark in enumerate(_COLOR_MARKS, 1)}
    if set("".join(rows).lower()) == {"x", "o"}:  # alone, or on dots, an o is ink
        values |= {"o": 0, "O": 0, "x": 1}
    width = max(map(len, rows), default=0)
    check_side(len(rows), "row")
    check_side(width, "column")
    # Editors drop the spaces at the end of a line, so only then may rows differ in length.
    spaces_are_white = not set("".join(rows)) & set(_WHITE_MARKS.replace(" ", ""))
    for number, row in enumerate(rows, 1):
        if wrong := next((mark for mark in row if mark not in values), None):
            raise InputError(f"{quote(wrong)} in row {number} is not black (#) or white (.)")
        if len(row) != width and not spaces_are_white:
            raise InputError(f"row {number} has {len(row)} cells, expected {width}")
    cells, palette = [[values[mark] for mark in row.ljust(width)] for row in rows], Palette(True)
    palette.number(max(1, *map(max, cells)))
    return Picture(cells, tuple(palette.colors))


def _rows(text: str) -> list[str]:
    rows = _without_size(text.replace("/", "\n").split("\n", MAX_SIDE + 2))
    text = "\n".join(rows)
    if re.search(r"[,;\t]", text.strip()):
        fields = (re.split(r"[,;\t]", row, maxsplit=MAX_SIDE) for row in rows)
        return ["".join(field.strip() or "." for field in row) for row in fields]
    if re.search(r"[.0_·-]", text):
        return [row for row in (row.replace(" ", "") for row in rows) if row]
    return rows


def _without_size(rows: list[str]) -> list[str]:
    """Less a first line or two that give the picture's width and height."""
    for count in 1, 2:
        size = re.fullmatch(r"\s*([1-9]\d{0,3})[\s,x]+([1-9]\d{0,3})\s*", " ".join(rows[:count]))
        rest = "\n".join(rows[count:]).strip("\n").split("\n")
        if size and len(rest) > 2 and str(len(rest)) in size.groups():
            return rest
    return rows
