"""Generate Sudokus: DR fills a grid, and givens go for as long as the puzzle stays sound."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.kernels.groups.layout import PAIRS
from drsolve.making.options import SYMMETRIES, Span, check_choice
from drsolve.making.rounds import Recipe
from drsolve.models.base import LANES, Flags, Tick
from drsolve.models.groups.schedule import sudoku_plans
from drsolve.models.units.batch import COMPLETE, REFUTED, Batcher
from drsolve.models.units.search import Domains
from drsolve.puzzles.sudoku.board import Board, usual_box
from drsolve.puzzles.sudoku.puzzle import Sudoku, completes
from drsolve.puzzles.sudoku.stack import Grids, batcher_for, domains_of, grids_of
from drsolve.solver.driver import solve
from drsolve.solver.judging.grading import SUDOKU_RULES, sudoku_grade, sudoku_grades
from drsolve.solver.options import SUDOKU_GRADES, Options
from drsolve.wording import listed

_GRIDS_A_ROUND = {4: 64, 6: 64, 9: 256, 12: 8, 16: 2}  # enough to hide Python's cost
_MOST_RATED_A_ROUND = 64
# Nominal, for one removal. No 9x9 comes near its limit; larger boards would take minutes.
_SEARCH_SECONDS = {12: 0.02, 16: 0.02}
_FILLING_SECONDS = 20.0
_FEWEST_GIVENS = {4: 4, 6: 8, 9: 17}  # that a sound plain Sudoku can have
_EASIEST, _HARDEST = 1.0, 10.0

Made = list[tuple[Sudoku, Grids]]  # each with its solution


@dataclass
class Wishes:
    variant: Sudoku  # its own givens stay
    difficulty: str | None
    symmetry: str
    givens: Span | None
    rating: Span | None
    killer: bool

    def recipe(self) -> Recipe[Sudoku]:
        self._check()
        patience = self._patience()
        tried = patience * self._grids_a_round
        asked = [name for name in ("givens", "rating", "difficulty") if getattr(self, name)]
        if self.symmetry != "none":
            asked.append("symmetry")
        advice = f"ask for less with {listed(asked, word='or')}" if asked else "try other rules"
        refusal = f"none of {tried:,} grids gave such a puzzle; {advice}"
        return Recipe(self._round, repr(self), patience, refusal)

    def _patience(self) -> int:
        """The rounds to try for the first puzzle. Where a round takes longer, there are fewer."""
        cells = np.count_nonzero(self.variant.board.on_board)
        if self._in_batches:
            if not (self.givens or self.rating):
                return 200
            return 80 if cells <= 81 else 20
        if cells <= 36:
            return 1000
        if cells <= 81:
            return 100 if self.killer or self.variant.rules else 600
        return 20

    def _check(self) -> None:
        check_choice("difficulty", self.difficulty, (None, *SUDOKU_GRADES))
        check_choice("symmetry", self.symmetry, SYMMETRIES)
        order, cells = self.variant.board.order, int(self.variant.board.on_board.sum())
        if self._in_batches and order == 4 and self.difficulty not in (None, "simple"):
            raise InputError(f"there is no {self.difficulty} 4x4 Sudoku: every sound one is simple")
        fewest = (
            _FEWEST_GIVENS.get(order, order - 1)
            if self._in_batches
            else np.count_nonzero(self.variant.cells)
        )
        if self.givens and (self.givens[1] < fewest or self.givens[0] >= cells):
            raise InputError(f"such a puzzle has from {fewest} to {cells - 1} givens")
        if self.rating and (self.rating[1] < _EASIEST or self.rating[0] > _HARDEST):
            raise InputError(f"ratings run from {_EASIEST} to {_HARDEST}")

    @cached_property
    def _in_batches(self) -> bool:
        variant = self.variant
        is_plain = variant.board.is_usual and not (
            variant.rules or self.killer or any(variant.givens)
        )
        return is_plain and variant.board.order in _GRIDS_A_ROUND

    @property
    def _grids_a_round(self) -> int:
        """Rating is slow, and the first puzzle waits for the whole of its round."""
        if not self._in_batches:
            return 1
        most = _GRIDS_A_ROUND[self.variant.board.order]
        return min(most, _MOST_RATED_A_ROUND) if self.rating else most

    @cached_property
    def _orbits(self) -> NDArray[np.intp]:
        """Rows of cells that must stay or go together. A cell may be in its row twice."""
        height, width, _ = self.variant.shape
        cells = np.arange(height * width).reshape(height, width)
        images = {
            "none": [],
            "rotate180": [np.rot90(cells, 2)],
            "rotate90": [np.rot90(cells, turns).reshape(cells.shape) for turns in (1, 2, 3)],
            "mirror": [cells[:, ::-1]],
            "flip": [cells[::-1]],
        }
        orbits = np.stack([cells, *images[self.symmetry]], axis=-1).reshape(cells.size, -1)
        is_free = (
            ~self.variant.cells[orbits].any(axis=1) & self.variant.board.on_board[orbits[:, 0]]
        )
        return orbits[(orbits[:, 0] == orbits.min(axis=1)) & is_free]

    def _round(self, rng: np.random.Generator, tick: Tick) -> list[Sudoku]:
        made = self._batch(rng, tick) if self._in_batches else self._one(rng, tick)
        puzzles = [self._rated(*both, rng, tick) if self.rating else both[0] for both in made]
        least, most = self.givens or (0, np.inf)
        return [one for one in puzzles if one and least <= np.count_nonzero(one.cells) <= most]

    def _fewest(self, rng: np.random.Generator, count: int) -> NDArray[np.int64]:
        """Givens stop going at a number in the range, unless the puzzle is to be hard."""
        least, most = self.givens or (0, 0)
        most = least if self.difficulty or self.rating else min(most, len(self.variant.givens) - 1)
        return rng.integers(
            int(least), max(int(most) + 2 - self._orbits.shape[1], int(least) + 1), count
        )

    def _batch(self, rng: np.random.Generator, tick: Tick) -> Made:
        board, orbits = self.variant.board, self._orbits
        batcher = batcher_for(board, tick)
        seeds = _seed_grids(board, self._grids_a_round, rng)
        solutions = domains_of(board, seeds)
        plan = next(sudoku_plans(board.order**3))
        is_possible = batcher.deduce(solutions, PAIRS) != REFUTED
        seeds, solutions = seeds[is_possible], solutions[is_possible]
        batcher.iterate(solutions, PAIRS, plan, rng.bytes(4 * LANES), LANES)
        solutions = solutions[completes(board, seeds, grids_of(solutions))]
        givens, fewest = grids_of(solutions), self._fewest(rng, len(solutions))
        for turn in rng.permuted(np.tile(np.arange(len(orbits)), (len(givens), 1)), axis=1).T:
            tick()
            fewer = givens.copy()
            np.put_along_axis(fewer, orbits[turn], 0, axis=1)
            is_sound = self._are_sound(batcher, domains_of(board, fewer))
            if self.givens:
                is_sound &= np.count_nonzero(fewer, axis=1) >= fewest
            givens[is_sound] = fewer[is_sound]
        is_wanted = np.ones(len(givens), bool)
        if self.difficulty:
            is_wanted = sudoku_grades(batcher, domains_of(board, givens)) == SUDOKU_GRADES.index(
                self.difficulty
            )
        pairs = zip(givens[is_wanted], grids_of(solutions)[is_wanted], strict=True)
        return [
            (Sudoku(board, own.tobytes(), self.variant.notation), whole) for own, whole in pairs
        ]

    def _are_sound(self, batcher: Batcher, domains: Domains) -> Flags:
        """Whether each is shown to be unique: by the difficulty's rules, or else by search."""
        if self.difficulty in SUDOKU_RULES:
            return batcher.deduce(domains, SUDOKU_RULES[self.difficulty]) == COMPLETE
        seconds = _SEARCH_SECONDS.get(batcher.board.order, 100.0)
        found = batcher.search(domains, 2, seconds)
        return (found.answers == 1) & ~found.is_abandoned

    def _one(self, rng: np.random.Generator, tick: Tick) -> Made:
        from drsolve.making.variants import rival_of, thinned, with_cages

        options = Options(seed=int(rng.integers(1 << 62)), jobs=1, timeout=_FILLING_SECONDS)
        if (filled := solve(self.variant, options)).solution is None:
            raise InputError(f"no grid was found for these rules: {filled.message}")
        solution = filled.solution.ravel().astype(np.uint8)
        variant = with_cages(self.variant, solution, rng, tick) if self.killer else self.variant

        def is_sound(givens: Grids) -> bool:
            puzzle = replace(variant, givens=givens.tobytes())
            if self.difficulty not in SUDOKU_RULES:
                return rival_of(puzzle, solution, tick) is None
            grades = sudoku_grade(puzzle, tick), self.difficulty
            return min(grades, key=SUDOKU_GRADES.index) == grades[0]

        givens = thinned(
            solution, rng.permutation(self._orbits), self._fewest(rng, 1).item(), is_sound
        )
        puzzle = replace(variant, givens=givens.tobytes())
        return [(puzzle, solution)] if self._has_grade(puzzle, tick) else []

    def _has_grade(self, puzzle: Sudoku, tick: Tick) -> bool:
        return not self.difficulty or sudoku_grade(puzzle, tick) == self.difficulty

    def _rated(
        self, puzzle: Sudoku, solution: Grids, rng: np.random.Generator, tick: Tick
    ) -> Sudoku | None:
        """Givens come back for as long as it is too hard."""
        from drsolve.techniques.rating import rating_of

        assert self.rating
        givens = puzzle.cells.copy()
        spare = iter(rng.permutation(self._orbits[givens[self._orbits[:, 0]] == 0]))
        while (rating := rating_of(puzzle, tick)) > self.rating[1]:
            orbit = next(spare)
            givens[orbit] = solution[orbit]
            puzzle = replace(puzzle, givens=givens.tobytes())
        if rating >= max(self.rating[0], _EASIEST) and self._has_grade(puzzle, tick):
            return puzzle
        return None


def _seed_grids(board: Board, count: int, rng: np.random.Generator) -> Grids:
    """A batch shares DR's starts, so its grids must differ from the outset.

    Each has random boxes down the diagonal, which share no row or column.
    """
    order = board.order
    height, width = usual_box(order)
    seeds = np.zeros((count, order, order), np.uint8)
    values = np.tile(np.arange(1, order + 1), (count, 1))
    for box in range(height):
        rows = slice(box * height, (box + 1) * height)
        columns = slice(box * width, (box + 1) * width)
        seeds[:, rows, columns] = rng.permuted(values, axis=1).reshape(count, height, width)
    return seeds.reshape(count, -1)
