"""Clauses for the prover, built in blocks of equal width."""

from functools import cache
from math import prod

import numpy as np
from numpy.typing import ArrayLike, NDArray

TRUE_LITERAL = 1
MOST_CLAUSES = 1_000_000  # for which the prover is called unasked: about 300 MB
_WIDEST_PAIRWISE = 25


def at_most_one_clauses(sizes: NDArray[np.integer]) -> int:
    return int(np.where(sizes <= _WIDEST_PAIRWISE, sizes * (sizes - 1) // 2, 3 * sizes).sum())


class Cnf:
    """Variable 1 is true, so that known facts can stand in clauses. The model's own come next.

    With `equal_weights`, every solution makes as many of the model's variables true.
    """

    def __init__(self, model_variables: int, equal_weights: bool = False) -> None:
        self.count, self.equal_weights = 1, equal_weights
        self.blocks: list[NDArray[np.int32]] = []
        self.own = self.fresh(model_variables)

    def __len__(self) -> int:
        return sum(map(len, self.blocks))

    def fresh(self, *shape: int) -> NDArray[np.int32]:
        first = self.count + 1
        self.count += prod(shape)
        return np.arange(first, self.count + 1, dtype=np.int32).reshape(shape)

    def add_rows(self, clauses: NDArray[np.integer]) -> None:
        if TRUE_LITERAL in clauses:
            clauses = clauses[(clauses != TRUE_LITERAL).all(axis=1)]
        self.blocks.append(clauses.astype(np.int32))

    def add(self, *literals: ArrayLike) -> None:
        """A clause for each position of the arrays, which broadcast against each other."""
        self.add_rows(np.stack(np.broadcast_arrays(*literals), axis=-1).reshape(-1, len(literals)))

    def add_each(self, heads: NDArray, owners: NDArray, literals: NDArray) -> None:
        """A clause for each row of `heads`, with those `literals` too whose owner is that row."""
        sizes = np.bincount(owners, minlength=len(heads))
        firsts, literals = sizes.cumsum() - sizes, literals[owners.argsort(kind="stable")]
        for size in sorted(set(sizes.tolist())):
            rows = np.flatnonzero(sizes == size)
            self.add_rows(np.hstack([heads[rows], literals[firsts[rows, None] + np.arange(size)]]))

    def at_most_one(self, groups: NDArray[np.integer]) -> None:
        """In each row: by pairs if it is short, or else by a ladder of 'one so far' variables."""
        count, size = groups.shape
        if size <= _WIDEST_PAIRWISE:
            self.add_rows(-groups[:, _pairs(size)].reshape(-1, 2))
        else:
            seen = self.fresh(count, size - 1)
            self.add(-groups[:, :-1], seen)
            self.add(-seen[:, :-1], seen[:, 1:])
            self.add(-seen, -groups[:, 1:])


@cache
def _pairs(size: int) -> NDArray[np.intp]:
    return np.argwhere(np.tri(size, k=-1))
