"""Lay out a book: numbered puzzles, as many to a page as stay legible, and then their answers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import ceil
from pathlib import Path
from typing import NamedTuple

import numpy as np

from drsolve.figures.boards import draw_board, extent
from drsolve.figures.canvases import save_pages
from drsolve.figures.fonts import shortened, width_of, wrapped
from drsolve.figures.pen import INK, RULE, Page, Pen, Type
from drsolve.figures.pictures import without_clues
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Drawing, Grid, Point
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku

# Columns and rows. A page takes the fullest that leaves its cells large enough.
_LAYOUTS = (1, 1), (1, 2), (2, 2), (2, 3)
_FOR_ANSWERS = (*_LAYOUTS, (3, 3), (3, 4))
_GAP, _HEADING, _HEAD, _FOOT = 22, 16, 30, 18
_RULES, _LEADING = Type(7.5, anchor=0), 9.5


class Item(NamedTuple):
    puzzle: Sudoku | Nonogram
    grade: str = ""
    answer: Solution | None = None


class Style(NamedTuple):
    size: Point  # of the paper, in points
    gutter: float = 0
    title: str = ""
    per_page: int | None = None
    answers_per_page: int | None = None
    first_number: int = 1
    first_page: int = 1


class Printed(NamedTuple):
    drawn: int  # puzzles; only a PDF has more than one page
    cramped: list[int]  # the numbers of those that are too small to use, or whose rules are cut


class _Panel(NamedTuple):
    drawing: Drawing
    name: str
    grade: str
    rules: str
    least: float  # a cell's side, for it to be of use
    most: float


def save_book(items: Sequence[Item], path: Path, style: Style) -> Printed:
    size, title = style.size, style.title
    margin = 0.07 * min(size.real, size.imag)
    top = margin + _HEAD * bool(title)
    room = size - complex(2 * margin + style.gutter, top + margin + _FOOT)
    numbered = list(enumerate(items, style.first_number))
    sheets = list(_sheets([_puzzle(*one) for one in numbered], room, _LAYOUTS, style.per_page))
    answers = [_answer(number, item) for number, item in numbered if item.answer is not None]
    is_book, puzzle_pages = path.suffix.lower() == ".pdf", len(sheets)
    below_heading = room - 1j * _HEAD * (not title)
    sheets += _sheets(answers, below_heading, _FOR_ANSWERS, style.answers_per_page)

    def draw(number: int, pen: Pen) -> None:
        is_answers, page = number >= puzzle_pages, style.first_page + number
        # An odd page lies on the right, so it is bound at its left.
        left = margin + style.gutter * (page % 2)
        middle = left + room.real / 2
        heading = title
        if is_answers:
            heading = f"{title}: Answers" if title else "Answers"
        if heading:
            largest = 17 if number in (0, puzzle_pages) else 11
            font = max(9, min(largest, room.real / (width_of(heading, 1, True) + 1)))
            shown = shortened(heading, font, room.real, True)
            pen.text(complex(middle, margin + 6), shown, Type(font, is_bold=True))
        lowered = 1j * _HEAD * (is_answers and not title)
        _draw_sheet(pen.within(complex(left, top) + lowered), room - lowered, *sheets[number])
        if is_book:
            pen.text(complex(middle, size.imag - margin), str(page), Type(9))

    cells = max(max(item.puzzle.shape[:2]) for item in items)
    dots = 150 / 72 * ceil(cells / 40)
    save_pages((Page(size, partial(draw, n), dots) for n in range(len(sheets))), path, title)
    placed = ((one, _slot(room, layout)) for own, layout in sheets[:puzzle_pages] for one in own)
    cramped = [n for n, both in enumerate(placed, style.first_number) if _is_cramped(*both)]
    return Printed(len(items) if is_book else len(sheets[0][0]), cramped)


def _is_cramped(panel: _Panel, slot: Point) -> bool:
    is_cut = _rule_lines(panel, slot) != wrapped(panel.rules, _RULES.size, slot.real)
    return is_cut or _cell(panel, slot) < panel.least / 2


def _puzzle(number: int, item: Item) -> _Panel:
    """A nonogram's title would give its picture away."""
    puzzle, name = item.puzzle, f"No. {number}"
    drawing = puzzle.draw_open(puzzle.written, np.zeros(puzzle.shape[:2], bool))
    if isinstance(puzzle, Nonogram):
        return _Panel(drawing, name, item.grade, "", 13, 26)
    least = 24 if puzzle.rules else 20.5  # cages and dots need more room
    return _Panel(drawing, _titled(name, puzzle), item.grade, puzzle.instructions(), least, 48)


