"""Each step follows from the position before it, and its sentences name the right cells."""

import json
import re
from copy import deepcopy
from dataclasses import replace
from functools import cache
from itertools import islice

import pytest

import drsolve
from benchmarks.hints import eliminations_given, regression_cases
from benchmarks.ratings import accuracy, shuffled
from drsolve.hints.sudoku import planning
from drsolve.puzzles.sudoku.board import Region
from drsolve.techniques.regions import Regions
from tests.hints.checker import Replay
from tests.hints.claims import CLAIMS, checked
from tests.support import ESCARGOT, NASTY, PUZZLES, SMALL

RATINGS = {
    "skyscraper": (6.6, 6.6),
    "two-string kite": (6.6, 6.6),
    "turbot fish": (6.6, 6.6),
    "empty rectangle": (6.6, 6.6),
    "W-wing": (7.1, 7.1),
    "remote pair": (7.2, 7.6),
    "XY-chain": (7.1, 7.7),
    "simple colouring": (6.6, 7.2),
    "finned X-wing": (3.2, 3.2),
    "finned swordfish": (3.8, 3.8),
    "finned jellyfish": (5.2, 5.2),
    "hidden rectangle": (4.5, 4.5),
    "ALS-XZ": (7.5, 7.5),
    "XY-wing": (4.2, 4.2),
    "XYZ-wing": (4.4, 4.4),
    "X-wing": (3.2, 3.2),
    "X-cycle": (6.5, 7.0),
    "XY-cycle": (6.5, 7.2),
    "X-chain": (6.6, 7.2),
    "unique rectangle": (4.5, 4.5),
    "Nishio": (7.5, 8.5),
}


def read(text):
    return next(drsolve.read(text, "sudoku"))


@cache
def experts():
    return [*islice(drsolve.generate_sudoku(difficulty="expert", seed=1, jobs=1), 70)]


@cache
def walked(puzzle):
    """Its steps, the kinds of claim that they make, and the positions in which it was stuck."""
    steps, replay = drsolve.hint(puzzle, steps="all").steps, Replay(drsolve.to_text(puzzle))
    kinds, stuck = set(), []
    for step in steps:
        if step.rating > 4:
            stuck.append(deepcopy(replay))
        kinds |= checked(replay, step)
        replay.take(step)
    assert not replay.open
    return steps, kinds, stuck


def as_played(puzzle, replay):
    solution = drsolve.solve(puzzle, jobs=1).solution
    return "".join(
        f"[{''.join(map(str, replay.open[cell]))}]" if cell in replay.open else str(value)
        for n, value in enumerate(solution.flat)
        for cell in [f"r{n // 9 + 1}c{n % 9 + 1}"]
    )


@cache
def examples(technique):
    """All its steps in the first few positions that have any, and the kinds of their claims."""
    steps, kinds, positions = [], set(), 0
    for puzzle in experts():
        for replay in walked(puzzle)[2]:
            found = drsolve.hint(
                puzzle, played=as_played(puzzle, replay), technique=technique.upper(), steps=12
            ).steps
            for step in found:
                replay.prove(step)
                kinds |= checked(replay, step)
            steps += found
            positions += bool(found)
            if positions == 4:
                return steps, kinds
    return steps, kinds


def test_generated_puzzles_are_replayed():
    used = {step.technique for puzzle in experts() for step in walked(puzzle)[0]}
    kinds = "single pointing claiming pair wing rectangle skyscraper kite XY-chain alternating"
    assert [kind for kind in kinds.split() if not any(kind in name for name in used)] == []


def test_the_hardest_puzzles_are_replayed():
    used = {step.technique for step in walked(read(ESCARGOT))[0]}
    assert {"reveal", "dynamic forcing chain"} <= used


@pytest.mark.parametrize("technique", RATINGS)
def test_a_technique_by_name(technique):
    steps, _ = examples(technique)
    lowest, highest = RATINGS[technique]
    assert {step.technique for step in steps} == {technique}
    assert all(lowest <= step.rating <= highest for step in steps)
    assert all(re.fullmatch(r"Look at [a-z\d ,]*\.", step.where) for step in steps)
    assert not any(re.search(r"r\dc\d", step.where) for step in steps)


def test_every_kind_of_claim_is_made_and_checked():
    kinds = set().union(*(walked(puzzle)[1] for puzzle in [*experts(), read(ESCARGOT)]))
    kinds = kinds.union(*(examples(technique)[1] for technique in RATINGS))
    assert kinds == {check.__name__ for _, check in CLAIMS}


def test_links_alternate():
    for technique, count in ("skyscraper", 3), ("W-wing", 5), ("XY-wing", 5):
        for step in examples(technique)[0]:
            strengths = [strength for *_, strength in step.links]
            assert strengths == (["strong", "weak"] * 3)[:count]


