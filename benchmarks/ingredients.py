"""What each ingredient of `auto` gives, found by leaving it out."""

from collections.abc import Iterator, Sequence
from statistics import geometric_mean
from typing import Any

import numpy as np

from benchmarks.harness import LIBRARIES, Setup, load, table, times
from benchmarks.others import random_tetravex
from benchmarks.pictures import hard_pictures
from benchmarks.sudokus import library
from drsolve.models.base import LANES, Core
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.nonogram import nonogram_of

BUDGET = 1.0  # nominal seconds for one puzzle

# Each is a change to the tuning, or one of `deduce`, `lanes` and `restart`.
GROUPS: dict[str, dict[str, Any]] = {
    "presolve": {"deduce": False},
    "15 of the 16 lanes": {"lanes": 1},
    "restarts": {"restart": False},
    "relaxation": {"relaxation": 1.0},
    "weights": {"weight_rate": 0.0},
}
LINES = {**GROUPS, "consensus": {"pull": 0.0}}
LINE_ART = "contours-75", "sketch-60", "sketch-80", "ornament-90"


def work(core: Core, seed: int, lanes: int = LANES, restart: bool = True, **tuning: float) -> float:
    """Nominal seconds to a solution. A failure counts as twice the budget."""
    rng, allowed, used = np.random.default_rng(seed), int(BUDGET / core.cost), 0
    for plan in core.plans():
        changed = plan._replace(tuning=plan.tuning._replace(**tuning))  # type: ignore[attr-defined]
        run = core.run(changed, rng.bytes(4 * LANES), lanes)
        solved = run.advance(min(plan.length if restart else allowed, allowed - used)) is not None
        used += run.iteration
        if solved or used >= allowed:
            break
    return used * core.cost if solved else 2 * BUDGET


def ablation(
    title: str, changes: dict[str, dict[str, Any]], sets: dict[str, Sequence[Puzzle]]
) -> None:
    def measure(puzzles: Sequence[Puzzle], deduce: bool = True, **change: Any) -> list[float]:
        cores = (puzzle.model().presolve(deduce, lambda: None) for puzzle in puzzles)
        return [work(core, seed, **change) for seed, core in enumerate(cores)]

    def rows() -> Iterator[list[str]]:
        whole: dict[str, float] = {}
        for name, change in {"nothing": {}, **changes}.items():
            row = [name]
            for key, puzzles in sets.items():
                spent = measure(puzzles, **change)
                ratio = geometric_mean(spent) / whole.setdefault(key, geometric_mean(spent))
                failures = spent.count(2 * BUDGET)
                row.append(times(ratio) + f" ({failures} failed)" * (failures > 0))
            yield row

    header = ["left out", *(f"{name}, {len(puzzles)}" for name, puzzles in sets.items())]
    table(f"{title}: work to a solution, as a geometric mean", header, rows())


def ingredients(setup: Setup) -> None:
    groups: dict[str, Sequence[Puzzle]] = {
        "hardest375": setup.sample(library("hardest375"), 4),
        "tarek16": setup.sample(library("tarek16"), 20),
        "TetraVex 5x5": setup.sample([random_tetravex(5, seed) for seed in range(20)]),
    }
    ablation("Groups", GROUPS, groups)
    made = [
        picture.astype(int).tolist()
        for seed in range(1, 5)
        for name, picture in hard_pictures(seed)
        if name in LINE_ART
    ]
    lines: dict[str, Sequence[Puzzle]] = {
        "taai2011": setup.sample(load("nonogram", LIBRARIES / "nonogram/taai2011.txt"), 10),
        "minizinc": setup.sample(
            [load("nonogram", p)[0] for p in sorted(LIBRARIES.glob("nonogram/minizinc/*"))]
        ),
        "line art": setup.sample([nonogram_of(picture) for picture in made]),
    }
    ablation("Lines", LINES, lines)