def _answer(number: int, item: Item) -> _Panel:
    assert item.answer is not None
    drawing = without_clues(item.puzzle.draw(item.answer, np.zeros(item.answer.shape, bool)))
    name = _titled(f"No. {number}", item.puzzle)
    if isinstance(drawing, Grid):
        in_black = replace(drawing, figures=(), shaded=None, ink=INK)
        return _Panel(in_black, name, "", "", 11, 24)
    return _Panel(drawing, name, "", "", 3, 10)


def _titled(name: str, puzzle: Sudoku | Nonogram) -> str:
    return f"{name}: {puzzle.title}" if puzzle.title else name


def _slot(room: Point, layout: tuple[int, int]) -> Point:
    gap = _gap(room, layout)
    columns, rows = layout
    return complex((room.real + gap) / columns - gap, (room.imag + gap) / rows - gap)


def _gap(room: Point, layout: tuple[int, int]) -> float:
    """Between two grids. It narrows on a crowded page."""
    return min(_GAP, 0.12 * min(room.real / layout[0], room.imag / layout[1]))


def _rule_lines(panel: _Panel, slot: Point) -> list[str]:
    return wrapped(panel.rules, _RULES.size, slot.real)[: int(slot.imag / 2 / _LEADING)]


def _cell(panel: _Panel, slot: Point) -> float:
    size, lines = extent(panel.drawing), len(_rule_lines(panel, slot))
    height = slot.imag - _HEADING - _LEADING * (lines + 0.5 * bool(lines))
    return max(min(slot.real / size.real, height / size.imag, panel.most), 0.01)


def _sheets(
    panels: list[_Panel], room: Point, layouts: Sequence[tuple[int, int]], per_page: int | None
) -> Iterator[tuple[list[_Panel], tuple[int, int]]]:
    first = 0

    def taken(layout: tuple[int, int]) -> list[_Panel]:
        return panels[first : first + (per_page or layout[0] * layout[1])]

    def ease(layout: tuple[int, int]) -> float:
        return min(_cell(panel, _slot(room, layout)) / panel.least for panel in taken(layout))

    while first < len(panels):
        if per_page:
            layout = max(((n, ceil(per_page / n)) for n in range(1, per_page + 1)), key=ease)
        else:
            fitting = (one for one in reversed(layouts) if ease(one) >= 1)
            layout = next(fitting, layouts[0]) if len(panels) > 1 else layouts[0]
        yield taken(layout), layout
        first += len(taken(layout))


def _draw_caption(pen: Pen, panel: _Panel, width: float) -> None:
    """Within the grid's width. The number matters most, then the grade, and then the title."""
    number = panel.name.partition(":")[0]
    font = min(10.0, max(7, width / 16), width / width_of(number, 1, True))
    for_name = width - width_of(panel.grade, font) - 8
    has_grade = panel.grade and for_name >= width_of(number, font, True)
    name = shortened(panel.name, font, for_name if has_grade else width, True)
    shown = name if name.startswith(number) else number
    pen.text(6j - width / 2, shown, Type(font, is_bold=True, anchor=0))
    if has_grade:
        pen.text(6j + width / 2, panel.grade, Type(font, RULE, anchor=1))


def _draw_sheet(pen: Pen, room: Point, panels: list[_Panel], layout: tuple[int, int]) -> None:
    slot, gap = _slot(room, layout), _gap(room, layout)
    for place, panel in enumerate(panels):
        row, column = divmod(place, layout[0])
        cell = _cell(panel, slot)
        size, lines = cell * extent(panel.drawing), _rule_lines(panel, slot)
        corner = complex(column * (slot.real + gap), row * (slot.imag + gap))
        own = pen.within(corner + slot.real / 2)  # at the middle of its top
        is_grid = isinstance(panel.drawing, Grid)  # whose margin for clues is not its own width
        _draw_caption(own, panel, cell * panel.drawing.marked.shape[1] if is_grid else size.real)
        draw_board(own.within(1j * _HEADING - size.real / 2, cell), panel.drawing)
        width = max([size.real, *(width_of(line, _RULES.size) for line in lines)])
        for number, line in enumerate(lines, 1):
            own.text(1j * (_HEADING + size.imag + _LEADING * number) - width / 2, line, _RULES)