def test_a_named_pattern_is_not_told_as_a_bare_chain():
    for puzzle in experts():
        for step in walked(puzzle)[0]:
            is_grouped = any(isinstance(end[0], list) for link in step.links for end in link[:2])
            assert step.technique != "X-chain" or len(step.links) > 3 or is_grouped


def test_the_checker_refuses_a_true_step_that_is_not_justified():
    puzzle = next(one for one in experts() if walked(one)[2])
    step = next(step for step in walked(puzzle)[0] if step.rating > 4)
    with pytest.raises(AssertionError):
        walked(puzzle)[2][0].prove(replace(step, because=[], sentences=step.sentences[-1:]))


def test_the_next_value_rests_on_every_step_before_it():
    """Without it, a later one cannot be proved. Only a chain's spare candidates may cost a step."""
    needed = []
    for puzzle in experts()[:25]:
        replay, waiting = Replay(drsolve.to_text(puzzle)), []
        for step in walked(puzzle)[0]:
            waiting.append(step)
            if not step.place:
                continue
            for left_out in waiting[:-1]:
                others = [one for one in waiting if one is not left_out]
                needed.append(not _holds(deepcopy(replay), others))
            while waiting:
                replay.take(waiting.pop(0))
    assert len(needed) > 50 and sum(needed) >= 0.98 * len(needed)


def _holds(replay, steps):
    try:
        for step in steps:
            checked(replay, step)
            replay.take(step)
    except AssertionError:
        return False
    return True


def test_a_walk_is_no_harder_than_an_easy_rating():
    for puzzle in experts():
        rating = drsolve.solve(puzzle, rate=True, jobs=1).rating
        hardest = max(step.rating for step in walked(puzzle)[0])
        assert rating > 4 or hardest <= 4


def test_the_rated_library(shared):
    puzzles, reference = shuffled(shared / "libraries/rated/explainer301.txt")
    ratings = [result.rating for result in drsolve.solve_all(puzzles, rate=True)]
    correlation, near = accuracy(ratings, reference)
    assert correlation >= 0.97 and near >= 0.85
    for puzzle in puzzles[::8]:
        assert "reveal" not in {step.technique for step in walked(puzzle)[0]}


def test_the_cases_of_hodoku(shared):
    cases = regression_cases(shared / "libraries/sudoku/reglib-1.3.txt")
    assert len(cases) > 200
    assert [case.record for case in cases if not eliminations_given(case)[1]] == []


def test_only_a_region_that_holds_every_value_has_hidden_singles():
    cages = [Region("cage", cells) for cells in ((0, 40), tuple(range(1, 81, 9)))]
    kinds = Regions(read("." * 81).board, cages).kind
    assert kinds[-1] != kinds[-10]


def test_a_revealed_cell_says_so(monkeypatch):
    monkeypatch.setattr(planning, "TRIALS", [])
    step = drsolve.hint(read(ESCARGOT), steps=2).steps[1]
    assert (step.technique, len(step.place)) == ("reveal", 1)
    assert step.text.startswith("No technique applies")


def test_by_default_the_steps_end_at_a_placed_value():
    puzzle = next(one for one in experts() if walked(one)[2])
    *removals, last = drsolve.hint(puzzle, played=as_played(puzzle, walked(puzzle)[2][0])).steps
    assert removals and last.place and not any(step.place for step in removals)


@pytest.mark.parametrize(
    "source", [SMALL, NASTY, PUZZLES / "sudoku25.txt", PUZZLES / "killer.jsonl"]
)
def test_a_walkthrough_fills_the_grid(source):
    puzzle = read(source)
    grid = puzzle.written
    for step in drsolve.hint(puzzle, steps="all").steps:
        for cell, value in step.place:
            grid[tuple(int(n) - 1 for n in cell[1:].split("c"))] = value
    assert (grid == drsolve.solve(puzzle).solution).all()


@pytest.mark.parametrize("technique", ["unique rectangle", "hidden rectangle"])
def test_a_deadly_pattern_keeps_clear_of_a_variants_rules(technique):
    """A rule on one of its cells could tell the two ways apart, so that it is no threat."""

    def corners(puzzle, played):
        steps = drsolve.hint(puzzle, played=played, technique=technique, steps="all").steps
        return [re.findall(r"r\dc\d", step.sentences[0]) for step in steps]

    stuck = ((one, as_played(one, replay)) for one in experts() for replay in walked(one)[2])
    puzzle, played = next(both for both in stuck if corners(*both))
    cells = corners(puzzle, played)[0]
    harmless = {"cells": cells, "holds": "a * b * c * d > 1"}
    ruled = read(json.dumps({"grid": drsolve.to_text(puzzle), "custom": [harmless]}))
    assert cells not in corners(ruled, played)
