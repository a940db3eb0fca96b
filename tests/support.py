"""Puzzles, brute-force oracles and a way to run the program, for all the tests."""

import gc
import json
import os
import re
import subprocess
import sys
import warnings
from contextlib import ExitStack, closing, contextmanager
from io import TextIOWrapper
from itertools import groupby, product
from pathlib import Path
from tempfile import TemporaryFile

import numpy as np
import pytest
from hypothesis import strategies as st

import drsolve
from drsolve.cli import main
from drsolve.formats import Hints, read
from drsolve.kernels.toolchain import cache, loader
from drsolve.making.pictures import decoding
from drsolve.making.pictures.options import Reduction
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.coloring import Coloring
from drsolve.puzzles.nonogram import Color, nonogram_of
from drsolve.solver import driver
from drsolve.solver.options import Options
from drsolve.solver.prover.client import Prover

ROOT = Path(__file__).resolve().parent.parent
PUZZLES = ROOT / "puzzles"
PROGRAM = [sys.executable, "-m", "drsolve"]

NASTY, ESCARGOT = ((PUZZLES / f"{n}.txt").read_text().split()[-1] for n in ("nasty", "escargot"))
HARD = (PUZZLES / "hard9.txt").read_text().splitlines()[1:]
# A wrong given is added to 'nasty': nothing clashes, and presolve sees nothing amiss.
IMPOSSIBLE = "76" + NASTY[2:]
SMALL = "1..4.4.2.1.34.2."
STAR = Coloring(2000, tuple((1, leaf) for leaf in range(2, 2001)), 5)
ENDLESS = ["--method", "alternating", "--timeout", "600"]  # this never solves a hard Sudoku


def load(kind, path, **hints):
    items = read(kind, [Path(path).read_bytes()], Hints().updated(**hints))
    return [item for item in items if isinstance(item, Puzzle)]


def read_picture(data, **how):
    return decoding.read_picture(data, Reduction(**how))[:2]


def solve(puzzle, **options):
    return driver.solve(puzzle, Options(**options))


def core_of(puzzle, deduce=True):
    return puzzle.model().presolve(deduce, lambda: None)


def unique_by_the_prover(puzzle):
    """On the unreduced model, so that no deduction of drsolve's has a say."""
    cnf, premises = puzzle.model().guarded_cnf()
    with closing(Prover(cnf)) as prover:
        first = prover.solve(60, lambda: False, list(premises.values()))
        prover.exclude(first.values)
        second = prover.solve(60, lambda: False, list(premises.values()))
    return first.satisfiable and second.satisfiable is False


def by_cadical(core):
    with closing(Prover(core.cnf())) as prover:
        while (answer := prover.solve(60, lambda: False)).satisfiable:
            prover.exclude(answer.values)
            yield core.expand(answer.values)


def as_set(solutions):
    return {np.array(solution, int).tobytes() for solution in solutions}


def facts(result):
    solution = None if result.solution is None else result.solution.tolist()
    counts = result.iterations, result.total_iterations, result.starts
    others = [other.tolist() for other in result.all_solutions or []]
    verdict = result.solutions, result.exhaustive, result.differences().tolist(), others
    return result.status, result.found_by, solution, counts, result.message, verdict


def read_back(puzzle, kind):
    with warnings.catch_warnings(action="error"):
        (read_again,) = drsolve.read(drsolve.to_text(puzzle), kind)
    return read_again


def run(*arguments, stdin="", env=None, keep_notice=False):
    """The program's entry point, called here: starting Python would cost more than most commands.

    Only a new process heeds every variable, so `env` asks for one.
    """
    if env is not None:
        return run_process(*arguments, stdin=stdin, env=env)
    argv = ["drsolve", *map(str, arguments)]
    with ExitStack() as stack:
        files = [stack.enter_context(TemporaryFile(buffering=0)) for _ in range(3)]
        files[0].write(stdin.encode())
        files[0].seek(0)
        with _as_a_program(argv, files), pytest.raises(SystemExit) as ending:
            main.run()
        for file in files:
            file.seek(0)
        _, stdout, stderr = (TextIOWrapper(file, "utf-8").read() for file in files)
    if not keep_notice:  # it depends on what earlier tests have left in the cache
        stderr = re.sub(r"Compiling for this machine.*\n", "", stderr)
    return subprocess.CompletedProcess(argv, ending.value.code or 0, stdout, stderr)


@contextmanager
def _as_a_program(argv, files):
    """With these files as the standard streams. What a command changes is put back afterwards."""
    with ExitStack() as stack, pytest.MonkeyPatch.context() as patch, warnings.catch_warnings():
        for number, name in enumerate(["stdin", "stdout", "stderr"]):
            stack.callback(os.close, saved := os.dup(number))
            stack.callback(os.dup2, saved, number)
            os.dup2(files[number].fileno(), number)
            mode = "w" if number else "r"
            stream = stack.enter_context(open(number, mode, encoding="utf-8", closefd=False))
            stream.buffer.raw.name = f"<{name}>"
            patch.setattr(sys, name, stream)
        patch.setattr(sys, "argv", argv)
        patch.setattr(os, "_exit", sys.exit)
        patch.setattr(gc, "freeze", lambda: None)
        patch.setattr(loader, "on_compile", loader.on_compile)
        patch.setattr(cache, "on_trouble", cache.on_trouble)
        yield


def run_process(*arguments, stdin="", env=None):
    return subprocess.run(
        [*PROGRAM, *map(str, arguments)],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, **(env or {})},
        timeout=300,
    )


def records(*arguments, **keywords):
    output = run(*arguments, "--format", "json", **keywords).stdout
    return [json.loads(line) for line in output.splitlines()]


def without(records, *names):
    return [{key: value for key, value in r.items() if key not in names} for r in records]


def painted(picture):
    picture = np.array(picture, int)
    palette = tuple(Color(f"c{n}", "#000000") for n in range(max(1, picture.max())))
    return nonogram_of(picture.tolist(), palette)


def random_nonogram(seed, height, width, colors=1):
    rng = np.random.default_rng(seed)
    shape = height, width
    return painted((rng.random(shape) < 0.4) * rng.integers(1, colors + 1, shape))


@st.composite
def pictures(draw, side=5, colors=2):
    height, width, top = (draw(st.integers(1, most)) for most in (side, side, colors))
    cell = st.sampled_from([0, *range(top + 1)])
    row = st.lists(cell, min_size=width, max_size=width)
    return draw(st.lists(row, min_size=height, max_size=height))


def runs(line):
    return tuple((len(list(run)), color) for color, run in groupby(line) if color)


def valid_lines(clue, size, colors=1):
    return [line for line in product(range(colors + 1), repeat=size) if runs(line) == tuple(clue)]


def all_pictures(puzzle):
    """Every solution of a small nonogram."""
    rows = [valid_lines(clue, *puzzle.shape[1:]) for clue in puzzle.rows]
    pictures = [
        picture
        for picture in product(*rows)
        if tuple(map(runs, zip(*picture, strict=True))) == puzzle.columns
    ]
    givens = np.array(-1 if puzzle.givens is None else puzzle.givens)
    return [picture for picture in pictures if ((givens < 0) | (givens == picture)).all()]
