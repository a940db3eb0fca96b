"""Libraries with a whole nonogram on each line, perhaps after fields such as its title and size."""

import csv
import re
from collections.abc import Iterator

from drsolve.formats.nonogram.outline import Role, outline
from drsolve.formats.nonogram.pages import Attempt, Page, read_page
from drsolve.formats.reading import Line

_FIELD_MARKS = "\t;|, "
_LIST = re.compile(r"(\d+\D+){2}\d")
_TRIED_LINES = 3  # the first may be a header


def read_each(lines: list[Line]) -> Iterator[Attempt] | None:
    """None unless one of the first lines is a puzzle by itself."""
    lines = [line for line in lines if line[1].strip()]
    for first, line in enumerate(lines[:_TRIED_LINES]):
        for mark in _FIELD_MARKS if _LIST.search(line[1]) else ():
            attempt = read_page(_fields(line, mark), "")
            is_parted = sum(entry.role is Role.NUMBERS for entry in attempt.page) == 2
            if is_parted and attempt.best and attempt.fits and min(attempt.best.counts) > 2:
                return (read_page(_fields(line, mark), "") for line in lines[first:])
    return None


def _fields(line: Line, mark: str) -> Page:
    """The line as a page, in which at most two fields are clues. Other numbers are labels."""
    number, text = line
    try:
        fields = next(csv.reader([text], delimiter=mark))
    except csv.Error:
        return []
    if len(fields) > 8 or text.startswith("#"):
        return outline([line] if text.startswith("#") else [])
    page = outline((number, field) for field in fields if field)
    return [
        entry._replace(role=Role.TEXT)
        if entry.role is Role.NUMBERS and not _LIST.search(entry.text)
        else entry
        for entry in page
    ]
