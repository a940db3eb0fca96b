"""A nonogram's steps: the line that gives progress most simply, or else a contradiction."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from drsolve.models.base import Flags, Tick
from drsolve.puzzles.base import Solution
from drsolve.puzzles.nonogram import Nonogram
from drsolve.solver.steps.bits import members
from drsolve.solver.steps.lines import Line, Solved, settled, solve_line
from drsolve.solver.steps.sheet import Sheet
from drsolve.solver.steps.step import Step, Taken
from drsolve.solver.steps.trials import only, soonest_contradiction
from drsolve.wording import sentence

_TECHNIQUES = "finished line", "full line", "overlap", "line logic"
_FINISHED, _FULL, _OVERLAP, _LOGIC = range(4)


class _Progress(NamedTuple):
    """What one line gives. The least is the simplest."""

    settles_nothing: bool  # in colour, it may only rule some out
    technique: int
    open_blocks: int
    loss: int  # the cells that it settles, negated
    number: int
    solved: Solved


def nonogram_steps(
    puzzle: Nonogram, solution: Solution, is_unique: bool, tick: Tick
) -> tuple[Flags, Iterator[Taken]]:
    """What is possible at first, and the steps. `solution` serves only to reveal a cell."""
    first = puzzle.model().possible

    def steps() -> Iterator[Taken]:
        sheet, possible, offers = Sheet(puzzle, first), first.copy(), {}
        stale = list(range(len(sheet.lines)))
        while True:
            for number in stale:
                tick()
                offers[number] = _progress(sheet, number)
            if best := min(filter(None, offers.values()), default=None):
                number, line, because = best.number, best.solved.line, [best.number]
                technique, sentences = _TECHNIQUES[best.technique], _told(sheet, best)
            elif not (open_cells := np.argwhere(possible.sum(axis=2) > 1)).size:
                return
            elif trial := soonest_contradiction(sheet, possible, tick):
                technique, (number, line, because, sentences) = "contradiction", trial
            else:
                number, place = open_cells[0].tolist()
                line = only(sheet.lines[number], place, solution.item(number, place))
                source = "the solution" if is_unique else "one of the solutions"
                fact = f"Revealed from {source}: {sheet.changes(number, line)}."
                technique, because, sentences = "reveal", [], ["No technique applies here.", fact]
            step = Step(technique, None, [], [], list(map(sheet.label, because)), sentences)
            lost = _fill_in(step, sheet, number, line)
            stale = [number, *sheet.narrow(number, line)]
            places = np.ravel_multi_index(np.transpose(lost), possible.shape)
            possible.flat[places] = False
            yield step, np.asarray(places)

    return first, steps()


def _fill_in(step: Step, sheet: Sheet, number: int, line: Line) -> list[tuple[int, int, int]]:
    """Note what it places and removes. Returns all that it rules out: row, column and colour."""
    before, lost = sheet.lines[number], []
    filled = settled(line) & ~settled(before)
    for place in range(sheet.size(number)):
        for color, (one, other) in enumerate(zip(before, line, strict=True)):
            if (one & ~other) >> place & 1:
                lost.append((*sheet.cell(number, place), color))
                step.remove += (
                    [] if filled >> place & 1 else [(sheet.cell_name(number, place), color)]
                )
            elif (filled & other) >> place & 1:
                step.place.append((sheet.cell_name(number, place), color))
    return lost


def _progress(sheet: Sheet, number: int) -> _Progress | None:
    clue, line, size = sheet.clues[number], sheet.lines[number], sheet.size(number)
    solved, known = sheet.solved(number), settled(line)
    alone = solve_line(clue, ((1 << size) - 1,) * len(line), size)
    assert solved and alone
    if solved.line == line:
        return None
    blocks = zip(clue, solved.starts, strict=True)
    open_blocks = sum(
        start & start - 1 > 0 or start * (2**n - 1) & ~known > 0 for (n, _), start in blocks
    )
    technique = _LOGIC if open_blocks else _FINISHED
    if open_blocks and settled(alone.line) & ~known:
        technique = _FULL if settled(alone.line).bit_count() == size else _OVERLAP
        fixed = settled(alone.line)
        narrowed = tuple(
            own & (cells | ~fixed) for own, cells in zip(line, alone.line, strict=True)
        )
        solved = Solved(narrowed, alone.starts)
    count = (settled(solved.line) & ~known).bit_count()
    return _Progress(not count, technique, open_blocks, -count, number, solved)


def _told(sheet: Sheet, progress: _Progress) -> list[str]:
    number, (line, starts) = progress.number, progress.solved
    name, clue, outcome = sheet.name(number), sheet.clues[number], sheet.changes(number, line)
    if progress.technique == _FINISHED:
        return [sentence(f"{name} has {'all its' if clue else 'no'} blocks, so {outcome}")]
    if progress.technique == _FULL:
        return [sentence(f"the clue of {name} takes up the whole line, so {outcome}")]
    lead = (
        "by its clue alone" if progress.technique == _OVERLAP else "with the cells that are known"
    )
    sentences, new = [f"Look at {name}, {lead}."], settled(line) & ~settled(sheet.lines[number])
    white = new & line[0]
    for index, ((length, _), start) in enumerate(zip(clue, starts, strict=True)):
        first, *_, last = 2 * list(members(start))
        covered = range(last, first + length)
        if any(new >> place & 1 for place in covered):
            is_alone = [n for n, _ in clue].count(length) == 1
            block = f"The {length}" if is_alone else f"Block {index + 1}, the {length},"
            room = f"lies within {sheet.span(number, range(first, last + length))}, and so covers"
            verb = room if first < last else "can lie only at"
            sentences.append(f"{block} {verb} {sheet.span(number, covered)}.")
            new &= ~sum(1 << place for place in covered)
    if rest := new & ~white:
        sentences.append(f"However the blocks lie, one covers {sheet.span(number, members(rest))}.")
    if white:
        sentences.append(f"No block can cover {sheet.span(number, members(white))}.")
    return [*sentences, f"So {outcome}."]
