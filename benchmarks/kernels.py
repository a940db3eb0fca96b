"""What the vectors give: each kernel in 16 lanes, against the same source compiled for one."""

import sys
import time
from collections.abc import Callable, Iterator
from unittest.mock import patch

import numpy as np

from benchmarks.harness import PUZZLES, Setup, load, seconds, table, timed, times
from benchmarks.pictures import noise
from drsolve.models.base import LANES, Core, Run
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.nonogram import nonogram_of
from drsolve.puzzles.sudoku.board import box_board
from drsolve.puzzles.sudoku.puzzle import Sudoku

SEED = np.random.default_rng(0).bytes(4 * LANES)


def core_of(puzzle: Puzzle) -> Core:
    return puzzle.model().presolve(True, lambda: None)


def noise_core(side: int) -> Core:
    return core_of(nonogram_of(noise(side, np.random.default_rng(0)).astype(int).tolist()))


def run_of(core: Core, width: int) -> Run:
    """A kernel is compiled for the width of its arrays, which the core's module takes as LANES."""
    with patch(f"{type(core).__module__}.LANES", width):
        return core.run(next(core.plans()), SEED, width)


def iteration_seconds(core: Core, width: int = LANES) -> float:
    """The least of several short runs, since other work on the machine only ever adds time."""

    def once() -> float:
        run, steps = run_of(core, width), int(np.clip(0.03 / core.cost, 5, 300))
        run.advance(0)
        began = time.perf_counter()
        run.advance(steps)
        return (time.perf_counter() - began) / run.iteration

    return min(once() for _ in range(15))


def speed_ups() -> Iterator[list[str]]:
    cores = {"groups, 'nasty'": core_of(load("sudoku", PUZZLES / "nasty.txt")[0])}
    cores["lines, 40x40"] = noise_core(40)
    for name, core in cores.items():
        vector, scalar = iteration_seconds(core) / LANES, iteration_seconds(core, 1)
        yield [name, f"{1 / scalar:,.0f}", f"{1 / vector:,.0f}", times(scalar / vector)]


def kernels(_setup: Setup) -> None:
    header = ["model", "steps a second, in 1 lane", "steps a second, in 16 lanes", "ratio"]
    table("Iterations of one start, a second", header, speed_ups())
    if "avx512" in _features():
        process = timed(
            [sys.executable, "-m", __name__], NUMBA_CPU_NAME="haswell", NUMBA_CPU_FEATURES=""
        )
        rows = [line.split("\t") for line in process.output.splitlines()]
        table("The same, compiled for AVX2 (`NUMBA_CPU_NAME=haswell`)", header, rows)

    def growth(name: str, core: Core, size: Callable[..., int]) -> list[str]:
        spent = iteration_seconds(core)
        return [name, f"{size(core):,}", seconds(spent), f"{1e9 * spent / size(core):.1f} ns"]

    rows = []
    for box in 3, 5, 7:
        empty = core_of(Sudoku(box_board(box, box), bytes(box**4)))
        rows.append(
            growth(f"empty {box**2}x{box**2} Sudoku", empty, lambda c: c.groups.member.size)
        )
    for side in 50, 100, 200:
        name = f"random {side}x{side} nonogram"
        rows.append(
            growth(name, noise_core(side), lambda c: c.placements.offsets + c.lines.variable.size)
        )
    table(
        "An iteration of 16 starts, by size",
        ["model", "entries", "time of a step", "for each entry"],
        rows,
    )


def _features() -> str:
    from llvmlite import binding

    return " ".join(name for name, present in binding.get_host_cpu_features().items() if present)


if __name__ == "__main__":
    for row in speed_ups():
        print(*row, sep="\t")
