"""A variant's steps: they lose no solution, know what presolve knows, and say why."""

import json
from itertools import islice
from random import Random

import numpy as np
import pytest

import drsolve
from drsolve.puzzles.sudoku.rules import RULES
from tests.puzzles.sudoku.rules.test_against_definitions import BOARDS, case


def ruled(grid="." * 81, **rules):
    return next(drsolve.read(json.dumps({"grid": grid, **rules}), "sudoku"))


def first(puzzle, technique, **options):
    return drsolve.hint(puzzle, technique=technique, **options).steps[0]


@pytest.mark.parametrize("key", RULES)
def test_no_step_loses_a_solution(key):
    """These have many solutions, so a step that leant on one, or on uniqueness, would show."""
    rng = Random(key)
    for shape in BOARDS[:5]:
        puzzle, _, grids = case([key, key, rng.choice(["cages", "thermometers"])], shape, rng)
        grids = np.array(grids).reshape(-1, *puzzle.shape[:2])
        by_clue = drsolve.hint(puzzle, technique=RULES[key].noun, steps="all").steps
        for step in by_clue + drsolve.hint(puzzle, steps="all").steps:
            for cell, value in step.place + step.remove:
                holds = grids[:, int(cell[1]) - 1, int(cell[3]) - 1] == value
                assert step.technique == "reveal" or (holds == bool(step.place)).all(), step
                grids = grids[holds == bool(step.place)]
        assert len(grids) <= 1


def test_a_rule_speaks_for_itself():
    step = first(ruled(thermometers=[["r1c1", "r1c2", "r1c3"]]), "thermometer")
    assert step.sentences == [
        "The thermometer at r1c1 leaves r1c1 at most 7, r1c2 without 1 or 9, and r1c3 at least 3.",
        "Values rise along a thermometer, from its bulb.",
    ]


def test_only_the_candidates_that_matter_are_named():
    puzzle = ruled(thermometers=[["r1c1", "r1c2", "r1c3"]])
    step = drsolve.hint(puzzle, played="[789][1238][1239]" + "." * 78, steps=1).steps[0]
    assert step.sentences[0] == (
        "The thermometer at r1c1 leaves r1c1 only 7, since r1c1 is at least 7."
    )


def test_a_cage_names_its_values():
    puzzle = ruled(cages=[{"cells": ["r6c3", "r6c4", "r6c5"], "sum": 6}])
    inside, *outside = drsolve.hint(puzzle, technique="cage", steps="all").steps
    assert inside.sentences[0] == "The 6 cage at r6c3 must be 1, 2 and 3."
    assert outside[0].sentences[1:] == [
        "So there is a 1 in r6c3, r6c4 or r6c5.",
        "Then r6c1, r6c2, r6c6, r6c7, r6c8 and r6c9 cannot be 1.",
    ]


def test_a_cage_knows_which_cell_can_take_which_value():
    puzzle = ruled(cages=[{"cells": ["r1c1", "r1c2"], "sum": 13}])
    step = first(puzzle, "cage", played="[6789][456789]" + "." * 79)
    assert step.remove == [("r1c2", 8), ("r1c2", 9)]


def test_the_rule_of_45_names_its_units_and_cages():
    cages = [
        {"cells": ["r1c1", "r1c2", "r1c3", "r1c4"], "sum": 20},
        {"cells": ["r1c5", "r1c6", "r1c7", "r1c8"], "sum": 18},
    ]
    (step,) = drsolve.hint(ruled(cages=cages)).steps
    assert (step.technique, step.where) == ("derived sum", "Look at row 1.")
    assert step.text == (
        "By the rule of 45, row 1 adds up to 45. The 20 cage at r1c1 and the 18 cage at r1c5 add "
        "up to 38. The difference gives r1c9 = 7. So r1c9 is 7."
    )


def test_an_arrow_knows_that_its_cells_in_one_box_differ():
    """Three cells in one box and two in another add up to at least 6 and 3."""
    puzzle = ruled(arrows=[["r1c6", "r2c5", "r3c4", "r4c3", "r5c2", "r6c1"]])
    (step,) = drsolve.hint(puzzle).steps
    assert step.place == [("r1c6", 9)]
    assert "r2c5 and r3c4" in step.sentences[1] and "r4c3, r5c2 and r6c1" in step.sentences[1]


def test_a_harder_clue_rates_higher():
    wide = {"cells": ["r1c1", "r1c2", "r1c3", "r1c4"], "sum": 11}
    narrow = {"cells": ["r1c1", "r1c2"], "sum": 4}
    assert first(ruled(cages=[narrow]), "cage").rating < first(ruled(cages=[wide]), "cage").rating
    killers = islice(drsolve.generate_sudoku(killer=True, difficulty="easy", seed=0, jobs=1), 6)
    assert len({drsolve.solve(puzzle, rate=True).rating for puzzle in killers}) >= 3


@pytest.mark.parametrize("name", ["fpuzzles", "fpuzzles2"])
def test_hints_know_what_presolve_knows(shared, name):
    for puzzle in list(drsolve.read(shared / f"libraries/rules/{name}.jsonl", "sudoku"))[1::4]:
        if drsolve.solve(puzzle, jobs=1).found_by == "presolve":
            assert max(step.rating for step in drsolve.hint(puzzle, steps="all").steps) < 6.4
