"""Run `generate` and `clues`: write the puzzles, show them, and draw them to print."""

import sys
from collections.abc import Sequence
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from drsolve.cli.messages_and_exits import Session, flush
from drsolve.errors import InputError
from drsolve.formats import picture_doubt, puzzle_text, read_picture
from drsolve.making.from_picture import Design, design
from drsolve.making.options import size_from
from drsolve.puzzles.nonogram import MAX_SIDE, Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.wording import counted, listed

_LARGEST_FILE = 1 << 26


def generate_puzzles(
    kind: str, number: int, output_format: str | None, image: Path | None, **wishes: Any
) -> None:
    from drsolve.making.nonogram import nonograms
    from drsolve.making.sudoku import sudokus

    with Session() as session:
        pretty = output_format == "pretty" or (output_format is None and sys.stdout.isatty())
        kept, made = [], 0

        def on_wait() -> None:
            flush()
            session.progress.show(made, number)

        puzzles: Any = (sudokus if kind == "sudoku" else nonograms)(**wishes, on_wait=on_wait)
        with closing(puzzles):
            for made, puzzle in enumerate(islice(puzzles, min(number, sys.maxsize)), 1):
                if sys.stdout.isatty():
                    session.progress.clear()
                print(_drawn(puzzle, made) if pretty else puzzle_text(puzzle))
                kept += [puzzle] if image else []
        flush()
        _save(kept, image, session)


def _drawn(puzzle: Sudoku | Nonogram, number: int) -> str:
    from drsolve.display.terminal import console_for
    from drsolve.display.unsolved import blank_lines

    console = console_for()
    with console.capture() as captured:
        for line in blank_lines(puzzle, number, console):
            console.print(line)
    return captured.get()


def write_clues(
    picture: BinaryIO,
    size: str | None,
    repair: str | None,
    title: str | None,
    image: Path | None,
    **reduction: Any,
) -> None:
    name = "standard input" if picture.name == "<stdin>" else picture.name
    if title is None and picture.name != "<stdin>":
        title = Path(picture.name).stem
    with Session() as session:
        grid = None if size is None else size_from(size, MAX_SIDE)
        try:
            if len(data := picture.read(_LARGEST_FILE + 1)) > _LARGEST_FILE:
                raise InputError(f"the file is larger than {_LARGEST_FILE >> 20} MB")
            cells, palette = read_picture(data, size=grid, **reduction)
            made = design(cells, palette, title, repair, lambda: session.progress.show(0, 1))
        except InputError as error:
            raise InputError(f"{picture.name}: {error}") from None
        if doubt := picture_doubt(cells, resized=size is not None):
            session.say(f"{picture.name}: note: {doubt}")
        session.progress.clear()
        print(puzzle_text(made.puzzle), flush=True)
        # In a pipe, the next command has the screen.
        if sys.stderr.isatty() and (repair or sys.stdout.isatty() or sys.stdout.seekable()):
            _preview(made)
        if repair:
            session.say(f"{name}: {_repairs(made, repair)}")
        _save([made.puzzle], image, session)


def _preview(made: Design) -> None:
    from drsolve.display.terminal import console_for, render

    console = console_for(stderr=True)
    if made.picture.shape[1] + 2 <= console.width:
        for line in render(made.puzzle.draw(made.picture, made.mended), console):
            console.print(line)


def _repairs(made: Design, repair: str) -> str:
    cells = [f"r{row + 1}c{column + 1}" for row, column in np.argwhere(made.mended).tolist()]
    if not cells:
        return "0 cells needed repair: line logic already solves it"
    share = f"{counted(len(cells), 'cell')} of {made.mended.size:,}"
    return f"{'gave' if repair == 'givens' else 'changed'} {share}: {listed(cells, most=12)}"


def _save(puzzles: Sequence[Sudoku | Nonogram], path: Path | None, session: Session) -> None:
    session.progress.clear()
    if path:
        from drsolve.figures.printing import Item, save_book

        if (drawn := save_book(list(map(Item, puzzles)), path, "a4", None, "")) < len(puzzles):
            session.say(
                f"{path} has only the first {drawn} of {len(puzzles):,}; a .pdf takes them all"
            )
