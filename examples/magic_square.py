"""A 4×4 magic square with 1 in its corner, using a set of one's own beside ready ones."""

import numpy as np

from drsolve import find_feasible, sets


class SumsTo:
    """{x : the entries of x add up to `total`}. P(x) shares the shortfall equally."""

    convex = True

    def __init__(self, total: float) -> None:
        self.total = total

    def project(self, x: np.ndarray) -> np.ndarray:
        return x + (self.total - x.sum()) / x.size


cells = np.arange(16).reshape(4, 4)
rules: list[sets.Set] = [
    sets.Permutations(range(1, 17)),
    sets.Along(SumsTo(34), axis=0),
    sets.Along(SumsTo(34), axis=1),
    sets.OnGroups(SumsTo(34), [cells.diagonal(), np.fliplr(cells).diagonal()]),
    sets.FixedEntries(cells == 0, 1),
]
result = find_feasible(rules, shape=(4, 4))

print(f"{result.status} in {result.total_iterations} iterations")
print(result.closest.astype(int))
