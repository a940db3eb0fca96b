"""A Sudoku's rating: its hardest step, if each is the easiest there is.

The scale and the order are Sudoku Explainer's. All but a variant's clues are found by kernels.
"""

from collections.abc import Callable
from functools import partial
from math import inf

from drsolve.models.base import Tick
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.techniques import trials
from drsolve.techniques.deadly import rate_grave, rate_loop
from drsolve.techniques.patterns import rate_pattern, take_all
from drsolve.techniques.position import Position
from drsolve.techniques.rules import find_by_clues
from drsolve.techniques.trials import rate_trial

BEYOND = 10.0  # the rating of a cell that no technique reaches
_SUBSETS = 4.0  # the hardest of the patterns that come before any wing

# Each gives the rating of its easiest step, if it has one, and leaves that waiting in the position.
_BEYOND_SUBSETS: tuple[Callable[[Position], float | None], ...] = (
    partial(rate_trial, trials.WINGS),
    rate_loop,
    partial(rate_pattern, 5.0, 5.4),
    rate_grave,
    partial(rate_trial, [trials.ALIGNED_PAIR]),
    partial(rate_trial, [trials.SHORT_TRIAL]),
    partial(rate_trial, trials.SIMPLE_CHAINS),
    partial(rate_trial, [trials.NISHIO]),
    partial(rate_trial, [trials.FORCING]),
    partial(rate_trial, [trials.DYNAMIC]),
    partial(rate_trial, [trials.DYNAMIC_PLUS]),
)


def rating_of(puzzle: Sudoku, tick: Tick) -> float:
    """The puzzle must have exactly one solution."""
    position, rating = Position(puzzle, True, tick), 0.0
    while True:
        tick()
        # A pattern that is no harder than an earlier step changes nothing, so the kernel runs on.
        free = min(rating, _SUBSETS) if position.clues.all else _SUBSETS
        rating = max(rating, take_all(position, free))
        if not position.remaining.any():
            return rating
        step = _rate_clues(position, rating) if position.clues.all else None
        step = step or next(filter(None, (rate(position) for rate in _BEYOND_SUBSETS)), None)
        if step is None:
            return max(rating, BEYOND)
        rating = max(rating, step)


def _rate_clues(position: Position, so_far: float) -> float | None:
    """The clues compete with the singles and subsets. All that cost nothing more are made."""
    found = find_by_clues(position)
    easiest = found[0].rating if found else inf
    if easiest > so_far and (pattern := rate_pattern(0, min(easiest, _SUBSETS), position)):
        return pattern
    for one in found:
        if one.rating <= max(easiest, so_far):
            position.make(one)
    return easiest if found else None
