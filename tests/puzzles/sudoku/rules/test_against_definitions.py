"""Each rule's check, presolve, search and clauses agree with its definition, alone and in mixes."""

import json
from random import Random

import numpy as np
import pytest

from drsolve.api.values import sudoku_from
from drsolve.models.base import Contradiction
from drsolve.puzzles.sudoku.rules import RULES
from tests.puzzles.sudoku.rules.definitions import board, holds, random_rules, written
from tests.support import as_set, by_cadical, core_of, solve

BOARDS = [(4, True), (4, False), (5, False), (6, True), (9, True), (16, True)]


def case(keys, shape, rng):
    fields, grids, box_of = board(*shape)
    rules = random_rules(keys, rng.choice(grids), shape[0], box_of, rng)
    puzzle = sudoku_from(json.dumps(fields | written(rules, shape[0])))
    return puzzle, grids, [grid for grid in grids if holds(rules, grid, shape[0], box_of)]


def assert_counted(puzzle, expected, **options):
    result = solve(puzzle, all=True, jobs=1, **options)
    assert (result.solutions, result.exhaustive) == (len(expected), True)
    assert as_set(result.all_solutions) == as_set(expected)


@pytest.mark.parametrize("key", RULES)
def test_alone(key):
    rng, narrowed = Random(key), 0
    for shape in BOARDS * 2:
        puzzle, grids, expected = case([key], shape, rng)
        assert_counted(puzzle, expected)
        assert_counted(puzzle, expected, method="search")
        assert [g for g in grids[:80] if puzzle.check(np.array(g))] == [
            g for g in grids[:80] if g in expected
        ]
        narrowed += len(expected) < len(grids)
    assert narrowed  # or the rule was never put to the test


@pytest.mark.parametrize("seed", range(12))
def test_in_mixes(seed):
    rng = Random(seed)
    for shape in BOARDS:
        keys = rng.choices(
            [key for key in RULES if key != "negative" or seed % 4 == 0], k=rng.randint(2, 6)
        )
        puzzle, _, expected = case(keys, shape, rng)
        assert_counted(puzzle, expected, no_presolve=seed % 3 == 0)
        assert_counted(puzzle, expected, no_presolve=seed % 3 == 1, method="search")


@pytest.mark.parametrize("seed", range(8))
def test_many_sums_and_those_derived_from_them(seed):
    rng, keys = Random(seed), ["cages"] * 4 + ["little_killers", "arrows", "region_sum_lines"]
    for shape in BOARDS:
        puzzle, _, expected = case(rng.choices(keys, k=rng.randint(3, 9)), shape, rng)
        assert_counted(puzzle, expected)


@pytest.mark.parametrize("key", RULES)
def test_the_clauses(key):
    rng = Random(key)
    for deduce in False, True:
        puzzle, _, expected = case([key, rng.choice(["thermometers", "cages"])], (4, True), rng)
        try:
            found = [puzzle.decode(values) for values in by_cadical(core_of(puzzle, deduce))]
        except Contradiction:
            found = []
        assert (len(found), as_set(found)) == (len(expected), as_set(expected))
