"""Rules on two cells, which are usually neighbours."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np

from drsolve.errors import InputError
from drsolve.models.rules.constraints import Constraint, adding_up, pair
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Mark, Point, Sign, Spot, Stroke
from drsolve.puzzles.sudoku.board import Board
from drsolve.puzzles.sudoku.cues import NOT_ALL_GIVEN, Cue, Form
from drsolve.puzzles.sudoku.rules.base import GREY, INK, PAPER, Item, SudokuRule
from drsolve.wording import listed

# Setters say "all dots are given", or that they are not.
_ALL = r"\ball (possible |such |the |pairs of |adjacent )*['\"]?"
_GIVEN = r".{0,25}(given|shown|marked|placed)"
_APPLIES = (
    r"negative constraint (applies|is in|holds)"
    r"|(there is a |with an? |with the |\()negative constraint"
)
_NO_DOT = r"(without a|not (joined|separated|connected) by an?) (\w+ )?dot.*\b(not|neither)\b"
_SEVERAL = (
    r"\d,? or (a |an )?\d|\bor\b.{0,30}(\bsum|ratio|double|consecutive|differ)|either(?! side)"
)


def chevron(tip: Point, heading: Point, size: float, color: str = INK) -> Stroke:
    heading *= size / (abs(heading) or 1)
    return Stroke([tip - heading * (1 + 1.1j), tip, tip - heading * (1 - 1.1j)], color, 0.045)


class _OnAnEdge(SudokuRule):
    fewest = most = 2

    def on_edge(self, sign: str, *marks: Mark) -> list[Mark]:
        """Cells that are not neighbours are joined by a line, so that the mark says whose it is."""
        if self.cells[1:] in [(cell,) for cell in self.board.neighbours(self.cells[0])]:
            return [*marks, Sign(self.middle, sign)] if sign else list(marks)
        return [Stroke(self.centres, GREY, 0.03), *marks]

    @property
    def middle(self) -> Point:
        return sum(self.centres) / len(self.cells)

    def dot(self, sign: str, fill: str) -> list[Mark]:
        if self.number == self.usual_number():
            return self.on_edge(sign, Spot(self.middle, 0.24, fill, INK))
        return self.on_edge("", Spot(self.middle, 0.34, fill, INK, str(self.number)))


class GreaterThan(_OnAnEdge):
    meaning = "An inequality points to the lesser value."
    key, noun = "greater_than", "inequality"
    cues = (Cue((Form.CHEVRON,), r"inequalit|smaller|lesser|lower|greater|larger"),)

    def holds(self, grid: Solution) -> Any:
        return np.greater(*self.held(grid))

    def constraints(self) -> Iterable[Constraint]:
        yield pair(self.cells[0], self.cells[1], lambda a, b: a > b)

    def marks(self) -> list[Mark]:
        heading = self.centres[1] - self.centres[0]
        sign = {1: ">", -1: "<", 1j: "∨", -1j: "∧"}.get(heading, "")
        tip = self.middle + 0.07 * heading / (abs(heading) or 1)
        return self.on_edge(sign, Spot(self.middle, 0.36, PAPER), chevron(tip, heading, 0.14))


class Difference(_OnAnEdge):
    meaning = "Cells at a white dot differ by 1, or by the dot's number."
    order = "any"
    key, fpuzzles_key, noun, number_key = "differences", "difference", "white dot", "value"
    cues = (
        Cue(
            (Form.DOT,),
            r"consecutive|differ\w* (by|of) (exactly )?\d|kropki|white dot.*differ",
            "white",
            unless=r"neither|at least|or more|non-?consecutive|not (be )?consecutive|ratio|double"
            rf"|twice|\bsum|at most|or less|m(ax|in)imum|than \d|{_SEVERAL}",
            number=r"differ\w* (?:by|of) (?:exactly )?(\d)\b",
        ),
    )

    def usual_number(self) -> int:
        return 1

    def holds(self, grid: Solution) -> Any:
        return abs(np.subtract(*self.held(grid))) == self.number

    def constraints(self) -> Iterable[Constraint]:
        yield pair(self.cells[0], self.cells[1], lambda a, b, by: by in (a - b, b - a), self.number)

    def marks(self) -> list[Mark]:
        return self.dot("○", PAPER)


class Ratio(_OnAnEdge):
    meaning = "At a black dot, one value is twice the other, or the dot's number of times."
    order = "any"
    key, fpuzzles_key, noun, number_key = "ratios", "ratio", "black dot", "value"
    cues = (
        Cue(
            (Form.DOT,),
            r"ratio|double|twice|\bhalf\b|kropki",
            "black",
            unless=rf"consecutive|white dot.*differ|\bsum|\bnot (be|have)|{_SEVERAL}",
            number=r"\b1 ?(?::|to) ?(\d)\b|\b(\d) ?(?::|to) ?1\b",
        ),
    )

    def usual_number(self) -> int:
        return 2

    def holds(self, grid: Solution) -> Any:
        return self.held(grid).max(axis=0) == self.number * self.held(grid).min(axis=0)

    def constraints(self) -> Iterable[Constraint]:
        yield pair(
            self.cells[0], self.cells[1], lambda a, b, n: a == n * b or b == n * a, self.number
        )

    def marks(self) -> list[Mark]:
        return self.dot("●", INK)


class Xv(_OnAnEdge):
    order = "any"
    key = "xv"
    fpuzzles_key = "xv"
    noun = "XV mark"
    number_key = "sum"
    fewest = 1
    most = SudokuRule.most
    cues = (
        Cue((Form.NUMERAL,), r"\bxv\b|\b[xv]s?\b.*(sum|add|total)|(sum|add|total).*\b[xv]\b"),
        Cue(
            (Form.DOT,),
            r"\b(sum|add|total)",
            unless=rf"\b[xv]\b|line|cage|arrow|multiple|\bnot (sum|add)| or |{_SEVERAL}",
            number=r"(?:sum|add|total)\w*(?: up)?(?: to| of)? (\d+)",
        ),
    )

    @property
    def instruction(self) -> str:
        if self.number in (5, 10):
            return "Cells at an X add up to 10, and at a V to 5."
        return "Cells with a number between them add up to it."

    def holds(self, grid: Solution) -> Any:
        return self.held(grid).sum(axis=0) == self.number

    def constraints(self) -> Iterable[Constraint]:
        yield adding_up(self.cells, total=self.number)

    def marks(self) -> list[Mark]:
        letter = {5: "V", 10: "X"}.get(self.number, "")
        return self.on_edge(letter, Spot(self.middle, 0.4, PAPER, text=letter or str(self.number)))


@dataclass(frozen=True)
class Negative(SudokuRule):
    """Neighbours with no such mark are not so related. A dot of either kind counts for both."""

    key, fpuzzles_key, lists, noun, fewest = "negative", "negative", "words", "negative rule", 0
    cues = (
        Cue(
            (Form.NONE,),
            r"(adjacent|neighbo|share an? (edge|border|side)).*(not|never).{0,25}(consecutive"
            r"|differ by 1)"
            r"|non-?consecutive sudoku|^\W*non-?consecutive\b"
            r"|consecutive.*(not|never).{0,30}(adjacent|neighbo)"
            rf"|{_ALL}(white|kropki|dots|consecutive){_GIVEN}"
            rf"|not (joined|separated|connected).*\bnot (be )?consecutive|{_NO_DOT}.*consecutive",
            unless=rf"line|cage|diagonal|knight|circle|\b[3-9] |\bbox|{NOT_ALL_GIVEN}",
            elsewhere=r"white|kropki|consecutive|differ",
            fields=(("of", "differences"),),
            adds=True,
        ),
        Cue(
            (Form.NONE,),
            _APPLIES,
            unless=rf"{NOT_ALL_GIVEN}|\b[xv]|black",
            elsewhere=r"white.*consecutive|kropki rules",
            fields=(("of", "differences"),),
            adds=True,
        ),
        Cue(
            (Form.NONE,),
            _APPLIES,
            unless=rf"{NOT_ALL_GIVEN}|\b[xv]|white|consecutive",
            elsewhere=r"black.*(ratio|double|twice)|kropki rules",
            fields=(("of", "ratios"),),
            adds=True,
        ),
        Cue(
            (Form.NONE,),
            rf"{_ALL}(black|kropki|dots){_GIVEN}|no mark do not have a ratio of 2"
            rf"|{_NO_DOT}.*(1:2|2:1|double)",
            unless=NOT_ALL_GIVEN,
            elsewhere=r"black|kropki|ratio|double|twice",
            fields=(("of", "ratios"),),
            adds=True,
        ),
        Cue(
            (Form.NONE,),
            rf"{_ALL}(xv|[xv]\b.{{1,12}}\b[xv]|[xv]s.{{1,12}}\b[xv])\w?\b{_GIVEN}"
            rf"|{_ALL}.*5 (or|and) 10{_GIVEN}"
            r"|(\bno|not).*(add up|sum) to (either )?(5 or 10|10 or 5)",
            unless=rf"line|cage|{NOT_ALL_GIVEN}",
            fields=(("of", "xv"),),
            adds=True,
        ),
        Cue(
            (Form.NONE,),
            rf"{_APPLIES}|\ball (possible )?such (pairs|sums|clues){_GIVEN}",
            unless=rf"{NOT_ALL_GIVEN}|dot|kropki",
            elsewhere=r"\bv\b.*\b5|\b5\b.*\bv\b|\bxv",
            fields=(("of", "xv"),),
            adds=True,
        ),
    )

    of: str = ""
    pairs: tuple[tuple[int, int], ...] = field(default=(), compare=False)

    @classmethod
    def read(cls, item: Item, board: Board) -> Self:
        word = item.word("word")
        for of in _RELATED:
            if word.lower() in (of, of.removesuffix("s")):
                return cls(board, (), of=of)
        raise InputError(
            f'"negative" has {word[:20]!r}, but only {listed(list(_RELATED))} are known'
        )

    @classmethod
    def from_mark(cls, cells: list[str], number: int | None, fields: dict[str, Any]) -> Any:
        return fields["of"]

    def item(self) -> Any:
        return self.of

    def among(self, rules: Sequence[SudokuRule]) -> Self:
        kinds = Xv if self.of == "xv" else Difference | Ratio
        marked = {tuple(sorted(rule.cells)) for rule in rules if isinstance(rule, kinds)}
        cells = np.flatnonzero(self.board.on_board).tolist()
        pairs = ((a, b) for a in cells for b in self.board.neighbours(a) if a < b)
        return replace(self, pairs=tuple(both for both in pairs if both not in marked))

    def holds(self, grid: Solution) -> Any:
        low, high = np.sort(grid[np.array(self.pairs, int).reshape(-1, 2).T], axis=0)
        if self.of == "xv":
            return (low + high != 5) & (low + high != 10)
        return high != (low + 1 if self.of == "differences" else 2 * low)

    def constraints(self) -> Iterable[Constraint]:
        return [pair(a, b, _is_unrelated, self.of) for a, b in self.pairs]

    @property
    def name(self) -> str:
        return f"the negative rule for {self.of}"

    @property
    def words(self) -> str:
        return self.of

    @property
    def instruction(self) -> str:
        relation = {"differences": "differ by 1", "ratios": "have a ratio of 2"}
        return f"Neighbours with no mark do not {relation.get(self.of, 'add up to 5 or 10')}."


_RELATED = {
    "differences": lambda a, b: abs(a - b) == 1,
    "ratios": lambda a, b: a == 2 * b or b == 2 * a,
    "xv": lambda a, b: a + b in (5, 10),
}


def _is_unrelated(a: int, b: int, of: str) -> bool:
    return not _RELATED[of](a, b)
