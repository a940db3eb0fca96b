"""Clues with no keywords: .nin, .mk, .cwd and Keen's two groups, told apart by their layout."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby

from drsolve.errors import InputError
from drsolve.formats.nonogram import rosetta
from drsolve.formats.nonogram.clues import (
    ROWS_FIRST,
    balanced,
    build,
    check_side,
    fit,
    is_numeric,
    parse_clues,
    words_of,
)
from drsolve.formats.reading import Hints, Item, Line, Lines, Note, fault, natural
from drsolve.formats.syntax.lines import document
from drsolve.puzzles.nonogram import MAX_SIDE

Groups = tuple[Sequence[Line], Sequence[Line]]  # the lines of the rows, and of the columns
Layout = Callable[[list[Line]], Groups]


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    held = list(document(lines))
    lettered = [text for _, text in held if rosetta.is_letters(text.strip(' \t",'))]
    numeric = [text for _, text in held if text.strip() and is_numeric(text)]
    # Blocks of 19 cells (s) or more are rare, but few sentences do without those letters.
    is_prose = all(text.islower() for text in lettered) and max("".join(lettered) or "a") >= "s"
    if len(lettered) > max(1, len(numeric)) and not is_prose:
        return rosetta.read(iter(held), hints)
    divided = any(text.strip() == "#" for _, text in _body(held))
    return _read([_mk] if divided else [_nin, _cwd, _sized_groups, _keen], iter(held), hints)


def _read(layouts: list[Layout], lines: Lines, hints: Hints) -> Iterator[Item]:
    held = list(document(lines))
    body = _body(held)
    if not body:
        return
    above = [text.strip("# \t,;") for number, text in held if number < body[0][0]]
    title = next(filter(None, above), None)
    readings, errors = [], []
    for layout in layouts:
        try:
            readings.append((layout, [parse_clues(group) for group in layout(body)]))
        except InputError as error:
            errors.append(error)
    if not readings:
        yield fault(errors[-1] if len(errors) == 1 else _likeliest(errors, body), body[0][0], title)
        return
    layout, (rows, columns) = max(readings, key=lambda reading: balanced(*reading[1]))
    if layout in (_keen, _sized_groups) and not (hints.transpose or hints.format == "keen"):
        yield Note(body[0][0], ROWS_FIRST)
    yield build(rows, columns, title, transpose=hints.transpose)


def _body(lines: list[Line]) -> list[Line]:
    """From the first line of numbers to the last, and the empty lines after it, less comments."""
    numeric = [i for i, (_, text) in enumerate(lines) if words_of(text[:99]) and is_numeric(text)]
    if not numeric:
        return []
    if len(numeric) > 2 * MAX_SIDE + 2:
        raise InputError(f"{len(numeric)} lines of clues; the limit is {MAX_SIDE} for each side")
    after = [line for line in lines[numeric[-1] + 1 :] if not line[1].strip()]
    inside = lines[numeric[0] : numeric[-1] + 1]
    kept = [
        line for line in inside if not line[1].strip().startswith("#") or line[1].strip() == "#"
    ]
    return kept + after


def _likeliest(errors: list[InputError], body: list[Line]) -> InputError:
    """The complaint of the layout that the first line suggests."""
    by_first_line = {2: errors[0], 1: errors[1]}
    return by_first_line.get(len(words_of(body[0][1])), errors[-1])


def _sizes(lines: list[Line]) -> tuple[int, int]:
    words = [word for _, text in lines for word in words_of(text)]
    if len(words) != 2:
        raise InputError("the clues should follow two numbers, the puzzle's size")
    first, second = (natural(word, "a size") for word in words)
    check_side(min(first, second), "line")
    check_side(max(first, second), "line")
    return first, second


def _nin(body: list[Line]) -> Groups:
    width, height = _sizes(body[:1])
    lines = fit(body[1:], height + width, "clue line")
    return lines[:height], lines[height:]


def _mk(body: list[Line]) -> Groups:
    height, width = _sizes(body[:1])
    mark = next((i for i, (_, text) in enumerate(body) if text.strip() == "#"), None)
    if mark is None:
        raise InputError("a line with # should divide the rows from the columns")
    return fit(body[1:mark], height, "row"), fit(body[mark + 1 :], width, "column")


def _cwd(body: list[Line]) -> Groups:
    height, width = _sizes(body[:2])
    clues = body[2:]
    filled = [line for line in clues if words_of(line[1])]
    if len(filled) == height + width:
        return filled[:height], filled[height:]
    if len(clues) <= height or words_of(clues[height][1]):
        raise InputError(f"an empty line should follow the {height} rows")
    return clues[:height], fit(clues[height + 1 :], width, "column")


def _keen(body: list[Line]) -> Groups:
    runs = groupby(body, key=lambda line: bool(words_of(line[1])) or "[" in line[1])
    groups = [list(run) for filled, run in runs if filled]
    if len(groups) != 2:
        raise InputError("expected row clues, one empty line and column clues; 0 is an empty clue")
    check_side(len(groups[0]), "row")
    check_side(len(groups[1]), "column")
    return groups[0], groups[1]


def _sized_groups(body: list[Line]) -> Groups:
    """Two groups under their sizes, in either order."""
    rows, columns = _keen(body[1:])
    if sorted(_sizes(body[:1])) != sorted((len(rows), len(columns))):
        raise InputError("the first line is not the size")
    return rows, columns


read_nin = partial(_read, [_nin])
read_mk = partial(_read, [_mk])
read_cwd = partial(_read, [_cwd])
read_keen = partial(_read, [_keen])
