"""What each ingredient of `auto` gives, found by leaving it out."""

from collections.abc import Iterator, Sequence
from statistics import geometric_mean, mean
from typing import Any

import numpy as np

from benchmarks.harness import LIBRARIES, Setup, load, table, times
from benchmarks.others import random_tetravex
from benchmarks.sudokus import library
from benchmarks.tails import drawings
from drsolve.models.base import LANES, Core
from drsolve.puzzles.base import Puzzle

BUDGET = 0.5  # nominal seconds for one puzzle

# Each is a change to the tuning, or one of `deduce`, `lanes` and `restart`.
GROUPS: dict[str, dict[str, Any]] = {
    "presolve": {"deduce": False},
    "15 of the 16 lanes": {"lanes": 1},
    "restarts": {"restart": False},
    "relaxation": {"relaxation": 1.0},
    "weights": {"weight_rate": 0.0},
}
LINES = {**GROUPS, "consensus": {"pull": 0.0}, "strokes": {"strokes": 0.0}}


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
        whole: dict[str, list[float]] = {}
        for name, change in {"nothing": {}, **changes}.items():
            row = [name]
            for key, puzzles in sets.items():
                spent = measure(puzzles, **change)
                base = whole.setdefault(key, spent)
                typical, total = (times(of(spent) / of(base)) for of in (geometric_mean, mean))
                failures = spent.count(2 * BUDGET)
                row.append(
                    f"{typical} typical, {total} total" + f" ({failures} failed)" * (failures > 0)
                )
            yield row

    header = ["left out", *(f"{name} ({len(puzzles):,} puzzles)" for name, puzzles in sets.items())]
    table(f"{title}: work to a solution, as a geometric mean and as a total", header, rows())


def ingredients(setup: Setup) -> None:
    groups: dict[str, Sequence[Puzzle]] = {
        "hardest375": setup.sample(library("hardest375")),
        "tarek16": setup.sample(library("tarek16"), 10),
        "TetraVex 5x5": setup.sample([random_tetravex(5, seed) for seed in range(40)]),
    }
    ablation("Groups", GROUPS, groups)
    lines: dict[str, Sequence[Puzzle]] = {
        "taai2017": setup.sample(load("nonogram", LIBRARIES / "nonogram/taai2017.txt")),
        "minizinc": setup.sample(
            [load("nonogram", p)[0] for p in sorted(LIBRARIES.glob("nonogram/minizinc/*"))]
        ),
        "drawings": setup.sample(drawings(48, seed=1)),
    }
    ablation("Lines", LINES, lines)
