"""A picture of one board, or of several moments of a run."""

from dataclasses import replace
from pathlib import Path

from drsolve.figures.boards import draw_board, extent
from drsolve.figures.canvases import save_pages
from drsolve.figures.fonts import wrapped
from drsolve.figures.pen import Page, Pen, Type
from drsolve.puzzles.drawing import Drawing, Pixels

_MARGIN = 14.0
_CAPTION, _LEADING = Type(10, anchor=0), 14


def save_board(drawing: Drawing, path: Path, caption: str = "") -> None:
    save_pages([board_page(drawing, caption)], path)


def board_page(drawing: Drawing, caption: str = "") -> Page:
    size = extent(drawing)
    side = max(size.real, size.imag)
    cell = min(48 if caption else 36, max(650 / side, 10), 14_000 / side)
    width = max(cell * size.real, 320 * bool(caption))
    lines = wrapped(caption, _CAPTION.size, width)

    def draw(pen: Pen) -> None:
        pen = pen.within(_MARGIN * (1 + 1j))
        draw_board(pen.within((width - cell * size.real) / 2, cell), drawing)
        for number, line in enumerate(lines, 1):
            pen.text(1j * (cell * size.imag + _LEADING * (number + 0.3)), line, _CAPTION)

    height = cell * size.imag + _LEADING * len(lines)
    return Page(complex(width, height) + 2 * _MARGIN * (1 + 1j), draw, 5 / 3)


def save_frames(drawings: dict[int, Drawing], path: Path) -> None:
    """Side by side, or one after another if the path is a GIF's."""
    if path.suffix.lower() == ".gif":
        save_pages((_strip({n: drawing}, 290) for n, drawing in drawings.items()), path)
    else:
        save_pages([_strip(drawings, 160)], path)


def without_clues(drawing: Drawing) -> Drawing:
    return replace(drawing, rows=(), columns=()) if isinstance(drawing, Pixels) else drawing


def _strip(drawings: dict[int, Drawing], side: float) -> Page:
    size = extent(without_clues(next(iter(drawings.values()))))
    cell = side / max(size.real, size.imag)
    across = max(cell * size.real, 90) + 8

    def draw(pen: Pen) -> None:
        for number, (iteration, drawing) in enumerate(drawings.items()):
            middle = pen.within((number + 0.5) * across)
            middle.text(13j, f"iteration {iteration:,}", Type(10))
            draw_board(middle.within(25j - cell * size.real / 2, cell), without_clues(drawing))

    return Page(complex(across * len(drawings), cell * size.imag + 30), draw, 1.8)
