"""Lines on which sums agree."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, groupby, pairwise
from typing import Any

import numpy as np

from drsolve.errors import InputError
from drsolve.models.rules.constraints import Cells, Constraint, adding_up, weighted_sum
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Mark, Spot, Stroke
from drsolve.puzzles.sudoku.rules.base import GREY, PAPER, SudokuRule

_MOST_FOR_ALL_PAIRS = 6


def _with_equal_sums(parts: Sequence[Cells]) -> Iterator[Constraint]:
    """Stating it of every two lets deduction see more, while they are few."""
    pairs = combinations(parts, 2) if len(parts) <= _MOST_FOR_ALL_PAIRS else pairwise(parts)
    return (adding_up(one, other) for one, other in pairs)


class Arrow(SudokuRule):
    meaning = "The values along an arrow add up to the number in its ring."
    key, fpuzzles_key, noun, fewest, number_key = "arrows", "arrow", "arrow", 2, "pill"

    def usual_number(self) -> int:
        return 1

    def among(self, rules: Sequence[SudokuRule]) -> "Arrow":
        if not 0 < self.number < len(self.cells):
            raise InputError(f'{self.name} needs a "pill" from 1 to {len(self.cells) - 1}')
        return self

    def holds(self, grid: Solution) -> Any:
        held, pill = self.held(grid), 0
        for digit in held[: self.number].astype(object):
            pill = 10 * pill + digit
        return pill == held[self.number :].sum(axis=0)

    def constraints(self) -> Iterable[Constraint]:
        pill = [(cell, 10**place) for place, cell in enumerate(self.cells[: self.number][::-1])]
        yield weighted_sum([*pill, *((cell, -1) for cell in self.cells[self.number :])])

    def marks(self) -> list[Mark]:
        pill, shaft = self.centres[: self.number], self.centres[self.number :]
        start = min(pill, key=lambda centre: abs(centre - shaft[0]))
        steps = {after - before for before, after in pairwise(pill)}
        if len(steps) <= 1:
            rings = [Spot(pill[0], 0.8, PAPER, GREY, stretch=pill[-1] - pill[0])]
        else:
            rings = [Spot(a, 0.8, PAPER, GREY, stretch=b - a) for a, b in pairwise(pill)]
        last = shaft[-1] - [start, *shaft][-2]
        tip = shaft[-1] + 0.36 * last / (abs(last) or 1)  # beyond the digit, which would hide it
        return [Stroke([start, *shaft, tip], GREY, 0.06, has_head=True), *rings]


class DoubleArrow(SudokuRule):
    meaning = "Two joined brown rings add up to the cells between them."
    order = "reversible"
    key, fpuzzles_key, noun, fewest = "double_arrows", "doublearrow", "double arrow", 2

    def holds(self, grid: Solution) -> Any:
        held = self.held(grid)
        return held[0] + held[-1] == held[1:-1].sum(axis=0)

    def constraints(self) -> Iterable[Constraint]:
        yield adding_up([self.cells[0], self.cells[-1]], self.cells[1:-1])

    def marks(self) -> list[Mark]:
        ends = (Spot(self.centres[end], 0.8, PAPER, "#b0855a") for end in (0, -1))
        return [*self.line("#b0855a", 0.06), *ends]


class RegionSumLine(SudokuRule):
    meaning = "Each stretch of a blue line within one box has the same sum."
    order = "reversible"
    key, fpuzzles_key, noun = "region_sum_lines", "regionsumline", "region sum line"

    def holds(self, grid: Solution) -> Any:
        boxes = self.board.regions.ravel()[list(self.cells)]
        sums = np.add.reduceat(self.held(grid), np.flatnonzero(np.diff(boxes, prepend=-2)))
        return sums == sums[0]

    def constraints(self) -> Iterable[Constraint]:
        stretches = groupby(self.cells, self.board.regions.item)
        return _with_equal_sums([list(cells) for _, cells in stretches])

    def marks(self) -> list[Mark]:
        return self.line("#86d3f7")


class Zipper(SudokuRule):
    order = "reversible"
    meaning = (
        "Cells equally far from a violet line's middle have one sum, which a middle cell holds."
    )
    key, fpuzzles_key, noun = "zippers", "zipperline", "zipper"

    def holds(self, grid: Solution) -> Any:
        held, middle = self.held(grid), len(self.cells) // 2
        sums = held + held[::-1]
        return sums[:middle] == (held[middle] if len(held) % 2 else sums[0])

    def constraints(self) -> Iterable[Constraint]:
        half, is_odd = divmod(len(self.cells), 2)
        pairs = [[self.cells[n], self.cells[~n]] for n in range(half)]
        if is_odd:
            return [adding_up(both, [self.cells[half]]) for both in pairs]
        return _with_equal_sums(pairs)

    def marks(self) -> list[Mark]:
        middle = (self.centres[len(self.cells) // 2] + self.centres[~(len(self.cells) // 2)]) / 2
        return [*self.line("#c9b3f5"), Spot(middle, 0.5, "#c9b3f5")]
