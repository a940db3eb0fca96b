"""Runs on groups, where a variable has too many copies for integers."""

import numpy as np
import pytest

from drsolve.models.groups import core as groups_core
from drsolve.models.groups.constraints import Constraints
from drsolve.puzzles.formula import Formula
from drsolve.puzzles.queens import Queens
from tests.support import STAR, core_of, solve


def test_a_variable_may_be_in_any_number_of_groups():
    assert solve(STAR, no_presolve=True, no_sat=True).found_by == "dr"
    hub = Formula(40_001, tuple((1, other) for other in range(2, 40_002)))
    assert solve(hub, no_sat=True).found_by == "dr"


def test_floats_take_the_step_that_integers_do(monkeypatch):
    core = core_of(Queens(3), deduce=False)
    runs = [core.run(next(core.plans()), bytes(range(64)), 16)]
    monkeypatch.setattr(groups_core, "_MOST_COPIES_IN_INTEGERS", 0)
    runs.append(core.run(next(core.plans()), bytes(range(64)), 16))
    for run in runs:
        run.advance(1)
    assert runs[1].starts.x.dtype == np.float32
    assert np.mean(abs(runs[0].starts.x - runs[1].starts.x) < 8) > 0.98  # but for near ties


@pytest.mark.parametrize("variable", [-1, 3])
def test_a_variable_out_of_range_never_reaches_a_kernel(variable):
    with pytest.raises(ValueError, match="outside 0 to 2"):
        Constraints(3, at_most_one=[[0, variable]])
