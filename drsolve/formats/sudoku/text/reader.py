"""Sudoku as text: a puzzle a line or grids of rows, among titles, comments and other fields."""

import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, takewhile
from operator import itemgetter

import numpy as np

from drsolve.errors import InputError
from drsolve.formats.items import Arriving, Fault, Hints, Item, Line, Lines, Note, fault, quote
from drsolve.formats.patterns import pattern
from drsolve.formats.sudoku.cells import (
    ORDERS,
    CellError,
    board_of,
    digit_values,
    expects_digits,
    extends,
    read_cells,
    without_candidates,
)
from drsolve.formats.sudoku.ids import read_id
from drsolve.formats.sudoku.rows import (
    is_rule,
    plain_form,
    plain_row,
    puzzle_fields,
    row_cells,
    rule_mark,
    small_field,
)
from drsolve.formats.sudoku.rules import (
    check_honoured,
    named_variants,
    names_unsupported_rule,
    unsupported,
)
from drsolve.formats.sudoku.text.grids import Found, Grids, Row, Written
from drsolve.formats.sudoku.text.wrapped import Wrapped
from drsolve.formats.unread import TEXT_TOPIC, unread_text
from drsolve.formats.vocabulary import is_usual, names_cells, speaks_of_rules
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.stack import Stack

MAX_LINE = 100_000

# A library's usual line is 81 digits and blanks, and beside them at most ratings and a solution.
# Without a 9, two kinds of blank may mean that the values count from 0.
_PUZZLE = r"(?=[1-9]{0,80}+[.0])(?:[1-9.]{81}|[0-9]{81}|(?=[0-8.]{0,80}+9)[0-9.]{81})"
# A solution begins with six different digits, which a map of jigsaw regions would not.
_SOLUTION = "".join(rf"([1-9])(?![1-9]{{0,{5 - n}}}\{n})" for n in range(1, 6)) + "[1-9]{76}"
_LIBRARY_LINE = pattern(
    rf"{_PUZZLE}(?:[,;:\s]{{1,20}}+(?:{_SOLUTION}|[0-9.]{{1,12}}+)){{0,20}}[,;\s]{{0,20}}"
)
_BLANK = pattern(r"[._*-]|^[1-9]*[0xX][\dxX]*$")
_COMMENT = pattern(r"(?:^|\s)(?:#|//|%)|(?<=[\d.])#")
_SECTION = pattern(r"\[(puzzle|state|pencilmarks|colou?rs|solution)\]", re.IGNORECASE)
_ANY_SECTION = pattern(r"\[[a-zA-Z ]+\]")
_ANSWER_HEADING = pattern(r"\W*(solution|solved|answer)\W*", re.IGNORECASE)
_FRAME = pattern(r"\s*\*-{9,}\*")
# Simple Sudoku's moves, qqwing's statistics, tags, and the headers of .sdk files.
_NO_TITLE = pattern(
    r"[IE]\d{3,5}$|Number of .*: |Difficulty: |Time: |The.* solutions? to the puzzle"
    r"|<|sep=.$|#[!ABCHLNSU]"
)
_HODOKU_DELETED = pattern(r"\s*:[\w-]*:\w*:[\d.+]{81,}: *((?:[1-9]{3}\b *)+)(?::|$)")
_DECORATION = " \t`~*_-.,;:|/\\[]{}()\"'"
_MAX_STRAYS = 100
_CSV_HEADER = pattern(
    r"(?i)(.*[,;\t])?\W*(puzzles?|quiz(zes)?|question|solutions?)\W*([,;\t]|$)|(\w+[,;\t]){3}"
)


def read(lines: Lines, hints: Hints) -> Iterator[Item]:
    reader, wrapped = _TextReader(hints), Wrapped()
    usual = expects_digits(hints)
    board = board_of(9, hints)  # also refuses a box that no board can have
    at_rest = False
    for number, line in lines:
        if at_rest and (run := _library_run(lines, number, line)):
            givens = np.frombuffer(digit_values(run), np.uint8).reshape(-1, 81)
            deque(islice(lines, len(givens) - 1), 0)
            reader.previous, reader.after_line_puzzle = givens[-1].tobytes(), True
            yield Stack(board, givens) if len(givens) > 1 else Sudoku(board, reader.previous)
            continue
        for whole in wrapped.add(number, line):
            yield from reader.feed(*whole)
        at_rest = usual and not wrapped.pieces and reader.is_at_rest()
    for piece in wrapped.pieces:
        yield from reader.feed(*piece)
    yield from reader.finish()


def _library_run(lines: Lines, number: int, line: str) -> str:
    """The cells of this line and the next that have arrived, as far as they are a library's usual
    lines. Most files are nothing else, so these skip the general machinery, and even Python.
    """
    is_usual = _LIBRARY_LINE.fullmatch
    if not is_usual(line):
        return ""
    others = takewhile(is_usual, lines.after(number)) if isinstance(lines, Arriving) else ()
    return "".join(map(itemgetter(slice(81)), [line, *others]))


