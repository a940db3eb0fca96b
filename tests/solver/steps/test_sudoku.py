"""Each step follows from the position before it, and a rating is the hardest of them."""

import json
import re
from dataclasses import replace
from itertools import islice
from random import Random

import numpy as np
import pytest

import drsolve
from benchmarks.ratings import accuracy, shuffled
from drsolve.puzzles.sudoku.board import Region
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.solver.steps import sudoku
from drsolve.solver.steps.position import Regions
from tests.puzzles.sudoku.rules.test_against_definitions import BOARDS, case
from tests.solver.steps.checker import PEERS, Replay
from tests.support import ESCARGOT, NASTY, PUZZLES, SMALL


def read(text):
    return next(drsolve.read(text, "sudoku"))


def replayed(puzzle):
    steps, replay = drsolve.hint(puzzle, steps="all").steps, Replay(drsolve.to_text(puzzle))
    for step in steps:
        replay.take(step)
    assert not replay.open
    assert drsolve.solve(puzzle, rate=True).rating == max(step.rating for step in steps)
    return steps


def test_generated_puzzles_are_replayed():
    puzzles = [*islice(drsolve.generate_sudoku(difficulty="expert", seed=1), 90)]
    used = {step.technique for puzzle in puzzles for step in replayed(puzzle)}
    kinds = "single pointing claiming pair triple wing rectangle grave X-chain alternating forcing"
    assert [kind for kind in kinds.split() if not any(kind in name for name in used)] == []


def test_the_checker_refuses_a_true_step_that_is_not_justified():
    first, second = drsolve.hint(read(ESCARGOT), steps=2).steps
    replay = Replay(ESCARGOT)
    replay.take(first)
    with pytest.raises(AssertionError):
        replay.take(replace(second, because=[], sentences=second.sentences[-2:]))


def test_the_rated_library(shared):
    puzzles, reference = shuffled(shared / "libraries/rated/explainer301.txt")
    for puzzle in puzzles:
        steps = drsolve.hint(puzzle, steps="all").steps
        assert "reveal" not in {step.technique for step in steps}
    correlation, near = accuracy(
        [r.rating for r in drsolve.solve_all(puzzles, rate=True)], reference
    )
    assert correlation >= 0.97 and near >= 0.85


@pytest.mark.parametrize("key", RULES)
def test_in_variants_no_step_loses_a_solution(key):
    """These have many solutions, so a step that leant on one, or on uniqueness, would show."""
    rng = Random(key)
    for shape in BOARDS[:5]:
        puzzle, _, grids = case([key, key, rng.choice(["cages", "thermometers"])], shape, rng)
        grids = np.array(grids).reshape(-1, *puzzle.shape[:2])
        for step in drsolve.hint(puzzle, steps="all").steps:
            for cell, value in step.place + step.remove:
                holds = grids[:, int(cell[1]) - 1, int(cell[3]) - 1] == value
                assert step.technique == "reveal" or (holds == bool(step.place)).all(), step
                grids = grids[holds == bool(step.place)]
        assert len(grids) <= 1


def test_only_a_region_that_holds_every_value_has_hidden_singles():
    regions = (
        read("." * 81).board,
        [Region("cage", cells) for cells in ((0, 40), tuple(range(1, 81, 9)))],
    )
    kinds = Regions(*regions).kind
    assert kinds[-1] != kinds[-10]


def test_a_rule_speaks_for_itself():
    puzzle = read('{"grid": "' + "." * 81 + '", "thermometers": [["r1c1", "r1c2", "r1c3"]]}')
    (step,) = drsolve.hint(puzzle, steps=1).steps
    assert step.text.startswith("The thermometer at r1c1 leaves")
    assert "r1c3 at least 3" in step.text


def test_a_revealed_cell_says_so(monkeypatch):
    monkeypatch.setattr(sudoku, "LADDER", sudoku.LADDER[:1])
    step = drsolve.hint(read(ESCARGOT), steps=2).steps[1]
    assert (step.technique, len(step.place)) == ("reveal", 1)
    assert step.text.startswith("No technique applies")


def test_by_default_the_steps_end_at_a_placed_value():
    played = ESCARGOT[:65] + "1" + ESCARGOT[66:]
    *removals, last = drsolve.hint(read(ESCARGOT), played=played).steps
    assert removals and last.place and not any(step.place for step in removals)


@pytest.mark.parametrize(
    "source", [SMALL, NASTY, PUZZLES / "sudoku16.txt", PUZZLES / "variant.json"]
)
def test_a_walkthrough_fills_the_grid(source):
    puzzle = read(source)
    grid = puzzle.written
    for step in drsolve.hint(puzzle, steps="all").steps:
        for cell, value in step.place:
            grid[tuple(int(n) - 1 for n in cell[1:].split("c"))] = value
    assert (grid == drsolve.solve(puzzle).solution).all()


def test_it_sees_names_a_peer_that_holds_the_value():
    """That peer is filled in, or else the chain has spoken of it."""
    seen, solution = 0, drsolve.solve(read(ESCARGOT)).solution
    for step in drsolve.hint(read(ESCARGOT), steps="all").steps:
        for found in re.finditer(r"(r\dc\d) cannot be (\d) \(it sees (r(\d)c(\d))\)", step.text):
            cell, value, other, row, column = found.groups()
            assert other in PEERS[cell], step.text
            is_filled = solution[int(row) - 1, int(column) - 1] == int(value)
            assert is_filled or other in step.text[: found.start()], step.text
            seen += 1
    assert seen


def test_a_unique_loop_keeps_clear_of_a_variants_rules():
    """A rule on one of its cells could tell the two ways apart, so that the loop is no threat."""
    for puzzle in islice(drsolve.generate_sudoku(difficulty="expert", seed=1), 300):
        steps = drsolve.hint(puzzle, steps="all").steps
        if loop := next((step for step in steps if step.technique == "unique rectangle"), None):
            break
    cells = re.findall(r"r\dc\d", loop.sentences[0])
    harmless = {"cells": cells, "holds": "a * b * c * d > 1"}
    ruled = read(json.dumps({"grid": drsolve.to_text(puzzle), "custom": [harmless]}))
    for step in drsolve.hint(ruled, steps="all").steps:
        if step.technique.startswith("unique"):
            assert set(cells).isdisjoint(re.findall(r"r\dc\d", step.sentences[0]))
