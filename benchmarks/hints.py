"""How many steps a hint takes, and whether it finds what HoDoKu's own tests ask for."""

import time
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

import drsolve
from benchmarks.harness import LIBRARIES, Setup, load, seconds, table
from drsolve.api.values import sudoku_from

_TECHNIQUES = {
    "skyscraper": "0400",
    "two-string kite": "0401 0404",
    "empty rectangle": "0402 0405",
    "turbot fish": "0403",
    "finned X-wing": "0310 0320",
    "finned swordfish": "0311 0321",
    "finned jellyfish": "0312 0322",
    "simple colouring": "0500 0501",
    "hidden rectangle": "0606",
    "XY-chain": "0702",
    "remote pair": "0703",
    "W-wing": "0803",
    "ALS-XZ": "0901",
}
_BY_CODE = {code: name for name, codes in _TECHNIQUES.items() for code in codes.split()}


class Case(NamedTuple):
    record: str
    technique: str
    removed: set[tuple[str, int]]  # none if the technique must not apply


def regression_cases(path: Path) -> list[Case]:
    cases = []
    for record in path.read_text(encoding="latin-1").splitlines():
        fields = record.split(":")
        if record.startswith(":") and (technique := _BY_CODE.get(fields[1].split("-")[0])):
            # Each is a value, a row and a column.
            triples = [] if fields[1].endswith("-x") else fields[5].split()
            cases.append(Case(record, technique, {(f"r{t[1]}c{t[2]}", int(t[0])) for t in triples}))
    return cases


def eliminations_given(case: Case) -> tuple[bool, bool]:
    """Whether one step removes just what the case states, and whether all together remove it."""
    steps = drsolve.hint(sudoku_from(case.record), technique=case.technique, steps="all").steps
    if not case.removed:
        return not steps, not steps
    removals = [set(step.remove) for step in steps]
    return case.removed in removals, case.removed <= set().union(*removals)


def hints(setup: Setup) -> None:
    rows = (row for part in (_regressions, _walks, _killers, _variants) for row in part(setup))
    table("Hints", ["what", "figure"], rows)


def _regressions(setup: Setup) -> Iterator[list[str]]:
    cases = setup.sample(regression_cases(LIBRARIES / "sudoku/reglib-1.3.txt"))
    exact, covered = map(sum, zip(*map(eliminations_given, cases), strict=True))
    yield [f"of HoDoKu's {len(cases)} cases: given by one step; by all", f"{exact}; {covered}"]


def _walks(setup: Setup) -> Iterator[list[str]]:
    rows = map(str.split, (LIBRARIES / "rated/explainer301.txt").read_text().splitlines())
    puzzles = setup.sample(
        [sudoku_from(grid) for grid, rating in rows if 6 <= float(rating) <= 8.5]
    )
    began = time.perf_counter()
    steps = [step for puzzle in puzzles for step in drsolve.hint(puzzle, steps="all").steps]
    each = (time.perf_counter() - began) / len(puzzles)
    only_removing = sum(not step.place for step in steps)
    yield [f"steps that only eliminate, in {len(puzzles)} rated 6.0 to 8.5", f"{only_removing:,}"]
    yield ["time for all the steps of one of those", seconds(each)]


def _killers(setup: Setup) -> Iterator[list[str]]:
    killers = drsolve.generate_sudoku(killer=True, difficulty="easy", seed=0, jobs=1)
    steps = [
        len(drsolve.hint(puzzle).steps) for puzzle in islice(killers, 4 if setup.quick else 40)
    ]
    yield [
        "steps to an easy Killer's first value: median; most",
        f"{median(steps):g}; {max(steps)}",
    ]


def _variants(setup: Setup) -> Iterator[list[str]]:
    for name in "fpuzzles", "fpuzzles2":
        puzzles = setup.sample(load("sudoku", LIBRARIES / f"rules/{name}.jsonl"))
        results = list(drsolve.solve_all(puzzles, rate=True, jobs=1))
        easy = [
            p for p, result in zip(puzzles, results, strict=True) if result.found_by == "presolve"
        ]
        used = ({str(step.technique) for step in drsolve.hint(p, steps="all").steps} for p in easy)
        hard = sum(any("forcing" in one or one == "reveal" for one in own) for own in used)
        yield [
            f"{name}: of the {len(easy)} that presolve ends, with a reveal or forcing",
            str(hard),
        ]
        ((rating, count),) = Counter(result.rating for result in results).most_common(1)
        yield [f"{name}: the commonest rating", f"{rating}, in {count} of {len(results)}"]
