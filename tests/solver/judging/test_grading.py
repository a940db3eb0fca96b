"""Grades, against techniques written out plainly, and against qqwing."""

import shutil
import subprocess
from itertools import combinations, islice

import pytest

import drsolve
from drsolve.puzzles.sudoku.board import box_board
from tests.support import IMPOSSIBLE, NASTY, painted, records, run, solve

UNITS = [set(unit) for unit in box_board(3, 3).units]


def by_hand(line):
    """The first grade whose techniques leave every cell one candidate."""
    marks = [{int(cell)} if cell != "." else set(range(1, 10)) for cell in line]

    def strike(cells, digits):
        for cell in cells:
            marks[cell] -= digits

    def places(unit, digit):
        return {cell for cell in unit if digit in marks[cell]}

    def naked(unit, size):
        for cells in combinations([cell for cell in unit if len(marks[cell]) == size], size):
            if len(digits := set.union(*(marks[cell] for cell in cells))) == size:
                strike(unit - set(cells), digits)

    def hidden(unit, size):
        for digits in combinations([d for d in range(1, 10) if len(places(unit, d)) == size], size):
            if len(cells := set.union(*(places(unit, digit) for digit in digits))) == size:
                strike(cells, set(range(1, 10)) - set(digits))

    def locked(unit, _):
        for digit in range(1, 10):
            for other in filter(places(unit, digit).issubset, UNITS):
                strike(other - unit, {digit})

    techniques = [(naked, 1), (hidden, 1), (locked, 0), (naked, 2), (hidden, 2)]
    for grade, count in ("simple", 1), ("easy", 2), ("intermediate", 5):
        left = None
        while left != (left := sum(map(len, marks))):
            for unit in UNITS:
                for technique, size in techniques[:count]:
                    technique(unit, size)
        if left == 81:
            return grade
    return "expert"


def test_sudoku_grades_follow_the_techniques():
    puzzles = list(islice(drsolve.generate_sudoku(seed=0), 100))
    puzzles += islice(drsolve.generate_sudoku(difficulty="simple", seed=0), 5)
    expected = [by_hand(drsolve.to_text(puzzle)) for puzzle in puzzles]
    assert len(set(expected)) == 4
    assert [result.grade for result in drsolve.solve_all(puzzles, grade=True)] == expected
    assert [solve(puzzle, grade=True).grade for puzzle in puzzles] == expected


@pytest.mark.skipif(not shutil.which("qqwing"), reason="needs qqwing")
def test_qqwing_agrees_on_royles_puzzles(shared):
    text = "\n".join((shared / "libraries/sudoku/royle17.txt").read_text().split()[::25])
    stats = subprocess.check_output(["qqwing", "--solve", "--stats"], input=text, text=True)
    theirs = [line.split()[1].lower() for line in stats.splitlines() if "Difficulty" in line]
    assert [r.grade for r in drsolve.solve_all(drsolve.read(text, "sudoku"), grade=True)] == theirs


def test_nonogram_grades():
    pictures = {
        "lines": [[1, 1], [1, 0]],
        "probing": [[0, 1, 1, 0], [0, 0, 1, 0], [1, 0, 0, 0], [1, 0, 0, 1]],
        "search": [[1, 0], [0, 1]],
    }
    for grade, picture in pictures.items():
        assert solve(painted(picture), grade=True).grade == grade


def test_the_grade_comes_last_and_only_on_request():
    stdin = f"{NASTY}\n{'.' * 81}\n{IMPOSSIBLE}\n"
    process = run("sudoku", "--grade", "--unique", "--stats", stdin=stdin)
    endings = [line.split()[1:] for line in process.stdout.splitlines()]
    assert endings == [["1", "expert"], ["2", "expert"], ["0"]]
    assert "grades: expert 2" in process.stderr
    assert list(records("sudoku", "--grade", "--all", NASTY)[0])[-2:] == ["all_solutions", "grade"]
