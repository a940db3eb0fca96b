"""`read`, `solve`, `solve_all` and `solve_groups`."""

import io
import itertools
import subprocess
import sys
import threading
from dataclasses import fields

import pytest

import drsolve
from drsolve.api.keywords import SolveOptions
from drsolve.solver.options import Options
from tests.support import IMPOSSIBLE, NASTY, PUZZLES, SMALL, records


@pytest.mark.parametrize(
    ("kind", "name", "keywords"),
    [
        ("sudoku", "hard9.txt", {}),
        ("sudoku", "killer.jsonl", {}),
        ("nonogram", "spiral.json", {}),
        ("tetravex", "tetravex.txt", {}),
        ("color", "petersen.col", {"colors": 3}),
        ("sat", "progressions.cnf", {}),
    ],
)
def test_python_gives_the_commands_records(kind, name, keywords):
    path = PUZZLES / name
    expected = records(kind, path, "--unique", *(f"--{k}={v}" for k, v in keywords.items()))
    names = "source", "index", "title", "found_by", "iterations", "solutions"
    streamed = drsolve.solve_all(drsolve.read(path, kind, **keywords), unique=True)
    alone = (drsolve.solve(p, unique=True) for p in drsolve.read(str(path), kind, **keywords))
    for record, *found in zip(expected, streamed, alone, strict=True):
        for result in found:
            assert [getattr(result, name) for name in names] == [record[name] for name in names]
            assert result.solution.tolist() == record["solution"]


@pytest.mark.parametrize("wrap", [str, str.encode, io.StringIO, lambda t: io.BytesIO(t.encode())])
def test_an_unreadable_puzzle_keeps_its_place(wrap):
    first, faulty, last = drsolve.solve_all(
        drsolve.read(wrap(f"{NASTY}\n{NASTY[1:]}\n{NASTY}"), "sudoku")
    )
    assert [(r.index, r.status) for r in (first, faulty, last)] == [
        (1, "solved"),
        (2, "invalid"),
        (3, "solved"),
    ]
    assert ":2: " in faulty.message


def test_queens_notes_and_bad_arguments():
    assert drsolve.solve(*drsolve.read("6", "queens"), count=9).solutions == 4
    with pytest.warns(UserWarning, match="transpose"):
        list(drsolve.read('{"ver": [[1], []], "hor": [[1], []]}', "nonogram"))
    with pytest.raises(FileNotFoundError):
        drsolve.read("no such/library1.txt", "sudoku")
    for words, call in {
        "kind": lambda: drsolve.read(NASTY, "chess"),
        "colors": lambda: drsolve.read("p edge 1 0", "color"),
        "drsolve.read": lambda: list(drsolve.solve_all([NASTY])),
        "no option 'job'": lambda: drsolve.solve_all([], job=2),
    }.items():
        with pytest.raises(drsolve.InputError, match=words):
            call()


def test_every_option_is_typed():
    assert list(SolveOptions.__annotations__) == [field.name for field in fields(Options)][:-2]


def test_a_source_may_wait_for_each_result():
    answered, (puzzle,) = threading.Semaphore(0), drsolve.read(NASTY, "sudoku")

    def source():
        for _ in range(3):
            yield puzzle
            assert answered.acquire(timeout=60)

    assert len([answered.release() for _ in drsolve.solve_all(source())]) == 3


def test_leaving_the_loop_stops_the_threads():
    before = set(threading.enumerate())
    # Two sizes in turn make short batches, so the first result comes soon.
    puzzles = itertools.cycle([*drsolve.read(SMALL, "sudoku"), *drsolve.read(IMPOSSIBLE, "sudoku")])
    for result in drsolve.solve_all(puzzles, jobs=3, no_sat=True, timeout=600):
        assert result.status == "solved"
        break
    for thread in set(threading.enumerate()) - before:
        thread.join(60)
        assert not thread.is_alive()


@pytest.mark.parametrize(
    "call",
    [
        f"solve_all(read('{NASTY}\\n{IMPOSSIBLE}', 'sudoku'), no_sat=True, timeout=600)",
        f"solve_all(itertools.cycle(read('{NASTY}\\n{IMPOSSIBLE}', 'sudoku')), unique=True)",
        f"solve_all(time.sleep(n) or next(read('{NASTY}', 'sudoku')) for n in (0, 600))",
        "generate_sudoku()",
    ],
    ids=["iterating", "proving", "reading", "generating"],
)
def test_unread_results_do_not_hold_up_or_spoil_the_exit(call):
    code = f"import itertools, time; from drsolve import *; r = {call}; next(r)"
    ended = subprocess.run([sys.executable, "-c", code], timeout=100, capture_output=True)
    assert (ended.returncode, ended.stderr) == (0, b"")


def test_groups():
    result = drsolve.solve_groups(4, exactly_one=[[0, 1], [1, 2]], all=True)
    found = sorted(solution.tolist() for solution in result.all_solutions)
    assert found == [[0, 1, 0, 0], [0, 1, 0, 1], [1, 0, 1, 0], [1, 0, 1, 1]]
    clash = drsolve.solve_groups(3, [[0], [2]], at_most_one=[[0, 1]], at_least_one=[[1]])
    assert clash.message == "exactly_one[0] and at_least_one[0] cannot have a true variable each"
    for method in "auto", "dr", "cyclic":
        counts = [drsolve.solve_groups(n, count=9, method=method).solutions for n in (0, 2)]
        assert counts == [1, 4]


@pytest.mark.parametrize(
    "groups", [[[3]], [[-1]], [[0, 0]], [[0.0]], [[True]], [1], 1, ["01"], None]
)
def test_bad_groups_are_named(groups):
    with pytest.raises(drsolve.InputError, match="at_most_one"):
        drsolve.solve_groups(3, at_most_one=groups)
