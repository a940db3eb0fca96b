"""The paper's integer model of Sudoku."""

import numpy as np

from drsolve.api.values import sudoku_from
from drsolve.solver.finding.integer_model import IntegerRun
from tests.support import SMALL


def test_the_integer_model_rounds_exact_halves_one_way():
    run = IntegerRun(sudoku_from(SMALL), "dr", np.random.default_rng(0))
    run.shadow = np.full(16, 2.5)
    assert run.values(0).reshape(16, 4).tolist() == [[False, True, False, False]] * 16
