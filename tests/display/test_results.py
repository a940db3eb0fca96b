"""How a result shows itself in `print` and in a notebook."""

import pickle
from dataclasses import asdict

import drsolve
from tests.support import SMALL


def test_a_result_draws_itself():
    (result,) = drsolve.solve_all(drsolve.read(f"{SMALL} # <b>bold\x1b[2J", "sudoku"))
    assert str(result).splitlines()[:3] == ["<b>bold?[2J", "╭─────┬─────╮", "│ 1 2 │ 3 4 │"]
    assert str(pickle.loads(pickle.dumps(result))) == str(result)
    assert "puzzle" not in asdict(result)
    assert "&lt;b&gt;bold" in result._repr_html_()
    assert "data:image/png" in result._repr_html_()
