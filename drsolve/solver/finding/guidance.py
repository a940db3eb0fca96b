"""Let the prover finish a run that has nearly succeeded."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from drsolve.solver.budget import Expired

if TYPE_CHECKING:
    from drsolve.solver.prover.client import Answer, Prover

_SECONDS_PER_ASSUMPTION = 2e-6  # nominal, each time that it is put


def finish(prover: Prover, votes: NDArray[np.floating], seconds: float, expired: Expired) -> Answer:
    """Assume what all lanes agree on, and drop the assumptions that clash until the rest hold.

    `votes` is as for a run. The answer is unsatisfiable only if that needed no assumption.
    """
    literals = prover.literals(votes > 0.5)
    assumed = literals[(votes == 0) | (votes == 1)]
    while True:
        answer = prover.solve(seconds, expired, assumed.tolist())
        if not answer.core:
            return answer
        seconds -= answer.seconds + _SECONDS_PER_ASSUMPTION * assumed.size
        assumed = assumed[~np.isin(assumed, answer.core)]
