"""The results of many Sudokus, as arrays."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from drsolve.solver.accounting import add_run, add_solutions, new_result, set_solved
from drsolve.solver.options import SUDOKU_GRADES, Options
from drsolve.solver.result import Decider, Result

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from drsolve.puzzles.sudoku.stack import Grids, Sudokus


class Answers(NamedTuple):
    """Consecutive puzzles that are solved, checked and judged. Each array has a row for each."""

    puzzles: Sudokus
    options: Options
    lanes: int
    grids: Grids
    is_deduced: NDArray[np.bool_]  # whether presolve was enough
    iterations: NDArray[np.int64]
    seconds: NDArray[np.float64]
    counts: NDArray[np.int64]  # of solutions: 1, or 2 for several; 0 if not asked for
    others: Grids  # where there are several
    grades: NDArray[np.int64]  # places in SUDOKU_GRADES, if asked for

    def part(self, first: int, stop: int) -> Answers:
        rows = slice(first, stop)
        arrays: dict[str, Any] = {
            name: own[rows] for name, own in self._asdict().items() if isinstance(own, np.ndarray)
        }
        return self._replace(puzzles=self.puzzles[rows], **arrays)

    def results(self) -> Iterator[Result]:
        board, options = next(iter(self.puzzles)).board, self.options
        finder: Decider = "search" if options.searches else "dr"
        shape = board.height, board.width
        grids = self.grids.astype(np.int64).reshape(-1, *shape)
        facts = self.is_deduced, self.iterations, self.seconds, self.counts, self.grades
        rows = zip(self.puzzles, grids, *(fact.tolist() for fact in facts), strict=True)
        for row, (puzzle, grid, is_deduced, steps, seconds, count, grade) in enumerate(rows):
            result = new_result(puzzle, options)
            if steps:
                add_run(result, self.lanes, steps)
            set_solved(result, "presolve" if is_deduced else finder, grid, steps)
            if count == 1:
                result.exhaustive = True
            elif count == 2:
                add_solutions(result, [self.others[row].astype(np.int64).reshape(shape)])
            result.seconds, result.grade = seconds, SUDOKU_GRADES[grade] if options.grade else None
            yield result
