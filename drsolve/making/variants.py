"""Generate a Sudoku with further rules, one at a time. Every verdict has a fixed amount of work."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from drsolve.models.base import Tick
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules.base import with_rules
from drsolve.puzzles.sudoku.rules.cages import Cage
from drsolve.solver.budget import SLICE_SECONDS

Grid = NDArray[np.uint8]  # by cell

_SEARCH_SECONDS, _MOST_MENDINGS = 0.2, 30
_CAGE_SIZES = 2, 2, 2, 3, 3, 3, 4, 4, 5


def rival_of(puzzle: Sudoku, solution: Grid, tick: Tick) -> Grid | None:
    """None if the solution is the only one; the solution itself if a short search cannot say."""
    core = puzzle.model().presolve(True, tick)
    search = core.enumeration() if core.open.size else None
    while search and search.nodes * search.cost < _SEARCH_SECONDS and not search.stuck:
        tick()
        found = search.advance(search.nodes + 1 + int(SLICE_SECONDS / search.cost), 2)
        for grid in puzzle.decode(core.expand(found)).reshape(len(found), solution.size):
            if (grid != solution).any():
                return grid.astype(np.uint8)
        if search.exhausted:
            return None
    return solution if core.open.size else None


def with_cages(variant: Sudoku, solution: Grid, rng: np.random.Generator, tick: Tick) -> Sudoku:
    """Where two solutions differ, the cages are drawn afresh, until there is no need of givens."""
    board, cages = variant.board, list[list[int]]()
    free = set(np.flatnonzero(board.on_board).tolist())
    for _ in range(_MOST_MENDINGS):
        _grow_cages(cages, free, variant, solution, rng)
        sums = (Cage(board, tuple(cells), int(solution[cells].sum())) for cells in cages)
        killer = replace(variant, rules=with_rules([*variant.rules, *sums]))
        if (rival := rival_of(killer, solution, tick)) is None or rival is solution:
            break
        cell = int(rng.choice(np.flatnonzero(rival != solution)))
        near = {cell, *board.neighbours(cell)}
        free = {one for cells in cages if near.intersection(cells) for one in cells}
        cages = [cells for cells in cages if free.isdisjoint(cells)]
    return killer


def _grow_cages(
    cages: list[list[int]],
    free: set[int],
    variant: Sudoku,
    solution: Grid,
    rng: np.random.Generator,
) -> None:
    """From the most enclosed cell first. One that is left alone joins a cage beside it."""
    beside, largest = variant.board.neighbours, max(2, variant.board.order // 2 + 1)
    while free:
        cells = [
            min(
                rng.permutation(sorted(free)).tolist(),
                key=lambda c: len(free.intersection(beside(c))),
            )
        ]
        for _ in range(min(rng.choice(_CAGE_SIZES), largest) - 1):
            near = {
                one
                for cell in cells
                for one in beside(cell)
                if solution[one] not in solution[cells]
            }
            cells += rng.permutation(sorted(near & free)).tolist()[:1]
        free -= set(cells)
        hosts = [
            cage
            for cage in cages
            if len(cells) == 1 and len(cage) < largest and solution[cells[0]] not in solution[cage]
            if set(cage).intersection(beside(cells[0]))
        ]
        min(hosts, key=len).extend(cells) if hosts else cages.append(cells)


def thinned(
    givens: Grid, orbits: NDArray[np.intp], fewest: int, is_sound: Callable[[Grid], bool]
) -> Grid:
    """Without as many of these rows of cells as can go. It tries many at once, and then halves."""
    fewer = givens.copy()
    fewer[orbits] = 0
    if np.count_nonzero(fewer) >= fewest and is_sound(fewer):
        return fewer
    if len(orbits) > 1:
        for half in np.array_split(orbits, 2):
            givens = thinned(givens, half, fewest, is_sound)
    return givens
