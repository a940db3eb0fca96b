"""The lines model: rows and columns with run-length clues. A variable is a cell and a colour."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.kernels.layout import OPEN, TRUE
from drsolve.kernels.lines.layout import Lines
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import Contradiction, Model, Premise, Run, Tick
from drsolve.models.cnf import Cnf
from drsolve.models.lines.clauses import CLAUSES_PER_OFFSET, encode_lines
from drsolve.models.lines.clues import Clue, packed_clues
from drsolve.models.lines.core import LinesCore, line_work
from drsolve.models.lines.logic import Cases, values_of
from drsolve.models.lines.placements import Placements
from drsolve.models.paper_run import PaperRun

if TYPE_CHECKING:
    from drsolve.sets import Set


MAX_VARIABLES = 4_000_000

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
        self.clues = packed_clues(rows, columns, colors)
        self.possible = np.ones((len(rows), len(columns), colors + 1), bool)
        if givens is not None:
            cells = np.array(givens)[..., None]
            self.possible = (cells < 0) | (cells == np.arange(colors + 1))
        self.known = values_of(self.possible)

    @property
    def premises(self) -> list[Premise]:
        return [Premise("line", n) for n in range(self.clues.height + self.clues.width)]

    def presolve(self, deduce: bool, tick: Tick) -> LinesCore:
        if not deduce:
            return LinesCore(self._anywhere, self.possible)
        case, height = Cases(self._anywhere, self.possible), self.clues.height
        if (line := case.deduce(tick)) is not None:
            name = f"row {line + 1}" if line < height else f"column {line - height + 1}"
            raise Contradiction(f"{name} cannot be completed, given the lines that cross it")
        return LinesCore(case.placements, case.possible())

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

    def guarded_cnf(self) -> tuple[Cnf, dict[Premise, int]]:
        cnf = Cnf(self.known.size)
        cnf.add(np.where(self.known == TRUE, cnf.own, -cnf.own)[self.known != OPEN])
        guards = cnf.fresh(len(self.premises))
        encode_lines(cnf, self._anywhere, cnf.own, guards)
        return cnf, dict(zip(self.premises, guards.tolist(), strict=True))

    @cached_property
    def _anywhere(self) -> Placements:
        return Placements.anywhere(self.clues)

    @cached_property
    def _whole_lines(self) -> Lines:
        return self._anywhere.lines(np.arange(self.known.size))
