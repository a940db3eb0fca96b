"""What the benchmarks share: the data, timed processes and Markdown tables."""

import os
import platform
import re
import subprocess
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from math import isfinite
from pathlib import Path
from typing import Any, NamedTuple

from drsolve.formats import Hints, read
from drsolve.puzzles.base import Puzzle
from drsolve.solver.driver import solve
from drsolve.solver.options import Options

ROOT = Path(__file__).resolve().parent.parent
PUZZLES = ROOT / "puzzles"
LIBRARIES = Path(os.environ.get("DRSOLVE_DATA", ROOT.parent / "shared")) / "libraries"
DRSOLVE = [sys.executable, "-m", "drsolve"]


@dataclass(frozen=True)
class Setup:
    quick: bool
    pbnsolve: str | None
    tdoku: str | None
    schoku: str | None
    iss: str | None
    explainer: str | None
    release: str | None

    @property
    def seeds(self) -> range:
        return range(1 if self.quick else 5)

    def sample(self, items: Sequence[Any], step: int = 1) -> Sequence[Any]:
        return items[:: step * (10 if self.quick else 1)]


class Process(NamedTuple):
    seconds: float
    output: str


def load(kind: str, path: Path, **hints: Any) -> list[Any]:
    return [
        p
        for p in read(kind, [path.read_bytes()], Hints().updated(**hints))
        if isinstance(p, Puzzle)
    ]


def dr_seconds(puzzle: Puzzle, timeout: float, jobs: int = 1, seed: int = 0) -> float:
    """Presolve and DR alone; infinite if they fail. The driver checks the answer."""
    result = solve(puzzle, Options(no_sat=True, timeout=timeout, jobs=jobs, seed=seed))
    return result.seconds if result.status == "solved" else float("inf")


def timed(
    command: Sequence[object],
    stdin: str = "",
    one_core: bool = False,
    home: str | None = None,
    **env: str,
) -> Process:
    """A whole process, fed through a pipe. In `home`, `DRSOLVE` runs that folder's package."""
    pin = None
    if one_core and hasattr(os, "sched_setaffinity"):
        pin = partial(os.sched_setaffinity, 0, [max(os.sched_getaffinity(0))])
    with tempfile.TemporaryFile("w+") as output:
        began = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)),
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=subprocess.DEVNULL,
            cwd=home,
            env=os.environ | {"PYTHONDONTWRITEBYTECODE": ""} | env,
            preexec_fn=pin,
        )
        assert process.stdin
        with suppress(BrokenPipeError), process.stdin:
            process.stdin.write(stdin.encode())
        process.wait()
        seconds = time.perf_counter() - began
        output.seek(0)
        return Process(seconds, output.read())


def run_sections(sections: Mapping[str, Callable[[], None]]) -> None:
    """One that fails costs only its own tables, and the exit status."""
    failed = []
    for name, section in sections.items():
        try:
            section()
        except Exception:
            print(f"\nThe section {name} failed.", flush=True)
            traceback.print_exc()
            failed.append(name)
    if failed:
        sys.exit(f"These sections failed: {', '.join(failed)}.")


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Printed row by row, as each is measured."""
    print(
        f"\n### {title}\n\n| {' | '.join(header)} |\n|---{'|--:' * (len(header) - 1)}|", flush=True
    )
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def seconds(value: float | None) -> str:
    if value is None:
        return "not run"
    if value == float("inf"):
        return "timeout"
    return f"{value * 1000:.3g} ms" if value < 0.9995 else f"{value:.3g} s"


def solved(spent: Sequence[float]) -> str:
    """How many of these times are finite, and out of how many."""
    return f"{sum(map(isfinite, spent)):,} of {len(spent):,}"


def times(ratio: float) -> str:
    return f"{ratio:,.0f}x" if ratio > 99 else f"{ratio:.3g}x"


def hardware() -> str:
    from llvmlite import binding

    model = platform.processor()
    with suppress(OSError, IndexError):
        model = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[0]
    cpu, cores = binding.get_host_cpu_name(), Options().threads
    return f"{model} ({cpu}), {cores} cores, Python {platform.python_version()}"
