"""The .non format of keywords and clue sections, in black and white and both colour dialects."""

import re
from collections.abc import Iterator, Sequence

from drsolve.errors import InputError
from drsolve.formats.items import (
    Hints,
    Item,
    Line,
    LineError,
    Lines,
    attempt,
    natural,
    pattern,
    quote,
)
from drsolve.formats.nonogram.clues import (
    build,
    check_side,
    color_key,
    colored_clue,
    fit,
    in_rows,
    parse_clues,
)
from drsolve.formats.nonogram.palette import Palette
from drsolve.formats.syntax.lines import document
from drsolve.formats.unread import unread_text
from drsolve.puzzles.nonogram import UNKNOWN, Clue

_SECTION = pattern(r"(row|col)(s|umns|(umn)? clues)[\s:,;]*$", re.IGNORECASE)
_KEYWORD = pattern(r"([^\W\d]+)[\s:=]*(.*)")
_OWN_KEYWORD = pattern(
    r"(width|height)\W+\d+\W*(#|$)|(colou?r|saved|goal|catalogue|title) ", re.IGNORECASE
)
_OPENERS = ("catalogue", "title", "width", "height")
_KNOWN = (*_OPENERS, "saved", "goal")
_SIZES = {"row": "height", "column": "width"}


def has_keywords(texts: list[str]) -> bool:
    return any(map(_SECTION.match, texts)) and any(map(_OWN_KEYWORD.match, texts))


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    """Puzzles are divided by a line of `=`, or simply follow one another."""
    draft = _Draft()
    for number, line in document(lines):
        text = line.strip()
        if text.startswith("====") or draft.is_ended_by(text):
            yield from draft.items()
            draft = _Draft()
        draft.add(number, text)
    yield from draft.items()


class _Draft:
    def __init__(self) -> None:
        self.fields: dict[str, Line] = {}
        self.sections: dict[str, list[Line]] = {}
        self.starts: dict[str, int] = {}
        self.colors: list[Line] = []
        self.color_keys: set[str] = {"black"}
        self.section: list[Line] | None = None
        self.last_keyword = ""
        self.asides: list[Line] = []

    def is_ended_by(self, text: str) -> bool:
        if heading := _SECTION.match(text):
            return _noun(heading) in self.sections
        keyword = _KEYWORD.match(text)
        word = keyword[1].lower() if keyword else ""
        return len(self.sections) == 2 and word in _OPENERS and word in self.fields

    def add(self, number: int, text: str) -> None:
        keyword = _KEYWORD.match(text)
        if heading := _SECTION.match(text):
            self.section = self.sections[_noun(heading)] = []
            self.starts[_noun(heading)] = number
        elif text.startswith(("#", "//", "====")):
            self.asides.append((number, text))
        elif self.section is not None and (not keyword or self._is_color(text)):
            self.section.append((number, text))
        elif keyword:
            self.section, self.last_keyword = None, keyword[1].lower()
            if self.last_keyword in ("color", "colour") and keyword[2]:
                self.colors.append((number, keyword[2]))
                self.color_keys.add(color_key(keyword[2].split()[0]))
            else:
                self.fields[self.last_keyword] = number, keyword[2]
                # Above the first keyword, words are more likely a title than a keyword.
                said = (
                    f"{keyword[1]}: {keyword[2]}" if self.sections or len(self.fields) > 1 else text
                )
                if self.last_keyword not in _KNOWN:
                    self.asides.append((number, said))
        elif self.last_keyword == "saved" and text:
            start, value = self.fields["saved"]
            self.fields["saved"] = start, value + text
        elif self.last_keyword != "goal":
            self.asides.append((number, text))

    def items(self) -> list[Item]:
        if not self.sections and "width" not in self.fields:
            return []
        title = _unquoted(self.fields.get("title", (0, ""))[1]) or None
        first = min([*self.starts.values(), *(number for number, _ in self.fields.values())])
        return attempt(first, title, self._items(title))

    def _is_color(self, text: str) -> bool:
        return color_key(text.split(maxsplit=1)[0]) in self.color_keys

    def _items(self, title: str | None) -> Iterator[Item]:
        palette = Palette(is_open=True)
        for _, declaration in self.colors:
            name, rgb, *_ = [*declaration.split(), ""]
            palette.declare(color_key(name), color_key(name), rgb)
        rows, columns = (self._clues(noun, palette) for noun in _SIZES)
        givens = self._givens(len(columns), palette)
        yield from (note for aside in self.asides for note in unread_text(*aside, is_caption=True))
        yield build(rows, columns, title, palette.colors, givens)

    def _clues(self, noun: str, palette: Palette) -> list[Clue]:
        if noun not in self.sections:
            raise InputError(f"the puzzle has no `{noun}s` section")
        lines = self.sections[noun]
        try:
            count = self._size(noun) or _span(lines)
            check_side(count, noun)
            lines = fit(lines, count, noun)
        except InputError as error:
            raise LineError(self.starts[noun], str(error)) from None
        return parse_clues(lines, lambda text: colored_clue(text.partition("#")[0], palette))

    def _size(self, noun: str) -> int:
        _, size = self.fields.get(_SIZES[noun], (0, "0"))
        return natural(size.partition("#")[0].strip(' \t",;'), f"a {_SIZES[noun]}")

    def _givens(self, width: int, palette: Palette) -> list[Sequence[int]] | None:
        if "saved" not in self.fields:
            return None
        number, text = self.fields["saved"]
        marks = re.sub(r'[\s"]', "", text)
        values = {"?": UNKNOWN, "0": 0, "1": 1} | palette.numbers
        if wrong := next((mark for mark in marks if mark not in values), None):
            raise LineError(number, f"{quote(wrong)} in `saved` is not ?, 0, 1 or a colour")
        return in_rows([values[mark] for mark in marks], width) or None


def _noun(heading: re.Match[str]) -> str:
    return "row" if heading[1].lower() == "row" else "column"


def _span(lines: list[Line]) -> int:
    """Without a stated size, the empty lines around a section are padding."""
    filled = [index for index, (_, text) in enumerate(lines) if text]
    return filled[-1] - filled[0] + 1 if filled else 0


def _unquoted(value: str) -> str:
    if len(value) > 1 and value[0] == value[-1] == '"':
        value = value[1:-1]
    if "&" not in value:
        return value
    from html import unescape

    return re.sub(r"&#?\w{1,10};", lambda entity: unescape(entity[0]), value)
