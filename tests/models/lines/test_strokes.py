"""The preference for strokes, on a drawing that stalls without it."""

import numpy as np

from benchmarks.pictures import contours
from drsolve.models.lines import strokes
from drsolve.models.lines.schedule import is_drawing
from tests.support import painted, random_nonogram, solve


def test_a_preference_for_strokes_ends_a_stall(monkeypatch):
    puzzle = painted(contours(60, np.random.default_rng([1, 60])))
    assert is_drawing(puzzle.model().clues)
    assert not is_drawing(random_nonogram(0, 60, 60).model().clues)
    options = {"no_sat": True, "restarts": 47, "max_iter": 800}
    assert solve(puzzle, **options).found_by == "dr"
    monkeypatch.setattr(strokes, "WORTH", (0,) * 102)
    assert solve(puzzle, **options).status == "unsolved"
