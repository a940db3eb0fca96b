"""Other people's files, read in place."""

import re
from collections import Counter

import pytest

from drsolve.errors import InputError
from drsolve.formats import Fault
from tests.formats.helpers import entries, lengths, notes, results

LIBRARY_SIZES = {
    "awkward": 8,
    "counted": 43,
    "gecode16": 55,
    "gecode25": 18,
    "hardest375": 375,
    "ksudoku16": 30,
    "ksudoku25": 30,
    "minimal1000": 1000,
    "reglib-1.3": 1112,
    "tarek16": 206,
    "top1465": 1465,
    "top95": 95,
}
REFUSED = {"triddler.xml": "triddler"}


def as_expected(kind, puzzle):
    if kind == "nonogram":
        return dict(zip(("rows", "columns"), lengths(puzzle), strict=True))
    width = puzzle.board.width
    return [list(puzzle.givens[at : at + width]) for at in range(0, len(puzzle.givens), width)]


@pytest.mark.parametrize(("path", "entry"), entries("samples"))
def test_every_sample_is_read_exactly(path, entry):
    kind, data = path.parent.name, path.read_bytes()
    found = results(kind, data)
    if path.name in REFUSED:
        (fault,) = found
        assert REFUSED[path.name] in fault.cause
        return
    assert [item for item in found if isinstance(item, Fault)] == []
    assert len(found) == entry["count"]
    if entry["kind"] == "plain":
        assert [as_expected(kind, puzzle) for puzzle in found] == entry["puzzles"]
    assert [note for note in notes(kind, data) if "may bear" in note] == []


@pytest.mark.parametrize(("path", "entry"), entries("samples"))
def test_no_sample_is_taken_for_the_other_kind(path, entry):
    other = "sudoku" if path.parent.name == "nonogram" else "nonogram"
    try:
        found = results(other, path.read_bytes())
    except InputError:
        return
    assert all(isinstance(item, Fault) for item in found)


@pytest.mark.parametrize("name", ["6x6", "jigsaw", "xsudoku", "samurai"])
def test_stored_solutions_fill_the_units_of_custom_boards(shared, name):
    text = (shared / f"samples/sudoku/{name}.ksudoku.xml").read_text()
    solution = re.search("<solution>(.*)</solution>", text)[1]
    (solved,) = results("sudoku", re.sub("(?<=<values>).*(?=</values>)", solution, text))
    board = solved.board
    assert len(board.units) == int(re.search(r'ncliques="(\d+)"', text)[1])
    for unit in board.units:
        assert sorted(solved.givens[cell] for cell in unit) == list(range(1, board.order + 1))


@pytest.mark.parametrize(("name", "size"), LIBRARY_SIZES.items())
def test_sudoku_libraries(shared, name, size):
    found = results("sudoku", (shared / f"libraries/sudoku/{name}.txt").read_bytes())
    assert [item for item in found if isinstance(item, Fault)] == []
    assert len(found) == size
    assert len({puzzle.board for puzzle in found}) == 1


def test_rows_and_columns_agree_on_every_colour(shared):
    paths = [*(shared / "libraries/nonogram").rglob("*.*"), *shared.glob("samples/*/*-colour.*")]
    assert paths
    for path in paths:
        found = results("nonogram", path.read_bytes())
        assert len(found) == (1000 if path.name.startswith("taai") else 1), path.name
        for puzzle in found[:50]:
            totals = Counter(), Counter()
            for total, clues in zip(totals, (puzzle.rows, puzzle.columns), strict=True):
                for clue in clues:
                    for length, color in clue:
                        total[color] += length
            assert totals[0] == totals[1], path.name
            assert (len(puzzle.palette) > 1) == ("colour" in f"{path.parent.name}{path.name}")


def test_dimacs_libraries(shared):
    graphs, formulas = (list(shared.glob(f"libraries/{n}")) for n in ("graphs/*.col", "sat/*.cnf"))
    assert graphs and formulas
    for path in graphs:
        (graph,) = results("color", path.read_bytes(), colors=3)
        assert all(1 <= low < high <= graph.vertices for low, high in graph.edges)
    for path in formulas:
        (formula,) = results("sat", path.read_bytes())
        assert {len(clause) for clause in formula.clauses} == {3}
