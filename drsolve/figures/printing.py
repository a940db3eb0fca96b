"""Blank puzzles, fit to print: six Sudokus or one nonogram to a page."""

from collections.abc import Sequence
from math import ceil
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from drsolve.figures.boards import clue_labels, draw_cells, write_labels
from drsolve.figures.style import INK, any_script, save
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.nonogram import UNKNOWN, Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku

_PAGE, _MARGIN, _HEADING = (8.27, 11.69), 0.6, 0.4  # inches: A4, which also fits on Letter
_LARGEST_CELL = 0.36
_RULE = "#8b919a"

Box = tuple[float, float, float, float]  # left, top, width and height, in inches


def save_blanks(puzzles: Sequence[Sudoku | Nonogram], path: Path) -> int:
    """Returns how many are drawn: only a PDF has more than one page."""
    columns, rows = _layout(puzzles)
    each = columns * rows
    if path.suffix.lower() != ".pdf":
        save(_page(puzzles[:each], 0, columns, rows), path, cropped=True)
        return min(each, len(puzzles))
    with PdfPages(path) as pdf, any_script():
        for first in range(0, len(puzzles), each):
            pdf.savefig(_page(puzzles[first : first + each], first, columns, rows))
    return len(puzzles)


def _layout(puzzles: Sequence[Puzzle]) -> tuple[int, int]:
    if len(puzzles) == 1 or not all(isinstance(puzzle, Sudoku) for puzzle in puzzles):
        return 1, 1
    return (2, 3) if max(puzzle.shape[0] for puzzle in puzzles) <= 9 else (1, 2)


def _page(puzzles: Sequence[Sudoku | Nonogram], before: int, columns: int, rows: int) -> Figure:
    figure = Figure(_PAGE, 150 * ceil(max(max(puzzle.shape) for puzzle in puzzles) / 40))
    width, height = (
        (side - _MARGIN) / n - _MARGIN for side, n in zip(_PAGE, (columns, rows), strict=True)
    )
    for place, puzzle in enumerate(puzzles):
        row, column = divmod(place, columns)
        left, top = _MARGIN + column * (width + _MARGIN), _MARGIN + row * (height + _MARGIN)
        box = left, top + _HEADING / 2, width, height - _HEADING / 2
        axes = (
            _sudoku(figure, box, puzzle)
            if isinstance(puzzle, Sudoku)
            else _nonogram(figure, box, puzzle)
        )
        numbered = before or len(puzzles) > 1
        title = puzzle.title or (f"No. {before + place + 1}" if numbered else "")
        shown = "".join(mark if mark.isprintable() else " " for mark in title[:70])
        axes.set_title(shown, loc="left", fontsize=11, color=INK, parse_math=False)
    return figure


def _axes(
    figure: Figure, box: Box, across: float, down: float, largest: float
) -> tuple[Axes, float]:
    """Axes of so many cells at the top of the box, and a cell's size in points."""
    left, top, width, height = box
    cell = min(width / across, height / down, largest)
    left += (width - cell * across) / 2
    inches = left, _PAGE[1] - top - cell * down, cell * across, cell * down
    return figure.add_axes(tuple(np.divide(inches, _PAGE * 2))), 72 * cell


def _sudoku(figure: Figure, box: Box, puzzle: Sudoku) -> Axes:
    height, width, _ = puzzle.shape
    drawing = puzzle.draw(
        puzzle.cells.reshape(height, width).astype(int), np.zeros((height, width), bool)
    )
    margin = drawing.margin
    axes, points = _axes(figure, box, width + 2 * margin, height + 2 * margin, 2 * _LARGEST_CELL)
    draw_cells(axes, drawing, points)
    axes.set(xlim=(-margin, width + margin), ylim=(height + margin, -margin))
    return axes


def _nonogram(figure: Figure, box: Box, puzzle: Nonogram) -> Axes:
    height, width, _ = puzzle.shape
    left, top = (max(1, *map(len, clues)) for clues in (puzzle.rows, puzzle.columns))
    axes, points = _axes(figure, box, left + width, top + height, _LARGEST_CELL)
    givens = np.array(puzzle.givens or np.full((height, width), UNKNOWN))
    drawing = puzzle.draw(np.maximum(givens, 0), np.zeros(givens.shape, bool))
    draw_cells(axes, drawing, points)
    write_labels(axes, clue_labels(drawing))
    rows, columns = np.nonzero(givens == 0)
    axes.scatter(
        columns + 0.5, rows + 0.5, (points / 2.5) ** 2, INK, marker="x", linewidths=points / 16
    )
    for step, color, thickness in (1, _RULE, points / 45), (5, INK, points / 18):
        upright = [((x, -top), (x, height)) for x in {*range(0, width, step), width}]
        level = [((-left, y), (width, y)) for y in {*range(0, height, step), height}]
        rules = LineCollection(upright + level, colors=color, linewidths=thickness, zorder=4)
        axes.add_collection(rules).set_clip_on(False)
    axes.set(xlim=(-left, width), ylim=(height, -top))
    return axes
