"""Finding a picture, trimming it, and warning when its cells are not what was meant."""

import json
from io import BytesIO

import numpy as np
import pytest
from PIL import Image, ImageDraw

import drsolve
from drsolve.making.pictures.decoding import read_picture
from drsolve.making.pictures.options import Reduction
from drsolve.making.repair import least_retouched, retouched
from tests.support import run

ROWS = ["##..#", ".###.", "#...#", "#.##."]
CELLS = [[int(mark == "#") for mark in row] for row in ROWS]


def picture_of(image, kind="PNG", saving=None, **how):
    image.save(data := BytesIO(), kind, **saving or {})
    return read_picture(data.getvalue(), Reduction(**how))


@pytest.mark.parametrize(
    "text",
    [
        json.dumps({"level": {"name": "Dog", "map": ROWS}}, indent=1),
        json.dumps({"cells": [[0 if cell else None for cell in row] for row in CELLS]}),
        json.dumps([[bool(cell) for cell in row] for row in CELLS]),
        "name: Dog\nart:\n" + "".join(f'  - "{row}"\n' for row in ROWS),
        f"const LEVEL = {{\n  name: 'Dog',\n  tiles: {CELLS},\n}};",
        "4 5 Meadow\n" + "\n".join(ROWS),
    ],
)
def test_a_levels_picture_is_found(text):
    assert read_picture(text.encode(), Reduction()).cells == CELLS


def test_a_damaged_row_is_not_taken_for_a_header():
    assert run("clues", "-", stdin="\n".join(["##?.#", *ROWS])).returncode == 2


@pytest.mark.parametrize("pitch", [8, 13.4])
def test_cells_that_are_many_pixels_wide(pitch):
    small = Image.fromarray(np.uint8(np.random.default_rng(0).random((7, 9)) < 0.5) * 255)
    large = small.resize((round(9 * pitch), round(7 * pitch)), Image.Resampling.NEAREST)
    assert "--size 9x7" in picture_of(large).notes[0]
    assert not picture_of(small).notes


def test_a_light_colour_that_is_dropped():
    image = Image.new("RGBA", (10, 10), "white")
    image.paste("black", (1, 1, 4, 4))
    assert not picture_of(image).notes
    image.paste("gold", (5, 5, 9, 9))
    assert "light colour" in picture_of(image).notes[0]


def test_bad_exif_data():
    broken = b"Exif\0\0II*\0\x08\0\0\0\x01\0\x12\x01\x02\0\x02\0\0\0x\0\0\0\0\0\0\0"
    assert picture_of(Image.new("L", (3, 2)), "JPEG", {"exif": broken}).cells == [[1] * 3] * 2


def test_trimming_and_distortion():
    image = Image.new("L", (100, 100), 255)
    image.paste(0, (10, 20, 70, 50))
    assert np.shape(picture_of(image, trim=True).cells) == (30, 60)
    assert np.shape(picture_of(image, trim=True, size=10).cells) == (5, 10)
    assert "distorts" in picture_of(image, size=(20, 10)).notes[0]
    assert not picture_of(image, size=(20, 19)).notes


def test_several_pictures(tmp_path):
    for name in "a", "b":
        (tmp_path / f"{name}.txt").write_text("\n".join(ROWS))
    done = run("clues", *(tmp_path / f"{name}.txt" for name in ("a", "missing", "b")))
    assert [json.loads(line)["title"] for line in done.stdout.splitlines()] == ["a", "b"]
    assert done.returncode == 2 and "missing.txt: no such file" in done.stderr
    drawn = run("clues", tmp_path / "a.txt", "--format", "pretty").stdout
    assert "rows" not in drawn and drawn.endswith("╯\n")


def test_an_outline_needs_fewer_changes_than_at_first_and_many_are_warned_of():
    image = Image.new("1", (24, 24))
    ImageDraw.Draw(image).line([(0, 23), (20, 0), (23, 20), (2, 3), (12, 23)], 1)
    cells = np.array(image).astype(int)
    first, least = (
        (one(cells, 1, lambda: None) != cells).sum() for one in (retouched, least_retouched)
    )
    assert least < first
    with pytest.warns(UserWarning, match="--repair givens"):
        drsolve.nonogram_from_picture(b"#.\n.#", repair="pixels")


def test_sixteen_bit_grey_is_scaled_and_not_clipped():
    Image.fromarray(np.array([[1000, 60000]], np.uint16)).save(file := BytesIO(), "PNG")
    assert np.array(read_picture(file.getvalue(), Reduction())[0]).tolist() == [[1, 0]]
