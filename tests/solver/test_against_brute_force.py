"""Every verdict and count agrees with trying everything."""

import re
from itertools import combinations, permutations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from drsolve.puzzles.coloring import Coloring
from drsolve.puzzles.formula import Formula
from drsolve.puzzles.queens import Queens
from drsolve.puzzles.sudoku.board import box_board
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.tetravex import Tetravex
from tests.support import all_pictures, painted, pictures, solve

ROWS = list(permutations(range(1, 5)))
BANDS = [a + b for a, b in product(ROWS, ROWS) if set(a[:2]) == set(b[2:])]
GRIDS = np.array(
    [a + b for a, b in product(BANDS, BANDS) if all(len(set((a + b)[i::4])) == 4 for i in range(4))]
)

# One short start leaves much to the prover; the default leaves it little.
settings = st.sampled_from([{}, {"no_presolve": True}, {"restarts": 0, "max_iter": 1}])


def agrees(puzzle, count, options):
    result = solve(puzzle, count=1000, **options)
    assert (result.solutions, result.exhaustive) == (count, True)
    assert result.status == ("solved" if count else "infeasible")
    assert (result.second_solution is not None) == (count > 1)
    return result


def completions(givens):
    return int(((givens == GRIDS) | (np.array(givens) == 0)).all(axis=1).sum())


@given(st.dictionaries(st.integers(0, 15), st.integers(1, 4), max_size=6), settings)
def test_sudoku(cells, options):
    givens = [cells.get(cell, 0) for cell in range(16)]
    result = agrees(Sudoku(box_board(2, 2), bytes(givens)), completions(givens), options)
    if blamed := re.findall(r"r(\d)c(\d)=(\d)", result.message or ""):
        named = {4 * int(r) + int(c) - 5: int(value) for r, c, value in blamed}
        assert named.items() <= cells.items()
        assert completions([named.get(cell, 0) for cell in range(16)]) == 0
        for spared in named:
            assert completions([named.get(c, 0) * (c != spared) for c in range(16)]) > 0


@given(pictures(), st.randoms(use_true_random=False), st.booleans(), settings)
def test_nonogram(picture, random, shuffled, options):
    puzzle = painted(picture)
    if shuffled:  # keeps the totals, and often leaves no solution
        puzzle.columns = tuple(random.sample(puzzle.columns, len(puzzle.columns)))
    agrees(puzzle, len(all_pictures(puzzle)), options)


@given(pictures(side=4), st.integers(0, 1), settings)
def test_nonogram_with_a_given_cell(picture, color, options):
    puzzle = painted(picture)
    givens = np.full(puzzle.shape[:2], -1)
    givens[0, -1] = color
    puzzle.givens = tuple(map(tuple, givens.tolist()))
    agrees(puzzle, len(all_pictures(puzzle)), options)


@given(
    st.lists(st.lists(st.integers(-5, 5).filter(bool), max_size=3).map(tuple), max_size=14),
    settings,
)
def test_formula(clauses, options):
    signs = product(*[(variable, -variable) for variable in range(1, 6)])
    count = sum(all(set(clause) & set(true) for clause in clauses) for true in signs)
    agrees(Formula(5, tuple(clauses)), count, options)


@given(st.sets(st.sampled_from(list(combinations(range(1, 6), 2)))), st.integers(1, 3), settings)
def test_coloring(edges, colors, options):
    choices = product(range(colors), repeat=5)
    count = sum(all(color[a - 1] != color[b - 1] for a, b in edges) for color in choices)
    agrees(Coloring(5, tuple(sorted(edges)), colors), count, options)


@given(st.tuples(*[st.tuples(*[st.integers(0, 1)] * 4)] * 4), settings)
def test_tetravex(tiles, options):
    count = sum(
        a[1] == b[3] and c[1] == d[3] and a[2] == c[0] and b[2] == d[0]
        for a, b, c, d in permutations(tiles)
    )
    agrees(Tetravex(tiles), count, options)


@pytest.mark.parametrize(("size", "count"), [*enumerate([1, 0, 0, 2, 10, 4, 40, 92], 1)])
def test_queens(size, count):
    agrees(Queens(size), count, {})
