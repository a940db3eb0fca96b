"""`drsolve hint`, `--rate`, and what a terminal is told besides."""

import os
import pty
import subprocess
from contextlib import suppress

import pytest

import drsolve
from tests.support import (
    ESCARGOT,
    IMPOSSIBLE,
    NASTY,
    PROGRAM,
    PUZZLES,
    SMALL,
    random_nonogram,
    records,
    run,
)

CORNER = '{"rows": [[3], [1]], "columns": [[2], [1], [1]]}'


def test_the_record():
    (record,) = records("hint", "sudoku", stdin=ESCARGOT)
    step = {"technique": "hidden single", "rating": 1.2, "place": [["r8c3", 1]], "remove": []}
    step |= {"because": ["r1c1", "r5c2", "r7c8"], "text": "In box 7, only r8c3 can hold a 1."}
    step |= {"where": "Look at box 7.", "links": []}
    facts = {"source": "-", "index": 1, "title": None, "mistakes": [], "message": None}
    assert record == facts | {"steps": [step], "position": ESCARGOT[:65] + "1" + ESCARGOT[66:]}
    assert list(record)[-1] == "position" and list(record["steps"][0])[-2:] == ["where", "links"]


def test_a_wrong_entry_is_named_and_the_right_one_is_not(tmp_path):
    (played := tmp_path / "mine.txt").write_text(ESCARGOT[:65] + "2" + ESCARGOT[66:] + "\n")
    (record,) = records("hint", "sudoku", ESCARGOT, "--played", played)
    assert (record["mistakes"], record["steps"]) == (["r8c3"], [])
    shown = run("hint", "sudoku", ESCARGOT, "--played", played)
    assert shown.returncode == 0 and "2*" in shown.stdout and "r8c3 is wrong." in shown.stdout


def test_with_several_solutions_an_entry_is_wrong_only_if_none_has_it():
    puzzle = next(drsolve.read("123434122.4.4.2.", "sudoku"))
    for value, mistakes in ("1", []), ("3", []), ("4", ["r3c2"]):
        assert drsolve.hint(puzzle, played=f"123434122{value}4.4.2.").mistakes == mistakes
    assert drsolve.hint(puzzle, played="1234341221414.2.").mistakes == ["r3c2", "r3c4"]


def test_an_impossible_grid_names_the_entries_to_blame():
    def count_without(n):
        return drsolve.solve_sudoku(
            IMPOSSIBLE[:n] + "." + IMPOSSIBLE[n + 1 :], unique=True
        ).solutions

    counts = {
        f"r{n // 9 + 1}c{n % 9 + 1}": count_without(n) for n in range(81) if IMPOSSIBLE[n] != "."
    }
    (record,) = records("hint", "sudoku", IMPOSSIBLE)
    assert record["mistakes"] == sorted(filter(counts.get, counts), key=counts.get)
    assert counts[record["mistakes"][0]] == 1
    assert run("hint", "sudoku", IMPOSSIBLE).returncode == 1


def test_a_nonogram_line_is_drawn_before_and_after():
    lines = run("hint", "nonogram", CORNER, "--played", "#??/???").stdout.splitlines()
    assert [line.split() for line in lines[5:7]] == [["before", *"■··"], ["after", *"■■■"]]
    assert records("hint", "nonogram", CORNER, "--played", "???/??#")[0]["mistakes"] == ["r2c3"]


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["--played", "12"], "2 cells, expected 16"),
        (["--played", "1..4.4.2.1.34.2x"], "'x' at r4c4"),
        (["--played", "missing.txt"], "no such file"),
        (["--steps", "some"], "a whole number"),
        (["--technique", "guessing"], "has no technique 'guessing'"),
        (["--interactive"], "needs a terminal"),
        (["--interactive", "--format", "json"], "one step at a time"),
    ],
)
def test_bad_input(arguments, cause):
    done = run("hint", "sudoku", SMALL, *arguments)
    assert done.returncode == 2 and cause in done.stderr


