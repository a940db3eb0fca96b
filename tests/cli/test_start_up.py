"""A command imports only what it needs."""

import pytest

from drsolve.kernels.toolchain import processor
from tests.support import PUZZLES, run, run_process

OTHERS = ["drsolve.solver.batch", "drsolve.puzzles.drawing", "drsolve.models.lines", "shutil"]
OTHERS += ["llvmlite"] * (processor.family() == "x86_64")


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["sudoku", "--help"], ["numba", "numpy", "rich"]),
        (
            ["sudoku", PUZZLES / "nasty.txt"],
            ["numba", "pysat", "rich", "matplotlib", "PIL", *OTHERS],
        ),
        (
            ["nonogram", PUZZLES / "spiral.json"],
            ["numba", "pysat", "rich", "drsolve.puzzles.sudoku"],
        ),
        (["queens", "6", "--method", "dr"], ["numba"]),
        (["nonogram", PUZZLES / "paper.json", "--method", "dr"], ["numba"]),
        (["queens", "8"], ["numba"]),
    ],
)
def test_a_warm_run_imports_nothing_heavy(arguments, unwanted):
    run(*arguments)
    report = run_process(*arguments, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    imported = {line.split("|")[-1].strip() for line in report.splitlines()}
    assert "click" in imported
    assert imported.isdisjoint(unwanted)


def test_compiling_with_nowhere_to_keep_it_is_refused():
    done = run_process("compile", env={"DRSOLVE_CACHE": "off"})
    assert done.returncode == 2 and "cannot be kept" in done.stderr
