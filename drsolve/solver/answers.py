"""The results of many Sudokus, as arrays."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import fields
from itertools import repeat
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np

from drsolve.solver.accounting import add_solutions
from drsolve.solver.options import SUDOKU_GRADES, Options
from drsolve.solver.result import Result

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from drsolve.puzzles.sudoku.stack import Grids, Sudokus

AnyResult = TypeVar("AnyResult", bound=Result)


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

    def results(self, kind: type[AnyResult]) -> Iterator[AnyResult]:
        """As the driver would fill them in, but column by column, which is four times as quick."""
        options = self.options
        puzzles = list(self.puzzles)
        shape = puzzles[0].board.height, puzzles[0].board.width
        grids = list(self.grids.astype(np.int64).reshape(-1, *shape))
        origins = [getattr(puzzle, "origin", (None, 1)) for puzzle in puzzles]
        finders = np.array(["search" if options.searches else "dr", "presolve"], object)
        columns: dict[str, Iterable[Any]] = {
            "source": map(itemgetter(0), origins),
            "index": map(itemgetter(1), origins),
            "title": map(attrgetter("title"), puzzles),
            "status": repeat("solved"),
            "solution": grids,
            "found_by": finders[self.is_deduced.astype(int)].tolist(),
            "method": repeat(options.method),
            "seed": repeat(options.seed),
            "iterations": self.iterations.tolist(),
            "total_iterations": (self.lanes * self.iterations).tolist(),
            "starts": (self.lanes * (self.iterations > 0)).tolist(),
            "seconds": self.seconds.tolist(),
        }
        if options.limit:
            columns["solutions"] = repeat(1)
            columns["exhaustive"] = (self.counts == 1).tolist()
        if options.limit and options.all:
            columns["all_solutions"] = ([grid] for grid in grids)
        if options.grade:
            columns["grade"] = (SUDOKU_GRADES[grade] for grade in self.grades.tolist())
        # Each field without a column keeps its default.
        in_order = [columns.get(field.name, repeat(field.default)) for field in fields(Result)]
        results = list(map(kind, *in_order))
        for result, puzzle in zip(results, puzzles, strict=True):
            result.puzzle = puzzle
        for row in np.flatnonzero(self.counts == 2).tolist():
            add_solutions(results[row], [self.others[row].astype(np.int64).reshape(shape)])
        return iter(results)
