"""Other people's files, read in place."""

import json
import re
from collections import Counter

import pytest

from drsolve.errors import InputError
from drsolve.formats import Fault
from tests.formats.helpers import lengths, results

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
REFUSED = {"sudoku/killer.ksudoku.xml": "Killer", "nonogram/triddler.xml": "triddler"}


def samples(shared):
    expected = json.loads((shared / "samples/expected.json").read_text())
    for name, entry in expected.items():
        yield name, name.split("/")[0], (shared / "samples" / name).read_bytes(), entry


def as_expected(kind, puzzle):
    if kind == "nonogram":
        return dict(zip(("rows", "columns"), lengths(puzzle), strict=True))
    width = puzzle.board.width
    return [list(puzzle.givens[at : at + width]) for at in range(0, len(puzzle.givens), width)]


def test_every_sample_is_read_exactly(shared):
    for name, kind, data, entry in samples(shared):
        found = results(kind, data)
        if name in REFUSED:
            assert REFUSED[name] in found[0].cause
            continue
        assert [item for item in found if isinstance(item, Fault)] == [], name
        assert len(found) == entry["count"], name
        if entry["kind"] == "plain":
            assert [as_expected(kind, puzzle) for puzzle in found] == entry["puzzles"], name


def test_no_sample_is_taken_for_the_other_kind(shared):
    for name, kind, data, _ in samples(shared):
        try:
            found = results("sudoku" if kind == "nonogram" else "nonogram", data)
        except InputError:
            continue
        assert all(isinstance(item, Fault) for item in found), name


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
    for path in shared.glob("libraries/graphs/*.col"):
        (graph,) = results("color", path.read_bytes(), colors=3)
        assert all(1 <= low < high <= graph.vertices for low, high in graph.edges)
    for path in shared.glob("libraries/sat/*.cnf"):
        (formula,) = results("sat", path.read_bytes())
        assert {len(clause) for clause in formula.clauses} == {3}
