"""The cache of machine code, and life without it."""

import os
import subprocess
import sys
from types import SimpleNamespace
from unittest.mock import patch

import pytest

import drsolve
from drsolve.kernels.catalog import FORMS
from drsolve.kernels.toolchain import cache, loader, machine_code, processor, workshop
from tests.support import PROGRAM, PUZZLES, run, run_process

PI = ["nonogram", str(PUZZLES / "pi.json")]  # needs only the smallest kernel


LINE_LOGIC = next(form for form in FORMS if form.name == "lines.logic.propagate")


def cache_path(folder, form):
    with patch.dict(os.environ, DRSOLVE_CACHE=str(folder)):
        return cache.path_of(*form)


def compiled(process):
    assert (process.returncode, process.stdout[:8]) == (0, "...#####")
    return "Compiling" in process.stderr


@pytest.fixture
def compiles(monkeypatch):
    """Whether the command compiles, if it has this cache and has not loaded its kernel yet."""

    def compiles(folder):
        monkeypatch.setenv("DRSOLVE_CACHE", str(folder))
        monkeypatch.setattr(loader, "_entries", {})
        return compiled(run(*PI, keep_notice=True))

    return compiles


def test_concurrent_first_runs_then_warm_then_damaged(tmp_path, compiles):
    env = {**os.environ, "DRSOLVE_CACHE": str(tmp_path)}
    racers = [subprocess.Popen([*PROGRAM, *PI], env=env, stdout=subprocess.DEVNULL) for _ in "ab"]
    assert [racer.wait() for racer in racers] == [0, 0]
    stored = cache_path(tmp_path, LINE_LOGIC)
    assert all(path.is_file() for path in tmp_path.iterdir())  # no draft is left behind
    assert not compiles(tmp_path)

    whole = stored.read_bytes()
    stored.write_bytes(whole[:500] + bytes(100) + whole[600:])
    assert compiles(tmp_path)
    assert not compiles(tmp_path)

    # Another processor gets code of its own, even if numba is switched off.
    env |= {"NUMBA_CPU_NAME": "generic", "NUMBA_DISABLE_JIT": "1"}
    assert compiled(run_process(*PI, env=env))


def test_without_a_cache_it_compiles_and_runs_the_code_that_it_would_keep(compiles, monkeypatch):
    loaded, load = [], machine_code.load
    monkeypatch.setattr(machine_code, "load", lambda code: loaded.append(code[:1]) or load(code))
    assert compiles("off")
    assert loaded == [
        machine_code.READY if processor.family() == "x86_64" else machine_code.FOR_LLVM
    ]


@pytest.mark.skipif(processor.family() != "x86_64", reason="it is the usual route elsewhere")
def test_the_route_that_other_systems_take(compiles, monkeypatch):
    from drsolve.kernels.toolchain import compiler

    loaded, load = [], machine_code.load
    monkeypatch.setattr(machine_code, "load", lambda code: loaded.append(code[:1]) or load(code))
    monkeypatch.setattr(compiler, "sys", SimpleNamespace(platform="darwin"))
    assert compiles("off")
    assert loaded == [machine_code.FOR_LLVM]


@pytest.mark.skipif(not processor.levels(), reason="no wheel carries code for this processor")
def test_shipped_code_runs_only_where_it_fits(tmp_path, compiles, monkeypatch):
    from drsolve.kernels.toolchain.shipping import ship

    monkeypatch.setattr(cache, "_SHIPPED", tmp_path / "shipped")
    ship(LINE_LOGIC)
    assert not compiles("off")
    monkeypatch.setenv("DRSOLVE_CACHE", "off")
    usable = processor.features()
    for level, needs in processor.LEVELS[processor.family()].items():
        monkeypatch.setattr(processor, "features", lambda needs=needs: frozenset(needs.split()))
        assert cache.find(*LINE_LOGIC) == cache.read(cache.shipped_path(*LINE_LOGIC, level))
    monkeypatch.setattr(processor, "features", lambda: usable - {"popcnt", "asimd"})
    assert cache.find(*LINE_LOGIC) is None
    monkeypatch.setattr(processor, "features", lambda: usable)
    monkeypatch.setattr(cache, "_source_digest", lambda: b"edited")
    assert cache.find(*LINE_LOGIC) is None


def test_a_kernel_that_another_process_has_claimed_is_passed_over(tmp_path, monkeypatch):
    monkeypatch.setenv("DRSOLVE_CACHE", str(tmp_path))
    with workshop._claim(cache.path_of(*LINE_LOGIC), 0) as is_claimed:
        assert is_claimed
        assert workshop._compiled(LINE_LOGIC, None) is None
    assert list(tmp_path.iterdir()) == []


def test_after_compile_no_command_compiles():
    assert run_process("compile").returncode == 0
    assert run("compile").stderr == "Every kernel is compiled already.\n"
    assert drsolve.compile_kernels() == 0


def test_compile_says_when_nothing_can_be_kept():
    process = run("compile", env={"DRSOLVE_CACHE": "off"})
    assert (process.returncode, "set DRSOLVE_CACHE" in process.stderr) == (2, True)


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
    prelude = f"from drsolve.kernels.toolchain import loader, machine_code\n{solve}\n"
    return subprocess.check_output(
        [sys.executable, "-c", prelude + code], env=env, text=True, timeout=60
    )


def test_the_route_that_windows_takes(tmp_path):
    code = "machine_code.through_numba = lambda: True;"
    code += "loader.on_compile = lambda: print('cold'); solve()"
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
