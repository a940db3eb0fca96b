"""Other people's puzzles, read in place. Time limits are generous: speed is for the benchmark."""

import json
import re

import numpy as np
import pytest

from drsolve.puzzles.queens import Queens
from tests.support import load, records, solve


@pytest.fixture
def libraries(shared):
    return shared / "libraries"


def all_solved(*arguments):
    found = records(*arguments, "--no-sat")
    return found and {record["status"] for record in found} == {"solved"}


@pytest.mark.parametrize(
    "name",
    "top95 top1465 minimal1000 reglib-1.3 hardest375 ksudoku16 ksudoku25 gecode16".split(),  # noqa: SIM905
)
def test_dr_solves_the_sudoku_libraries(libraries, name):
    assert all_solved("sudoku", libraries / "sudoku" / f"{name}.txt")


def test_dr_solves_top95_without_presolve(libraries):
    assert all_solved("sudoku", libraries / "sudoku/top95.txt", "--no-presolve")


@pytest.mark.parametrize(("method", "papers"), [("dr", 86.53), ("dr-proj", 85.47)])
def test_the_papers_rate_on_top95(libraries, method, papers):
    """The paper makes ten runs of each puzzle, and so does `make reproduce`."""
    protocol = ["--method", method, "--restarts", 0, "--repeat", 2]
    found = records("sudoku", libraries / "sudoku/top95.txt", *protocol)
    assert 100 * np.mean([r["status"] == "solved" for r in found]) == pytest.approx(papers, abs=4)


@pytest.mark.parametrize(
    "pattern", ["survey/*", "nonogram-db/*", "colour/*", "minizinc/*", "taai2011*"]
)
def test_dr_solves_the_nonogram_libraries(libraries, pattern):
    assert all_solved("nonogram", *(libraries / "nonogram").glob(pattern))


@pytest.mark.parametrize("method", ["auto", "search"])
def test_stated_solution_counts(libraries, method):
    counted, awkward = (libraries / "sudoku" / name for name in ("counted.txt", "awkward.txt"))
    expected = [int(line.split(":")[1]) for line in counted.read_text().splitlines()]
    expected += [
        int(n) for n in re.findall(r"solutions: (\d+)", awkward.read_text().replace("many", "900"))
    ]
    found = records("sudoku", counted, awkward, "--count", 900, "--method", method)
    assert [(r["solutions"], r["exhaustive"]) for r in found] == [(n, n < 900) for n in expected]


def test_uniqueness_of_nonograms(shared, libraries):
    unique = [libraries / f"nonogram/survey/{n}.non" for n in ("forever", "light", "petro", "mum")]
    found = records("nonogram", *unique, *shared.glob("samples/nonogram/teal*"), "--unique")
    assert [(r["solutions"], r["exhaustive"]) for r in found] == [(1, True)] * 4 + [(2, False)] * 2


@pytest.mark.parametrize("name", ["6x6", "jigsaw", "xsudoku", "samurai"])
@pytest.mark.parametrize("no_presolve", [False, True])
def test_variants_match_their_stored_solutions(shared, name, no_presolve):
    path = shared / f"samples/sudoku/{name}.ksudoku.xml"
    stored = re.search("<solution>(.*)</solution>", path.read_text())[1]
    result = solve(load("sudoku", path)[0], no_sat=True, no_presolve=no_presolve)
    assert result.solution.T.ravel().tolist() == [max(ord(cell) - ord("a"), 0) for cell in stored]


def test_graphs_with_their_chromatic_numbers(libraries):
    chromatic = json.loads((libraries / "graphs/chromatic.json").read_text())
    for name in "myciel5.col", "queen6_6.col", "anna.col", "le450_5a.col":
        assert all_solved("color", libraries / "graphs" / name, "-k", chromatic[name])
    assert records("color", libraries / "graphs/myciel3.col", "-k", 3)[0]["status"] == "infeasible"


def test_formulas(libraries):
    assert all_solved("sat", *libraries.glob("sat/uf*"))
    assert {r["status"] for r in records("sat", *libraries.glob("sat/uuf*"))} == {"infeasible"}


def test_queens_from_4_to_100():
    assert {solve(Queens(size), no_sat=True).found_by for size in range(4, 101)} == {"dr"}
