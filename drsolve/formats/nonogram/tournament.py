"""TAAI, TCGA and ICGA tournament files: `$n`, then 25 column clues and 25 row clues."""

from collections.abc import Iterator, Sequence

from drsolve.errors import InputError
from drsolve.formats.items import Hints, Item, Line, Lines, fault
from drsolve.formats.nonogram.clues import balanced, build, fit, parse_clues
from drsolve.formats.unread import unread_text
from drsolve.puzzles.nonogram import MAX_SIDE, Nonogram

_USUAL_LINES = 50


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    heading: Line | None = None
    held: list[Line] = []
    started = False
    for line in lines:
        mark = line[1].lstrip()[:1]
        if mark == "$":
            if heading:
                yield _settled(heading, held)
            heading = line
            held = []
            started = True
        elif mark == "#":
            yield from unread_text(*line, is_caption=True)
        elif heading:
            if len(held) <= 4 * MAX_SIDE:
                held.append(line)
            if len(held) == _USUAL_LINES and (puzzle := _balanced_puzzle(heading, held)):
                yield puzzle
                heading = None
        elif started and mark.isdigit():
            heading, held = (line[0], ""), [line]  # its `$n` is missing
        else:
            yield from unread_text(*line, is_caption=True)
    if heading:
        yield _settled(heading, held)


def _puzzle(heading: Line, lines: Sequence[Line]) -> Nonogram:
    clues = parse_clues(lines)
    side = len(clues) // 2
    return build(clues[side:], clues[:side], _title(heading))


def _balanced_puzzle(heading: Line, lines: Sequence[Line]) -> Nonogram | None:
    try:
        puzzle = _puzzle(heading, lines)
    except InputError:
        return None
    return puzzle if balanced(puzzle.rows, puzzle.columns) else None


def _settled(heading: Line, lines: list[Line]) -> Item:
    """A puzzle that fifty lines did not finish is padded, of another size, or faulty."""
    filled = [line for line in lines if line[1].strip()]
    for square in (filled, lines):
        if len(square) % 2 == 0 and (puzzle := _balanced_puzzle(heading, square)):
            return puzzle
    try:
        return _puzzle(heading, fit(lines, _USUAL_LINES, "clue line"))
    except InputError as error:
        return fault(error, heading[0], _title(heading))


def _title(heading: Line) -> str | None:
    return heading[1].strip(" \t,;") or None
