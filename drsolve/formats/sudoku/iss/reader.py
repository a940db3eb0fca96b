"""Tell where one puzzle's constraints end: a file has a puzzle on each line, or else just one."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from urllib.parse import unquote

from drsolve.errors import InputError
from drsolve.formats.items import Hints, Item, Line, Lines, attempt
from drsolve.formats.sudoku.iss.syntax import parse
from drsolve.formats.sudoku.iss.translation import fields_of
from drsolve.formats.sudoku.objects import puzzles_in
from drsolve.formats.syntax.values import Value

MOST_CHARACTERS = 1_000_000  # of one puzzle

_LINK = re.compile(r"[?&]q=([^&#\s]*)")
_OPENING = re.compile(r"\.(?:Or|And|Replicate)\b")
_GIVEN_CELL = re.compile(r"(?<=~)R.C.(?=_)")


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    """Lines with one constraint each are held, since they may be the parts of one puzzle."""
    texts = ((number, text.strip()) for number, text in lines)
    rest = (line for line in texts if line[1] and not line[1].startswith("#"))
    held, is_one_puzzle = _held(rest)
    puzzles: Iterable[Line] = chain(held, rest)
    if is_one_puzzle and held:
        puzzles = [(held[0][0], "".join(text for _, text in held))]
    for number, text in puzzles:
        yield from attempt(number, None, _puzzle(number, text, hints))


def _held(lines: Lines) -> tuple[list[Line], bool]:
    """The lines up to the first that must be a puzzle of its own, and whether none was."""
    held: list[Line] = []
    given: set[str] = set()  # a cell that two lines of givens share shows that they are two puzzles
    size = depth = 0
    for line in lines:
        held.append(line)
        text = line[1]
        size += len(text)
        if size > MOST_CHARACTERS:
            return held, True  # which is then refused for its size
        if depth == 0:
            cells = _GIVEN_CELL.findall(text) if text.startswith(".~") else []
            if _is_whole(text) or (len(cells) > 1 and not given.isdisjoint(cells)):
                return held, False
            given.update(cells if len(cells) > 1 else ())
        depth += len(_OPENING.findall(text)) - text.count(".End")
    return held, True


def _is_whole(text: str) -> bool:
    """Whether a line is a link, or has several constraints and closes its groups."""
    if _LINK.search(text):
        return True
    try:
        return len(parse(text)) > 1
    except InputError:
        return False


def _puzzle(line: int, text: str, hints: Hints) -> Iterator[Item]:
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"the puzzle is longer than the limit, {MOST_CHARACTERS:,} characters")
    if link := _LINK.search(text):
        text = unquote(link[1].replace("+", " "))
    is_plain = re.fullmatch(r"[0-9.]{81}", text)
    fields = {"grid": text} if is_plain else fields_of(parse(text))
    yield from puzzles_in(Value(line, fields), hints)
