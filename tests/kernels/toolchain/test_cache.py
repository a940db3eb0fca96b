"""The cache of machine code, and life without it."""

import os
import subprocess
import sys

import pytest

from drsolve.kernels.toolchain import cache, loader
from drsolve.models.lines import logic
from tests.support import PROGRAM, PUZZLES, run, run_process

PI = ["nonogram", str(PUZZLES / "pi.json")]  # needs only the smallest kernel


def compiled(process):
    assert (process.returncode, process.stdout[:8]) == (0, "...#####")
    return "Compiling" in process.stderr


@pytest.fixture
def compiles(monkeypatch):
    """Whether the command compiles, if it has this cache and has not loaded its kernel yet."""

    def compiles(folder):
        monkeypatch.setenv("DRSOLVE_CACHE", str(folder))
        monkeypatch.setattr(logic, "_propagate", loader.Kernel(logic._propagate.name))
        return compiled(run(*PI, keep_notice=True))

    return compiles


def test_concurrent_first_runs_then_warm_then_damaged(tmp_path, compiles):
    env = {**os.environ, "DRSOLVE_CACHE": str(tmp_path)}
    racers = [subprocess.Popen([*PROGRAM, *PI], env=env, stdout=subprocess.DEVNULL) for _ in "ab"]
    assert [racer.wait() for racer in racers] == [0, 0]
    (stored,) = tmp_path.iterdir()  # only what was needed, and no draft left behind
    assert not compiles(tmp_path)

    whole = stored.read_bytes()
    stored.write_bytes(whole[:500] + bytes(100) + whole[600:])
    assert compiles(tmp_path)
    assert not compiles(tmp_path)

    # Another processor gets code of its own, even if numba is switched off.
    env |= {"NUMBA_CPU_NAME": "generic", "NUMBA_DISABLE_JIT": "1"}
    assert compiled(run_process(*PI, env=env))


def test_without_a_cache_it_compiles_and_runs_the_code_that_it_would_keep(compiles, monkeypatch):
    linked, link = [], loader._link
    monkeypatch.setattr(loader, "_link", lambda code: linked.append(code[:1]) or link(code))
    assert compiles("off")
    assert linked == [loader._ALONE]


def test_a_folder_that_is_missing_or_open_to_others_is_named_and_not_used(tmp_path, monkeypatch):
    said = []
    monkeypatch.setattr(cache, "on_trouble", said.append)
    monkeypatch.setenv("DRSOLVE_CACHE", str(tmp_path))
    cache.write(path := cache.path_of("kernel", ()), b"code")
    assert (cache.read(path), said) == (b"code", [])
    path.chmod(0o666)
    assert cache.read(path) is None
    tmp_path.chmod(0o777)
    assert cache.path_of("kernel", ()) is None
    monkeypatch.setenv("DRSOLVE_CACHE", "/dev/null/cache")
    assert cache.path_of("kernel", ()) is None
    assert ["other users" in said[0], "/dev/null/cache" in said[1]] == [True, True]


def python(code, cache_folder):
    env = {**os.environ, "DRSOLVE_CACHE": str(cache_folder)}
    solve = "import drsolve\nsolve = lambda: print(drsolve.solve_nonogram([[1]], [[1]]).status)"
    prelude = f"from drsolve.kernels.toolchain import cache, loader\n{solve}\n"
    return subprocess.check_output(
        [sys.executable, "-c", prelude + code], env=env, text=True, timeout=60
    )


def test_the_route_that_windows_takes(tmp_path):
    code = "cache.through_numba = lambda: True; loader.on_compile = lambda: print('cold'); solve()"
    assert [python(code, tmp_path).split() for _ in "ab"] == [["cold", "solved"], ["solved"]]


def test_a_fork_while_another_thread_compiles():
    code = """
import os, threading
compiling = threading.Event()
loader.on_compile = compiling.set
threading.Thread(target=solve).start()
compiling.wait()
if os.fork() == 0:
    status = drsolve.solve_nonogram([[1]], [[1]]).status
    os._exit(status != "solved")
assert os.wait()[1] == 0
"""
    assert python(code, "off") == "solved\n"
