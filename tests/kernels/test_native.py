"""The cache of machine code, and life without it."""

import os
import platform
import subprocess
import sys

import pytest

from tests.support import PROGRAM, PUZZLES, ROOT, run

PI = ["nonogram", str(PUZZLES / "pi.json")]  # needs only the smallest kernel


def outcome(**env):
    """Whether it compiled."""
    process = run(*PI, env={name: str(value) for name, value in env.items()})
    assert (process.returncode, process.stdout[:8]) == (0, "...#####")
    return "Compiling" in process.stderr


def test_concurrent_first_runs_then_warm_then_damaged(tmp_path):
    env = {**os.environ, "DRSOLVE_CACHE": str(tmp_path)}
    racers = [subprocess.Popen([*PROGRAM, *PI], env=env, stdout=subprocess.DEVNULL) for _ in "ab"]
    assert [racer.wait() for racer in racers] == [0, 0]
    (stored,) = tmp_path.iterdir()  # only what was needed, and no draft left behind
    assert not outcome(DRSOLVE_CACHE=tmp_path)

    whole = stored.read_bytes()
    stored.write_bytes(whole[:500] + bytes(100) + whole[600:])
    assert outcome(DRSOLVE_CACHE=tmp_path)
    assert not outcome(DRSOLVE_CACHE=tmp_path)
    assert outcome(DRSOLVE_CACHE=tmp_path, NUMBA_CPU_NAME="generic")


@pytest.mark.parametrize("folder", ["off", "/dev/null/cache"])
def test_ordinary_numba_serves_without_a_cache(folder):
    assert outcome(DRSOLVE_CACHE=folder)


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["sudoku", "--help"], ["numba", "numpy", "rich"]),
        (["sudoku", PUZZLES / "nasty.txt"], ["numba", "pysat", "rich", "matplotlib", "PIL"]),
        (["nonogram", PUZZLES / "spiral.json"], ["numba", "pysat", "rich"]),
        (["queens", "6", "--method", "dr"], ["numba"]),
        (["nonogram", PUZZLES / "paper.json", "--method", "dr"], ["numba"]),
        (["queens", "8"], ["numba"]),
    ],
)
def test_a_warm_run_imports_nothing_heavy(arguments, unwanted):
    run(*arguments)
    report = run(*arguments, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    imported = {line.split("|")[-1].strip() for line in report.splitlines()}
    assert "click" in imported
    assert imported.isdisjoint(unwanted)


@pytest.mark.skipif(platform.machine() != "x86_64", reason="names x86 processors")
def test_the_kernels_pass_their_tests_without_avx512():
    tests = ["tests/kernels/test_groups.py", "tests/kernels/test_lines.py"]
    env = {**os.environ, "NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": ""}
    process = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", *tests], env=env, cwd=ROOT, capture_output=True
    )
    assert process.returncode == 0, process.stdout.decode()
