"""Boards, frames and charts, drawn through the command."""

import pytest
from PIL import Image

from tests.support import PUZZLES, SMALL, run


@pytest.mark.parametrize(
    "arguments",
    [
        ["sudoku", SMALL, "--no-presolve"],
        ["nonogram", PUZZLES / "sailboat.json", "--no-presolve"],
        ["queens", 5, "--unique"],
    ],
)
def test_every_picture_is_drawn(arguments, tmp_path):
    names = {"image": "a.png", "plot": "b.png", "trace": "c.svg", "frames": "d.gif"}
    run(*arguments, *(f"--{option}={tmp_path / name}" for option, name in names.items()))
    for name in "a.png", "b.png", "d.gif":
        with Image.open(tmp_path / name) as image:
            darkest, lightest = image.convert("L").getextrema()
            assert (darkest < 90, lightest) == (True, 255)
    assert "<svg" in (tmp_path / "c.svg").read_text()
