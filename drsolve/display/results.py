"""One result in words and drawings, for `--format pretty`, for `print` and for a notebook."""

from __future__ import annotations

import base64
import html
import re
import shutil
from collections.abc import Iterator
from io import BytesIO, StringIO
from typing import TYPE_CHECKING, cast

from rich.console import Console
from rich.text import Text

from drsolve.display.escaping import name_of, printable
from drsolve.display.terminal import render
from drsolve.wording import counted, duration

if TYPE_CHECKING:
    from drsolve.hints.progress import Playable
    from drsolve.models.base import Flags
    from drsolve.puzzles.drawing import Drawing
    from drsolve.solver.result import Result

STYLES = {"solved": "green", "infeasible": "red", "unsolved": "yellow", "invalid": "red"}
_DECIDERS = {"presolve": "presolve", "dr": "DR", "sat": "the SAT prover", "search": "search"}
_GRADES = {
    "simple": "cells with one candidate are enough",
    "easy": "it needs symbols that have one place in a row, column or box",
    "intermediate": "it needs locked candidates or pairs",
    "expert": "singles, locked candidates and pairs are not enough",
    "lines": "it can be solved one line at a time",
    "probing": "it needs assuming a cell and following line logic to a contradiction",
    "search": "neither line logic nor assuming one cell is enough",
}


def described(result: Result, console: Console) -> Iterator[list[Text]]:
    """Its lines, a drawing at a time."""
    yield [_heading(result)]
    puzzle = result.puzzle
    if puzzle and result.all_solutions and len(result.all_solutions) > 1:
        for number, solution in enumerate(result.all_solutions, 1):
            drawing = puzzle.draw(solution, solution != result.solution)
            yield [Text(f"solution {number:,}", "dim"), *render(drawing, console)]
    elif only := drawing_of(result):
        yield render(only, console)
    yield _findings(result)


def drawing_of(result: Result) -> Drawing | None:
    if result.puzzle is None or result.solution is None:
        return None
    if result.candidates:
        from drsolve.hints.views import candidates_drawing

        return candidates_drawing(cast("Playable", result.puzzle), result.candidates)
    marked = _needless_cells(result) if result.needless else result.differences()
    return result.puzzle.draw(result.solution, marked)


def _needless_cells(result: Result) -> Flags:
    """A needless rule is marked at the cell that its name gives."""
    marked = result.differences()
    for name in result.needless or ():
        if cell := re.search(r"(?:^| at )r(\d+)c(\d+)$", name):
            marked[int(cell[1]) - 1, int(cell[2]) - 1] = True
    return marked


def as_text(result: Result) -> str:
    console = Console(
        file=StringIO(),
        width=shutil.get_terminal_size().columns,
        force_jupyter=False,
        color_system=None,
    )
    return "\n".join(line.plain for lines in described(result, console) for line in lines)


def as_html(result: Result) -> str:
    if not (drawing := drawing_of(result)):
        return f'<pre style="line-height: 1">{html.escape(as_text(result))}</pre>'
    from drsolve.figures.canvases import bitmap
    from drsolve.figures.pictures import board_page

    png = BytesIO()
    bitmap(board_page(drawing)).save(png, "PNG")
    source = f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"
    heading, *findings = (
        html.escape(line.plain) for line in (_heading(result), *_findings(result))
    )
    picture = f'<img alt="the solution" style="max-width: 30em" src="{source}">'
    return f"<div>{'<br>'.join([f'<b>{heading}</b>', picture, *findings])}</div>"


def _heading(result: Result) -> Text:
    run = f", replication {result.replication}" if result.replication > 1 else ""
    return Text(name_of(result) + run, "bold")


def _findings(result: Result) -> list[Text]:
    lines = [Text.assemble((result.status, STYLES[result.status]), _account(result))]
    if result.status == "solved" and result.solutions is not None:
        lines.append(_count(result))
    if result.grade:
        lines.append(Text(f"grade: {result.grade}; {_GRADES[result.grade]}"))
    if result.rating is not None:
        lines.append(Text(f"rating: {result.rating:.1f}"))
    if result.candidates:
        several = sum(len(cell) > 1 for row in result.candidates for cell in row)
        lines.append(Text(f"candidates: {counted(several, 'cell')} can take more than one value"))
    if result.needless:
        clues = printable(", ".join(result.needless))
        lines.append(Text(f"needless, each on its own: {clues}", "yellow"))
    elif result.needless is not None:
        lines.append(Text("needless: nothing; every clue is needed", "green"))
    if result.message:
        lines.append(Text(printable(result.message)))
    return lines


def _account(result: Result) -> str:
    if result.status == "invalid":
        return ""
    text = f" by {_DECIDERS[result.found_by]}" if result.found_by else ""
    if result.found_by == "dr":
        text += f" in {counted(result.iterations, 'iteration')}"
    if result.starts > 1 and result.status != "unsolved":
        text += f" ({result.total_iterations:,} over {result.starts:,} starts)"
    return f"{text}, {duration(result.seconds)}"


def _count(result: Result) -> Text:
    found = counted(result.solutions or 0, "solution")
    if result.second_solution is not None:
        amount = "exactly" if result.exhaustive else "at least"
        differ = counted(int(result.differences().sum()), "marked place")
        marks = "marks show where each differs from the first"
        detail = marks if result.all_solutions else f"two of them differ in the {differ}"
        return Text(f"not unique: {amount} {found}; {detail}", "yellow")
    if result.exhaustive:
        return Text("unique: there is no other solution", "green")
    return Text("uniqueness not proved: the search for another solution was cut short", "yellow")
