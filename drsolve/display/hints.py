"""A hint in words and drawings, for `drsolve hint`."""

from collections.abc import Iterator
from textwrap import wrap

from rich.console import Console
from rich.text import Text

from drsolve.display.escaping import name_of, printable
from drsolve.display.sheets import before_and_after
from drsolve.display.terminal import has_color, render
from drsolve.hints.hint import Hint, course_of, verdict_of
from drsolve.hints.move import Move
from drsolve.hints.step import Step
from drsolve.hints.views import View, played_drawing, views
from drsolve.puzzles.nonogram import Nonogram

_MOST_BOARDS = 3  # on the way to one value, besides the hint's first
_MOST_RUN_TOGETHER = 3  # sentences; a chain has a line for each link
_WIDEST = 100


def described(hint: Hint, console: Console) -> Iterator[list[Text]]:
    """Its lines, a step at a time."""
    course = course_of(hint)
    lines = [Text(name_of(hint), "bold")]
    if hint.mistakes and course:
        lines += render(played_drawing(course), console)
    yield lines + remark_of(hint, console)
    for index, (step, view) in enumerate(zip(hint.steps, views(hint), strict=True)):
        lines = [Text()] if index or verdict_of(hint) else []
        lines.append(heading_of(step, index + 1 if len(hint.steps) > 1 else None))
        if isinstance(view.puzzle, Nonogram):
            lines += before_and_after(view, view.puzzle, console)
        elif index == 0:
            lines += render(view.drawing(), console) + key_to(view, console)
        elif course and _needs_board(course.moves, index):
            lines += render(view.drawing(), console)
        yield lines + words_of(step, console)


def remark_of(hint: Hint, console: Console) -> list[Text]:
    if hint.mistakes or hint.status != "solved":
        style = "red"
    else:
        style = "yellow" if hint.message else "green"
    return [Text(line, style) for line in wrapped(verdict_of(hint), console)]


def heading_of(step: Step, number: int | None = None) -> Text:
    heading = step.name if number is None else f"{number}. {step.name}"
    if step.rating is not None:
        heading += f" ({step.rating:.1f})"
    return Text(heading, "bold cyan")


def words_of(step: Step, console: Console) -> list[Text]:
    paragraphs = step.sentences if len(step.sentences) > _MOST_RUN_TOGETHER else [step.text]
    return [Text(line) for words in paragraphs for line in wrapped(words, console, "  ")]


def key_to(view: View, console: Console) -> list[Text]:
    """Without colour, signs mark the cells."""
    if has_color(console):
        return []
    return [Text("* changes; ' is a reason" if view.move.changed else "' is where to look", "dim")]


def wrapped(words: str, console: Console, indent: str = "") -> list[str]:
    return wrap(printable(words), min(console.width, _WIDEST), subsequent_indent=indent)


def _needs_board(moves: list[Move], index: int) -> bool:
    """Words are enough, except for a pattern of several units. Only the last few get a board."""
    later = moves[index : index + _MOST_BOARDS + 1]
    is_near_value = len(later) <= _MOST_BOARDS or any(move.placed for move in later)
    return is_near_value and _is_intricate(moves[index])


def _is_intricate(move: Move) -> bool:
    rows = {candidate.row for candidate in move.roles}
    columns = {candidate.column for candidate in move.roles}
    return bool(move.links) or (len(rows) > 1 and len(columns) > 1 and len(move.cited) > 3)
