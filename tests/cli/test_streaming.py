"""Pipes and signals. Each wait is far longer than it should take, and far shorter than the work."""

import os
import pty
import signal
import subprocess
import time
from contextlib import contextmanager, suppress

import pytest

from tests.support import ENDLESS, ESCARGOT, IMPOSSIBLE, NASTY, PROGRAM, PUZZLES, run

CLASH = "11" + "." * 79
PATIENCE = 60


@contextmanager
def started(*arguments):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    # A shell's background job ignores SIGINT, and its children would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen([*PROGRAM, *arguments], text=True, bufsize=1, **pipes) as process:
        signal.signal(signal.SIGALRM, lambda *_: process.kill())
        signal.alarm(PATIENCE)
        try:
            yield process
        finally:
            signal.alarm(0)
            process.kill()


@pytest.mark.parametrize(
    ("command", "puzzle", "answer"),
    [("sudoku", NASTY, "7438"), ("nonogram", '{"rows": [[1]], "columns": [[1], []]}', "#.")],
)
def test_a_slow_producer_gets_each_answer(command, puzzle, answer):
    with started(command) as process:
        for _ in range(3):
            process.stdin.write(puzzle + "\n")
            assert process.stdout.readline().startswith(answer)
        process.stdin.close()
        assert process.wait() == 0


def test_a_closed_pipe_ends_it_quietly_even_in_a_long_solve():
    with started("sudoku", *ENDLESS, "--format", "json") as process:
        process.stdin.write(f"{CLASH}\n{ESCARGOT}\n")
        assert "infeasible" in process.stdout.readline()
        process.stdout.close()
        assert process.wait() == 141
        assert process.stderr.read() == ""


@pytest.mark.parametrize(
    ("puzzle", "options"),
    [(IMPOSSIBLE, ["--no-sat"]), ("." * 81, ["--count", "999999999"]), ("", [])],
)
def test_ctrl_c_keeps_finished_results(puzzle, options):
    with started("sudoku", "--timeout", "600", *options) as process:
        process.stdin.write(f"{CLASH}\n{puzzle}\n")
        assert process.stdout.readline().startswith("infeasible")
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
        assert "Traceback" not in process.stderr.read()


def test_ctrl_c_while_repeats_are_dropped(tmp_path):
    sparse = ["." * n + "12" + "." * 20 + "3" + "." * (58 - n) for n in range(50)]
    (path := tmp_path / "slow.txt").write_text("\n".join([NASTY, *sparse * 100]))
    with started("convert", "sudoku", "--distinct", "--to", "line", path) as process:
        assert process.stdout.readline()
        time.sleep(0.3)  # so that the threads are at work
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
        assert "Traceback" not in process.stderr.read()


def on_terminal(*arguments, columns=80, lines=24):
    ours, theirs = pty.openpty()
    env = {**os.environ, "TERM": "xterm", "COLUMNS": str(columns), "LINES": str(lines)}
    with subprocess.Popen([*PROGRAM, *map(str, arguments)], stdout=theirs, stderr=theirs, env=env):
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while chunk := os.read(ours, 65536):
                shown += chunk
    os.close(ours)
    return shown.decode()


def test_a_terminal_gets_pretty_output_and_progress():
    shown = on_terminal("sudoku", IMPOSSIBLE, "--no-sat", "--timeout", 2)
    assert "0/1 done" in shown
    assert "1 unsolved" in shown


def test_watch_crops_and_gives_the_cursor_back():
    arguments = "nonogram", PUZZLES / "paper.json", "--no-presolve", "--format", "line"
    shown = on_terminal(*arguments, "--watch", lines=7)
    assert "gap" in shown
    assert "top left only" in shown
    assert shown.rindex("\x1b[?25h") > shown.rindex("\x1b[?25l")
    assert shown.rstrip().endswith(run(*arguments).stdout.strip())


def test_appending_to_the_input_ends(tmp_path):
    (path := tmp_path / "library.txt").write_text(f"{NASTY}\n" * 5000)
    with path.open("a") as output:
        command = [*PROGRAM, "convert", "sudoku", path, "--to", "line"]
        subprocess.run(command, stdout=output, timeout=60, check=True)
    assert path.read_text() == f"{NASTY}\n" * 10_000


def test_a_closed_pipe_has_its_status_for_drawings_too():
    command = [*PROGRAM, "hint", "sudoku", PUZZLES / "hard9.txt", "--steps", "all"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.wait(100) == 141


@pytest.mark.parametrize("term", ["xterm", "dumb"])
def test_a_dumb_terminal_gets_no_progress(term):
    main, child = pty.openpty()
    command = [*PROGRAM, "sudoku", NASTY, "--method", "alternating", "--timeout", "2"]
    subprocess.run(command, stdout=subprocess.PIPE, stderr=child, env=os.environ | {"TERM": term})
    assert (b"\x1b" in os.read(main, 1 << 16)) == (term == "xterm")
    os.close(main)
    os.close(child)
