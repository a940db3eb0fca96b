"""How often the rules that are guessed from a SudokuPad link give the setter's solution."""

import warnings
from collections import Counter

import drsolve
from benchmarks.harness import LIBRARIES, Setup, table
from drsolve.formats import read
from drsolve.puzzles.sudoku.puzzle import Sudoku

_SECONDS = 3
_OUTCOMES = "the setter's", "another", "several", "none", "no verdict", "not read"


def outcome(link: str, solution: str) -> str:
    if not any(isinstance(item, Sudoku) for item in read("sudoku", [link.encode()])):
        return "not read"
    (sudoku,) = drsolve.read(link, "sudoku")
    result = drsolve.solve(sudoku, unique=True, timeout=_SECONDS, jobs=1)
    if result.status == "infeasible":
        return "none"
    if result.solution is not None and result.solutions == 1 and result.exhaustive:
        found = "".join(map(str, result.solution.ravel()))
        return "the setter's" if found == solution else "another"
    return "several" if result.solutions == 2 else "no verdict"


def links(setup: Setup) -> None:
    folder = LIBRARIES / "sudokupad"
    texts = (folder / "links.txt").read_text().split()
    _header, *facts = (folder / "links.tsv").read_text().splitlines()
    solutions = [line.split("\t")[0] for line in facts]
    cases = list(zip(texts, solutions, strict=True))
    rows = []
    for name, half in ("odd", cases[::2]), ("even", cases[1::2]):
        with warnings.catch_warnings(action="ignore"):  # each reading is told in one
            counts = Counter(outcome(*case) for case in setup.sample(half))
        rows.append([name, counts.total(), *(counts[one] for one in _OUTCOMES)])
    title = f"Solutions of SudokuPad links as they are read, with {_SECONDS} s for each"
    table(title, ["lines", "links", *_OUTCOMES], rows)
