"""A puzzle checks its own reading. The drafts here are made up, so no picture is needed."""

from itertools import combinations

import pytest

import drsolve
from drsolve.api.proofreading import Change, _by_cost, settled
from drsolve.formats import Hints
from drsolve.formats.pictures import Draft, Place
from drsolve.formats.sudoku.cells import numbered
from drsolve.puzzles.nonogram import Block, Nonogram
from drsolve.wording import cell_name
from tests.support import ROOT, SMALL


def sudoku_read_as(line, **doubts):
    names = [cell_name(*divmod(at, 4)) for at in range(16)]
    places = [
        Place(name, doubts.get(name, {int(digit.replace(".", "0")): 1}))
        for name, digit in zip(names, line, strict=True)
    ]
    puzzle = settled("sudoku", Draft(places, lambda cells: numbered(cells, 4, Hints())))
    return drsolve.to_text(puzzle), puzzle.guess and puzzle.guess.account


def test_a_doubt_that_the_rules_settle_is_not_told():
    assert sudoku_read_as(SMALL, r1c1={1: 0.6, 4: 0.4}) == (SMALL, None)


def test_a_clash_is_mended_by_the_next_likeliest_digits():
    line, account = sudoku_read_as(SMALL, r1c1={4: 0.9, 2: 1e-6, 1: 0.1}, r4c3={4: 0.7, 2: 0.3})
    assert line == SMALL
    assert "r1c1 as 1 rather than 4" in account and "r4c3 as 2 rather than 4" in account


def test_a_faint_digit_is_added_if_there_are_several_solutions():
    line, account = sudoku_read_as("..3.4......3.1..", r2c1={0: 0.8, 4: 0.2})
    assert line == "..3.4......3.1.." and "r2c1 as 4 rather than blank" in account


def test_a_plain_misprint_is_kept():
    line, account = sudoku_read_as(SMALL, r1c1={4: 0.9999, 1: 0.0001})
    assert line == "4" + SMALL[1:] and account == f"read from a picture as '{line}'"


def test_a_second_sound_reading_is_told():
    line, account = sudoku_read_as(SMALL, r1c2={0: 0.6, 2: 0.4})
    assert line == SMALL and "r1c2 may be 2" in account


def test_a_nonograms_totals_choose_among_its_numbers():
    def puzzle_with(lengths):
        clues = tuple((Block(length),) for length in lengths)
        return Nonogram(clues[:2], clues[2:])

    choices = [{3: 1}, {1: 0.6, 2: 0.4}, {1: 0.7, 3: 0.3}, {2: 1}, {2: 1}]
    places = [Place(f"place {at}", own) for at, own in enumerate(choices)]
    puzzle = settled("nonogram", Draft(places, puzzle_with))
    assert puzzle == puzzle_with([3, 2, 1, 2, 2])
    assert "place 1 as 2 rather than 1" in drsolve.solve(puzzle).message


def test_readings_come_once_each_and_the_cheapest_first():
    changes = [Change(cost, cost % 4, 1) for cost in (1, 2, 3, 5, 8, 9, 14)]
    expected = [
        list(some)
        for count in range(5)
        for some in combinations(changes, count)
        if len({change.place for change in some}) == count
    ]
    costs, readings = zip(*_by_cost(changes), strict=True)
    assert sorted(readings) == sorted(expected)
    assert list(costs) == pytest.approx(sorted(sum(c.cost for c in one) for one in expected))


def test_solve_sudoku_takes_the_bytes_of_a_picture():
    photo = (ROOT / "docs/images/photo.jpg").read_bytes()
    assert drsolve.solve_sudoku(photo).solution[0].tolist() == [1, 6, 2, 8, 5, 7, 4, 9, 3]
