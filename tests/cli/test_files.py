"""No command damages a file."""

import os
import resource
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support import NASTY, PROGRAM, PUZZLES, ROOT, run

LOGO = ROOT / "docs/images/logo.png"
WRITERS = [
    *(["sudoku", NASTY, "--image", f"old.{kind}"] for kind in ("png", "svg", "pdf")),
    ["sudoku", NASTY, "--trace", "old.csv"],
    ["sudoku", NASTY, "--trace", "old.png"],
    ["sudoku", NASTY, "--plot", "old.pdf"],
    ["sudoku", NASTY, "--frames", "old.gif"],
    ["hint", "sudoku", NASTY, "--image", "old.png"],
    ["print", "sudoku", NASTY, "--output", "old.pdf"],
    ["generate", "sudoku", "--image", "old.pdf"],
    ["clues", LOGO, "--size", "9", "--image", "old.svg"],
]


@pytest.fixture(params=WRITERS, ids=lambda words: f"{words[0]} {words[-2]} {words[-1]}")
def writer(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (old := Path(request.param[-1])).write_text("older")
    yield request.param
    assert (list(Path().iterdir()), old.read_text()) == ([old], "older")


def test_ctrl_c_keeps_the_older_file(writer, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupt)
    monkeypatch.setattr("drsolve.solver.prover.client.shut_down", lambda: None)
    assert run(*writer).returncode == 130


def test_a_full_disk_keeps_the_older_file(writer):
    run(*writer[:-2])  # so that it has nothing to compile
    done = subprocess.run(
        [*PROGRAM, *writer],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert done.returncode == 2 and f"cannot write {writer[-1]}" in done.stderr


@pytest.mark.parametrize("link", [None, os.link, os.symlink])
def test_an_input_is_never_overwritten(link, tmp_path):
    source = Path(shutil.copy(LOGO, tmp_path / "logo.png"))
    target = tmp_path / "other.png" if link else tmp_path / ".." / tmp_path.name / "logo.png"
    if link:
        link(source, target)
    done = run("clues", source, "--image", target)
    assert done.returncode == 2 and "would overwrite an input" in done.stderr
    assert source.read_bytes() == LOGO.read_bytes()


def test_nor_is_standard_input_or_another_output(tmp_path):
    library = Path(shutil.copy(PUZZLES / "nasty.txt", tmp_path / "lib.csv"))
    with library.open() as file:
        assert subprocess.run([*PROGRAM, "sudoku", "--trace", library], stdin=file).returncode == 2
    assert NASTY in library.read_text()
    twice = run("sudoku", NASTY, "--image", tmp_path / "a.png", "--plot", tmp_path / "a.png")
    assert "the file of --plot" in twice.stderr


def test_a_link_is_written_through_and_permissions_stay(tmp_path):
    (real := tmp_path / "real.svg").touch(0o600)
    (tmp_path / "link.svg").symlink_to(real)
    run("sudoku", NASTY, "--image", tmp_path / "link.svg")
    assert real.read_text().startswith("<svg") and real.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(
    "words", [["clues"], ["queens", "4"], ["sudoku", "--image"], ["sudoku", "--"], []]
)
def test_a_name_cannot_act_on_the_terminal(words):
    done = run(*words, "--\x1b[2Ja" if not words else "\x1b[2J/a.png")
    assert done.returncode == 2 and "\x1b" not in done.stderr


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("words", [["--help"], ["print", "sudoku", "--help"], ["--version"]])
def test_help_on_a_full_disk(words):
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*PROGRAM, *words], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (
        2,
        "cannot write the output: No space left on device\n",
    )