class _TextReader:
    def __init__(self, hints: Hints) -> None:
        self.hints = hints
        self.grids = Grids(hints)
        self.title: str | None = None
        self.variants: list[str] = []  # named by the heading above the coming puzzles
        self.heading = ""  # the last line of text, even if it is no title
        self.in_heading = True
        self.previous = b""  # the givens of the last puzzle, to know its solution by
        self.has_bare_titles = False
        self.after_line_puzzle = False
        self.strays: list[Line] = []  # text that directly follows a puzzle of one line
        self.below: list[Line] = []  # the first text since the last puzzle
        self.framed = False
        self.in_other_section = False

    def is_at_rest(self) -> bool:
        waiting = self.grids.rows or self.grids.lead or self.title or self.variants
        return self.grids.one_a_line and not (waiting or self.in_heading or self.in_other_section)

    def finish(self) -> Iterator[Item]:
        yield from self.puzzles(self.grids.finish())
        for number, text in self.strays[:1]:
            if not re.match(r"\w+: ", text):
                yield Note(number, f"passed over {quote(text)}, which is no Sudoku", TEXT_TOPIC)
        for number, text in self.below if self.previous else ():
            yield from unread_text(number, text, may_be_title=False)

    def feed(self, number: int, original: str) -> Iterator[Item]:
        if len(original) > MAX_LINE:
            yield from self.puzzles(self.grids.finish())
            yield Fault(number, f"the line is longer than the limit, {MAX_LINE:,} characters")
            return
        line, *remark = _COMMENT.split(plain_row(original), maxsplit=1)
        comment = remark[0].strip("# \t") if remark else ""
        line = line if line.isascii() and "!" not in line and "'" not in line else plain_form(line)
        if self._opens_section(line.strip()):
            yield from self.puzzles(self.grids.finish())
            yield from self._section(number, line.strip())
        elif self.in_other_section:
            return
        elif remark and not line.strip():
            yield from self._heading(number, original.strip(), re.sub(r"^D ", "", comment))
        elif not line.strip() and "\t" not in line:
            yield from self.puzzles(self.grids.gap())
            self.after_line_puzzle = False
        elif _NO_TITLE.match(line.strip()):
            yield from self.puzzles(self.grids.finish())
            yield from unread_text(number, line) if speaks_of_rules(line) else ()
        elif found := self._id(number, original):
            yield from self.puzzles(self.grids.finish())
            yield from found
        elif fields := puzzle_fields(line):
            yield from self.puzzles(self.grids.finish())
            yield from self._fields(number, fields, line, comment)
        elif is_rule(line):
            self.framed = self.framed or bool(_FRAME.match(line))
        else:
            yield from self._row_or_title(number, line, original, comment)

    def puzzles(self, found: Iterable[Found]) -> Iterator[Item]:
        for item in found:
            if isinstance(item, Written):
                yield from self._puzzle(item)
            elif isinstance(item, Fault):
                yield Fault(item.line, item.cause, self._take_title())
            else:
                yield item

    def _opens_section(self, text: str) -> bool:
        is_any = _ANY_SECTION.fullmatch(text)
        is_rule_layer = is_any and not self.hints.format and names_unsupported_rule(text)
        is_other = is_rule_layer or (is_any and self.in_other_section)
        return bool(is_other or _SECTION.match(text))

    def _section(self, number: int, text: str) -> Iterator[Item]:
        """The grids under `[State]` or `[Arrows]` are layers of one puzzle, not further puzzles."""
        was_other = self.in_other_section
        if known := _SECTION.match(text):
            self.in_other_section = known[1].lower() != "puzzle"
            return
        self.in_other_section = not is_usual(text)
        if self.in_other_section and self.previous:
            yield from unread_text(number, text, may_be_title=False)
        elif self.in_other_section and not was_other:
            yield fault(unsupported(text[1:-1]), number, self._take_title())

    def _id(self, number: int, text: str) -> list[Item]:
        """What a game ID or a link gives; nothing if the text is neither."""
        try:
            found = read_id(number, text, self.hints)
            for sudoku in [item for item in found if isinstance(item, Sudoku)]:
                found[:0] = check_honoured(number, self.variants, sudoku, self.hints, "text")
                sudoku.title = self._take_title() or sudoku.title
                self.previous, self.below = sudoku.givens, []
        except InputError as error:
            return [fault(error, number, self._take_title())]
        return found

    def _row_or_title(self, number: int, line: str, original: str, comment: str) -> Iterator[Item]:
        field = small_field(line)
        cells = None if field else row_cells(line, self.hints.alphabet)
        if cells and len(cells) > ORDERS[-1] and rule_mark(cells) is not None:
            return
        if cells and len(cells) <= ORDERS[-1] and not self._is_cut_short(cells):
            self.title = self.title or comment.strip("0123456789") or None
            yield from unread_text(number, f"# {comment}") if comment else ()
            yield from self.puzzles(self.grids.add(number, cells))
        elif whole := field or cells:
            yield from self.puzzles(self.grids.finish())
            self.title = comment or self.title
            yield from self._puzzle(Written([Row(number, whole)]), comment)
        elif any(map(str.isalnum, line)) or (self.after_line_puzzle and line.strip(_DECORATION)):
            yield from self.puzzles(self.grids.finish())
            is_stray = self.after_line_puzzle and not self.has_bare_titles
            notes = list(self._heading(number, original.strip(), original.strip(' \t,;"')))
            if not is_stray:
                yield from notes
                self.has_bare_titles = self.has_bare_titles or self.title is not None
            elif self.title and len(self.strays) < _MAX_STRAYS:
                self.strays.append((number, original.strip()))
        else:
            yield from unread_text(number, line)

    def _is_cut_short(self, cells: Sequence[str]) -> bool:
        """Among puzzles of one line each, cells that are no row of a grid are a damaged puzzle."""
        is_rest = self.grids.rows or rule_mark(cells) is not None
        return self.grids.one_a_line and not is_rest and len(cells) not in ORDERS

    def _heading(self, number: int, text: str, title: str) -> Iterator[Note]:
        if not self.in_heading:
            self.variants = []
        self.in_heading, self.heading = True, text
        named = named_variants(title) or named_variants(title[1:])
        self.variants = list(dict.fromkeys(self.variants + named))[:_MAX_STRAYS]
        is_header = _CSV_HEADER.match(text[:200])
        if not (_NO_TITLE.match(text) or is_header or self.grids.rows):
            self.title = title or None
        if len(self.below) < _MAX_STRAYS and not is_header:
            self.below.append((number, text))
        # A heading that names a variant is answered with the puzzle below it, if there is one.
        if not named and (speaks_of_rules(text) or not is_header):
            yield from unread_text(number, text)

    def _fields(self, number: int, fields: list[str], line: str, comment: str) -> Iterator[Item]:
        """Beside a puzzle may stand its solution, a game in progress, or further puzzles."""
        deleted = found[1].split() if (found := _HODOKU_DELETED.match(line)) else []
        for field in fields:
            line = line.replace(field, "")
        if names_cells(line):
            yield from unread_text(number, line.strip(",;"))
        remark = f"{line} {comment}".strip(" \t,;:")
        unsolved = [field for field in fields if _BLANK.search(field)] or fields[:1]
        if any(_is_region_map(field) for field in fields[1:]):
            remark, unsolved = "jigsaw", unsolved[:1]
        self.title = comment or self.title
        for index, field in enumerate(unsolved):
            yield from self._puzzle(Written([Row(number, field)]), remark, index > 0, deleted)

    def _puzzle(
        self, written: Written, remark: str = "", beside: bool = False, deleted: Sequence[str] = ()
    ) -> Iterator[Item]:
        rows = written.rows
        title, heading, self.heading = self._take_title(), self.heading, ""
        previous, self.previous = self.previous, b""
        strays, self.strays, self.below = self.strays, [], []
        self.after_line_puzzle = self.grids.one_a_line = len(rows) == 1
        if not (self.after_line_puzzle and strays and strays[-1][0] == rows[0].line - 1):
            yield from (note for stray in strays for note in unread_text(*stray))
            strays = []
        elif title == strays[-1][1].strip(' \t,;"'):
            title = None
        if previous and len(rows) > 1 and _is_region_map("".join(written.cells())):
            yield Note(rows[0].line, "did not use this map of jigsaw regions")
            return
        found: list[Item]
        try:
            reading = read_cells(written.cells(), self.hints, title)
            givens = reading.sudoku.givens
            in_progress = beside or (self.framed and len(rows) > 1)
            is_answer = previous and 0 not in givens and _ANSWER_HEADING.fullmatch(heading)
            if is_answer or ((in_progress or 0 not in givens) and extends(givens, previous)):
                if 0 in givens:
                    self.previous = previous
                    yield Note(rows[0].line, "passed over a part-solved copy of the puzzle before")
                return
            self.previous = givens
            named = named_variants(remark)
            variants = named + self.variants
            found = list(check_honoured(rows[0].line, variants, reading.sudoku, self.hints, "text"))
        except InputError as error:
            row = error.row if isinstance(error, CellError) and len(rows) > 1 else 0
            found = [fault(error, rows[row].line, title)]
        else:
            if remark and not named and speaks_of_rules(remark):
                found += unread_text(rows[0].line, remark)
            if deleted:
                reading = reading._replace(sudoku=without_candidates(reading.sudoku, deleted))
            found += reading.items(rows[0].line)
        # Between two puzzles of a list without titles, text stands where a puzzle should.
        for number, text in strays:
            yield Fault(number, f"{quote(text)} is no Sudoku; a title or comment starts with #")
        yield from found

    def _take_title(self) -> str | None:
        title, self.title, self.in_heading = self.title, None, False
        return title


def _is_region_map(field: str) -> bool:
    """Nine labels, nine times each like a solution's digits, but in runs."""
    in_runs = len(set(field[:9])) < 6
    return len(field) == 81 and in_runs and all(field.count(label) == 9 for label in set(field))
