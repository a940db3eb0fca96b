"""Run `generate` and `clues`: write the puzzles, show them, and draw them to print."""

import sys
from collections.abc import Sequence
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from drsolve.api import making
from drsolve.api.converting import to_text
from drsolve.api.sources import Remark
from drsolve.cli.messages_and_exits import Session, flush
from drsolve.errors import InputError
from drsolve.making.from_picture import Design, design
from drsolve.making.options import PAPERS, size_from
from drsolve.making.pictures.decoding import read_picture
from drsolve.making.pictures.options import Reduction
from drsolve.making.rounds import in_rounds
from drsolve.puzzles.nonogram import MAX_SIDE, Nonogram
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.wording import cell_name, counted, listed

_LARGEST_FILE = 1 << 26


def generate_puzzles(
    kind: str,
    number: int,
    output_format: str | None,
    image: Path | None,
    seed: int | None,
    jobs: int | None,
    **wishes: Any,
) -> int:
    with Session() as session:
        pretty = output_format == "pretty" or (output_format is None and sys.stdout.isatty())
        kept, made = [], 0

        def on_wait() -> None:
            flush()
            session.progress.show(made, number)

        recipe: Any = (making.sudoku_recipe if kind == "sudoku" else making.nonogram_recipe)(
            **wishes
        )
        with closing(in_rounds(recipe, seed, jobs, on_wait)) as puzzles:
            for made, puzzle in enumerate(islice(puzzles, min(number, sys.maxsize)), 1):
                if sys.stdout.isatty():
                    session.progress.clear()
                _show_blank(puzzle, made) if pretty else print(to_text(puzzle))
                kept += [puzzle] if image else []
        flush()
        if made < number:
            cause = "a long search found no new one, so these options are too strict or used up"
            session.say(f"made only {made:,} of {number:,}: {cause}")
        _save(kept, image, session)
        return int(made < number)


def _show_blank(puzzle: Sudoku | Nonogram, number: int) -> None:
    from drsolve.display.terminal import console_for, write_lines
    from drsolve.display.unsolved import blank_lines

    write_lines(blank_lines(puzzle, number, console := console_for()), console)
    print()


def write_clues(
    pictures: Sequence[str],
    size: str | None,
    repair: str | None,
    title: str | None,
    image: Path | None,
    output_format: str | None,
    **reduction: Any,
) -> int:
    with Session() as session:
        how = Reduction(None if size is None else size_from(size, MAX_SIDE), **reduction).checked()
        pretty = output_format == "pretty" or (output_format is None and sys.stdout.isatty())
        puzzles: list[Nonogram] = []
        for path in pictures:
            name, stem = ("standard input", None) if path == "-" else (path, Path(path).stem)
            try:
                cells, palette, notes = read_picture(_bytes_of(path), how)
                made = design(
                    cells,
                    palette,
                    stem if title is None else title,
                    repair,
                    lambda: session.progress.show(len(puzzles), len(pictures)),
                )
            except InputError as error:
                session.tell(Remark(f"{name}: {error}", fatal=True))
                continue
            session.progress.clear()
            puzzles.append(made.puzzle)
            if not pretty:
                print(to_text(made.puzzle), flush=True)
            # In a pipe, the next command has the screen.
            if pretty or (sys.stderr.isatty() and (repair or sys.stdout.seekable())):
                _preview(made, is_output=pretty)
            for note in *notes, *made.notes:
                session.say(f"{name}: note: {note}")
            if repair:
                session.say(f"{name}: {_repairs(made, repair)}")
        _save(puzzles, image, session)
        return session.status


def _bytes_of(path: str) -> bytes:
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            data = file.read(_LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(str(error.strerror).lower()) from None
    if len(data) > _LARGEST_FILE:
        raise InputError(f"the file is larger than {_LARGEST_FILE >> 20} MB")
    return data


def _preview(made: Design, is_output: bool) -> None:
    from rich.text import Text

    from drsolve.display.escaping import printable
    from drsolve.display.terminal import console_for, render, write_lines

    console, (height, width) = console_for(stderr=not is_output), made.picture.shape
    heading = printable(f"{made.puzzle.title or 'The picture'}, {width}x{height}")
    advice = "; a pipe or a file gets its clues" if is_output else ""
    lines = [Text.assemble((heading, "bold"), (advice, "dim"))]
    if width + 2 <= console.width:
        lines += render(made.puzzle.draw(made.picture, made.mended), console)
    write_lines(lines, console)
    console.file.flush()


def _repairs(made: Design, repair: str) -> str:
    cells = [cell_name(row, column) for row, column in np.argwhere(made.mended).tolist()]
    if not cells:
        return "0 cells needed repair: line logic already solves it"
    share = f"{counted(len(cells), 'cell')} of {made.mended.size:,}"
    return f"{'gave' if repair == 'givens' else 'changed'} {share}: {listed(cells, most=12)}"


def _save(puzzles: Sequence[Sudoku | Nonogram], path: Path | None, session: Session) -> None:
    session.progress.clear()
    if path and puzzles:
        from drsolve.figures.printing import Item, Style, save_book

        drawn, _ = save_book(list(map(Item, puzzles)), path, Style(PAPERS["a4"]))
        if drawn < len(puzzles):
            session.say(
                f"{path} has only the first {drawn} of {len(puzzles):,}; a .pdf takes them all"
            )
