"""The quick way through a library gives the driver's results."""

import pytest

from drsolve.formats import sudoku_from
from drsolve.solver.batch import solve_batch
from drsolve.solver.options import Options
from tests.support import HARD, IMPOSSIBLE, NASTY, facts, solve


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"no_presolve": True},
        {"restarts": 2, "seed": 4},
        {"unique": True},
        {"unique": True, "no_presolve": True},
        {"all": True, "count": 2},
    ],
)
def test_a_batch_gives_the_drivers_results(options):
    easy = "".join(map(str, solve(sudoku_from(NASTY)).solution.flat))[:-9] + "." * 9
    puzzles = [
        sudoku_from(line)
        for line in [*HARD, easy, "." * 81, "." + NASTY[1:], IMPOSSIBLE, "11" + "." * 79]
    ]
    batch = solve_batch(puzzles, Options(**options), lambda: None)
    assert batch[-2:] == [None, None]
    for puzzle, result in zip(puzzles[:-2], batch, strict=False):
        assert facts(result) == facts(solve(puzzle, **options))
