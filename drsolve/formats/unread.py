"""Warnings of input that no reader used. Only what is known to be harmless passes in silence."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from drsolve.formats import vocabulary as words
from drsolve.formats.fields import words_in
from drsolve.formats.items import Note, quote
from drsolve.formats.patterns import pattern
from drsolve.formats.syntax.values import MAX_NESTING, is_empty
from drsolve.wording import listed

TEXT_TOPIC = "text"
_SENTENCE = 8  # words; a title has fewer
_FEW = 8  # items in a list that is only a label
_COMMENT_MARKS = ("#", "//", "%", ";")
_SMALL_NUMBER = pattern(r"(?<![\w./:-])\d\d?(?![\w./:-])")
_SHORT_CAPTION = pattern(r"([^\w:]*+[^\W\d]++){0,3}")


def unread_fields(line: int, fields: Iterable[tuple[str, Any]]) -> Iterator[Note]:
    if names := [quote(name, 40) for name, value in fields if _field_may_matter(name, value)]:
        yield Note(
            line,
            f"did not use {listed(list(dict.fromkeys(names)), 5)}, which may bear on the answer",
        )


def unread_text(line: int, text: str, *, may_be_title: bool = True) -> Iterator[Note]:
    """Text among the puzzles. Titles and comments pass unless they look like rules or data."""
    text = text.strip()[:400]
    if _text_may_matter(text, may_be_title):
        cause = f"passed over {quote(text, 40)}, which may bear on the answer"
        yield Note(line, cause, topic=words.rule_word(text) or TEXT_TOPIC)


def unread_caption(line: int, text: str, *, may_be_title: bool = True) -> Iterator[Note]:
    """The same beside a nonogram, whose picture may well be called "Knight" or "Arrow"."""
    if not (may_be_title and _SHORT_CAPTION.fullmatch(text.strip())):
        yield from unread_text(line, text, may_be_title=may_be_title)


def _field_may_matter(name: str, value: Any, depth: int = 0) -> bool:
    if is_empty(value):
        return False
    parts = value if isinstance(value, list) else [value]
    if words.is_rule_label(name):
        return not all(isinstance(part, str) and words.is_usual(part) for part in parts)
    if not words.is_metadata(name):
        return True
    if isinstance(value, int | float):
        return False
    prose = [part for part in parts if isinstance(part, str)]
    if words.has_any(words.PROSE, name) and any(map(words.speaks_of_rules, prose)):
        return True
    if words.has_any(words.BULKY, name) and not words.has_any(words.GIVEN, name):
        return False
    if isinstance(value, dict) and depth < MAX_NESTING:
        # Among an author's own labels, only rules and lists of things stand out.
        return any(
            _field_may_matter(str(key), part, depth + 1)
            for key, part in value.items()
            if isinstance(part, list | dict) or words.is_about_rules(str(key))
        )
    # A label is short and flat. Anything more under such a name, as `groups`, may be cells.
    is_flat = not any(isinstance(part, list | dict) for part in parts)
    is_label = is_flat and len(parts) <= _FEW and not any(map(words.names_cells, prose))
    return isinstance(value, list) and not is_label


def _text_may_matter(text: str, may_be_title: bool) -> bool:
    if words.speaks_of_rules(text):
        return True
    if text.startswith(_COMMENT_MARKS) or not re.search(r"[^\W_]|[<>^]", text):
        return False
    if labelled := words.LABELLED.match(text):
        name, value = labelled.groups()
        is_heading = (may_be_title and not value) or words.PUZZLES.issuperset(words_in(name))
        return not is_heading and _field_may_matter(name, value or "?")
    if len(text.split()) >= _SENTENCE:
        return not words.is_usual(text)
    if words.is_usual(text) or any(map(words.is_metadata, words_in(text)[:1])):
        return False
    is_data = len(_SMALL_NUMBER.findall(text)) > 2 or words.names_cells(text)
    return is_data or not (may_be_title and re.search(r"\w", text))
