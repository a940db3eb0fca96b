"""Text whose keys are a header's names or the headings of its [sections], as records."""

import csv
from collections.abc import Callable, Iterator
from itertools import islice, zip_longest
from typing import Any

from drsolve.formats.catalog import CLUE_HEADER, SUDOKU_HEADER
from drsolve.formats.items import Line, Lines, NoPuzzle, pattern
from drsolve.formats.syntax.documents import title_above
from drsolve.formats.syntax.lines import document
from drsolve.formats.syntax.values import Parsed, Value, scalar
from drsolve.formats.unread import unread_text

_HEADER = pattern(rf"(?i)(?![#/])(?:{SUDOKU_HEADER}|{CLUE_HEADER})")
_SUMMARY = pattern(r"(?i)\W*(total|sum|mean|average|median|min|max)s?\W*")
_OPEN_FIELD = pattern(r'(^|[,;\t])"[^"]*+$')
_PUZZLE = pattern(r"[\d.]{16}")  # shows that a line is a record of its own
_MOST_LINES = 50
_SIDE = pattern(r"(?i)rows?|col(umn)?s?|r|c")
_SECTION = pattern(r"\s*\[([^\W\d][\w ]*)\]\s*")


def csv_values(
    lines: Lines, quickly: Callable[[Lines, Line], Any] | None = None
) -> Iterator[Parsed]:
    """A record for each row; or one list of them, if each is a row's or a column's clue.

    After the first, `quickly` may take any rows that it knows. Units and totals are passed over.
    """
    names = list[str]()
    mark = ","
    parts = list[dict[str, Any]]()
    start = 0
    title = None
    for number, line in _whole_records(lines):
        if start and quickly and (item := quickly(lines, (number, line))):
            yield item
            continue
        mark = mark if names else max(",;\t", key=line.count)
        try:
            fields = [field.strip() for field in next(csv.reader([line], delimiter=mark))]
        except csv.Error as error:
            yield NoPuzzle(number, f"invalid CSV: {error}")
            continue
        is_comment = line.startswith(("#", "//")) and (
            len(fields) != len(names) or "# " in line[:2]
        )
        if is_comment or not (names or _HEADER.match(line)):
            yield from unread_text(number, line)
            title = line.strip("#,; \t") or title
        elif not names:
            names = fields
        elif not _is_no_record(fields, names):
            pairs = zip_longest(names, map(scalar, fields))
            record, start = {name or "": value for name, value in pairs}, start or number
            if parts or (start == number and not quickly and any(map(_SIDE.fullmatch, fields))):
                if len(parts) < 10_000:
                    parts.append(record)
            else:
                yield Value(number, record, title)
                title = None
    if parts:
        yield Value(start, parts)


def _whole_records(lines: Lines) -> Lines:
    """A quoted field may run over a few lines. If it is never closed, they stay apart."""
    for number, line in lines:
        held = [(number, line)]
        if '"' in line and line.count('"') % 2 and _OPEN_FIELD.search(line.replace('""', "")):
            for later in islice(lines, _MOST_LINES):
                held.append(later)
                if _PUZZLE.search(later[1].partition('"')[0]):
                    break
                if later[1].count('"') % 2:
                    held = [(number, " ".join(text for _, text in held))]
                    break
        yield from held


def _is_no_record(fields: list[str], names: list[str]) -> bool:
    if any(len(field) >= 16 and not field[0].isalpha() for field in fields):
        return False
    has_units = all(len(field) < 10 and not any(map(str.isdigit, field)) for field in fields)
    return fields == names or has_units or any(map(_SUMMARY.fullmatch, fields))


def section_values(lines: Lines) -> Iterator[Parsed]:
    """Each section's text under its heading. A heading that comes again starts the next record."""
    fields = dict[str, str]()
    texts = list[str]()
    name = ""
    start = 0
    for number, line in document(lines):
        texts.append(line)
        if heading := _SECTION.fullmatch(line):
            if (name := heading[1]) in fields:
                yield Value(start, fields, title_above(texts, start))
                fields = {}
            start = start if fields else number
            fields[name] = ""
        elif name and not line.startswith(("#", "//", ";")):
            fields[name] += line + "\n"
        else:
            yield from unread_text(number, line, is_caption=True)
    yield Value(start, fields, title_above(texts, start))
