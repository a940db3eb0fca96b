"""The prover finishes a run that has nearly succeeded."""

import pytest

from drsolve.solver.finding import guidance
from drsolve.solver.prover.client import Prover
from tests.support import core_of, random_nonogram, solve


@pytest.mark.parametrize("seed", range(3))
def test_the_prover_drops_the_wrong_part_of_a_guide(seed):
    puzzle = random_nonogram(seed, 15, 15)
    core = core_of(puzzle, deduce=False)
    votes = puzzle.encode(solve(puzzle).solution).astype(float)
    votes[seed::37] = 1 - votes[seed::37]
    prover = Prover(core.cnf())
    answer = guidance.finish(prover, votes, 60, lambda: False)
    prover.close()
    assert puzzle.check(puzzle.decode(answer.values))
