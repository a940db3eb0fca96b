"""Fill in a 30×30 matrix of rank 2 from about 40% of its entries."""

import numpy as np

from drsolve import find_feasible, sets

rng = np.random.default_rng(0)
matrix = rng.normal(size=(30, 2)) @ rng.normal(size=(2, 30))
known = rng.random(matrix.shape) < 0.4

constraints: list[sets.Set] = [sets.FixedEntries(known, matrix), sets.BoundedRank(2)]
result = find_feasible(constraints, shape=matrix.shape, relaxation=0.5)

print(f"{result.status} in {result.total_iterations} iterations from {known.sum()} entries")
print(f"largest error in an entry: {np.abs(result.closest - matrix).max():.1e}")
