"""A run of the paper's own iteration, on either model."""

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.layout import OPEN, Copies
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import Frame, Run, Values

_SECONDS_PER_COPY, _SECONDS_PER_EDGE = 1e-8, 2e-9


class PaperRun(Run):
    """`members` names the variable of each copy in the constraints; givens add one more set."""

    def __init__(
        self,
        kernel: Kernel,
        constraints: tuple,
        members: NDArray[np.int32],
        known: Values,
        start: NDArray[np.float64],
        project: bool,
        edges: int = 0,
    ) -> None:
        given_copies = np.arange(known.size if (known != OPEN).any() else 0, dtype=np.int32)
        variable = np.concatenate([members, given_copies])
        degree = np.bincount(variable, minlength=known.size).astype(float)
        self.progress = np.zeros(1, np.int64)
        self.copies = Copies(
            progress=self.progress,
            variables=known.size,
            copies=variable.size,
            variable=variable,
            x=start[variable],
            projected=np.zeros(variable.size),
            degree=degree,
            mean=start.copy(),
            total=np.zeros(known.size),
            given=known,
        )
        self.cost = _SECONDS_PER_COPY * (variable.size + 100) + _SECONDS_PER_EDGE * edges
        self._call = lambda until: kernel(constraints, self.copies, project, until)

    def advance(self, until: int) -> int | None:
        return 0 if self._call(until) else None

    def frame(self, lane: int) -> Frame:
        return Frame.of(self.copies.mean.copy(), self.copies.variable, self.copies.projected)
