"""A draft is private, and never left behind."""

import os
import signal
import subprocess
import sys

import pytest

import drsolve
from drsolve.files import replacing
from tests.support import SMALL, run


def test_a_signal_leaves_no_draft(tmp_path):
    script = (
        "import os, pathlib, sys; from drsolve.files import replacing\n"
        "with replacing(pathlib.Path(sys.argv[1])): os.kill(os.getpid(), 15)"
    )
    done = subprocess.run([sys.executable, "-c", script, tmp_path / "book.pdf"])
    assert (done.returncode, list(tmp_path.iterdir())) == (-signal.SIGTERM, [])


def test_the_draft_of_a_private_file_is_private(tmp_path):
    (path := tmp_path / "book.pdf").touch(0o640)
    with replacing(path):
        (draft,) = tmp_path.glob(".*.part")
        assert draft.stat().st_mode & 0o077 == 0
    assert path.stat().st_mode & 0o777 == 0o640


def test_a_read_only_folder_is_noticed_before_the_work(tmp_path, monkeypatch):
    (path := tmp_path / "book.pdf").touch()
    # A mode would not stop the superuser.
    monkeypatch.setattr(os, "access", lambda place, _: place != tmp_path)
    assert "Permission denied" in run("print", "sudoku", SMALL, "--output", path).stderr
    with pytest.raises(PermissionError):
        drsolve.save_puzzles(iter(lambda: 1 / 0, None), path)
