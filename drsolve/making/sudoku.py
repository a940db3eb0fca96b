"""Generate Sudokus: DR fills a grid, and givens go for as long as the puzzle stays sound."""

from collections.abc import Callable, Generator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.kernels.groups.layout import PAIRS, UNIQUE
from drsolve.making.options import SUDOKU_SIZES, SYMMETRIES, check_choice
from drsolve.making.rounds import in_rounds
from drsolve.models.base import LANES, Flags, Tick
from drsolve.models.groups.batch import Batcher, Domains
from drsolve.models.groups.schedule import sudoku_plans
from drsolve.puzzles.sudoku.board import Board, box_board, usual_box
from drsolve.puzzles.sudoku.puzzle import DIGITS, NUMBERS, Sudoku, completes
from drsolve.puzzles.sudoku.stack import batcher_for, domains_of, grids_of
from drsolve.solver.judging.grading import SUDOKU_RULES, sudoku_grades
from drsolve.solver.options import SUDOKU_GRADES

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
    batcher = batcher_for(board, tick)
    solutions = _filled(board, batcher, rng)
    givens = grids_of(solutions)
    for turn in rng.permuted(np.tile(np.arange(len(orbits)), (len(givens), 1)), axis=1).T:
        tick()
        fewer = givens.copy()
        np.put_along_axis(fewer, orbits[turn], 0, axis=1)
        sound = _are_sound(batcher, difficulty, domains_of(board, fewer), solutions)
        givens[sound] = fewer[sound]
    if difficulty:
        grades = sudoku_grades(batcher, domains_of(board, givens))
        givens = givens[grades == SUDOKU_GRADES.index(difficulty)]
    return [Sudoku(board, row.tobytes(), DIGITS if board.order <= 9 else NUMBERS) for row in givens]


def _filled(board: Board, batcher: Batcher, rng: np.random.Generator) -> Domains:
    """A batch shares its starts, so each grid begins with every value once, in random cells."""
    seeds = np.zeros((_GRIDS_A_ROUND[board.order], board.order**2), np.uint8)
    seeds[:, : board.order] = np.arange(1, board.order + 1)
    seeds = rng.permuted(seeds, axis=1)
    domains, plan = domains_of(board, seeds), next(sudoku_plans(board.order**3))
    batcher.solve(domains, PAIRS, plan, rng.bytes(4 * LANES), LANES)
    return domains[completes(board, seeds, grids_of(domains))]


def _are_sound(
    batcher: Batcher, difficulty: str | None, domains: Domains, solutions: Domains
) -> Flags:
    """Whether each is shown to be unique: by the difficulty's rules, or else by search."""
    if difficulty in SUDOKU_RULES:
        return batcher.deduce(domains, SUDOKU_RULES[difficulty])
    seconds = _SEARCH_SECONDS.get(batcher.order, 100.0)
    return batcher.judge(domains, PAIRS, solutions, seconds)[0] == UNIQUE
