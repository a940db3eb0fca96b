"""Start-up time and memory."""

import sys
import tempfile
from statistics import median

import numpy as np

from benchmarks.harness import DRSOLVE, PUZZLES, Setup, seconds, table, timed, times
from benchmarks.pictures import sketch
from drsolve import to_text
from drsolve.puzzles.nonogram import nonogram_of

# A child's peak starts from its parent's size, so a small go-between does the measuring.
_PEAK = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(peak / (2**10 if sys.platform == "linux" else 2**20))
"""


def megabytes(stdin: str, *arguments: object) -> float:
    return float(timed([sys.executable, "-c", _PEAK, *DRSOLVE, *arguments], stdin).output)


def start_up(setup: Setup) -> None:
    baseline = [sys.executable, "-c", "import numpy, click"]

    def row(kind: str, name: str) -> list[str]:
        command = [*DRSOLVE, kind, PUZZLES / name]
        with tempfile.TemporaryDirectory() as cache:
            cold = timed(command, DRSOLVE_CACHE=cache).seconds
            pairs = [
                (timed(command, DRSOLVE_CACHE=cache).seconds, timed(baseline).seconds)
                for _ in range(3 * len(setup.seeds))
            ]
        warm, imports = map(median, zip(*pairs, strict=True))
        return [name, seconds(cold), seconds(warm), times(warm / imports)]

    header = ["puzzle", "first run", "later runs", "later runs over `import numpy, click`"]
    table("Start-up", header, map(row, ["sudoku", "nonogram"], ["escargot.txt", "spiral.json"]))


def memory(setup: Setup) -> None:
    easy = ".43829156518647932962351748624598371879134265351276489496715823287963514135482...\n"
    few, many = (megabytes(easy * count, "sudoku") for count in (50_000, 500_000))
    picture = nonogram_of(sketch(200, np.random.default_rng(0)).astype(int).tolist())
    limit = "--timeout", 3 if setup.quick else 15
    rows = [
        ["50,000 Sudokus from a pipe", f"{few:.0f} MB"],
        ["500,000 Sudokus from a pipe", f"{many:.0f} MB, {times(many / few)} as much"],
    ]
    large = {
        "a hard 200x200 nonogram": (to_text(picture), "nonogram"),
        "an empty 49x49 Sudoku": (",".join("." * 49**2), "sudoku"),
    }
    for name, (stdin, kind) in large.items():
        alone, both = (megabytes(stdin, kind, *limit, *more) for more in (["--no-sat"], []))
        rows.append([name, f"{alone:.0f} MB with `--no-sat`; {both:.0f} MB by default"])
    table("Peak memory of the largest process", ["input", "peak memory"], rows)
