"""Sudoku of any size or shape, with any further rules."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING, ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.models.base import Flags, Premise, Tick
from drsolve.models.units.model import SudokuModel
from drsolve.puzzles.base import UNKNOWN, Puzzle, Solution
from drsolve.puzzles.guess import Guess
from drsolve.puzzles.sudoku.board import Board
from drsolve.wording import listed

if TYPE_CHECKING:
    from drsolve.puzzles.drawing import Grid
    from drsolve.puzzles.sudoku.rules.base import SudokuRule


class Notation(NamedTuple):
    """How the input wrote its cells, so that the answer can be written the same way."""

    symbols: str | None = None  # symbols[0] is the value 1; None is numbers joined by commas
    column_major: bool = False


DIGITS = Notation("123456789")
NUMBERS = Notation()
_DIGIT_TEXT = b".123456789".ljust(256)
_BY_REGION = {
    "diagonal": "No value repeats on a shaded diagonal.",
    "window": "No value repeats in a shaded window.",
    "disjoint group": "Cells at the same place in their boxes differ.",
    "knight's move": "Cells a knight's move apart differ.",
    "king's move": "Cells that touch, even at a corner, differ.",
}


@dataclass(slots=True, eq=False)
class Sudoku(Puzzle):
    may_be_searched: ClassVar[bool] = True

    board: Board
    givens: bytes  # a value for each cell, row by row; 0 is blank or off the board
    notation: Notation = DIGITS
    title: str | None = None
    rules: tuple[SudokuRule, ...] = ()  # beyond those of the board
    author: str | None = None
    prose: str | None = None  # the rules in the setter's words
    guess: Guess | None = None
    as_drawn: Sudoku | None = None  # the same with what its drawing adds, if its keys are too few
    advice: str | None = None  # on how it may have been misread, should it have no solution
    placed: bytes | None = None  # like the givens: the values that its file says were played

    @property
    def shape(self) -> tuple[int, ...]:
        return self.board.height, self.board.width, self.board.order

    @property
    def cells(self) -> NDArray[np.uint8]:
        return np.frombuffer(self.givens, np.uint8)

    @property
    def identity(self) -> Hashable:
        """An extra region is the same rule whether the board has it or not."""
        regions = [one for one in self.rules if one.key == "extra_regions"]
        cells = (
            self.board.cell_sets.union(frozenset(one.cells) for one in regions)
            if regions
            else self.board.cell_sets
        )
        return self.shape, self.givens, cells, frozenset(self.rules).difference(regions)

    @property
    def has_variant_rules(self) -> bool:
        return bool(self.rules) or not self.board.is_usual

    @property
    def entries(self) -> int:
        extras = sum(cells.size for cells in self.board.extra_cells)
        ruled = sum(len(rule.cells) ** 2 + 50 for rule in self.rules)
        return self.board.order * (4 * len(self.givens) + extras + ruled)

    @property
    def batch_key(self) -> Board | None:
        is_small = len(self.givens) <= 81 and self.board.order <= 9
        return self.board if is_small and not (self.rules or self.guess) else None

    def model(self) -> SudokuModel:
        return self.model_in_time(lambda: None)

    def model_in_time(self, tick: Tick) -> SudokuModel:
        known = known_values(self.board, self.cells)
        if not self.rules:
            return SudokuModel(self.board, known)
        from drsolve.models.rules.model import RulesModel

        return RulesModel(self.board, known, [rule.compiled(tick) for rule in self.rules])

    def check(self, solution: Solution) -> bool:
        return self.check_all(solution[None])

    def check_all(self, solutions: Solution) -> bool:
        cells = solutions.reshape(-1, len(self.givens))
        is_complete = completes(self.board, self.cells, cells).all()
        return bool(is_complete) and all(np.all(rule.holds(cells.T)) for rule in self.rules)

    def conflict(self) -> str | None:
        regions = (region for rule in self.rules for region in rule.regions())
        for region in *self.board.all_regions, *regions:
            if len(region.cells) > self.board.order:
                return f"{self.board.name(region)} has more cells than there are symbols"
            values = sorted(filter(None, map(self.givens.__getitem__, region.cells)))
            for value in (value for value, after in pairwise(values) if value == after):
                cells = [self.board.cell_name(c) for c in region.cells if self.givens[c] == value]
                return f"{self.symbol(value)} is repeated in one {region.kind}, at {listed(cells)}"
        causes = (kind.conflict(some, self.givens) for kind, some in self._rules_by_kind().items())
        return next(filter(None, causes), None)

    def _rules_by_kind(self) -> dict[type[SudokuRule], list[SudokuRule]]:
        kinds: dict[type[SudokuRule], list[SudokuRule]] = {}
        for rule in self.rules:
            kinds.setdefault(type(rule), []).append(rule)
        return kinds

    def blame(self, premises: Sequence[Premise]) -> str:
        given = [divmod(n, self.board.order) for kind, n in premises if kind == "variable"]
        givens = [f"{self.board.cell_name(cell)}={self.symbol(value + 1)}" for cell, value in given]
        rules = [self.rules[n] for kind, n in premises if kind == "rule"]
        if not givens and len(rules) <= 1:
            return rules[0].failure if rules else "the rules allow no solution"
        kinds, mentions = zip(*(rule.mention for rule in rules), strict=True) if rules else ((), ())
        if givens:
            kinds = ("givens", *kinds)
        what = listed(list(dict.fromkeys(kinds)))
        return f"these {what} cannot hold together: {listed([*givens, *mentions])}"

    def line(self, solution: Solution) -> str:
        cells = solution.T if self.notation.column_major else solution
        if self.notation.symbols is None:
            return ",".join(map(str, cells.ravel().tolist()))
        if self.notation == DIGITS:  # most libraries: bytes translate far faster
            return cells.astype("u1").tobytes().translate(_DIGIT_TEXT).decode()
        return cells.astype("u1").tobytes().decode().translate("." + self.notation.symbols)

    def draw(self, solution: Solution, marked: Flags) -> Grid:
        from drsolve.puzzles.drawing import Grid

        labels = [[self.symbol(value) for value in row] for row in solution.tolist()]
        given = self.cells.reshape(solution.shape) > 0
        figures = tuple(rule.figure() for rule in self.rules)
        return Grid(labels, self.board.regions, marked, given, self.board.shades, ".", figures)

    @property
    def written(self) -> Solution:
        return np.where(self.cells, self.cells.astype(int), UNKNOWN).reshape(self.shape[:2])

    def draw_open(self, entries: Solution, marked: Flags) -> Grid:
        from drsolve.puzzles.drawing import Note

        notes = {
            place: [Note(value, self.symbol(value)) for value in values]
            for rule in self.rules
            for place, values in rule.notes().items()
            if entries[place] <= 0
        }
        return replace(self.draw(np.maximum(entries, 0), marked), notes=notes)

    def instructions(self) -> str:
        """What a solver must be told, beyond that rows, columns and boxes hold every value."""
        kinds = dict.fromkeys(kind for kind, _ in self.board.all_regions)
        sentences = [*map(_BY_REGION.get, kinds), *(rule.instruction for rule in self.rules)]
        return " ".join(dict.fromkeys(filter(None, sentences)))

    def rules_in_words(self) -> str:
        """For a player: the setter's words, or else drsolve's. A plain Sudoku needs none."""
        if self.prose or not (instructions := self.instructions()):
            return self.prose or ""
        has_boxes = self.board.regions.max() > 0 and len(self.board.units) > 2 * self.board.order
        units = "row, column and box" if has_boxes else "row and column"
        return f"Each {units} holds every value once. {instructions}"

    def symbol(self, value: int) -> str:
        if value == 0:
            return ""
        return self.notation.symbols[value - 1] if self.notation.symbols else str(value)


def known_values(board: Board, givens: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """What the givens say of each variable."""
    by_given = np.where(np.eye(board.order + 1, board.order, -1), TRUE, OPEN).astype(np.uint8)
    known = by_given[givens]
    known[~board.on_board] = FALSE
    return known.ravel()


def completes(board: Board, givens: NDArray[np.uint8], cells: NDArray[np.integer]) -> Flags:
    """Whether each row of cells keeps its givens, or the one row of givens, and the rules."""
    kept = ((givens == 0) | (givens == cells)).all(axis=-1)
    # By cell and row, and in few bits: NumPy is quick only along a long last axis.
    everything = 2**board.order - 1
    bits = np.left_shift(
        1, cells.T - 1, dtype=np.min_scalar_type(everything), casting="unsafe", order="C"
    )
    for regions in board.extra_cells:
        present = np.bitwise_or.reduce(bits[regions.T])
        kept &= (np.bitwise_count(present) == regions.shape[1]).all(axis=0)
    return kept & (np.bitwise_or.reduce(bits[board.unit_cells.T]) == everything).all(axis=0)
