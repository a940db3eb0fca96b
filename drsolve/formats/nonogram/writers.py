"""A nonogram as text."""

import json
import re
from html import escape
from string import ascii_letters
from typing import Any

from drsolve.errors import InputError
from drsolve.formats.items import Writer
from drsolve.puzzles.nonogram import UNKNOWN, Clue, Nonogram

Fields = dict[str, Any]

PLAIN = "title", "rows", "columns"


def fields_of(puzzle: Nonogram) -> Fields:
    fields: Fields = {} if puzzle.title is None else {"title": puzzle.title}
    if is_colored := len(puzzle.palette) > 1:
        fields["colors"] = [color._asdict() for color in puzzle.palette]
    for key, clues in ("rows", puzzle.rows), ("columns", puzzle.columns):
        fields[key] = clues if is_colored else [[block.length for block in clue] for clue in clues]
    if puzzle.givens is not None:
        fields["givens"] = [[None if c == UNKNOWN else c for c in row] for row in puzzle.givens]
    return fields


def _letters(puzzle: Nonogram) -> str:
    """By colour, with white first. UNKNOWN is the last."""
    return f"0{ascii_letters if puzzle.palette[1:] else 1}?"


def _clues(puzzle: Nonogram, clues: tuple[Clue, ...], mark: str) -> list[str]:
    letters = _letters(puzzle) if puzzle.palette[1:] else ["", ""]
    return [mark.join(f"{length}{letters[color]}" for length, color in clue) for clue in clues]


def _title(puzzle: Nonogram) -> str:
    return "".join(mark if mark.isprintable() else " " for mark in puzzle.title or "")


def _non(puzzle: Nonogram, fields: Fields) -> str:
    (height, width, _), letters = puzzle.shape, _letters(puzzle)
    lines = [f'title "{escape(_title(puzzle))}"'] if puzzle.title else []
    lines += [f"width {width}", f"height {height}"]
    lines += [
        f"color {letters[n]} {one['rgb']}" for n, one in enumerate(fields.get("colors", ()), 1)
    ]
    for name, clues in ("rows", puzzle.rows), ("columns", puzzle.columns):
        lines += ["", name, *(clue or "0" for clue in _clues(puzzle, clues, ","))]
    saved = "".join(letters[cell] for row in puzzle.givens or () for cell in row)
    if saved:
        lines += ["", f'saved "{saved}"']
    return "\n".join(lines)


def _olsak(puzzle: Nonogram, fields: Fields) -> str:
    lines = [_title(puzzle).lstrip("#: ")] if puzzle.title else []
    if "colors" in fields:
        lines += ["#d", "   0:   #FFFFFF   white"]
    for letter, one in zip(ascii_letters, fields.get("colors", ()), strict=False):
        lines.append(f"   {letter}:{letter}  {one['rgb'].upper()}   colour_{letter}")
    for name, clues in ("rows", puzzle.rows), ("columns", puzzle.columns):
        lines += [f": {name}", *(clue or " " for clue in _clues(puzzle, clues, " "))]
    return "\n".join([*lines, ": end"])


def _xml(puzzle: Nonogram, fields: Fields) -> str:
    marks = f".{ascii_letters if 'colors' in fields else 'X'}?"
    names = ["white"]
    for number, color in enumerate(puzzle.palette, 1):
        names.append(
            color.name
            if re.fullmatch(r"[#\w ]+", color.name) and color.name not in names
            else f"colour {number}."
        )
    codes = ["#ffffff", *(color.rgb for color in puzzle.palette)]
    lines = [
        f'<puzzle type="grid" defaultcolor="{names[1]}">',
        f"<title>{escape(_title(puzzle))}</title>",
    ]
    lines += [
        f'<color name="{name}" char="{marks[n]}">{codes[n][1:]}</color>'
        for n, name in enumerate(names)
    ]
    tags = ["<count>", "<count>", *(f'<count color="{name}">' for name in names[2:])]
    for name, clues in ("columns", puzzle.columns), ("rows", puzzle.rows):
        counts = ("".join(f"{tags[color]}{n}</count>" for n, color in clue) for clue in clues)
        lines += [f'<clues type="{name}">', *(f"<line>{one}</line>" for one in counts), "</clues>"]
    if rows := [f"|{''.join(marks[cell] for cell in row)}|" for row in puzzle.givens or ()]:
        lines += ['<solution type="saved"><image>', *rows, "</image></solution>"]
    return "\n".join([*lines, "</puzzle>"])


def _tatham(puzzle: Nonogram, _fields: Fields) -> str:
    def skip(run: re.Match[str]) -> str:
        letter = "z" if run[0] == "?" * 25 else chr(ord("a") + run[0].count("?"))
        return letter.upper() if run[0].endswith("1") else letter

    saved = "".join("01?"[cell] for row in puzzle.givens or () for cell in row)
    clues = "/".join(_clues(puzzle, puzzle.columns + puzzle.rows, "."))
    filled = re.sub(r"\?{25}|\?*[01]|\?+$", skip, saved)
    game = f"{len(puzzle.columns)}x{len(puzzle.rows)}:{clues}"
    return f"{game},{filled}" if filled else game


def _puzzlink_number(number: int) -> str:
    """In hexadecimal. A sign before it tells that it has two digits, or three."""
    if number < 16:
        return f"{number:x}"
    if number < 256:
        return f"-{number:02x}"
    return f"+{number:03x}"


def _puzzlink(puzzle: Nonogram, _fields: Fields) -> str:
    (height, width, _), code = puzzle.shape, ""
    for clues, room in (puzzle.columns, (height + 1) // 2), (puzzle.rows, (width + 1) // 2):
        if max(map(len, clues)) > room:
            raise InputError("a clue has more blocks than fit its line")
        for clue in clues:
            numbers = (_puzzlink_number(length) for length, _ in clue[::-1])
            code += "".join(numbers) + " " * (room - len(clue))
    code = re.sub(" {1,20}", lambda run: chr(ord("f") + len(run[0])), code)
    return f"https://puzz.link/p?nonogram/{width}/{height}/{code}"


JSON = Writer(lambda _, fields: json.dumps(fields), None)
NON, OLSAK = Writer(_non, None, between="====\n"), Writer(_olsak, ["colors"])
XML = Writer(_xml, None, '<?xml version="1.0"?>\n<puzzleset>\n', "", "</puzzleset>\n")
TATHAM, PUZZLINK = Writer(_tatham, ["givens"]), Writer(_puzzlink)
