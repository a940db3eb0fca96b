"""Generate Sudokus: DR fills a grid, and givens go for as long as the puzzle stays sound."""

from collections.abc import Callable, Generator
from functools import partial
from math import inf

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.kernels.groups.layout import UNIQUE
from drsolve.kernels.layout import TRUE
from drsolve.making.options import SUDOKU_SIZES, SYMMETRIES, check_choice
from drsolve.making.rounds import in_rounds
from drsolve.models.base import Flags, Tick
from drsolve.models.groups.batch import deduce_each, judge_each
from drsolve.puzzles.sudoku.board import Board, box_board, usual_box
from drsolve.puzzles.sudoku.puzzle import DIGITS, NUMBERS, Sudoku, known_values
from drsolve.solver.driver import solve
from drsolve.solver.judging.grading import SUDOKU_RULES, sudoku_grades
from drsolve.solver.options import SUDOKU_GRADES, Options

Grids = NDArray[np.uint8]  # a row of cells for each

_GRIDS_A_ROUND = {4: 64, 6: 64, 9: 64, 12: 8, 16: 2}  # enough to hide Python's cost
_PATIENCE = 200  # rounds
# Nominal, for one removal. No 9x9 comes near its limit; larger boards would take minutes.
_SEARCH_SECONDS = {12: 0.02, 16: 0.02}


def sudokus(
    size: int,
    difficulty: str | None,
    symmetry: str,
    seed: int | None,
    jobs: int | None,
    on_wait: Callable[[], None] = lambda: None,
) -> Generator[Sudoku, None, None]:
    check_choice("size", size, SUDOKU_SIZES)
    check_choice("difficulty", difficulty, (None, *SUDOKU_GRADES))
    check_choice("symmetry", symmetry, SYMMETRIES)
    if size == 4 and difficulty not in (None, "simple"):
        raise InputError(f"there is no {difficulty} 4x4 Sudoku: every sound one is simple")
    make = partial(_round, box_board(*usual_box(int(size))), difficulty, _orbits(size, symmetry))
    tried = _PATIENCE * _GRIDS_A_ROUND[size]
    refusal = f"none of {tried:,} grids gave such a puzzle; try another symmetry or difficulty"
    return in_rounds(make, seed, jobs, _PATIENCE, refusal, on_wait)


def _orbits(size: int, symmetry: str) -> NDArray[np.intp]:
    """Rows of cells that must stay or go together. A cell may be in its row twice."""
    cells = np.arange(size * size).reshape(size, size)
    images = {
        "none": [],
        "rotate180": [np.rot90(cells, 2)],
        "rotate90": [np.rot90(cells, turns) for turns in (1, 2, 3)],
        "mirror": [cells[:, ::-1]],
        "flip": [cells[::-1]],
    }
    orbits = np.stack([cells, *images[symmetry]], axis=-1).reshape(cells.size, -1)
    return orbits[orbits[:, 0] == orbits.min(axis=1)]


def _round(
    board: Board,
    difficulty: str | None,
    orbits: NDArray[np.intp],
    rng: np.random.Generator,
    tick: Tick,
) -> list[Sudoku]:
    count = _GRIDS_A_ROUND[board.order]
    grids = np.array([_filled(board, seed) for seed in rng.integers(2**63, size=count).tolist()])
    solutions, givens = known_values(board, grids) == TRUE, grids.copy()
    for turn in rng.permuted(np.tile(np.arange(len(orbits)), (count, 1)), axis=1).T:
        tick()
        fewer = givens.copy()
        np.put_along_axis(fewer, orbits[turn], 0, axis=1)
        sound = _are_sound(board, difficulty, fewer, solutions, tick)
        givens[sound] = fewer[sound]
    if difficulty:
        grades = sudoku_grades(board, board.constraints, known_values(board, givens))
        givens = givens[np.array(grades) == difficulty]
    return [Sudoku(board, row.tobytes(), DIGITS if board.order <= 9 else NUMBERS) for row in givens]


def _filled(board: Board, seed: int) -> Grids:
    empty = Sudoku(board, bytes(board.order**2))
    solution = solve(empty, Options(seed=seed, jobs=1, no_sat=True, timeout=inf)).solution
    assert solution is not None
    return solution.astype(np.uint8).ravel()


def _are_sound(
    board: Board, difficulty: str | None, givens: Grids, solutions: Flags, tick: Tick
) -> Flags:
    """Whether each is shown to be unique: by the difficulty's rules, or else by search."""
    values = known_values(board, givens)
    if difficulty in SUDOKU_RULES:
        return deduce_each(board.constraints, values, givens.shape[1], SUDOKU_RULES[difficulty])
    seconds = _SEARCH_SECONDS.get(board.order, 100.0)
    return judge_each(board.constraints, values, solutions, seconds, tick) == UNIQUE
