"""Rerun the experiments of the paper, and print its figures beside ours."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import sqrt
from pathlib import Path
from statistics import mean

import click
from matplotlib.figure import Figure

from benchmarks.folding import protein_folding
from benchmarks.harness import LIBRARIES, PUZZLES, hardware, load, run_sections, seconds, table
from benchmarks.phase import phase_retrieval
from drsolve.api.values import sudoku_from
from drsolve.figures.charts import save_histograms, save_traces
from drsolve.figures.pictures import save_frames
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.solver.driver import solve
from drsolve.solver.options import Options
from drsolve.solver.pipeline import Done, Pipeline
from drsolve.solver.replay import snapshots, trace_of, trace_towards
from drsolve.solver.statistics import Tally

METHODS = "dr", "dr-proj"

# For each method, the paper's percentage solved, and its mean and longest times in seconds.
PAPER: dict[str, list[tuple[float, float, float]]] = {
    "top95": [(86.53, 1.432, 6.056), (85.47, 1.894, 6.038)],
    "top1465": [(93.69, 0.929, 6.038), (93.93, 1.261, 12.646)],
    "reglib-1.3": [(99.35, 0.279, 5.925), (99.31, 0.363, 6.395)],
    "minimal1000": [(99.59, 0.509, 5.934), (99.59, 0.953, 5.901)],
    "ksudoku16": [(92.00, 5.064, 30.079), (84.67, 6.757, 31.949)],
    "ksudoku25": [(100, 4.011, 24.627), (100, 8.608, 84.190)],
    "escargot": [(98.5, 1.232, 6.243), (97.5, 1.623, 6.074)],
    "nasty": [(20.2, 4.840, 6.629), (17.2, 5.312, 7.689)],
}
PAPER_COUNTS = [
    *(5, 571, 2528, 874, 1504, 2039, 1984, 182, 2019, 3799, 1263),
    *(216, 2487, 476, 1315, 1905, 966, 711, 579, 1278, 1368, 1640),
]
PUBLISHED_AT = {
    "top95": "http://magictour.free.fr/top95",
    "top1465": "http://magictour.free.fr/top1465",
    "reglib-1.3": "http://hodoku.sourceforge.net/en/libs.php",
    "minimal1000": "http://school.maths.uwa.edu.au/~gordon/sudokumin.php (the first 1,000)",
    "ksudoku16": "http://carma.newcastle.edu.au/DRmethods/comb-opt/",
    "ksudoku25": "http://carma.newcastle.edu.au/DRmethods/comb-opt/",
}
PROTOCOL = Options(method="dr", restarts=0)  # one start, 10,000 iterations


def runs(puzzles: Sequence[Puzzle], repeat: int, options: Options = PROTOCOL) -> Iterator[Done]:
    return (done for done in Pipeline(options, repeat).run(puzzles) if isinstance(done, Done))


def tally(puzzles: Sequence[Puzzle], repeat: int, options: Options = PROTOCOL) -> Tally:
    total = Tally()
    for done in runs(puzzles, repeat, options):
        total.add(done.result)
    return total


def rate(total: Tally) -> list[str]:
    """The number of runs, and the percentage solved with Wilson's 95 % interval."""
    n, p, z = total.runs, total.solved / total.runs, 1.96
    centre, spread = p + z * z / (2 * n), z * sqrt(p * (1 - p) / n + (z / (2 * n)) ** 2)
    low, high = (100 * (centre + sign * spread) / (1 + z * z / n) for sign in (-1, 1))
    return [f"{n:,}", f"{100 * p:.1f} ({abs(low):.1f} to {high:.1f})"]


def changed(puzzle: Sudoku, cell: int, value: int) -> Sudoku:
    return replace(puzzle, givens=puzzle.givens[:cell] + bytes([value]) + puzzle.givens[cell + 1 :])


