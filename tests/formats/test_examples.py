"""Each example in docs/examples.md is read as the puzzle that its section says."""

import io
import re

import pytest

import drsolve
from tests.support import ESCARGOT, ROOT, SMALL

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

SECTIONS = (ROOT / "docs/examples.md").read_text(encoding="utf-8").split("\n## ")


def examples(heading):
    (section,) = (one for one in SECTIONS if one.startswith(f"{heading}\n"))
    texts = re.findall(r"```text\n(.*?)```", section, re.S)
    assert texts
    return pytest.mark.parametrize("text", texts, ids=range(len(texts)))


def read(text, kind="sudoku"):
    (puzzle,) = drsolve.read(io.StringIO(text), kind)
    return puzzle


@examples("Plain Sudoku")
def test_a_plain_sudoku(text):
    assert read(text) == read(SMALL)


@examples("Sudoku of 9x9")
def test_a_sudoku_of_9x9(text):
    assert read(text).givens == read(ESCARGOT).givens


@examples("Variants")
def test_a_variant(text):
    puzzle = read(text)
    assert puzzle.has_variant_rules
    assert drsolve.solve(puzzle).status == "solved"


@examples("Nonograms")
def test_a_nonogram(text):
    solution = drsolve.solve(read(text, "nonogram")).solution
    assert solution.tolist() == [[1, 0, 1], [1, 1, 1], [1, 0, 1]]
