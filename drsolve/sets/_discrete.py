"""Sets of finitely many points. Where several are nearest, each says which wins."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from drsolve.errors import InputError
from drsolve.sets._checks import as_array, as_count, as_list, as_real


class FiniteSet:
    """{points[0], points[1], …}. P(x) is the first of the nearest."""

    def __init__(self, points: ArrayLike) -> None:
        self._points = np.atleast_1d(as_array(points, "points"))

    def project(self, x: ArrayLike) -> np.ndarray:
        offsets = self._points - as_array(x, "x", self._points.shape[1:])
        distances = np.linalg.norm(offsets.reshape(len(offsets), -1), axis=1)
        return np.array(self._points[distances.argmin()])


class EntriesFrom:
    """The arrays whose entries all occur in `values`. P(x) takes for each the first nearest."""

    def __init__(self, values: ArrayLike) -> None:
        self._values = as_array(values, "values").ravel()

    def project(self, x: ArrayLike) -> np.ndarray:
        distances = np.abs(np.subtract.outer(as_array(x, "x"), self._values))
        return self._values[distances.argmin(axis=-1)]


class OneHot:
    """The standard basis vectors. P(x) has its 1 where x is largest, the first such place."""

    def project(self, x: ArrayLike) -> np.ndarray:
        x = as_array(x, "x")
        return self._project_rows(x.reshape(1, -1)).reshape(x.shape)

    def _project_rows(self, rows: np.ndarray) -> np.ndarray:
        nearest = np.zeros(rows.shape)
        nearest[np.arange(len(rows)), rows.real.argmax(axis=1)] = 1
        return nearest


class Permutations:
    """The arrangements of `values`, repeats included.

    P(x) puts the k-th largest value where x has its k-th largest entry. Of equal entries the
    earlier counts as larger, so that Permutations([1, 0, …, 0]) agrees with OneHot().
    """

    def __init__(self, values: ArrayLike) -> None:
        self._descending = np.sort(as_real(values, "values"), axis=None)[::-1]

    def project(self, x: ArrayLike) -> np.ndarray:
        x = as_array(x, "x")
        return self._project_rows(x.reshape(1, -1)).reshape(x.shape)

    def _project_rows(self, rows: np.ndarray) -> np.ndarray:
        places, values = rows.shape[1], len(self._descending)
        if places != values:
            raise InputError(f"x has {places} entries, but there are {values} values to arrange")
        nearest = np.empty(rows.shape)
        largest_first = np.argsort(-rows.real, axis=1, kind="stable")
        np.put_along_axis(nearest, largest_first, self._descending, axis=1)
        return nearest


class NonogramLine:
    """The 0/1 vectors whose runs of ones have the lengths in `clue`; [] and [0] mean no runs.

    P(x) maximises the sum of x − ½ over the ones; of equally good placements, the leftmost wins.
    Without a `length`, any x that is long enough will do.
    """

    def __init__(self, clue: Iterable[int], length: int | None = None) -> None:
        runs = [as_count(run, "each run of a clue") for run in as_list(clue, "clue")]
        if 0 in runs and len(runs) > 1:
            raise InputError(f"the clue {runs} mixes 0 with other runs")
        self._blocks = [run for run in runs if run]
        self._leftmost_starts = np.cumsum([0, *(block + 1 for block in self._blocks)])[:-1]
        self._shape = None
        if length is not None:
            self._shape = (as_count(length, "length", least=1),)
            self._slack(length)

    def project(self, x: ArrayLike) -> np.ndarray:
        gain = as_array(x, "x", self._shape).real - 0.5
        if gain.ndim != 1:
            raise InputError(f"x has shape {gain.shape}, but a nonogram line is a vector")
        slack = self._slack(len(gain))

        # A block's offset is its shift from its leftmost place; offsets never fall along the line.
        # totals[k][offset] is the most that blocks 0..k can gain with block k at that offset.
        totals = []
        best_so_far = np.zeros(slack + 1)
        for start, block in zip(self._leftmost_starts, self._blocks, strict=True):
            covered = np.correlate(gain[start : start + block + slack], np.ones(block))
            totals.append(best_so_far + covered)
            best_so_far = np.maximum.accumulate(totals[-1])

        line = np.zeros(len(gain))
        offset = slack
        for k in reversed(range(len(totals))):
            offset = int(totals[k][: offset + 1].argmax())
            start = self._leftmost_starts[k] + offset
            line[start : start + self._blocks[k]] = 1
        return line

    def _slack(self, length: int) -> int:
        needed = max(0, sum(self._blocks) + len(self._blocks) - 1)
        if needed > length:
            raise InputError(f"the clue {self._blocks} needs {needed} cells, not {length}")
        return length - needed
