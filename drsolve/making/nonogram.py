"""Generate nonograms: random shapes, changed a little until the puzzle is sound."""

from contextlib import closing
from functools import partial
from numbers import Real

import numpy as np

from drsolve.errors import InputError
from drsolve.making.options import LARGEST_GENERATED, LARGEST_HARD, check_choice, size_from
from drsolve.making.repair import Picture, retouched
from drsolve.making.rounds import Recipe
from drsolve.models.base import Tick
from drsolve.puzzles.nonogram import Nonogram, nonogram_of
from drsolve.solver.judging.counting import Count
from drsolve.solver.judging.grading import grade_of
from drsolve.solver.options import NONOGRAM_GRADES, Options

_PATIENCE = 1500  # pictures
_DR_EFFORT = 50  # iterations, as if that had found the picture


def nonogram_recipe(size: object, density: float | None, difficulty: str) -> Recipe[Nonogram]:
    check_choice("difficulty", difficulty, NONOGRAM_GRADES)
    sides = size_from(size, LARGEST_GENERATED)
    width, height = (sides, sides) if isinstance(sides, int) else sides
    if difficulty != "lines" and max(width, height) > LARGEST_HARD:
        raise InputError(
            f"with the difficulty {difficulty}, a side may be up to {LARGEST_HARD} cells"
        )
    if density is None:
        density = 0.5 if difficulty == "lines" else 0.35
    if not (isinstance(density, Real) and 0 < density < 1):
        raise InputError("density must be above 0 and below 1")
    make = partial(_round, (height, width), density, difficulty)
    advice = "try a larger size, or a density near 0.35"
    refusal = f"none of {_PATIENCE:,} pictures gave such a puzzle; {advice}"
    return Recipe(make, repr((width, height, float(density), difficulty)), _PATIENCE, refusal)


def _round(
    shape: tuple[int, int], density: float, difficulty: str, rng: np.random.Generator, tick: Tick
) -> list[Nonogram]:
    if difficulty == "lines":
        grain = max(1.0, min(shape) ** 0.5 / 2.6)
        return [nonogram_of(retouched(_shapes(shape, density, grain, rng), 1, tick).tolist())]
    # Large shapes give line logic too much to hold on to.
    picture = _shapes(shape, density, rng.uniform(0.3, 0.9), rng)
    puzzle = _made_unique(picture, rng, tick)
    return [puzzle] if puzzle and grade_of(puzzle, picture, tick) == difficulty else []


def _shapes(
    shape: tuple[int, int], density: float, grain: float, rng: np.random.Generator
) -> Picture:
    """The highest cells of blurred noise. `grain` is the blur's radius, in cells."""

    def blur(side: int) -> np.ndarray:
        weights = np.exp(-((np.subtract.outer(np.arange(side), np.arange(side)) / grain) ** 2) / 2)
        return weights / np.linalg.norm(weights, axis=1, keepdims=True)

    heights = blur(shape[0]) @ rng.normal(size=shape) @ blur(shape[1]).T
    ranks = heights.ravel().argsort().argsort().reshape(shape)
    return (ranks < max(1, round(density * ranks.size))).astype(int)


def _made_unique(picture: Picture, rng: np.random.Generator, tick: Tick) -> Nonogram | None:
    """Flip a cell on which two solutions differ, and so on. It stops at the first sound picture,
    which is the likeliest to be hard.
    """

    def expired() -> bool:
        tick()
        return False

    for _ in range(picture.size // 4 + 1):
        puzzle, first = nonogram_of(picture.tolist()), picture.ravel() > 0
        count = Count(puzzle.model().presolve(True, tick), first, _DR_EFFORT, Options(), expired)
        with closing(count.others(1)) as others:
            other = next((rows[0] for rows in others if len(rows)), None)
        if other is None:
            if not count.exhaustive:
                raise InputError(count.obstacle)
            return puzzle
        picture.flat[rng.choice(np.flatnonzero(other != first))] ^= 1
    return None
