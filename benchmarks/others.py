"""Queens, TetraVex, colouring and SAT, against CaDiCaL."""

import json
from collections.abc import Iterator, Sequence
from statistics import mean

import numpy as np

from benchmarks import peers
from benchmarks.harness import LIBRARIES, Setup, dr_seconds, load, seconds, solved, table
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.queens import Queens
from drsolve.puzzles.tetravex import Tetravex
from drsolve.solver.driver import solve
from drsolve.solver.options import Options

TIMEOUT = 5


def random_tetravex(side: int, seed: int) -> Tetravex:
    rng = np.random.default_rng(seed)
    level = rng.integers(10, size=(side + 1, side))
    upright = rng.integers(10, size=(side, side + 1))
    tiles = np.stack([level[:-1], upright[:, 1:], level[1:], upright[:, :-1]], axis=-1)
    return Tetravex(tuple(map(tuple, rng.permutation(tiles.reshape(-1, 4)).tolist())))


def families() -> Iterator[tuple[str, Sequence[Puzzle]]]:
    yield "queens, 10 to 100", [Queens(size) for size in range(10, 101, 10)]
    yield "TetraVex 5x5", [random_tetravex(5, seed) for seed in range(20)]
    if LIBRARIES.is_dir():
        chromatic = json.loads((LIBRARIES / "graphs/chromatic.json").read_text())
        graphs = [
            load("color", LIBRARIES / "graphs" / n, colors=k)[0] for n, k in chromatic.items()
        ]
        yield "DIMACS graphs", graphs
        yield "SATLIB uf", [load("sat", path)[0] for path in sorted(LIBRARIES.glob("sat/uf*"))]
        samples = LIBRARIES.parent / "samples/sudoku"
        names = "6x6", "jigsaw", "xsudoku", "samurai"
        yield "Sudoku variants", [load("sudoku", samples / f"{n}.ksudoku.xml")[0] for n in names]
        colour = sorted(LIBRARIES.glob("nonogram/colour/*"))
        yield "colour nonograms", [load("nonogram", path)[0] for path in colour]


def others(setup: Setup) -> None:
    def row(name: str, puzzles: Sequence[Puzzle]) -> list[object]:
        puzzles = setup.sample(puzzles)
        cells: list[object] = [name]
        for solver in dr_seconds, peers.cadical:
            spent = [solver(puzzle, TIMEOUT) for puzzle in puzzles]
            cells += [solved(spent), seconds(np.minimum(spent, TIMEOUT).mean())]
        return cells

    header = ["puzzles", "DR solved", "mean time", "CaDiCaL solved", "mean time"]
    table(f"Other puzzles: {TIMEOUT} s each", header, (row(*family) for family in families()))

    def iterations(name: str, options: Options) -> list[str]:
        results = [solve(random_tetravex(4, seed), options) for seed in setup.sample(range(100))]
        counts = [result.iterations for result in results if result.status == "solved"]
        return [name, f"{len(counts)} of {len(results)}", f"{mean(counts):.0f}"]

    ways = {
        "`--method dr --restarts 0`": Options(method="dr", restarts=0),
        "`--no-presolve --no-sat --restarts 0`": Options(no_presolve=True, no_sat=True, restarts=0),
        "`--no-presolve --no-sat`": Options(no_presolve=True, no_sat=True),
    }
    header = ["options", "solved", "mean iterations"]
    table("Random 4x4 TetraVex", header, map(iterations, ways, ways.values()))