class Experiments:
    def __init__(self, libraries: Path, out: Path, quick: bool) -> None:
        self.libraries, self.out, self.quick = libraries, out, quick
        (self.nasty,) = load("sudoku", PUZZLES / "nasty.txt")
        (self.escargot,) = load("sudoku", PUZZLES / "escargot.txt")
        self.removed = [changed(self.nasty, c, 0) for c, v in enumerate(self.nasty.givens) if v]

    def repeats(self, papers: int) -> int:
        return max(1, papers // 50) if self.quick else papers

    def success_rates(self) -> None:
        sets = {}
        for name, address in PUBLISHED_AT.items():
            if path := next(self.libraries.rglob(f"{name}.txt"), None):
                # The paper had only the givens of HoDoKu's records.
                puzzles = [replace(puzzle, candidates=None) for puzzle in load("sudoku", path)]
                sets[name] = puzzles[:: len(puzzles) // 20 if self.quick else 1], 10
            else:
                print(f"No {name}.txt under {self.libraries}; the paper had it from {address}")
        sets |= {"escargot": ([self.escargot], 1000), "nasty": ([self.nasty], 1000)}
        histograms: dict[str, Tally] = {}

        def rows() -> Iterator[list[object]]:
            for name, (puzzles, repeat) in sets.items():
                for method, (percent, average, longest) in zip(METHODS, PAPER[name], strict=True):
                    total = tally(puzzles, self.repeats(repeat), replace(PROTOCOL, method=method))
                    histograms.setdefault(name, total)
                    ours = f"{seconds(mean(total.seconds))} ({seconds(max(total.seconds))})"
                    yield [name, method, *rate(total), percent, ours, f"{average} s ({longest} s)"]

        header = ["puzzles", "method", "runs", "% solved", "paper", "mean (max) time", "paper"]
        table("Sudoku", header, rows())
        shown = list(histograms)[:4]
        save_histograms({name: histograms[name] for name in shown}, self.out / "histograms.png")

    def near_nasty(self) -> None:
        answer = solve(self.nasty, Options()).solution
        assert answer is not None
        added = [
            changed(self.nasty, c, v)
            for c, v in enumerate(answer.ravel().tolist())
            if not self.nasty.givens[c]
        ]
        cases = [
            ("the top left 7 removed", self.removed[:1], 500, 24),
            ("any other given removed", self.removed[1:], 25, 99),
            ("any one cell of the solution added", added, 15, 54),
        ]
        rows = (
            [name, *rate(tally(some, self.repeats(n))), paper] for name, some, n, paper in cases
        )
        table("'Nasty', changed", ["change", "runs", "% solved", "paper"], rows)
        counts = [done.result.solutions for done in runs(self.removed, 1, Options(count=10_000))]
        counted = [
            ["ours", ", ".join(map(str, counts))],
            ["paper", ", ".join(map(str, PAPER_COUNTS))],
        ]
        table("Solutions of 'nasty' without each given in turn", ["source", "counts"], counted)

    def distances(self) -> None:
        failed = next(done for done in runs([self.nasty], 50) if done.result.status == "unsolved")
        solved = next(done for done in runs([self.escargot], 50) if done.result.status == "solved")
        traces = {"'nasty', not solved": failed, "AI escargot": solved}
        save_traces(
            {k: trace_of(done, PROTOCOL) for k, done in traces.items()}, self.out / "distances.png"
        )

        loose = self.removed[0]
        solutions = {}
        for done in runs([loose], 200, Options()):
            assert done.result.solution is not None
            solutions[done.result.solution.tobytes()] = loose.encode(done.result.solution)
        run = next(done.run for done in runs([loose], 200) if done.result.status == "solved")
        assert run
        figure = Figure((6, 3), 130, layout="constrained")
        axes = figure.subplots()
        for solution in solutions.values():
            axes.plot(range(1, run.iterations + 1), trace_towards(run, solution).distance, lw=0.5)
        axes.set_title(f"'nasty' without its top left 7: {len(solutions)} solutions", loc="left")
        axes.set(xlabel="iteration", ylabel="distance to each, normalised", ylim=(0, 1.05))
        figure.savefig(self.out / "five-solutions.png")

    def failed_models(self) -> None:
        sizes = {
            "4x4": [sudoku_from("1....4.....3..2.")],
            "9x9": load("sudoku", PUZZLES / "hard9.txt"),
        }
        ways = [
            ("integer", "dr"),
            *(("binary", m) for m in ("cyclic", "averaged", "alternating", "dr")),
        ]

        def row(model: str, method: str) -> list[str]:
            options = replace(
                PROTOCOL, model=model, method=method, max_iter=200 if self.quick else 2000, jobs=1
            )
            totals = (
                tally(some[: self.repeats(20)], self.repeats(20 // len(some)), options)
                for some in sizes.values()
            )
            return [model, method, *(f"{total.solved} of {total.runs}" for total in totals)]

        title = f"The models that failed: one start of {200 if self.quick else 2000:,} iterations"
        table(title, ["model", "method", *sizes], (row(*way) for way in ways))

    def nonograms(self) -> None:
        def row(name: str) -> list[object]:
            total = tally(load("nonogram", PUZZLES / f"{name}.json"), self.repeats(1000))
            return [name, *rate(total), f"{mean(total.iterations or [0]):.0f}"]

        header = ["puzzle", "runs", "% solved", "mean iterations"]
        table(
            "Nonograms (the paper: 100 %)",
            header,
            map(row, ["paper", "pi", "qr", "lighthouse", "spiral"]),
        )
        first = next(runs(load("nonogram", PUZZLES / "paper.json"), 1))
        save_frames(snapshots(first, 6), self.out / "nonogram-frames.png")


@click.command(help=__doc__)
@click.option(
    "--libraries", type=Path, default=LIBRARIES, help="A folder with top95.txt and so on."
)
@click.option("--out", type=Path, default="out", help="Where the figures go.")
@click.option("--quick", is_flag=True, help="A small sample of each experiment.")
def main(libraries: Path, out: Path, quick: bool) -> None:
    out.mkdir(parents=True, exist_ok=True)
    print(hardware())
    experiments = Experiments(libraries, out, quick)
    print(f"The figures go to {out}/.")
    run_sections(
        {
            "success rates": experiments.success_rates,
            "near 'nasty'": experiments.near_nasty,
            "distances": experiments.distances,
            "failed models": experiments.failed_models,
            "nonograms": experiments.nonograms,
            "protein folding": partial(protein_folding, out, quick),
            "phase retrieval": partial(phase_retrieval, libraries, quick),
        }
    )


if __name__ == "__main__":
    main()
