"""Draw grids and pictures with the characters and colours that the terminal has."""

import os

from rich.console import Console
from rich.text import Text

from drsolve.display import grids, pixels
from drsolve.display.cells import contents_of
from drsolve.display.glyphs import ASCII, UNICODE, Glyphs
from drsolve.display.marks import Marks
from drsolve.puzzles.drawing import Drawing, Grid, Outline, Pixels

_TALLEST_CELL = 8  # in lines


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # rich would exit with 1, which means a puzzle that is not solved


def console_for(stderr: bool = False) -> Console:
    """Markup and highlighting are off, so that titles and file names stay text."""
    return _Console(stderr=stderr, markup=False, highlight=False, emoji=False, soft_wrap=True)


def ascii_only(console: Console) -> bool:
    """Python writes UTF-8 even in the C locale, so the locale is asked too."""
    locale = os.environ.get("LC_ALL") or os.environ.get("LANG")
    return console.options.ascii_only or locale in ("C", "POSIX")


def has_color(console: Console) -> bool:
    return bool(console.color_system) and not console.no_color


def write_lines(lines: list[Text], console: Console) -> None:
    with console.capture() as captured:  # a closed pipe is for the caller to handle
        console.print(Text("\n").join(lines))
    console.file.write(captured.get())


def render(drawing: Drawing, console: Console, height: float = float("inf")) -> list[Text]:
    """The drawing's lines; a picture is drawn small if it would not fit otherwise."""
    glyphs = ASCII if ascii_only(console) else UNICODE
    if isinstance(drawing, Grid):
        return _grid(drawing, console, glyphs)
    return pixels.framed(_picture(drawing, console, height), glyphs)


def _grid(grid: Grid, console: Console, glyphs: Glyphs) -> list[Text]:
    in_color = has_color(console)
    marks = Marks(grid, glyphs is ASCII, in_color)
    for cell_height in range(1, _TALLEST_CELL + 1):  # candidates take as few lines as will fit
        contents = contents_of(grid, marks, in_color, cell_height)
        if marks.signs or grid.marks(Outline):
            lines = grids.spaced(grid, contents, marks, glyphs)
        else:
            lines = grids.compact(grid, contents, glyphs)
        if not grid.notes or max(map(len, lines)) <= console.width:
            break
    return lines + marks.legend(console.width)


def _picture(picture: Pixels, console: Console, height: float) -> list[Text]:
    in_color = has_color(console)
    rows, columns = picture.cells.shape
    fits = 2 * columns + 2 <= console.width and rows + 2 <= height
    if ascii_only(console) or (len(picture.colors) > 1 and not in_color):
        return pixels.lettered(picture, 2 if fits else 1)
    return pixels.blocks(picture) if fits else pixels.half_blocks(picture, in_color)
