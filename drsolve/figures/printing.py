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
from drsolve.figures.pen import RULE, Page, Pen, Type
from drsolve.figures.pictures import without_clues
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Drawing, Grid, Point
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku

# Columns and rows. A page takes the fullest that leaves its cells large enough.
_LAYOUTS = (1, 1), (1, 2), (2, 2), (2, 3)
_FOR_ANSWERS = (*_LAYOUTS, (3, 3), (3, 4))
_GUTTER, _HEADING, _HEAD, _FOOT = 22, 16, 30, 18
_RULES, _LEADING = Type(7.5, anchor=0), 9.5


class Item(NamedTuple):
    puzzle: Sudoku | Nonogram
    grade: str = ""
    answer: Solution | None = None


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


def save_book(
    items: Sequence[Item], path: Path, size: Point, per_page: int | None, title: str
) -> Printed:
    margin = 0.07 * size.real
    corner = complex(margin, margin + _HEAD * bool(title))
    room = size - corner - complex(margin, margin + _FOOT)
    numbered = list(enumerate(items, 1))
    sheets = list(_sheets([_puzzle(*one) for one in numbered], room, _LAYOUTS, per_page))
    answers = [_answer(number, item) for number, item in numbered if item.answer is not None]
    is_book, puzzle_pages = path.suffix.lower() == ".pdf", len(sheets)
    sheets += _sheets(answers, room - 1j * _HEAD * (not title), _FOR_ANSWERS, None)

    def draw(number: int, pen: Pen) -> None:
        is_answers = number >= puzzle_pages
        heading = ": ".join(filter(None, [title, "Answers" * is_answers]))
        style = Type(17 if number in (0, puzzle_pages) else 11, is_bold=True)
        style = style._replace(
            size=max(9, min(style.size, room.real / (width_of(heading, 1, True) + 1)))
        )
        if heading:
            shown = shortened(heading, style.size, room.real, True)
            pen.text(complex(size.real / 2, margin + 6), shown, style)
        lowered = 1j * _HEAD * (is_answers and not title)
        _draw_sheet(pen.within(corner + lowered), room - lowered, *sheets[number])
        if is_book:
            pen.text(size - size.real / 2 - 1j * margin, str(number + 1), Type(9))

    cells = max(max(item.puzzle.shape[:2]) for item in items)
    dots = 150 / 72 * ceil(cells / 40)
    save_pages((Page(size, partial(draw, n), dots) for n in range(len(sheets))), path, title)
    placed = ((one, _slot(room, layout)) for own, layout in sheets[:puzzle_pages] for one in own)
    cramped = [number for number, both in enumerate(placed, 1) if _is_cramped(*both)]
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
        return _Panel(replace(drawing, figures=()), name, "", "", 11, 18)
    return _Panel(drawing, name, "", "", 3, 10)


def _titled(name: str, puzzle: Sudoku | Nonogram) -> str:
    return f"{name}: {puzzle.title}" if puzzle.title else name


def _slot(room: Point, layout: tuple[int, int]) -> Point:
    across, down = (
        (side + _GUTTER) / n - _GUTTER
        for side, n in zip((room.real, room.imag), layout, strict=True)
    )
    return complex(across, down)


def _rule_lines(panel: _Panel, slot: Point) -> list[str]:
    return wrapped(panel.rules, _RULES.size, slot.real)[: int(slot.imag / 2 / _LEADING)]


def _cell(panel: _Panel, slot: Point) -> float:
    size, lines = extent(panel.drawing), len(_rule_lines(panel, slot))
    height = slot.imag - _HEADING - _LEADING * (lines + 0.5 * bool(lines))
    return min(slot.real / size.real, height / size.imag, panel.most)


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


def _draw_sheet(pen: Pen, room: Point, panels: list[_Panel], layout: tuple[int, int]) -> None:
    slot = _slot(room, layout)
    for place, panel in enumerate(panels):
        row, column = divmod(place, layout[0])
        cell = _cell(panel, slot)
        size, lines = cell * extent(panel.drawing), _rule_lines(panel, slot)
        corner = complex(column * (slot.real + _GUTTER), row * (slot.imag + _GUTTER))
        own = pen.within(corner + slot.real / 2)  # at the middle of its top
        width = max(size.real, min(slot.real, 130))
        font = min(10.0, max(6, width / 16))
        left = width - width_of(panel.grade, font) - 8 * bool(panel.grade)
        own.text(
            6j - width / 2,
            shortened(panel.name, font, left, True),
            Type(font, is_bold=True, anchor=0),
        )
        if panel.grade:
            own.text(6j + width / 2, panel.grade, Type(font, RULE, anchor=1))
        draw_board(own.within(1j * _HEADING - size.real / 2, cell), panel.drawing)
        width = max([size.real, *(width_of(line, _RULES.size) for line in lines)])
        for number, line in enumerate(lines, 1):
            own.text(1j * (_HEADING + size.imag + _LEADING * number) - width / 2, line, _RULES)
