"""Lines and cages whose sums agree."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, groupby, pairwise
from typing import Any

import numpy as np

from drsolve.errors import InputError
from drsolve.models.rules.constraints import Automaton, Cells, Constraint, adding_up, weighted_sum
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Mark, Outline, Spot, Stroke
from drsolve.puzzles.sudoku.cues import Cue, Form
from drsolve.puzzles.sudoku.rules.base import GREY, PAPER, SudokuRule

_MOST_FOR_ALL_PAIRS = 6


def _with_equal_sums(parts: Sequence[Cells]) -> Iterator[Constraint]:
    """Stating it of every two lets deduction see more, while they are few."""
    pairs = combinations(parts, 2) if len(parts) <= _MOST_FOR_ALL_PAIRS else pairwise(parts)
    return (adding_up(one, other) for one, other in pairs)


class Arrow(SudokuRule):
    meaning = "The values along an arrow add up to the number in its ring."
    key, fpuzzles_key, noun, fewest, number_key = "arrows", "arrow", "arrow", 2, "pill"
    cues = (
        Cue(
            (Form.ARROW,),
            r"arrow.*(sum|add|total|rules)|(sum|add|total).*arrow",
            unless=r"double arrow|outside|diagonal|to (twice|double) the",
        ),
    )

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
    cues = (
        Cue(
            (Form.RINGED_LINE,),
            r"double arrow|(sum|add).*(2|both|joined).{0,12}(circles|rings)|rings add up"
            r"|sum.*(sum|same total).*circles|sum.*circles.*sum",
            unless=r"concatenat|2-digit|difference|product",
        ),
    )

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
    cues = (
        Cue(
            (Form.CUT_LINE,),
            r"region.sum|equal sum line|^(?=.*(box|region|border))"
            r"(?=.*(sum|total|add|value|number))(?=.*(same|equal|identical|constant|to n in))",
            "blue",
            unless=r"cage|same colou?r|same (digit|position|row)",
        ),
    )

    def holds(self, grid: Solution) -> Any:
        boxes = self.board.regions.ravel()[list(self.cells)]
        sums = np.add.reduceat(self.held(grid), np.flatnonzero(np.diff(boxes, prepend=-2)))
        return sums == sums[0]

    def constraints(self) -> Iterable[Constraint]:
        stretches = groupby(self.cells, self.board.regions.item)
        return _with_equal_sums([list(cells) for _, cells in stretches])

    def marks(self) -> list[Mark]:
        return self.line("#86d3f7")


class SumLine(SudokuRule):
    meaning = "An olive line splits into stretches that each add up to {usual}, or to its number."
    order = "reversible"
    key, noun, number_key, shares_key = "sum_lines", "sum line", "sum", True
    cues = (
        Cue(
            (Form.LINE,),
            r"\b10[- ]line|(segments|groups|stretches|strings|sections|runs|parts)"
            r".*(sum|add|total)\w*( up)?( to| of)? \d+",
            "olive grey",
            unless=r"box border",
            number=r"(?:sum|add|total)\w*(?: up)?(?: to| of)? (\d+)",
            turns=True,
        ),
    )

    def usual_number(self) -> int:
        return 10

    def holds(self, grid: Solution) -> Any:
        """The running total must stop at every multiple of the sum on its way, and end at one."""
        totals = self.held(grid).cumsum(axis=0).T.tolist()
        return self.number > 0 and all(
            own[-1] % self.number == 0 and set(range(self.number, own[-1], self.number)) <= set(own)
            for own in totals
        )

    def constraints(self) -> Iterable[Constraint]:
        yield Automaton(self.cells, 0, self.step, lambda begun, _: begun == 0, (self.number,))

    @staticmethod
    def step(begun: int, _position: int, value: int, total: int) -> int | None:
        return (begun + value) % total if begun + value <= total else None

    def marks(self) -> list[Mark]:
        return self.line("#c3cf8a")


@dataclass(frozen=True)
class EqualSum(SudokuRule):
    meaning = "All cages marked = have the same sum; values may repeat."
    order = "any"
    key, noun, shares_key = "equal_sums", "equal sum", True
    cues = (
        Cue(
            (Form.CAGE,),
            r"(all|each|every)( of)?( the)?( \w+)? cage.*(same|equal|identical) (sum|total"
            r"|number|value)"
            r"|^\W*cages (all )?(sum to|have) the same",
            unless=r"letter|box|colou?r|size|\bno\b|not (have|sum)",
            adds=True,
        ),
    )

    earlier: tuple[Cells, ...] = field(default=(), compare=False)  # the cells of the others

    @classmethod
    def from_mark(cls, cells: list[str], number: int | None, fields: dict[str, Any]) -> Any:
        return cells if number is None else None

    def among(self, rules: Sequence[SudokuRule]) -> "EqualSum":
        alike = [rule for rule in rules if isinstance(rule, EqualSum)]
        return replace(self, earlier=tuple(rule.cells for rule in alike[: alike.index(self)]))

    def holds(self, grid: Solution) -> Any:
        return [self.held(grid).sum(axis=0) == grid[list(one)].sum(axis=0) for one in self.earlier]

    def constraints(self) -> Iterable[Constraint]:
        return [adding_up(self.cells, other) for other in self.earlier[-_MOST_FOR_ALL_PAIRS:]]

    def marks(self) -> list[Mark]:
        return [Outline(sorted(set(self.places)), "=")]


class Zipper(SudokuRule):
    order = "reversible"
    meaning = (
        "Cells equally far from a violet line's middle have one sum, which a middle cell holds."
    )
    key, fpuzzles_key, noun = "zippers", "zipperline", "zipper"
    cues = (
        Cue(
            (Form.LINE,),
            r"zipper|(equal|same)\w* (distan|far)|equidistant"
            r"|(symmetric|opposite sides|mirror).*(cent|middle).*(sum|add)",
            "lavender purple",
            unless=r"palindrom|same digit",
        ),
    )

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
