"""Cutting a text of clue lists into pages, one for each puzzle, and reading each."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, pairwise
from typing import NamedTuple

from drsolve.formats.items import pattern
from drsolve.formats.nonogram.lists.candidates import Reading, best_reading
from drsolve.formats.nonogram.lists.outline import COLOR, Entry, Role
from drsolve.formats.nonogram.palette import Palette

Page = list[Entry]

_MOST_GROUPS = 4  # of numbers in one puzzle of a series: two sizes and two lists
_BETWEEN_MARKS = str.maketrans("", "", " \t,;|[]")
_SIZE = pattern(r"([1-9]\d*)[ ,\t]+([1-9]\d*)$")
_WHOLE_LIST = pattern(r"\[\[.*\]\]")


class Attempt(NamedTuple):
    best: Reading | None
    page: Page  # without the picture
    picture: Page  # such as a stored solution
    palette: Palette

    @property
    def fits(self) -> bool:
        return self.best is not None and not self.best.misfits

    @property
    def stands_alone(self) -> bool:
        """Whether it is sure enough to be a puzzle of its own, among others."""
        best = self.best
        is_marked = best and (best.is_sized or best.divider) and not best.spare_numbers
        return bool(best and is_marked and self.fits and sum(best.counts) > 3)


def read_pages(entries: list[Entry], dialect: str) -> Iterator[Attempt]:
    for labelled in _by_labels(entries):
        yield from _by_sizes(labelled, dialect) or _series(labelled, dialect)


def read_page(whole: Page, dialect: str) -> Attempt:
    """With and without what looks like a picture."""
    whole = _unfolded(whole)
    rest, picture = _without_picture(whole)
    ways = [(rest, picture), (whole, [])] if picture else [(whole, picture)]
    beside = (picture[0].line - 1, picture[-1].line + 1) if picture else ()
    if any(entry.role is Role.NUMBERS and entry.line in beside for entry in whole):
        ways.reverse()  # lines like `1 1 1` among other clues are most likely clues
    if any(entry.role is Role.LABEL and entry.is_comment for entry in rest):
        # A comment may speak of the rows without heading them.
        ways.append((_labels_as_text(rest, "# "), picture))
    attempts = []
    for page, left_out in ways:
        palette, page = _declared_colors(page)
        attempts.append(Attempt(best_reading(page, palette, dialect), page, left_out, palette))
        if attempts[-1].fits:
            return attempts[-1]
    return attempts[0] if attempts[0].best else Attempt(None, rest, picture, palette)


def _labels_as_text(page: Page, mark: str, kept: Sequence[Entry] = ()) -> Page:
    return [
        entry._replace(role=Role.TEXT, text=mark + entry.text)
        if entry.role is Role.LABEL and entry not in kept
        else entry
        for entry in page
    ]


def _declared_colors(page: Page) -> tuple[Palette, Page]:
    """Lines such as `r #ff0000`, and the page without them. Those with no key count from 0."""
    palette = Palette(is_open=True)
    found = {entry: one for entry in page if (one := COLOR.fullmatch(entry.text))}
    for index, (key, rgb) in enumerate(one.groups() for one in found.values()):
        if key or index:  # the first is the background
            palette.declare(key or f"c{index}", key or rgb, rgb)
    return palette, [entry for entry in page if entry not in found]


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
    if len(opening) == 2:
        return _labels_as_text(page, "# ", kept=[*opening.values()])
    return _labels_as_text(page, "")


def _by_sizes(page: Page, dialect: str) -> list[Attempt]:
    """Several puzzles, if each size is followed by as many clues and then by the next size."""
    numeric = [index for index, entry in enumerate(page) if entry.role is Role.NUMBERS]
    at = int(bool(numeric) and page[numeric[0]].text.isdecimal())  # the number of puzzles
    edges = numeric[:1] if at else [-1]
    while at < len(numeric) and (size := _SIZE.search(page[numeric[at]].text[:40])):
        at += 1 + int(size[1]) + int(size[2])
        edges += numeric[at - 1 : at]
    if at != len(numeric) or len(edges) < 3 or any(entry.role is Role.LABEL for entry in page):
        return []
    bounds = pairwise([*edges[:-1], len(page)])
    attempts = [read_page(page[above + 1 : last + 1], dialect) for above, last in bounds]
    return attempts if 2 * sum(attempt.fits for attempt in attempts) > len(attempts) else []


def _series(page: Page, dialect: str) -> list[Attempt]:
    """Puzzles that follow one another without labels, if most of the page reads so."""
    ends = [
        index + 1
        for index, entry in enumerate(page[:-1])
        if entry.role is Role.NUMBERS
        and (page[index + 1].role is not Role.NUMBERS or _WHOLE_LIST.fullmatch(entry.text))
    ]
    final = max((i for i, entry in enumerate(page) if entry.role is Role.NUMBERS), default=0)
    edges = [0, *(end for end in ends if end <= final), len(page)]
    last = len(edges) - 1
    read = cache(lambda start, end: read_page(page[edges[start] : edges[end]], dialect))
    whole = read(0, last)
    is_sized = whole.stands_alone and whole.best and whole.best.is_sized
    if last < 2 or is_sized or any(entry.role is Role.LABEL for entry in page):
        return [whole]
    # From each edge, take the fewest groups that stand alone. What is passed by is a bad puzzle.
    bounds = [0]
    at = fitted = 0
    while at < last and at - bounds[-1] <= 2 * _MOST_GROUPS:
        further = range(at + 1, min(at + _MOST_GROUPS, last) + 1)
        if end := next((end for end in further if read(at, end).stands_alone), None):
            bounds += [at, end]
            fitted += edges[end] - edges[at]
        at = end or at + 1
    if fitted < len(page) and (3 * fitted <= len(page) or whole.stands_alone):
        return [whole]
    return [read(start, end) for start, end in pairwise([*bounds, last]) if start < end]


def _unfolded(page: Page) -> Page:
    """A single line of numbers is cut at the separator that occurs in it only once."""
    numeric = [index for index, entry in enumerate(page) if entry.role is Role.NUMBERS]
    if len(numeric) != 1:
        return page
    at, entry = numeric[0], page[numeric[0]]
    mark = next((mark for mark in ";|/-" if entry.text.count(mark) == 1), "\n")
    return [
        *page[:at],
        *(entry._replace(text=half) for half in entry.text.split(mark)),
        *page[at + 1 :],
    ]


def _without_picture(page: Page) -> tuple[Page, Page]:
    """Set aside a block of equal lines of two or three marks, such as a stored solution."""

    def width(entry: Entry) -> int:
        marks = entry.text.translate(_BETWEEN_MARKS)
        return (
            len(marks) if re.fullmatch(r"[01]{3,}|[0-3]{10,}|[-#.*_?xXoO█■□·░]{3,}", marks) else 0
        )

    numbered = {entry.line for entry in page if entry.role is Role.NUMBERS}
    # A label or a remark beside each line does not break the block.
    bare = (entry for entry in page if entry.role is Role.NUMBERS or entry.line not in numbered)
    for size, run in groupby(bare, width):
        block = list(run)
        if size and len(block) >= 3:
            lines = range(block[0].line, block[-1].line + 1)
            return [entry for entry in page if entry.line not in lines], block
    return page, []
