"""From the best reading of a page to a nonogram: which list is the rows, and what to warn of."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import chain, groupby, pairwise, takewhile

from drsolve.errors import InputError
from drsolve.formats.items import (
    Hints,
    Item,
    LineError,
    Lines,
    Note,
    fault,
    other_reading,
    pattern,
    quote,
)
from drsolve.formats.nonogram import non, rosetta
from drsolve.formats.nonogram.clues import A_PICTURE, EXAMPLE, build, filled_cells, words_of
from drsolve.formats.nonogram.labels import COLUMN, ROW, names_surely
from drsolve.formats.nonogram.lists.candidates import Reading
from drsolve.formats.nonogram.lists.notations import ON_PAPER, one_a_line
from drsolve.formats.nonogram.lists.one_line import read_each
from drsolve.formats.nonogram.lists.outline import DIMENSIONS, Entry, Role, outline
from drsolve.formats.nonogram.lists.pages import Attempt, Page, read_page, read_pages
from drsolve.formats.syntax.lines import document
from drsolve.formats.unread import unread_text
from drsolve.puzzles.nonogram import MAX_SIDE
from drsolve.wording import counted, listed

DIALECTS = ("nin", "mk", "cwd", "keen")

_HARMLESS = pattern(r"[#%;]|//|[-=_*~+|. ]{2,}$|[\[\](){},; ]+$")  # comments, rulers, brackets
_ORDER = pattern(
    r"(?i)\b(?:(col)|row)\w*\b.{0,30}\b(?:then|before|followed by)\b.{0,20}\b(?(1)row|col)"
)
_SPOILT_CLUE = pattern(r"\d\d?\b.*|\?[\d\s,?]*")


def read_any(lines: Lines, hints: Hints) -> Iterator[Item]:
    """Text that no single line gives away, and so is judged as a whole."""
    held = list(document(lines))
    texts = [text.strip() for _, text in held]
    if non.has_keywords(texts):
        return non.read(iter(held), hints)
    if rosetta.is_mostly_letters(texts):
        return rosetta.read(iter(held), hints)
    return read(iter(held), hints)


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    held, dialect = list(document(lines)), _dialect(hints)
    attempts = read_pages(outline(held), dialect)
    first = next(attempts)
    needed = 2 if first.fits else 1
    by_line = None if dialect else read_each(held, needed)
    for attempt in by_line or chain([first], attempts):
        try:
            yield from list(_items(attempt, hints))
        except InputError as error:
            numbers = (entry for entry in attempt.page if entry.role is Role.NUMBERS)
            start = next(numbers, (attempt.picture or attempt.page)[0])
            yield fault(error, start.line, _title(attempt.page))


def _items(attempt: Attempt, hints: Hints) -> Iterator[Item]:
    best, page, picture, palette = attempt
    strays = _strays(page, best)
    if best and best.misfits and strays and strays[0].line > best.cut_line:
        # The numbers under a further heading may be no clues.
        above = read_page(page[: page.index(strays[0])], _dialect(hints))
        if above.fits:
            yield Note(strays[0].line, f"passed over {quote(strays[0].text)} and what follows")
            yield from _items(above, hints)
            return
    if strays and (best is None or best.misfits):
        raise LineError(strays[0].line, f"{quote(strays[0].text)} is not a clue")
    if best is None:
        if picture or any(entry.role is Role.NUMBERS for entry in page):
            raise InputError(_failure(page, picture, hints))
        yield from (note for entry in page for note in unread_text(entry.line, entry.text, True))
        return
    columns_first, doubt = _order(page, best, hints)
    rows, columns = (best.second, best.first) if columns_first else (best.first, best.second)
    if not best.misfits:
        line = next(entry.line for entry in page if entry.role is Role.NUMBERS)
        doubts = {"lists": best.doubt, "order": "" if hints.transpose else doubt}
        doubts["numbering"] = _numbering(page)
        yield from (Note(line, text, topic) for topic, text in doubts.items() if text)
        if strays and not best.is_sized:
            stray = strays[0]
            yield Note(stray.line, f"passed over {quote(stray.text)}; write an empty clue as 0")
        yield from _unread(page, picture, best)
    yield build(rows, columns, _title(page), palette.colors)


def _strays(page: Page, reading: Reading | None) -> Page:
    """Lines that stand where a clue should, such as `1 ?` or `none`."""
    header = reading.header if reading else []
    lines = [entry.line for entry in page if entry.role is Role.NUMBERS and entry not in header]
    middle = bisect_left(lines, reading.cut_line) if reading else 0
    lists = [range(part[0], part[-1]) for part in (lines[:middle], lines[middle:]) if part]
    is_unsound = reading is None or reading.misfits

    def is_stray(entry: Entry) -> bool:
        if is_unsound and _SPOILT_CLUE.fullmatch(entry.text):
            return bool(lines) and lines[0] - 1 <= entry.line <= lines[-1] + 1
        is_inside = reading is not None and any(entry.line in one for one in lists)
        return is_inside and not _HARMLESS.match(entry.text)

    return [entry for entry in page if entry.role in (Role.TEXT, Role.RULE) and is_stray(entry)]


def _numbering(page: Page) -> str:
    """A warning, unless the numbers before the clues count the lines or the blocks."""
    numbered = [(entry.place, entry.text) for entry in page if entry.place is not None]
    in_order = all(b in (0, 1, a + 1) for (a, _), (b, _) in pairwise(numbered))
    if in_order or len(numbered) <= 2 or all(n == len(words_of(text)) for n, text in numbered):
        return ""
    return "took the clues in the order of their lines, though their numbers skip or go back"


def _dialect(hints: Hints) -> str:
    name = (hints.format or "").lower()
    return name if name in DIALECTS else ""


def _order(page: Page, reading: Reading, hints: Hints) -> tuple[bool, str]:
    """Whether the columns come first, and a warning unless the page leaves no doubt."""
    counts = reading.counts
    labels = [entry for entry in page if entry.role is Role.LABEL]
    if labels:
        rows = quote(next(entry.text for entry in labels if entry.side == ROW))
        is_sure = all(names_surely(entry.text) for entry in labels)
        return labels[0].side == COLUMN, "" if is_sure else other_reading(f"{rows} as the rows")
    if reading.notation in ON_PAPER:
        return True, ""
    is_square = counts[0] == counts[1]
    for entry in page:
        if entry.role is Role.SIZE and not is_square:
            return (int(entry.text) == counts[0]) == (entry.side == COLUMN), ""
    is_named = hints.suffix in DIALECTS and reading.follows(hints.suffix)
    if _dialect(hints) or (is_named and (reading.divider or hints.suffix == "nin")):
        return False, ""
    if told := next(filter(None, (_ORDER.search(entry.text) for entry in page)), None):
        return bool(told[1]), ""
    # With nothing else to go by, a size is width by height.
    is_one_line = len(reading.header) < 2 and not reading.divider and reading.notation is one_a_line
    columns_first = is_one_line and reading.sizes == counts and not is_square
    side = "columns" if columns_first else "rows"
    return columns_first, other_reading(f"the first {counted(counts[0], 'clue')} as the {side}")


def _unread(page: Page, picture: Page, reading: Reading) -> Iterator[Item]:
    if reading.spare_numbers:
        numbers = quote(" ".join(entry.text for entry in reading.header))
        yield Note(reading.header[0].line, f"did not use all of the numbers {numbers}")
    for entry in page:
        if entry.role is Role.TEXT:
            if not reading.is_sized and (size := DIMENSIONS.search(entry.text)):
                counts = "{} and {}".format(*reading.counts)
                yield Note(entry.line, f"the lists have {counts} clues, though this says {size[0]}")
            yield from unread_text(entry.line, entry.text, is_caption=True)
    marks = "".join(entry.text for entry in picture)
    filled = filled_cells(reading.first)
    if picture and filled not in map(marks.count, set(marks)):  # or else it is the answer
        yield Note(picture[0].line, "passed over a grid of cells, which may bear on the answer")


def _title(page: Page) -> str | None:
    above = takewhile(lambda entry: entry.role not in (Role.NUMBERS, Role.LABEL, Role.SIZE), page)
    titles = (entry.text.strip("# \t,;") for entry in above if entry.role is Role.TEXT)
    return next(filter(None, titles), None)


def _failure(page: Page, picture: Page, hints: Hints) -> str:
    groups = [
        len(list(run))
        for role, run in groupby(entry.role for entry in page)
        if role is Role.NUMBERS
    ]
    numbers = [entry.text for entry in page if entry.role is Role.NUMBERS]
    is_sheet = all(re.fullmatch(r"[01,;\t]{3,}", text) for text in numbers)  # white may be empty
    if (picture and len(numbers) <= 2) or (is_sheet and len(numbers) > 2):
        return A_PICTURE
    if len(numbers) > 2 * MAX_SIDE + 2:
        return f"{len(numbers):,} lines of clues; the limit is {MAX_SIDE} for each side"
    found = f"found {counted(len(numbers), 'line')} of numbers"
    found += f", in groups of {listed(groups, 6)}" if groups[1:] else ""
    if len(groups) == 2 or len(numbers) == 2:
        cut = groups[0] if groups[1:] else 1
        halves = " ".join(numbers[:cut]), " ".join(numbers[cut:])
        totals = (sum(map(int, re.findall(r"\d{1,9}", half))) for half in halves)
        found += ", which add up to {} and {}".format(*totals)
    sizes = [f"{entry.text} {entry.side}s" for entry in page if entry.role is Role.SIZE]
    found += f", for {listed(sizes, 2)}" if sizes else ""
    layout = f" as .{hints.format}" if _dialect(hints) else ""
    return f"{found}, but no rows and columns with equal totals that fit{layout}; {EXAMPLE}"
