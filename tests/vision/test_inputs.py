"""A picture is an input wherever a puzzle is read."""

import io
import json
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

import drsolve
from drsolve.cli.inputs import Inputs
from drsolve.images import is_picture
from tests.support import ESCARGOT, PROGRAM, SMALL, records, run
from tests.vision import scenes
from tests.vision.scenes import saved

ESCARGOT = ESCARGOT.replace("0", ".")
IMAGE = scenes.sudoku(SMALL, (2, 2))


@pytest.fixture
def shot(tmp_path):
    scenes.sudoku(ESCARGOT).save(tmp_path / "shot.png")
    return tmp_path / "shot.png"


def lines_in(source):
    return [drsolve.to_text(puzzle) for puzzle in drsolve.read(source, "sudoku")]


def test_every_command_takes_it_as_it_takes_the_text(shot, tmp_path):
    book = tmp_path / "book.svg"
    for command in ["sudoku", "--unique"], ["convert", "sudoku", "--to", "grid"]:
        done = run(*command, shot)
        assert (done.stdout, done.stderr, done.returncode) == (
            run(*command, ESCARGOT).stdout,
            "",
            0,
        )
    steps = [records("hint", "sudoku", source)[0]["steps"] for source in (shot, ESCARGOT)]
    assert steps[0] == steps[1] != []
    assert run("print", "sudoku", shot, "--output", book).returncode == 0 and book.exists()


def test_standard_input(shot):
    command = [*PROGRAM, "convert", "sudoku", "--to", "line"]
    done = subprocess.run(command, input=shot.read_bytes(), capture_output=True, check=True)
    assert done.stdout.decode().strip() == ESCARGOT


def test_a_file_that_arrives_a_byte_at_a_time():
    class Trickle(io.BytesIO):
        def read1(self, _size):
            return self.read(1)

    assert lines_in(Trickle(saved(IMAGE, "WEBP"))) == [SMALL]


def test_options_add_rules(shot):
    assert list(drsolve.read(saved(IMAGE), "sudoku", box="2x2")) == list(
        drsolve.read(SMALL, "sudoku")
    )
    assert "no solution" in run("sudoku", "--anti-knight", shot).stderr
    assert "which --box does not fit" in run("sudoku", "--box", "2x3", shot).stderr


def test_a_person_sees_what_was_read(shot, monkeypatch):
    shown = run("sudoku", "--format", "pretty", shot).stdout
    assert shown.startswith(f"Read from {shot}: No. 1, 23 givens\n")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    *remarks, _ = Inputs("sudoku", {"files": [str(shot)]})
    assert [remark.text for remark in remarks] == shown.splitlines()[:15]


def test_a_doubt_gives_text_that_can_be_corrected(tmp_path):
    wrong = "11" + ESCARGOT[2:]
    scenes.sudoku(wrong).save(tmp_path / "wrong.png")
    done = run("sudoku", "--format", "json", tmp_path / "wrong.png")
    assert done.returncode == 1
    for told in done.stderr, json.loads(done.stdout)["message"]:
        assert f"read from a picture as '{wrong}'" in told and "at r1c1 and r1c2" in told


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "GIF", "BMP", "WEBP", "TIFF", "PPM"])
def test_kinds_of_file(kind):
    assert lines_in(saved(IMAGE, kind)) == [SMALL]


def test_kinds_of_pixel():
    grey = np.asarray(IMAGE.convert("L"))
    clear = [np.dstack([np.full_like(grey, ink), 255 - grey]) for ink in (0, 255)]
    for image in map(Image.fromarray, [grey * np.uint16(257), grey > 200, *clear]):
        assert lines_in(saved(image)) == [SMALL], image.mode
    assert lines_in(saved(IMAGE.convert("CMYK"), "JPEG")) == [SMALL]


def test_a_mirrored_file_is_turned_as_its_exif_tag_says():
    exif = Image.Exif()
    exif[274] = 5
    assert lines_in(saved(IMAGE.transpose(Image.Transpose.TRANSPOSE), "JPEG", exif=exif)) == [SMALL]


@pytest.mark.parametrize("text", ["P1\n", "P4 9 9\n", "P5\n4 4\n", "BM\n", "II*\n", "é\n"])
def test_text_is_no_picture(text):
    assert not is_picture((text + SMALL).encode())


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: saved(IMAGE)[:300], "damaged or cut short"),
        (lambda: saved(IMAGE, "JPEG")[:2000], "damaged or cut short"),
        (lambda: b"\0\0\0\x18ftypheic" + bytes(99), "damaged or cut short"),
        (lambda: b"P5 9000 9000 255\n\0", "larger than the limit, 64,000,000 pixels"),
        (lambda: b"\x89PNG" + bytes(64 << 20), "larger than the limit, 64 MB"),
    ],
)
def test_bad_files_are_refused(data, cause):
    with pytest.raises(drsolve.InputError, match=cause):
        lines_in(data())


def test_without_the_extra_it_says_what_to_install(shot, monkeypatch):
    monkeypatch.setitem(sys.modules, "cv2", None)
    done = run("sudoku", shot)
    assert done.returncode == 2 and "drsolve[photo]" in done.stderr


def test_other_kinds_take_no_picture(shot):
    assert "a picture, where text is expected" in run("sat", shot).stderr
