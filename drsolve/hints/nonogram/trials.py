"""Where no line of a nonogram gives more: the assumption that fails after the fewest lines."""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from drsolve.hints.nonogram.lines import Line
from drsolve.hints.nonogram.sheet import Sheet
from drsolve.models.base import Flags, Tick
from drsolve.models.lines.logic import MOST_CASES, Cases
from drsolve.models.lines.placements import Placements
from drsolve.wording import sentence

_MOST_COMPARED = 2000
_MOST_TRIMMED = 20  # at a time

Assumption = tuple[int, int, int]  # a row, a column and a colour


class Trial(NamedTuple):
    number: int  # of the line that changes
    line: Line
    because: list[int]
    sentences: list[str]


def only(line: Line, place: int, color: int) -> Line:
    return tuple(cells if own == color else cells & ~(1 << place) for own, cells in enumerate(line))


def contradictions(sheet: Sheet, possible: Flags, tick: Tick) -> Iterator[Trial]:
    """The soonest first. Each pass follows the remaining assumptions twice as far."""
    waiting = list(islice(_refuted(sheet, possible, tick), _MOST_COMPARED))
    most_lines = 4
    while waiting:
        failures = {one: _lines_to_failure(sheet, one, most_lines, tick) for one in waiting}
        failed = sorted((len(lines), one) for one, lines in failures.items() if lines)
        for first in range(0, len(failed), _MOST_TRIMMED):
            some = (one for _, one in failed[first : first + _MOST_TRIMMED])
            trimmed = {one: _trimmed(sheet, one, failures[one], tick) for one in some}
            for one in sorted(trimmed, key=lambda one: len(trimmed[one])):
                yield _told(sheet, trimmed[one], one)
        waiting = [one for one in waiting if not failures[one]]
        most_lines *= 2


def _refuted(sheet: Sheet, possible: Flags, tick: Tick) -> Iterator[Assumption]:
    """The solver's probing tells quickly which fail at all."""
    known = Cases(Placements.anywhere(sheet.puzzle.model().clues), possible)
    known.deduce(tick)
    trials = np.flatnonzero(possible & (possible.sum(axis=2, keepdims=True) > 1))
    for first in range(0, trials.size, MOST_CASES):
        some = trials[first : first + MOST_CASES]
        cases = Cases(known.placements, possible, MOST_CASES)
        cells, colors = np.divmod(np.resize(some, MOST_CASES), possible.shape[2])
        cases.assume(np.arange(MOST_CASES), cells, colors)
        cases.deduce(tick)
        places = np.unravel_index(some[~cases.alive[: some.size]], possible.shape)
        yield from map(tuple, np.transpose(places).tolist())


def _assuming(sheet: Sheet, assumption: Assumption) -> Sheet:
    (row, column, color), trial = assumption, sheet.copy()
    trial.narrow(row, only(sheet.lines[row], column, color))
    return trial


def _lines_to_failure(sheet: Sheet, assumption: Assumption, most: int, tick: Tick) -> list[int]:
    """Those that give something, breadth first, and then the one that fails; or none."""
    tick()
    trial, lines = _assuming(sheet, assumption), list[int]()
    waiting = deque([assumption[0], sheet.height + assumption[1]])
    while waiting and len(lines) < most:
        if (solved := trial.solved(number := waiting.popleft())) is None:
            return [*lines, number]
        if changed := trial.narrow(number, solved.line):
            lines.append(number)
            waiting += [other for other in changed if other not in waiting]
    return []


def _fails(sheet: Sheet, assumption: Assumption, lines: Sequence[int]) -> bool:
    """Whether the last of these lines fails, and no earlier one."""
    trial = _assuming(sheet, assumption)
    for number in lines[:-1]:
        if (solved := trial.solved(number)) is None:
            return False
        trial.narrow(number, solved.line)
    return trial.solved(lines[-1]) is None


def _trimmed(sheet: Sheet, assumption: Assumption, lines: list[int], tick: Tick) -> list[int]:
    for place in reversed(range(len(lines) - 1)):
        tick()
        if _fails(sheet, assumption, fewer := lines[:place] + lines[place + 1 :]):
            lines = fewer
    return lines


def _told(sheet: Sheet, lines: list[int], assumption: Assumption) -> Trial:
    (row, column, color), trial = assumption, _assuming(sheet, assumption)
    sentences = [f"Suppose that {sheet.cell_name(row, column)} is {sheet.color(color)}."]
    for turn, number in enumerate(lines[:-1]):
        solved = trial.solved(number)
        assert solved
        crossed = (trial.crossing(number, place)[0] for place in range(trial.size(number)))
        used = sum(1 << place for place, other in enumerate(crossed) if other in lines[turn + 1 :])
        sentences.append(
            f"Then by {trial.name(number)}, {trial.changes(number, solved.line, used)}."
        )
        trial.narrow(number, solved.line)
    line = tuple(own & ~((c == color) << column) for c, own in enumerate(sheet.lines[row]))
    sentences += [
        sentence(f"now {sheet.name(lines[-1])} cannot be completed"),
        f"So {sheet.changes(row, line)}.",
    ]
    return Trial(row, line, list(dict.fromkeys(lines)), sentences)
