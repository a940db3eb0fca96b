"""Running totals over many results."""

from array import array
from collections import Counter

import numpy as np

from drsolve.solver.result import Result


class Tally:
    def __init__(self) -> None:
        self.statuses: Counter[str] = Counter()
        self.deciders: Counter[str] = Counter()
        self.grades: Counter[str] = Counter()
        self.ratings: Counter[float] = Counter()
        self.verdicts: Counter[str] = Counter()
        self.iterations = array("d")  # of the runs that DR solved
        self.seconds = array("d")  # of every puzzle that could be read

    def add(self, result: Result) -> None:
        self.statuses[result.status] += 1
        if result.found_by:
            self.deciders[result.found_by] += 1
        if result.grade:
            self.grades[result.grade] += 1
        if result.rating is not None:
            self.ratings[result.rating] += 1
        if result.solutions == 1:
            self.verdicts["unique" if result.exhaustive else "not proved unique"] += 1
        elif result.solutions:
            self.verdicts["not unique"] += 1
        if result.found_by == "dr":
            self.iterations.append(result.iterations)
        if result.status != "invalid":
            self.seconds.append(result.seconds)

    @property
    def runs(self) -> int:
        return self.statuses.total()

    @property
    def solved(self) -> int:
        return self.statuses["solved"]

    def histogram(self, most_bins: int) -> tuple[list[int], list[int]]:
        """Counts of iterations, and the bins' edges: round numbers, each the last of its bin."""
        largest = int(max(self.iterations, default=1))
        widths = (digit * 10**power for power in range(20) for digit in (1, 2, 5))
        width = next(width for width in widths if width * most_bins >= largest)
        counts = np.bincount((np.array(self.iterations, int) - 1) // width).tolist()
        return counts, list(range(0, (len(counts) + 1) * width, width))
