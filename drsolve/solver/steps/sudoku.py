"""A Sudoku's steps, each the easiest that there is. Ratings follow Sudoku Explainer's scale."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.models.base import Tick
from drsolve.puzzles.base import Solution
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.solver.steps import chains
from drsolve.solver.steps.chains import find_chain
from drsolve.solver.steps.deadly import find_grave, find_loop
from drsolve.solver.steps.patterns import apply_step, find_pattern, take_all
from drsolve.solver.steps.position import Position
from drsolve.solver.steps.rules import find_barred, find_required
from drsolve.solver.steps.step import Account, Finding, Step

BEYOND = 10.0  # the rating of a cell that no technique reaches
_SINGLES = 2.3

LADDER: tuple[Callable[[Position], Finding | None], ...] = (
    partial(find_pattern, 1.0, _SINGLES),
    partial(find_barred, 2.4, False),
    partial(find_pattern, 2.5, 3.0),
    partial(find_barred, 3.1, True),
    partial(find_required, 3.1),
    partial(find_pattern, 3.2, 4.0),
    partial(find_chain, [chains.XY_WING, chains.XYZ_WING]),
    find_loop,
    partial(find_pattern, 5.0, 5.4),
    find_grave,
    partial(find_chain, [chains.ALIGNED_PAIR]),
    partial(find_chain, [chains.SHORT_TRIAL]),
    partial(find_chain, chains.SIMPLE_CHAINS),
    partial(find_chain, [chains.NISHIO]),
    partial(find_chain, [chains.FORCING]),
    partial(find_chain, [chains.DYNAMIC]),
    partial(find_chain, [chains.DYNAMIC_PLUS]),
)


def _easiest(position: Position, first: int = 0) -> Finding | None:
    position.tick()
    return next(filter(None, (technique(position) for technique in LADDER[first:])), None)


def rating_of(puzzle: Sudoku, tick: Tick) -> float:
    """That of the hardest step. The puzzle must have exactly one solution."""
    position, rating = Position(puzzle, True, tick), 0.0
    while True:
        rating = max(rating, take_all(position, _SINGLES))
        if not position.links.remaining[:-1].any():
            return rating
        if (finding := _easiest(position, first=1)) is None:
            return max(rating, BEYOND)
        rating = max(rating, finding.rating)


def sudoku_steps(puzzle: Sudoku, solution: Solution, is_unique: bool, tick: Tick) -> Iterator[Step]:
    """`solution` serves only to reveal a cell where no technique applies."""
    position, (height, width, _) = Position(puzzle, is_unique, tick), puzzle.shape

    def entries(variables: list[int]) -> list[tuple[str, int]]:
        return [(position.cell(one), one % position.order + 1) for one in variables]

    while (position.value == OPEN).any():
        technique, rating, account = _easiest(position) or _reveal(position, solution)
        sentences, because = account()
        values = position.value.reshape(height, width, -1)
        yield Step(
            technique,
            rating,
            entries(position.placed),
            entries(position.removed),
            [puzzle.board.cell_name(cell) for cell in because],
            sentences,
            before=np.pad(values != FALSE, [(0, 0), (0, 0), (1, 0)]),
            filled=(values == TRUE).any(axis=2),
        )
        apply_step(position)


def _reveal(position: Position, solution: Solution) -> Finding:
    counts = position.links.remaining[: position.links.cells]
    cell = int(np.where(counts, counts, position.order + 1).argmin())
    position.propose(placed=(variable := cell * position.order + solution.item(cell) - 1))
    source = "the solution" if position.is_unique else "one of the solutions"
    fact = f"{position.cell(variable)} is {position.symbol(variable)}"
    sentences = ["No technique applies here.", f"Revealed from {source}: {fact}."]
    return Finding("reveal", BEYOND, lambda: Account(sentences, []))
