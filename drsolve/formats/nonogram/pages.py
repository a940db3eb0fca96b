"""Cutting a text of clue lists into pages, one for each puzzle."""

import re
from collections.abc import Iterator
from itertools import groupby

from drsolve.formats.nonogram.outline import Entry, Role
from drsolve.formats.nonogram.palette import Palette
from drsolve.formats.nonogram.readings import Reading, best_reading

Page = list[Entry]

_MOST_GROUPS = 4  # of numbers in one puzzle of a series: two sizes and two lists
_BETWEEN_MARKS = str.maketrans("", "", " \t,;|[]")
_WHOLE_LIST = re.compile(r"\[\[.*\]\]")


def pages_of(entries: list[Entry], dialect: str) -> Iterator[Page]:
    for labelled in _by_labels(entries):
        yield from map(_unfolded, _series(labelled, dialect))


def _by_labels(entries: Page) -> Iterator[Page]:
    """A puzzle ends where a label comes again. In each, two labels are left, or none."""
    page: Page = []
    sides: list[str] = []  # whose labels have had clues
    label = None
    for entry in entries:
        label = entry if entry.role is Role.LABEL else label
        if entry.role is Role.NUMBERS and label and sides[-1:] != [label.side]:
            if label.side in sides:
                end = max(index for index, one in enumerate(page) if one.role is Role.NUMBERS) + 1
                yield _with_two_labels(page[:end])
                page, sides = page[end:], []
            sides.append(label.side)
        page.append(entry)
    yield _with_two_labels(page)


def _with_two_labels(page: Page) -> Page:
    opening: dict[str, Entry] = {}
    label = None
    for entry in page:
        label = entry if entry.role is Role.LABEL else label
        if entry.role is Role.NUMBERS and label:
            opening.setdefault(label.side, label)
    kept, mark = ([*opening.values()], "# ") if len(opening) == 2 else ([], "")
    return [
        entry._replace(role=Role.TEXT, text=mark + entry.text)
        if entry.role is Role.LABEL and entry not in kept
        else entry
        for entry in page
    ]


def _series(page: Page, dialect: str) -> list[Page]:
    """Puzzles that follow one another without labels, if most of the page reads so."""
    ends = [
        index + 1
        for index, entry in enumerate(page[:-1])
        if entry.role is Role.NUMBERS
        and (page[index + 1].role is not Role.NUMBERS or _WHOLE_LIST.fullmatch(entry.text))
    ]
    last = max((i for i, entry in enumerate(page) if entry.role is Role.NUMBERS), default=0)
    edges = [0, *(end for end in ends if end <= last), len(page)]
    if len(edges) < 3 or any(entry.role is Role.LABEL for entry in page):
        return [page]
    if (whole := _fitting(page, dialect)) and whole.is_sized:
        return [page]
    # From each edge, take the fewest groups that stand alone. What is passed by is a bad puzzle.
    pages: list[Page] = []
    at = done = fitted = 0
    while at < len(edges) - 1 and at - done <= 2 * _MOST_GROUPS:
        parts = (page[edges[at] : end] for end in edges[at + 1 : at + 1 + _MOST_GROUPS])
        if part := next((part for part in parts if _fitting(part, dialect)), None):
            pages += filter(None, [page[edges[done] : edges[at]], part])
            at = done = edges.index(edges[at] + len(part), at)
            fitted += len(part)
        else:
            at += 1
    if fitted < len(page) and (3 * fitted <= len(page) or whole):
        return [page]
    return [*pages, page[edges[done] :]] if done < len(edges) - 1 else pages


def _fitting(page: Page, dialect: str) -> Reading | None:
    """A reading that is sure enough to stand as a puzzle of its own."""
    best = best_reading(without_picture(page)[0], Palette(is_open=True), dialect)
    if best and not (best.misfits or best.spare_numbers) and sum(best.counts) > 3:
        return best if best.is_sized or best.divider else None
    return None


def _unfolded(page: Page) -> Page:
    """A single line of numbers is cut at the separator that occurs in it only once."""
    numeric = [index for index, entry in enumerate(page) if entry.role is Role.NUMBERS]
    if len(numeric) != 1:
        return page
    at, entry = numeric[0], page[numeric[0]]
    mark = next((mark for mark in ";|/" if entry.text.count(mark) == 1), "\n")
    return [
        *page[:at],
        *(entry._replace(text=half) for half in entry.text.split(mark)),
        *page[at + 1 :],
    ]


def without_picture(page: Page) -> tuple[Page, Page]:
    """Set aside a block of equal lines of two or three marks, such as a stored solution."""

    def width(entry: Entry) -> int:
        marks = entry.text.translate(_BETWEEN_MARKS)
        return len(marks) if re.fullmatch(r"[01]{3,}|[-#.*_?xXoO█■□·░]{3,}", marks) else 0

    for size, run in groupby(page, width):
        block = list(run)
        if size and len(block) >= 3:
            lines = range(block[0].line, block[-1].line + 1)
            return [entry for entry in page if entry.line not in lines], block
    return page, []
