"""The table of formats, and the choice among them from the first lines of an input."""

import re
from collections.abc import Callable, Iterator
from importlib import import_module
from itertools import chain, islice
from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.formats.reading import Hints, Item, Line, Lines, quote
from drsolve.formats.syntax.lines import document

Reader = Callable[[Lines, Hints], Iterator[Item]]

KINDS = {
    "sudoku": "Sudoku",
    "nonogram": "nonogram",
    "tetravex": "TetraVex puzzle",
    "color": "DIMACS graph",
    "sat": "DIMACS formula",
}


class Format(NamedTuple):
    """The patterns are matched, in any case, against the start of each line without its margin."""

    kind: str
    name: str
    reader: str  # module:function
    proof: str = ""  # a line that only this format has
    sign: str = ""  # a line that is enough when this kind of puzzle was asked for


_JSON = r"""\{\s*(["'}]|\w+\s*:|$)|\[\s*(\{|\]|$|["'][^"']{16}|\[\s*($|\[|[^\]]*,))"""
_SUDOKU_LINE = "|".join(
    [
        r"(?=.*[1-9])[\d.]{81}([\s,;:]|$)",
        r"(?=.*[2-9])(?=(.*?\.){3})([| ]*[\d.]){9}[| ]*$",
        r"(?=.*[2-9])(?=(.*?0){3})\d{9}$",
    ]
)
_SUDOKU_CELLS = "|".join(
    [
        r"(?![#<]|//).*?[\w.*+-]{36}",  # a field with a whole puzzle in it
        r"[\w.*-]{16}(\W|$)",
        r"(?!.*[a-wyz]{2})(?!#)(.*[.0_*x,;|│\t]|(\D*\d){9}|.*-)",  # cells, and no word
    ]
)
_CLUE = r"\d{1,3}(( +|, *|\t)\d{1,3}){0,2}$"

FORMATS = (
    Format("sudoku", "ksudoku", "sudoku.ksudoku:read", proof=r"(<.*)?<ksudoku"),
    Format("sudoku", "opensudoku", "sudoku.opensudoku:read", proof=r"(<.*)?<opensudoku"),
    Format("sudoku", "json", "sudoku.objects:read", sign=_JSON),
    Format("sudoku", "text", "sudoku.text:read", proof=_SUDOKU_LINE, sign=_SUDOKU_CELLS),
    Format("nonogram", "json", "nonogram.objects:read", sign=_JSON),
    Format("nonogram", "webpbn", "nonogram.webpbn:read", proof=r"(<.*)?<(puzzleset|clues)\b"),
    Format("nonogram", "non", "nonogram.non:read", proof=r"(rows|col(umn)?s|\w+ clues)[\s:,;]*$"),
    Format("nonogram", "olsak", "nonogram.olsak:read", proof=r":[a-z ]*:?$", sign=":"),
    Format("nonogram", "tournament", "nonogram.tournament:read", proof=r"\$\s*\d+[\s,;]*$"),
    Format("nonogram", "tatham", "nonogram.links:read", r"(\S+[#:])?\d+x\d+(:[\d.]*/|#\d+$)"),
    Format("nonogram", "rosetta", "nonogram.rosetta:read"),
    Format("nonogram", "nin", "nonogram.lists:read_nin"),
    Format("nonogram", "mk", "nonogram.lists:read_mk"),
    Format("nonogram", "cwd", "nonogram.lists:read_cwd"),
    Format("nonogram", "keen", "nonogram.lists:read_keen"),
    Format("nonogram", "text", "nonogram.lists:read"),
    Format("tetravex", "text", "tetravex:read", sign=r"\W*\d"),
    Format("color", "col", "dimacs:read_graph", proof=r"p\s+(edges?|col)\s+\d"),
    Format("sat", "cnf", "dimacs:read_formula", proof=r"p\s+\w*cnf\+?\s+\d"),
)

_HEAD_LINES = 2000
_HEAD_WIDTH = 400
_CLUES_THAT_TELL = 4


def format_names(kind: str) -> list[str]:
    return [entry.name for entry in FORMATS if entry.kind == kind]


def choose_reader(kind: str, lines: Lines, name: str | None) -> tuple[Reader, Lines]:
    """The reader for an input, and all of its lines, those that were looked at included."""
    formats = {entry.name: entry for entry in FORMATS if entry.kind == kind}
    if name is None:
        head: list[Line] = []
        # The last format of each kind is its most general.
        chosen = _detect(kind, lines, head) or list(formats.values())[-1]
        lines = chain(head, lines)
    elif name.lower() in formats:
        chosen = formats[name.lower()]
    else:
        raise InputError(f"no input format {quote(name)}; choose from {', '.join(formats)}")
    module, function = chosen.reader.split(":")
    return getattr(import_module(f"drsolve.formats.{module}"), function), lines


def wrong_kind(kind: str) -> InputError:
    return InputError(f"this looks like a {KINDS[kind]}; use `drsolve {kind}`")


def _detect(kind: str, lines: Lines, head: list[Line]) -> Format | None:
    """Move lines to `head` until one shows the format, so that no answer waits for more input."""
    candidates = sorted(FORMATS, key=lambda entry: entry.kind != kind)
    clues = 0
    for line in islice(document(lines), _HEAD_LINES):
        head.append(line)
        text = line[1].strip()[:_HEAD_WIDTH]
        if not text:
            continue
        if kind == "sudoku" and re.match(_CLUE, line[1][:_HEAD_WIDTH].strip(" ")):
            clues += 1
            if clues == _CLUES_THAT_TELL:
                raise wrong_kind("nonogram")
            continue
        for entry in candidates:
            if _matches(entry.proof, text) or (entry.kind == kind and _matches(entry.sign, text)):
                if entry.kind != kind:
                    raise wrong_kind(entry.kind)
                return entry
    if len(head) < _HEAD_LINES and not any(text.strip() for _, text in head):
        raise InputError("the input is empty")
    return None


def _matches(pattern: str, text: str) -> bool:
    return bool(pattern and re.match(pattern, text, re.IGNORECASE))
