"""A hint in words and drawings, for `drsolve hint`."""

from collections.abc import Iterator
from textwrap import wrap

import numpy as np
from rich.console import Console
from rich.text import Text

from drsolve.display.escaping import name_of, printable
from drsolve.display.terminal import MARK, ascii_only, has_color, render
from drsolve.puzzles.base import UNKNOWN
from drsolve.puzzles.nonogram import Nonogram
from drsolve.solver.steps.entries import cells_named
from drsolve.solver.steps.hints import Hint
from drsolve.solver.steps.step import Step
from drsolve.solver.steps.views import View, mistakes_drawing, views

_MOST_BOARDS = 6
_MOST_RUN_TOGETHER = 3  # sentences; a chain has a line for each link


def described(hint: Hint, console: Console) -> Iterator[list[Text]]:
    """Its lines, a step at a time. After the first, only a pattern or a chain needs its board.

    In a long run of eliminations, only the last few have one.
    """
    width = min(console.width, 100)
    lines = [Text(name_of(hint), "bold")]
    if hint.mistakes and (drawing := mistakes_drawing(hint)):
        lines += render(drawing, console)
    style = "red" if hint.mistakes or hint.status != "solved" else "yellow"
    yield lines + [Text(line, style) for line in wrap(printable(hint.remark), width)]
    for number, view in enumerate(views(hint), 1):
        step, has_board = view.step, False
        rating = "" if step.rating is None else f" ({step.rating:.1f})"
        lines = [Text(f"{number}. " * (len(hint.steps) > 1) + step.name + rating, "bold cyan")]
        if isinstance(view.puzzle, Nonogram):
            lines += _line_before_and_after(view, view.puzzle, console)
        elif has_board := number == 1 or _needs_board(hint.steps, number):
            lines += render(view.drawing(), console)
        if has_board and number == 1 and not has_color(console):
            lines.append(Text("* changes; ' is a reason", "dim"))
        for words in step.sentences if step.sentences[_MOST_RUN_TOGETHER:] else [step.text]:
            lines += map(Text, wrap(printable(words), width, subsequent_indent="  "))
        yield [Text()] * bool(number > 1 or hint.message) + lines


def _needs_board(steps: list[Step], number: int) -> bool:
    step = steps[number - 1]
    if step.place:
        return len(step.sentences) > 1
    next_few = steps[number : number + _MOST_BOARDS]
    return len(next_few) < _MOST_BOARDS or any(later.place for later in next_few)


def _line_before_and_after(view: View, puzzle: Nonogram, console: Console) -> list[Text]:
    step, shape = view.step, view.before.shape
    changed = cells_named([cell for cell, _ in step.place + step.remove], shape)
    line = step.because[0] if len(step.because) == 1 else f"r{np.argwhere(changed)[0, 0] + 1}"
    cells = cells_named([line], shape)
    rows = {"before": view.before[cells].tolist(), "after": view.after[cells].tolist()}
    is_new, room = changed[cells].tolist(), max(5, (console.width - 12) // 10 * 5)
    is_plain = ascii_only(console)

    def shown(value: int, is_marked: bool) -> tuple[str, str]:
        if value <= 0:
            sign = ("x ", "? ") if is_plain else ("× ", "· ")
            return sign[value == UNKNOWN], f"bold {MARK}" if is_marked else "dim"
        if len(puzzle.palette) == 1:
            return "# " if is_plain else "■ ", MARK if is_marked else ""
        paint = puzzle.palette[value - 1].rgb
        if has_color(console) and not is_plain:
            return ("██", paint)
        return (f"{puzzle.symbol(value)} ", "")

    lines = []
    for first in range(0, len(is_new), room):
        places = range(first, min(first + room, len(is_new)))
        ruler = "".join(str(place + 1).ljust(10) for place in places[::5])
        lines.append(Text(f"{line:8}{ruler}".rstrip(), "dim"))
        for name, values in rows.items():
            signs = (shown(values[n], is_new[n] and name == "after") for n in places)
            lines.append(Text.assemble((f"{name:8}", "dim"), *signs))
        if any(is_new[n] for n in places):
            lines.append(
                Text(
                    (" " * 8 + "".join("^ " if is_new[n] else "  " for n in places)).rstrip(), MARK
                )
            )
    return lines
