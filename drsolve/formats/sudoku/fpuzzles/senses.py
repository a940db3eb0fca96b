"""The rules that f-puzzles means in another sense than drsolve's keys of the same name do."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from drsolve.puzzles.sudoku.board import Board
from drsolve.puzzles.sudoku.rules.base import SudokuRule, with_rules
from drsolve.puzzles.sudoku.rules.custom import Holds
from drsolve.puzzles.sudoku.rules.lines import EntropicLine
from drsolve.puzzles.sudoku.rules.pairs import Negative, Ratio
from drsolve.puzzles.sudoku.rules.sums import Arrow, RegionSumLine
from drsolve.wording import listed

_OLD_SENSE = (
    "drsolve 0.3 wrote such files in its own sense: for that, convert --to json, and put {} in"
    ' the place of these "custom" rules'
)


def in_its_sense(rules: Sequence[SudokuRule], notes: list[str]) -> tuple[SudokuRule, ...]:
    meant: list[SudokuRule] = []
    for rule in rules:
        if type(rule) is EntropicLine and rule.board.order % 3:
            meant.append(_entropic_line(rule, notes))
        elif isinstance(rule, Negative) and rule.of == "ratios":
            meant += _negative_ratios(rule, rules, notes)
        elif isinstance(rule, Arrow) and rule.number > 1 and rule.board.order > 9:
            meant.append(_long_pill(rule, notes))
        elif isinstance(rule, RegionSumLine):
            meant += _within_regions(rule)
        else:
            meant.append(rule)
    return with_rules(meant)


def _entropic_line(line: EntropicLine, notes: list[str]) -> Holds:
    """The low and the high class are equally large, so the middle one has the odd size."""
    order = line.board.order
    outer = (order + 1) // 3
    width = min(len(line.cells), 3)
    classes = [f"({cell} > {outer}) + ({cell} > {order - outer})" for cell in "abc"[:width]]
    holds = " and ".join(f"{one} != {other}" for one, other in combinations(classes, 2))
    sizes = f"low is up to {outer}, and high from {order - outer + 1}"
    old = _OLD_SENSE.format('"entropic_lines"')
    notes.append(f"read entropic lines as f-puzzles does, where {sizes}; {old}")
    return Holds(
        line.board,
        line.cells,
        label=line.noun,
        says=f"{line.meaning.removesuffix('.')}: {sizes}.",
        color=line.color,
        text=holds or "1",
        along=width,
    )


def _negative_ratios(
    negative: Negative, rules: Sequence[SudokuRule], notes: list[str]
) -> list[SudokuRule]:
    """It bars the ratios of the dots that are present, and 2 only if there are none."""
    ratios = sorted({rule.number for rule in rules if isinstance(rule, Ratio)})
    if ratios in ([], [2]):
        return [negative]
    barred = f"a ratio of {listed(ratios, word='or')}"
    old = _OLD_SENSE.format('"negative": ["ratios"]')
    notes.append(f"read the negative rule as f-puzzles does, as barring {barred}; {old}")
    holds = " and ".join(f"a != {ratio}*b and b != {ratio}*a" for ratio in ratios)
    says = f"Neighbours with no mark do not have {barred}."
    return [
        Holds(negative.board, cells, label="unmarked stretch", says=says, text=holds, along=2)
        for cells in _stretches(negative.board, negative.pairs)
    ]


def _stretches(board: Board, pairs: Sequence[tuple[int, int]]) -> Iterator[tuple[int, ...]]:
    """The pairs of neighbours, joined up along rows and columns."""
    for step in 1, board.width:
        firsts = {first for first, second in pairs if second - first == step}
        for first in sorted(firsts):
            if first - step in firsts:
                continue
            last = first
            while last in firsts:
                last += step
            yield tuple(range(first, last + 1, step))


def _long_pill(arrow: Arrow, notes: list[str]) -> Holds:
    """Its values are written one after the other, so that 1 and 10 make 110."""
    pill = "v[0]"
    for place in range(1, arrow.number):
        pill = f"({pill}) * (10 + 90 * (v[{place}] > 9)) + v[{place}]"
    old = _OLD_SENSE.format('"arrows"')
    notes.append(f"read pills as f-puzzles does, where 1 and 10 make 110; {old}")
    return Holds(
        arrow.board,
        arrow.cells,
        label=arrow.noun,
        says=f"On a brown line, the first {arrow.number} values spell the sum of the others.",
        color="#c9a98a",
        text=f"{pill} == sum(v[{arrow.number}:])",
    )


def _within_regions(line: RegionSumLine) -> list[SudokuRule]:
    """A cell that is in no region does not count."""
    board = line.board
    boxes = board.units[2 * board.order :]
    is_boxed = np.zeros(board.on_board.size, bool)
    for box in boxes:
        is_boxed[list(box)] |= board.unit_kind(box) != "diagonal"
    cells = tuple(cell for cell in line.cells if is_boxed[cell])
    return [replace(line, cells=cells)] if cells else []
