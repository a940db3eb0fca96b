"""The lines model: rows and columns with run-length clues. A variable is a cell and a colour."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.kernels.lines.layout import Clues, Deduction, Lines
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import Contradiction, Model, Run, Values
from drsolve.models.cnf import Cnf
from drsolve.models.lines.clauses import CLAUSES_PER_OFFSET, encode_lines
from drsolve.models.lines.core import LinesCore, line_work
from drsolve.models.lines.placements import Placements
from drsolve.models.paper_run import PaperRun

if TYPE_CHECKING:
    from drsolve.sets import Set

Clue = Sequence[tuple[int, int]]  # of (length, colour)

MAX_VARIABLES = 4_000_000
_SLICE_EFFORT = 5_000_000

_propagate = Kernel("lines.logic.propagate")
_advance_paper = Kernel("paper.advance_lines")


class LinesModel(Model):
    """Every clue must fit its line. `givens` holds a colour for each cell, or -1."""

    def __init__(
        self,
        rows: Sequence[Clue],
        columns: Sequence[Clue],
        colors: int,
        givens: Sequence[Sequence[int]] | None,
    ) -> None:
        if (size := len(rows) * len(columns) * colors) > MAX_VARIABLES:
            raise InputError(f"cells times colours is {size:,}; the limit is {MAX_VARIABLES:,}")
        self.colors = colors
        self.clues = _packed(rows, columns)
        self.domain = np.full(len(rows) * len(columns), 2 ** (colors + 1) - 1, np.int64)
        if givens is not None:
            cells = np.array(givens, np.int64).ravel()
            self.domain[cells >= 0] = 1 << cells[cells >= 0]
        self.known = self._values(self.domain)

    @property
    def premises(self) -> list[int]:
        """The lines, rows first."""
        return list(range(self.clues.height + self.clues.width))

    def presolve(self, deduce: bool, tick: Callable[[], None]) -> LinesCore:
        if not deduce:
            return LinesCore(self.known, self._anywhere)
        clues, side = self.clues, max(self.clues.height, self.clues.width) + 1
        low, high = np.zeros((2, clues.length.size), np.int32)
        stale = np.ones(clues.height + clues.width, np.uint8)
        work = Deduction(
            domain=self.domain.copy(),
            stale=stale,
            low=low,
            high=high,
            cells=np.empty(side, np.int64),
            seen=np.empty(side, np.int64),
            wanted=np.empty(side, np.uint8),
            marks=np.empty(side * side, np.uint8),
        )
        while stale.any():
            tick()
            if (line := _propagate(clues, work, _SLICE_EFFORT)) >= 0:
                name = (
                    f"row {line + 1}"
                    if line < clues.height
                    else f"column {line - clues.height + 1}"
                )
                raise Contradiction(f"{name} cannot be completed, given the lines that cross it")
        return LinesCore(self._values(work.domain), Placements(clues, self.colors, low, high, True))

    def paper_run(self, start: NDArray[np.float64], project: bool) -> Run:
        lines = self._whole_lines
        constraints = lines, line_work(lines, 1, np.float64)
        return PaperRun(_advance_paper, constraints, lines.variable, self.known, start, project)

    def sets(self) -> list[Set]:
        from drsolve.models.numpy_run import line_sets

        return line_sets(self._whole_lines, self.known)

    @property
    def clauses(self) -> int:
        return CLAUSES_PER_OFFSET * self._anywhere.offsets + 2 * self.known.size

    def guarded_cnf(self) -> tuple[Cnf, dict[int, int]]:
        cnf = Cnf(self.known.size)
        cnf.add(np.where(self.known == TRUE, cnf.own, -cnf.own)[self.known != OPEN])
        guards = cnf.fresh(len(self.premises))
        encode_lines(cnf, self._anywhere, cnf.own, guards)
        return cnf, dict(enumerate(guards.tolist()))

    @cached_property
    def _anywhere(self) -> Placements:
        return Placements.anywhere(self.clues, self.colors)

    @cached_property
    def _whole_lines(self) -> Lines:
        return self._anywhere.lines(np.arange(self.known.size))

    def _values(self, domain: NDArray[np.int64]) -> Values:
        bit = 2 << np.arange(self.colors)
        possible = np.where(domain[:, None] == bit, TRUE, OPEN)
        return np.where(domain[:, None] & bit, possible, FALSE).astype(np.uint8).ravel()


def _packed(rows: Sequence[Clue], columns: Sequence[Clue]) -> Clues:
    clues = [*rows, *columns]
    counts = [len(clue) for clue in clues]
    first_block = np.cumsum([0, *counts], dtype=np.int32)
    blocks = np.fromiter(chain.from_iterable(chain.from_iterable(clues)), np.int32)
    length, color = blocks[::2].copy(), blocks[1::2].copy()
    # Each block takes its length, and one cell more if the next has the same colour.
    before = np.zeros_like(length)
    before[1:] = (length[:-1] + (color[1:] == color[:-1])).cumsum()
    leftmost = before - before[first_block[:-1].repeat(counts)]
    return Clues(len(rows), len(columns), first_block, length, color, leftmost)
