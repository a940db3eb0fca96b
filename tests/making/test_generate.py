"""Every generated puzzle reads back, is unique by the prover, and is what was asked for."""

from contextlib import closing
from itertools import islice, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import drsolve
from drsolve.making.options import SYMMETRIES
from drsolve.puzzles.sudoku.board import box_board
from drsolve.puzzles.sudoku.stack import batcher_for, domains_of
from drsolve.solver.judging.grading import sudoku_grades
from drsolve.solver.options import NONOGRAM_GRADES, SUDOKU_GRADES
from tests.support import read_back, run, unique_by_the_prover

MOVES = {
    "none": lambda cells: cells,
    "rotate180": lambda cells: cells[::-1, ::-1],
    "rotate90": np.rot90,
    "mirror": np.fliplr,
    "flip": np.flipud,
}


def some(puzzles, count=2):
    with closing(puzzles):
        return list(islice(puzzles, count))


@settings(max_examples=12)
@given(
    st.sampled_from([6, 9]),
    st.sampled_from(SUDOKU_GRADES),
    st.sampled_from(SYMMETRIES),
    st.integers(),
)
def test_sudoku(size, difficulty, symmetry, seed):
    wishes = {"difficulty": difficulty, "symmetry": symmetry, "seed": seed}
    for puzzle in some(drsolve.generate_sudoku(size, **wishes), 1):
        read = read_back(puzzle, "sudoku")
        assert unique_by_the_prover(read)
        assert drsolve.solve(read, grade=True).grade == difficulty
        given_cells = read.cells.reshape(size, size) > 0
        assert (given_cells == MOVES[symmetry](given_cells)).all()


@pytest.mark.parametrize(("size", "difficulty"), [(4, None), (12, None), (16, "easy")])
def test_other_sizes(size, difficulty):
    (puzzle,) = some(drsolve.generate_sudoku(size, difficulty=difficulty, seed=0), 1)
    assert read_back(puzzle, "sudoku").givens == puzzle.givens
    assert unique_by_the_prover(puzzle)


def test_no_given_of_a_9x9_can_be_spared():
    for line in map(drsolve.to_text, some(drsolve.generate_sudoku(seed=1), 5)):
        fewer = [f"{line[:n]}.{line[n + 1 :]}" for n in range(81) if line[n] != "."]
        results = drsolve.solve_all(drsolve.read("\n".join(fewer), "sudoku"), unique=True)
        assert [result.solutions for result in results] == [2] * len(fewer)


def test_every_sound_4x4_is_simple():
    """Every 4x4 grid is one of these two, shuffled."""
    board, masks = box_board(2, 2), np.array(list(product((0, 1), repeat=16)), np.uint8)
    grids = np.array(drsolve.solve_sudoku("." * 16, all=True).all_solutions).reshape(288, 16)
    for text in "1234341221434321", "1234341223414123":
        grid = np.array(list(text), np.uint8)
        differences = (grids != grid) @ 2 ** np.arange(16)
        sound = ((masks @ 2 ** np.arange(16))[:, None] & differences == 0).sum(axis=1) == 1
        domains = domains_of(board, (masks[sound] * grid).astype(np.uint8))
        assert set(sudoku_grades(batcher_for(board, lambda: None), domains)) == {0}


@settings(max_examples=12)
@given(
    st.integers(14, 20), st.integers(14, 18), st.sampled_from(NONOGRAM_GRADES[:2]), st.integers(0)
)
def test_nonogram(width, height, difficulty, seed):
    for puzzle in some(
        drsolve.generate_nonogram((width, height), difficulty=difficulty, seed=seed)
    ):
        read = read_back(puzzle, "nonogram")
        assert unique_by_the_prover(read)
        result = drsolve.solve(read, grade=True)
        assert (result.grade, result.solution.shape) == (difficulty, (height, width))


def test_a_nonogram_that_needs_search_and_one_of_a_given_density():
    (hard,) = some(drsolve.generate_nonogram(20, difficulty="search", seed=0), 1)
    assert unique_by_the_prover(hard)
    assert drsolve.solve(hard, grade=True).grade == "search"
    for dense in some(drsolve.generate_nonogram("30x20", density=0.7, seed=0)):
        assert drsolve.solve(dense).solution.mean() == pytest.approx(0.7, abs=0.03)


@pytest.mark.parametrize(("kind", "count"), [("sudoku", 150), ("nonogram", 9)])
def test_only_the_seed_decides(kind, count):
    one, three = (
        run("generate", kind, "-n", count, "--seed", 5, "--jobs", n).stdout for n in (1, 3)
    )
    assert one == three
    assert len(set(one.splitlines())) == count
    assert run("generate", kind).stdout != run("generate", kind).stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("sudoku --size 4 --difficulty expert", "no expert 4x4"),
        ("nonogram --size 2 --difficulty search", "none of 1,500"),
        ("nonogram --size 60 --difficulty probing", "up to 30"),
        ("nonogram --density 1", "density"),
        ("nonogram --size 3x", "WIDTHxHEIGHT"),
    ],
)
def test_what_cannot_be_had_is_refused(arguments, words):
    process = run("generate", *arguments.split())
    assert (process.returncode, process.stdout) == (2, "")
    assert words in process.stderr


def test_drawn_and_printed(tmp_path):
    pytest.importorskip("matplotlib")
    process = run(
        "generate", "sudoku", "-n", 7, "--format", "pretty", "--image", tmp_path / "a.pdf"
    )
    assert process.stdout.count("╭") == 7
    assert b"/Count 2" in (tmp_path / "a.pdf").read_bytes()