def test_candidates_fold_to_fit_the_terminal():
    arguments = "hint", "sudoku", PUZZLES / "variant.json", "--technique", "thermometer"
    shown = run(*arguments, env={"COLUMNS": "72"}).stdout
    assert max(map(len, shown.splitlines())) <= 72 and "123" in shown


def test_ratings():
    done = run("sudoku", "--rate", "--stats", stdin=f"{SMALL}\n1{'.' * 15}\n{SMALL}\n")
    assert [line.split()[1] for line in done.stdout.splitlines()] == ["1.0", "-", "1.0"]
    assert done.returncode == 0 and ["1.0", "2"] in [
        line.split()[:2] for line in done.stderr.splitlines()
    ]
    (record,) = records("sudoku", "--rate", NASTY)
    assert list(record)[-1] == "rating" and record["solutions"] is None


def on_a_terminal(*arguments):
    screen, terminal = pty.openpty()
    status = subprocess.run([*PROGRAM, *arguments], stdout=terminal, stderr=terminal).returncode
    os.write(terminal, b"\n")
    shown = os.read(screen, 1 << 16).decode()
    os.close(screen), os.close(terminal)
    return status, "other solutions" in shown


def test_a_terminal_is_told_of_other_solutions():
    assert on_a_terminal("sudoku", "..." + ESCARGOT[3:], "--format=line") == (0, True)
    assert on_a_terminal("sudoku", ESCARGOT, "--format=line") == (0, False)
    assert on_a_terminal("nonogram", '{"rows": [[1], [1]], "columns": [[1], [1]]}') == (0, True)
    assert run("sudoku", "..." + ESCARGOT[3:]).stderr == ""


def test_a_long_way_to_a_value_draws_few_boards():
    shown = run("hint", "sudoku", PUZZLES / "stuck.txt", "--technique", "AIC", "--steps", 9)
    assert "\n9. " in shown.stdout and shown.stdout.count("╭──────") == 4


def test_a_right_grid_is_told_so():
    assert "There are no mistakes." in run("hint", "sudoku", SMALL, "--played", SMALL).stdout
    assert "no mistakes" not in run("hint", "sudoku", SMALL).stdout


def test_a_colour_that_is_ruled_out_is_shown():
    clues = drsolve.to_text(random_nonogram(5, 6, 6, 3))
    shown = run("hint", "nonogram", clues, "--steps", "all").stdout
    assert "\nnot  " in shown


def played_on_a_terminal(keys, *arguments):
    screen, terminal = pty.openpty()
    command = [*PROGRAM, "hint", *arguments, "--interactive"]
    with subprocess.Popen(command, stdin=terminal, stdout=terminal, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while not shown.endswith(b"> "):
            shown += os.read(screen, 1 << 16)
        os.write(screen, keys.encode())
        with suppress(OSError):  # which is how a terminal ends
            while more := os.read(screen, 1 << 16):
                shown += more
    os.close(screen)
    return process.returncode, shown.decode()


def test_interactive_play():
    status, shown = played_on_a_terminal("4,  r1c2=3\n r1c2=9\x7f2\nr9c9=1\nq", "sudoku", SMALL)
    expected = "Look at column 4.", "Last cell", "r1c2 is wrong.", "rows run from 1 to 4"
    assert "That key does nothing" in shown and "r4c4 is the last" not in shown
    assert status == 0 and [words for words in expected if words not in shown] == []
    assert f"--played '12{SMALL[2:]}'" in shown
    status, shown = played_on_a_terminal("m" * 5, "nonogram", CORNER)
    assert status == 0 and "The grid is complete." in shown


def test_a_value_gets_its_article():
    texts = [
        step["text"] for step in records("hint", "sudoku", NASTY, "--steps", "all")[0]["steps"]
    ]
    assert " an 8" in " ".join(texts) and " a 8" not in " ".join(texts)
