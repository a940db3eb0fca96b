"""Groups as clauses."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.groups.layout import (
    AT_LEAST_ONE,
    AT_MOST_ONE,
    EXACTLY_ONE,
    Groups,
)
from drsolve.models.cnf import Cnf, at_most_one_clauses
from drsolve.models.groups.constraints import by_shape


def clause_count(groups: Groups) -> int:
    return groups.rule.size + at_most_one_clauses(
        np.diff(groups.start)[groups.rule != AT_LEAST_ONE]
    )


def encode_groups(cnf: Cnf, groups: Groups, guards: NDArray[np.integer]) -> None:
    """A group needs a true member only while its guard holds."""
    for rule, numbers, members in by_shape(groups):
        if rule in (EXACTLY_ONE, AT_LEAST_ONE):
            cnf.add_rows(np.column_stack([cnf.own[members], -guards[numbers]]))
        if rule in (EXACTLY_ONE, AT_MOST_ONE):
            cnf.at_most_one(cnf.own[members])
