"""The searches in the lanes find each solution once, in an order that only the puzzle decides."""

import json
from random import Random

import numpy as np
import pytest

from drsolve.api.values import sudoku_from
from drsolve.kernels.groups.layout import PAIRS
from drsolve.models.base import Contradiction
from drsolve.models.units.batch import REFUTED
from drsolve.puzzles.sudoku.stack import batcher_for, domains_of
from tests.puzzles.sudoku.rules.definitions import random_rules, written
from tests.support import as_set, by_cadical, core_of, solve

BOARDS = [
    {"grid": "." * 81},
    {"grid": "." * 81, "diagonals": True},
    {"grid": "." * 81, "anti_king": True},
    {"grid": "." * 49, "boxes": False},
    {"grid": "." * 36, "regions": "111122113222333324553444556644556666"},
]


def thinned_grids(fields, count, least, most):
    """The empty puzzle, and rows of givens from one of its grids. Every fifth has a wrong one."""
    empty, rng = sudoku_from(json.dumps(fields)), np.random.default_rng(0)
    grid = solve(empty).solution.astype(np.uint8).ravel()
    givens = grid * (rng.random((count, grid.size)) < np.linspace(least, most, count)[:, None])
    givens[::5, 0] = grid[0] % empty.board.order + 1
    return empty, givens


def with_givens(empty, givens):
    return type(empty)(empty.board, givens.tobytes(), rules=empty.rules)


def by_search(core):
    search, found = core.enumeration(), []
    while not search.exhausted:
        assert not search.stuck
        assert len(found) < 100_000
        found += list(core.expand(search.advance(search.nodes + 10**6, 7)))
    return found


def assert_like_the_prover(puzzle):
    """Returns the number of solutions."""
    try:
        core = core_of(puzzle, deduce=False)
    except Contradiction:
        return 0
    found, expected = by_search(core), list(by_cadical(core))
    assert (len(found), as_set(found)) == (len(expected), as_set(expected))
    return len(found)


@pytest.mark.parametrize("fields", BOARDS)
def test_the_search_on_units_finds_what_the_prover_does(fields):
    empty, givens = thinned_grids(fields, 12, 0.38, 0.5)
    counts = [assert_like_the_prover(with_givens(empty, row)) for row in givens]
    assert min(counts) == 0
    assert max(counts) > 1


@pytest.mark.parametrize("seed", range(4))
def test_the_search_on_slices_finds_what_the_prover_does(seed):
    empty, rng = sudoku_from("." * 36), Random(seed)
    grid = solve(empty, seed=seed).solution.ravel().tolist()
    keys = ["cages", "cages", "arrows", "little_killers", "renbans", "whispers"]
    rules = random_rules(keys, grid, 6, lambda _: 0, rng)
    givens = [value * (rng.random() < 0.15) for value in grid]
    assert assert_like_the_prover(sudoku_from(json.dumps({"grid": givens} | written(rules, 6))))


@pytest.mark.parametrize("fields", BOARDS)
def test_the_sweep_deduces_what_presolve_does(fields):
    empty, givens = thinned_grids(fields, 100, 0.2, 0.5)
    domains = domains_of(empty.board, givens)
    states = batcher_for(empty.board, lambda: None).deduce(domains, PAIRS)
    bits = 1 << np.arange(empty.board.order)
    for row, domain, state in zip(givens, domains, states, strict=True):
        try:
            known = core_of(with_givens(empty, row)).known
        except Contradiction:
            assert state == REFUTED
        else:
            assert ((known.reshape(row.size, -1) > 0) @ bits).tolist() == domain.tolist()


@pytest.mark.parametrize("fields", BOARDS)
def test_neighbours_change_no_solution(fields):
    empty, givens = thinned_grids(fields, 70, 0.1, 0.4)
    batcher, domains = batcher_for(empty.board, lambda: None), domains_of(empty.board, givens)
    together = batcher.search(domains, 2, seconds=10)
    assert (together.answers == 2).sum() > 20
    for row, count in enumerate(together.answers):
        alone = batcher.search(domains[row : row + 1], 2, seconds=10)
        assert alone.answers[0] == count
        assert (alone.answer[0, :count] == together.answer[row, :count]).all()
