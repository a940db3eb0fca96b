"""A Sudoku's steps, each the easiest that there is. Ratings follow Sudoku Explainer's scale."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from drsolve.kernels.layout import FALSE, OPEN
from drsolve.models.base import Flags, Tick
from drsolve.puzzles.base import Solution
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.solver.steps import chains
from drsolve.solver.steps.chains import find_chain
from drsolve.solver.steps.deadly import find_grave, find_loop
from drsolve.solver.steps.patterns import apply_step, find_pattern, take_all
from drsolve.solver.steps.position import Position
from drsolve.solver.steps.rules import find_barred, find_required
from drsolve.solver.steps.step import Account, Entry, Finding, Step, Taken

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


def sudoku_steps(
    puzzle: Sudoku, solution: Solution, is_unique: bool, tick: Tick
) -> tuple[Flags, Iterator[Taken]]:
    """What is possible at first, and the steps. `solution` serves only to reveal a cell."""
    position = Position(puzzle, is_unique, tick)

    def possible() -> Flags:
        return np.pad(position.value.reshape(puzzle.shape) != FALSE, [(0, 0), (0, 0), (1, 0)])

    def entries(variables: list[int]) -> list[Entry]:
        return [(position.cell(one), one % position.order + 1) for one in variables]

    def steps() -> Iterator[Taken]:
        while (position.value == OPEN).any():
            technique, rating, account = _easiest(position) or _reveal(position, solution)
            (sentences, cells), before = account(), possible()
            changes = entries(position.placed), entries(position.removed)
            because = [puzzle.board.cell_name(cell) for cell in cells]
            apply_step(position)
            step = Step(technique, rating, *changes, because, sentences)
            yield step, np.flatnonzero(before & ~possible())

    return possible(), steps()


def _reveal(position: Position, solution: Solution) -> Finding:
    counts = position.links.remaining[: position.links.cells]
    cell = int(np.where(counts, counts, position.order + 1).argmin())
    position.propose(placed=(variable := cell * position.order + solution.item(cell) - 1))
    source = "the solution" if position.is_unique else "one of the solutions"
    fact = f"{position.cell(variable)} is {position.symbol(variable)}"
    sentences = ["No technique applies here.", f"Revealed from {source}: {fact}."]
    return Finding("reveal", BEYOND, lambda: Account(sentences, []))
