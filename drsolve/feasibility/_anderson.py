"""Anderson's acceleration of a fixed-point iteration z ← z + r(z)."""

from collections import deque

import numpy as np
from numpy.linalg import norm

MEMORY = 10


class Anderson:
    """Combines the last few iterates so that their residuals r cancel as nearly as they can.

    A combination that turns out to have a larger residual is dropped for the plain step, which
    never has one if the iteration is nonexpansive.
    """

    def __init__(self) -> None:
        self._plain_steps: deque[np.ndarray] = deque(maxlen=MEMORY)
        self._residuals: deque[np.ndarray] = deque(maxlen=MEMORY)

    def went_astray(self, residual: np.ndarray) -> bool:
        """Is the iterate that `after` last gave, which has this residual, to be dropped?"""
        return len(self._residuals) > 1 and bool(norm(residual) > norm(self._residuals[-1]))

    def after(self, z: np.ndarray, residual: np.ndarray) -> np.ndarray:
        """The next iterate."""
        if self.went_astray(residual):
            plain_step = self._plain_steps[-1]
            self._plain_steps.clear()
            self._residuals.clear()
            return plain_step.reshape(z.shape)

        self._plain_steps.append((z + residual).ravel())
        self._residuals.append(residual.ravel())
        size = norm(residual)
        if len(self._residuals) == 1 or not size:
            return z + residual
        changes = np.diff(np.array(self._residuals), axis=0) / size
        gram = (changes.conj() @ changes.T).real
        # Changes that are mere rounding must not send the iterate far away.
        gram += (1e-12 + 1e-10 * gram.trace()) * np.eye(len(gram))
        weights = np.linalg.solve(gram, (changes.conj() @ residual.ravel()).real / size)
        correction = weights @ np.diff(np.array(self._plain_steps), axis=0)
        return z + residual - correction.reshape(z.shape)
