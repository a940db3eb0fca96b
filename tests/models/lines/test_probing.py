"""Probing loses no solution, and shows more than line logic does."""

import numpy as np
import pytest

from tests.support import (
    as_set,
    by_cadical,
    core_of,
    painted,
    random_nonogram,
    solve,
)


@pytest.mark.parametrize("seed", range(12))
def test_probing_keeps_every_solution(seed):
    puzzle = random_nonogram(seed, 11, 12, colors=1 + seed // 9)
    core = core_of(puzzle)
    solutions = list(by_cadical(core))
    probed = core.probed(solutions[0], 10, lambda: None)
    assert as_set(by_cadical(probed)) == as_set(solutions)
    assert as_set(core.neighbours(solutions[0])) <= as_set(solutions[1:])


def test_probing_proves_what_line_logic_cannot():
    proved = 0
    for seed in range(30):
        puzzle = painted(np.random.default_rng(seed).random((20, 20)) < 0.52)
        core, first = core_of(puzzle), puzzle.encode(solve(puzzle).solution)
        proved += core.open.size > 0 and core.probed(first, 10, lambda: None).open.size == 0
    assert proved
