"""Make a run again, step by step, to study it. The original is never slowed or changed."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.files import replacing
from drsolve.models.base import Frame
from drsolve.puzzles.base import Puzzle, choices
from drsolve.puzzles.drawing import Drawing
from drsolve.solver.driver import solve
from drsolve.solver.finding.starts import Outcome
from drsolve.solver.options import Options
from drsolve.solver.pipeline import Done


class Trace(NamedTuple):
    """For iterations 1, 2, ..."""

    gap: NDArray[np.float64]
    distance: NDArray[np.float64]  # ‖P_D x − x*‖ over its maximum; NaN with no solution x* known

    def save_csv(self, path: Path) -> None:
        with replacing(path) as file:
            file.write(b"iteration,gap,distance\n")
            for iteration, (gap, distance) in enumerate(zip(*self, strict=True), 1):
                known = "" if np.isnan(distance) else f"{distance:.6g}"
                file.write(f"{iteration},{gap:.6g},{known}\n".encode())


def trace_of(done: Done, options: Options) -> Trace:
    """For a run that failed, the solution to measure against comes from the default method."""
    assert done.run
    solution = done.result.solution
    if done.result.status == "unsolved" and (not options.tuned or options.restarts is not None):
        helper = Options(timeout=options.timeout, no_sat=options.no_sat, jobs=options.jobs)
        solution = solve(done.puzzle, helper).solution
    return trace_towards(done.run, np.nan if solution is None else done.puzzle.encode(solution))


def trace_towards(run: Outcome, target: NDArray[np.bool_] | float) -> Trace:
    frames = _frames(run, range(1, run.iterations + 1))
    gap, distance = np.array([(f.gap, np.linalg.norm(f.mean - target)) for f in frames]).T
    return Trace(gap, distance / (distance.max() or 1))


def snapshots(done: Done, most: int) -> dict[int, Drawing]:
    """Drawings by iteration, closer together at the start, where the picture changes most."""
    assert done.run
    last = done.run.iterations
    count = min(most, last)
    spread = np.geomspace(1, last - count + 1, count).round() + np.arange(count)
    steps = spread.astype(int).tolist()
    drawings = dict(
        zip(steps, (drawn(done.puzzle, f) for f in _frames(done.run, steps)), strict=True)
    )
    if done.run.values is not None:
        solution = done.puzzle.decode(done.run.values)
        drawings[last] = done.puzzle.draw(solution, np.zeros(solution.shape, bool))
    return drawings


def drawn(puzzle: Puzzle, frame: Frame) -> Drawing:
    """The rounded mean, with the places in dispute marked."""
    disputed = frame.disputed.reshape(puzzle.shape)
    return puzzle.draw(puzzle.decode(frame.mean > 0.5), choices(disputed) > 0)


def _frames(outcome: Outcome, steps: range | list[int]) -> Iterator[Frame]:
    assert outcome.start
    run = outcome.start.begin()
    for step in steps:
        while run.iteration < step:
            run.advance(min(step, run.iteration + 100))
        yield run.frame(outcome.lane)
