"""Libraries with a whole nonogram on each line, perhaps after fields such as its title and size."""

import csv
from collections.abc import Iterator
from itertools import islice

from drsolve.formats.items import Line, pattern
from drsolve.formats.nonogram.lists.outline import Entry, Role, outline
from drsolve.formats.nonogram.lists.pages import Attempt, Page, read_page

_FIELD_MARKS = "\t;|, "
_LIST = pattern(r"\d\D++\d++\D++\d")
_CLUE = pattern(r"\d+[ ,]+\d+")
_PICTURE = pattern(r"[01\W]+")  # the stored answer
_MOST_FIELDS = 8
_TRIED_LINES = 3


def read_each(lines: list[Line], needed: int) -> Iterator[Attempt] | None:
    """None unless so many of the first lines with lists are puzzles by themselves."""
    tried = list(islice((line for line in lines if _LIST.search(line[1])), _TRIED_LINES))
    for mark in _FIELD_MARKS:
        if sum(_is_puzzle(_page(line, mark)) for line in tried) >= needed:
            return (read_page(_page(line, mark), "") for line in lines)
    return None


def _is_puzzle(page: Page) -> bool:
    """Two fields of a mere line of clues may balance by chance, so the rest must be no clues."""
    best, page, *_ = read_page(page, "")
    lists = [entry.text for entry in page if entry.role is Role.NUMBERS]
    others = [entry.text for entry in page if entry.role is Role.TEXT]
    is_apart = sum(map(str.isdecimal, others)) <= 2 and not any(map(_CLUE.fullmatch, others))
    has_long_clue = best and any(clue[1:] for clue in best.first + best.second)
    is_sound = best and not best.misfits and min(best.counts) > 2
    return bool(len(lists) == 2 and is_apart and has_long_clue and is_sound)


def _page(line: Line, mark: str) -> Page:
    """A field on each line of a page. Numbers that are no lists are mere text."""
    number, text = line
    fields = next(csv.reader([text[:100_000]], delimiter=mark))
    if not 0 < len(fields) <= _MOST_FIELDS or text.startswith("#"):
        return outline([line])
    if sum(bool(_LIST.search(field)) for field in fields) > 2:
        fields = ["" if _PICTURE.fullmatch(field) else field for field in fields]
    page = []
    for field in filter(None, fields):
        is_list = _LIST.search(field)
        page += outline([(number, field)]) if is_list else [Entry(number, Role.TEXT, field.strip())]
    return page
