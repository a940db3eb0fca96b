"""Gathering rows into grids.

A grid is finished by its last row, unless it starts with a row that may be none (a rule, an empty
spreadsheet row, a size, labels) or has an empty line in an odd place. Then the next line decides.
"""

from collections.abc import Generator, Iterator, Sequence
from string import ascii_uppercase, digits
from typing import NamedTuple

from drsolve.formats.items import Doubt, Fault, Hints, Note
from drsolve.formats.sudoku.alphabets import BLANKS
from drsolve.formats.sudoku.cells import ORDERS, orders, size_words
from drsolve.formats.sudoku.rows import is_small, joined, rule_mark
from drsolve.formats.unread import unread_text
from drsolve.puzzles.sudoku.board import usual_box
from drsolve.wording import counted


class Row(NamedTuple):
    line: int
    cells: Sequence[str]
    after_gap: bool = False


class Written(NamedTuple):
    """The rows of one puzzle; a puzzle on one line is a single row."""

    rows: list[Row]

    def cells(self) -> Sequence[str]:
        return joined([row.cells for row in self.rows])


Found = Written | Fault | Note | Doubt


class Grids:
    def __init__(self, hints: Hints) -> None:
        self.hints = hints
        self.lead: list[Row] = []  # rows above the grid that may or may not belong to it
        self.rows: list[Row] = []
        self.after_gap = False
        self.last_width = 0
        self.last_fault = -1  # the line on which a grid was cut short
        self.line_size = 81
        self.one_a_line = False  # whether the last puzzle was written on one line

    def add(self, line: int, cells: Sequence[str]) -> Iterator[Found]:
        row = Row(line, cells, self.after_gap)
        self.after_gap = False
        mark = rule_mark(cells)
        if mark is not None and self.rows and not self._has_blank_row(row, mark):
            yield from self.gap() if mark == "" else ()
            return
        if self.rows and len(cells) != self._width():
            yield from self._change_width(row)
        if not self.rows and (mark is not None or _is_numbering(cells) or _is_size(cells)):
            self.lead = [*self.lead[-ORDERS[-1] :], row]
            return
        self.rows.append(row)
        if len(self.rows) == 1:
            self.lead = [above for above in self.lead if self._may_belong(above)]
        yield from self._take_small_puzzles()
        while self.rows and (spare := len(self.rows) - self._width()) >= 0:
            if not spare and self._is_doubtful():
                break
            yield from self._take_grid()

    def gap(self) -> Iterator[Found]:
        """An empty line, which may divide two grids or two bands of one."""
        self.after_gap = True
        if self.rows and (len(self.rows) >= self._width() or self._trimmed(self.rows)):
            yield from self.finish()
        elif not self.rows:
            self.lead = []
        elif len(self.rows) < self._width() <= len(self.rows) + len(self.lead):
            yield from self.finish()

    def finish(self) -> Iterator[Found]:
        while self.rows:
            yield from self._take_grid()
        self.lead = []

    def _width(self) -> int:
        """That of the first row, unless the next two outvote it."""
        rows = self.rows
        is_outvoted = len(rows) > 2 and len(rows[1].cells) == len(rows[2].cells)
        return len(rows[is_outvoted].cells)

    def _has_blank_row(self, row: Row, mark: str) -> bool:
        return len(row.cells) == self._width() and any(mark in set(r.cells) for r in self.rows)

    def _may_belong(self, above: Row) -> bool:
        mark = rule_mark(above.cells)
        first = self.rows[0].cells
        if mark is None:
            return len(above.cells) == len(first) or not _is_numbering(above.cells)
        return len(above.cells) == len(first) and set(first) & BLANKS <= {mark}

    def _change_width(self, row: Row) -> Iterator[Found]:
        """A row of nearly the right width is a damaged row; any other starts something new."""
        width = self._width()
        if len(self.rows) >= width or (width > 12 and width not in ORDERS and len(self.rows) > 1):
            yield from self.finish()
        elif len(self.rows) == 1 and len(row.cells) in ORDERS and width < len(row.cells) + 3:
            if width not in ORDERS or width in (4, 6, 8) or width == len(row.cells) + 1:
                self.lead.append(self.rows.pop())
        elif abs(len(row.cells) - width) > width // 2:
            yield from self.finish()

    def _is_doubtful(self) -> bool:
        width = self._width()
        edges = [*_gaps(self.rows[:width]), width]
        in_even_bands = edges == list(range(edges[0], width + 1, edges[0]))
        return bool(self.lead) or not in_even_bands

    def _take_small_puzzles(self) -> Iterator[Found]:
        """No row repeats a symbol, so sixteen cells that do, and stay below 5, are a 4x4 puzzle."""
        last = self.rows[-1].cells
        marks = [cell for cell in last if cell not in BLANKS]
        repeats = len(set(marks)) < len(marks)
        if not (is_small(last) and (repeats or len(self.rows) == self._width())):
            return

        def is_damaged(row: Row) -> bool:
            is_near = 0 < abs(len(row.cells) - len(last)) <= len(last) // 4
            return repeats and is_near and rule_mark(row.cells) is None

        if all(is_small(row.cells) or is_damaged(row) for row in self.rows):
            yield from (Written([row]) for row in [*filter(is_damaged, self.lead), *self.rows])
            self.lead = []
            self.rows = []
            self.line_size = len(last)

    def _take_grid(self) -> Iterator[Found]:
        width = self._width()
        rows = self.rows
        lead = self.lead
        self.lead, self.rows = [], []
        if trimmed := self._trimmed(rows) or self._trimmed(lead[-1:] + rows):
            yield Written(trimmed)
        elif len(lead) + len(rows) < width:
            yield from self._explain(rows, width)
        else:
            size = yield from self._cut(lead, rows, width)
            self.last_width = width
            for row in rows[size:]:
                self.after_gap = row.after_gap
                yield from self.add(row.line, row.cells)

    def _cut(self, lead: list[Row], rows: list[Row], width: int) -> Generator[Found, None, int]:
        """Yield the grid at the start of the rows, and return how many of them it took."""
        gaps = _gaps(rows[:width])
        if not lead and gaps and len(rows) > width:
            size = next((gap for gap in gaps if gap % gaps[0]), gaps[-1])
            yield from self._explain(rows[:size], width)
            return size
        both = lead + rows
        starts = range(max(0, len(lead) - width + 1), min(len(lead), len(both) - width) + 1)
        flaws = [self._flaws(both[start:], width) if starts[1:] else () for start in starts]
        best = [start for start, own in zip(starts, flaws, strict=True) if own == min(flaws)]
        grid = both[best[0] : best[0] + width]
        if len(best) > 1:
            yield Note(grid[0].line, "read an unclear line as a first row; write blanks as dots")
        wrong = next((row for row in grid if len(row.cells) != width), None)
        if wrong:
            yield Fault(wrong.line, f"{len(wrong.cells)} cells in a row, expected {width}")
        else:
            yield Written(grid)
        return best[0] + width - len(lead)

    def _flaws(self, rows: list[Row], width: int) -> tuple[bool, bool]:
        """Signs that a grid does not start here: a row is left over, or a box repeats a symbol."""
        high, wide = self.hints.box or usual_box(width)
        marks = [
            (i // max(high, 1), j // max(wide, 1), cell)
            for i, row in enumerate(rows[:width])
            for j, cell in enumerate(row.cells)
            if cell not in BLANKS and len(row.cells) == width
        ]
        left_over = len(rows) > width and rule_mark(rows[width].cells) is None
        return left_over, len(set(marks)) < len(marks)

    def _trimmed(self, rows: list[Row]) -> list[Row] | None:
        """The square grid that is left without a column of row labels, or empty margins."""
        size = len(rows)
        widths = {len(row.cells) for row in rows}
        if size not in orders(self.hints) or len(widths) > 1 or min(widths) <= size:
            return None
        columns = list(zip(*(row.cells for row in rows), strict=True))
        if _is_numbering(columns[0]) and len(columns) == size + 1:
            del columns[0]
        for edge in (-1, 0):
            while len(columns) > size >= 9 and not any(columns[edge]):
                del columns[edge]
        if len(columns) > size:
            return None
        kept = zip(rows, zip(*columns, strict=True), strict=True)
        return [Row(row.line, list(cells)) for row, cells in kept]

    def _explain(self, rows: list[Row], width: int) -> Iterator[Found]:
        """Rows too few for a grid: puzzles of one line each, a numeric title, or a fault."""
        if all(is_small(row.cells) for row in rows) or (width > 12 and width not in ORDERS):
            yield from (Written([row]) for row in rows)
        elif (
            len(rows) == 1
            and width in (14, 15, 18)
            and not self.one_a_line
            and "." in rows[0].cells
        ):
            yield Fault(rows[0].line, f"{width} cells, expected 16, or more rows")
        elif len(rows) == 1 and self.one_a_line and width >= 9:
            yield Fault(rows[0].line, f"{width} cells, expected {self.line_size}")
        elif len(rows) > 1 or width == self.last_width or BLANKS & set(rows[0].cells) - {"0"}:
            cause = f"{counted(len(rows), 'row')} of {width} cells, expected {width} rows"
            yield Fault(rows[0].line, cause)
            self.last_fault = rows[-1].line
        elif not isinstance(rows[0].cells, str) and rows[0].line != self.last_fault + 1:
            yield from unread_text(rows[0].line, " ".join(rows[0].cells))


def _gaps(rows: list[Row]) -> list[int]:
    return [index for index, row in enumerate(rows) if index and row.after_gap]


def _is_size(cells: Sequence[str]) -> bool:
    """A spreadsheet pads the line with the grid's size to the width of its rows."""
    return not any(cells[2:]) and set(cells[:2]) <= {"", *size_words(len(cells))}


def _is_numbering(cells: Sequence[str]) -> bool:
    labels = [cell.upper() for cell in cells if cell]
    count = len(labels)
    numbers, symbols = [str(number) for number in range(count + 1)], [*digits, *ascii_uppercase]
    starts = numbers, numbers[1:], symbols, symbols[1:], symbols[10:]
    in_order = any(labels == start[:count] for start in starts)
    return in_order and count >= max(4, len(cells) - 1)
