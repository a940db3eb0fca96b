"""Variant Sudoku: verdicts beside Interactive-Sudoku-Solver, and how far DR gets alone."""

import csv
import json
import subprocess
from collections import Counter
from collections.abc import Iterator, Sequence
from math import isfinite
from statistics import median

from benchmarks.harness import LIBRARIES, Setup, load, seconds, solved, table, times
from benchmarks.peers import TIMEOUT
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.solver.driver import solve
from drsolve.solver.options import Options
from drsolve.solver.result import Result

_LIMIT = 20.0  # seconds for a puzzle
_JUDGED = (
    "killer/tarek42.jsonl",
    "rules/hard.jsonl",
    "rules/hard2.jsonl",
    "killer/mathemagic14.jsonl",
)
_FOR_DR = "rules/fpuzzles.jsonl", "rules/fpuzzles6x6.jsonl", "rules/tatham.txt", *_JUDGED[:2]

Verdict = tuple[float, int | None]  # the seconds taken, and the solutions up to two


def variants(setup: Setup) -> None:
    """Verdicts come first, so that they find no rule's graph ready from an earlier run."""
    table(
        f"Verdicts on variants on one thread, {_LIMIT:g} s for each puzzle",
        ("library", "solver", "judged", "time for all", "for those both judge", "found by"),
        (row for name in _JUDGED for row in _verdicts(name, setup)),
    )
    table(
        "Variants with --no-sat on one thread, 1 s for each puzzle",
        ("library", "puzzles", "by presolve", "by DR", "of those left", "median time of DR"),
        (_by_dr(name, setup) for name in _FOR_DR),
    )


def _short(name: str) -> str:
    return name.split("/")[1].split(".")[0]


def _by_dr(name: str, setup: Setup) -> list[object]:
    puzzles = setup.sample(load("sudoku", LIBRARIES / name))
    results = [solve(puzzle, Options(no_sat=True, timeout=1, jobs=1)) for puzzle in puzzles]
    left = [result for result in results if result.found_by != "presolve"]
    spent = [result.seconds if result.found_by else TIMEOUT for result in left]
    by_dr = sum(map(isfinite, spent))
    share = [f"{100 * by_dr / len(left):.0f} %", seconds(median(spent))] if left else ["", ""]
    return [_short(name), len(results), len(results) - len(left), by_dr, *share]


def _verdicts(name: str, setup: Setup) -> Iterator[list[object]]:
    """A puzzle that is not judged counts with the whole limit."""
    puzzles = setup.sample(load("sudoku", LIBRARIES / name))
    results = [solve(puzzle, Options(timeout=_LIMIT, jobs=1, unique=True)) for puzzle in puzzles]
    own = list(map(_verdict, results))
    peer = _peer_verdicts(setup.iss, setup.sample(_peer_inputs(name))) if setup.iss else own
    both = [n for n in range(len(own)) if isfinite(own[n][0] + peer[n][0])]
    assert [own[n][1] for n in both] == [peer[n][1] for n in both]

    def totals(verdicts: Sequence[Verdict]) -> tuple[float, float]:
        return sum(min(spent, _LIMIT) for spent, _ in verdicts), sum(verdicts[n][0] for n in both)

    def row(solver: str, verdicts: Sequence[Verdict]) -> list[object]:
        return [
            _short(name),
            solver,
            solved([v[0] for v in verdicts]),
            *map(seconds, totals(verdicts)),
        ]

    finders = Counter(result.found_by for result in results if result.found_by).most_common()
    yield [*row("drsolve", own), ", ".join(f"{finder} {count}" for finder, count in finders)]
    if setup.iss:
        yield [*row("the peer", peer), ""]
        ratios = (times(p / o) if o else "" for p, o in zip(totals(peer), totals(own), strict=True))
        yield [_short(name), "drsolve over the peer", "", *ratios, ""]


def _verdict(result: Result) -> Verdict:
    is_judged = result.exhaustive or result.solutions == 2
    return (result.seconds, result.solutions) if is_judged else (TIMEOUT, None)


def _peer_inputs(name: str) -> list[str]:
    """From the table beside the library; or, for Killers, spelled out here."""
    path = (LIBRARIES / name).with_suffix(".peer.tsv")
    if not path.exists():
        return list(map(_as_peer_killer, load("sudoku", LIBRARIES / name)))
    with path.open(encoding="utf-8") as file:
        return [
            row["peer_input"]
            for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        ]


def _as_peer_killer(puzzle: Sudoku) -> str:
    cages = ([str(cage.number), *map(puzzle.board.cell_name, cage.cells)] for cage in puzzle.rules)
    return "".join(".Cage~" + "~".join(words).upper() for words in cages)


def _peer_verdicts(folder: str, inputs: Sequence[str]) -> list[Verdict]:
    """Each alone, to cut it off; then the quick ones together, so that its compiler is warm."""
    verdicts = [_run_peer(folder, [one], _LIMIT + 1)[0] for one in inputs]
    if quick := [n for n, (spent, _) in enumerate(verdicts) if spent < 2]:
        for n, verdict in zip(quick, _run_peer(folder, [inputs[n] for n in quick]), strict=True):
            verdicts[n] = verdict
    return verdicts


def _run_peer(folder: str, inputs: list[str], timeout: float | None = None) -> list[Verdict]:
    command = ["node", "tools/perf/benchmark_puzzles.js", "--max-backtracks", "none", "--json"]
    command += ["--puzzles", ",".join(f"input:{one}" for one in inputs)]
    try:
        done = subprocess.run(command, cwd=folder, capture_output=True, timeout=timeout, check=True)
    except subprocess.TimeoutExpired:
        return [(TIMEOUT, None)]
    return [(row["ms"] / 1000, row["solutions"]) for row in json.loads(done.stdout)]
