"""From a picture to a sound nonogram."""

import json
from io import BytesIO

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

import drsolve
from drsolve.making.from_picture import design
from tests.support import core_of, painted, read_back, read_picture, run, unique_by_the_prover

ART = np.array([[0, 1, 1, 0, 2], [1, 0, 2, 2, 0], [0, 3, 0, 1, 1]])
INKS = np.array([[255, 255, 255], [0, 0, 0], [200, 0, 0], [0, 0, 200]], np.uint8)


@st.composite
def sparse_pictures(draw):
    height, width, colors = (draw(st.integers(1, most)) for most in (14, 14, 3))
    rng = np.random.default_rng(draw(st.integers(0, 999)))
    return (rng.random((height, width)) < 0.25) * rng.integers(1, colors + 1, (height, width))


def png(pixels, scale=1):
    file = BytesIO()
    Image.fromarray(np.uint8(pixels).repeat(scale, 0).repeat(scale, 1)).save(file, "PNG")
    return file.getvalue()


@settings(max_examples=30)
@given(sparse_pictures(), st.sampled_from(["givens", "pixels"]))
def test_a_repair_leaves_it_to_line_logic(picture, repair):
    made = design(picture.tolist(), painted(picture).palette, None, repair)
    puzzle = read_back(made.puzzle, "nonogram")
    assert unique_by_the_prover(puzzle)
    result = drsolve.solve(puzzle, grade=True)
    assert result.grade == "lines"
    assert ((result.solution > 0) == (made.picture > 0)).all()
    assert ((made.picture != picture) == (made.mended & (repair == "pixels"))).all()
    assert made.mended.any() == (core_of(painted(picture)).open.size > 0)


@settings(max_examples=30)
@given(sparse_pictures())
def test_no_given_can_be_spared(picture):
    made = design(picture.tolist(), painted(picture).palette, None, "givens")
    for row, column in np.argwhere(made.mended):
        givens = np.where(made.mended, picture, -1)
        givens[row, column] = -1
        made.puzzle.givens = givens.tolist()
        assert core_of(made.puzzle).open.size


@pytest.mark.parametrize("size", [5, (5, 3)])
@pytest.mark.parametrize("colors", [True, 3, 9])
def test_enlarged_pixel_art_comes_back(size, colors):
    cells, palette = read_picture(png(INKS[ART], 13), size=size, colors=colors)
    assert cells == ART.tolist()
    assert [color.rgb for color in palette] == ["#000000", "#c80000", "#0000c8"]


def test_a_noisy_picture_is_reduced_to_its_inks():
    noise = np.random.default_rng(0).integers(-12, 12, (60, 100, 3))
    photo = (INKS[ART].repeat(20, 0).repeat(20, 1) + noise).clip(0, 255)
    assert read_picture(png(photo), size=5, colors=3)[0] == ART.tolist()
    assert np.max(read_picture(png(photo), size=5, colors=2)[0]) == 2


def test_thresholds():
    faint, inked = png(np.where(ART, 170, 250), 10), (ART > 0).astype(int)
    assert read_picture(faint, size=5)[0] == inked.tolist()
    assert read_picture(faint, size=5, invert=True)[0] == (1 - inked).tolist()
    assert not np.any(read_picture(faint, size=5, threshold=100)[0])
    assert read_picture(faint, size=5, threshold=0.8)[0] == inked.tolist()
    white_on_clear = png(np.dstack([np.full((3, 5, 3), 255), 255 * inked]))
    assert read_picture(white_on_clear, invert=True)[0] == inked.tolist()
    assert read_picture(b"##..\n##..", size=2, invert=True)[0] == [[0, 1]]


def test_colors_takes_a_number_or_stands_alone(tmp_path, monkeypatch):
    for name in "art.png", "2":
        (tmp_path / name).write_bytes(png(INKS[ART]))
    path = tmp_path / "art.png"
    for arguments, inks in (
        (["--colors", path], 3),
        ([path, "--colors"], 3),
        (["--colors", 2, path], 2),
    ):
        assert len(json.loads(run("clues", *arguments).stdout)["colors"]) == inks
    monkeypatch.chdir(tmp_path)
    assert len(json.loads(run("clues", "--colors", 2).stdout)["colors"]) == 3


def test_the_command_says_what_it_repaired_and_prints_it(tmp_path):
    pytest.importorskip("matplotlib")
    arguments = "--repair", "givens", "--title", "$x^{ <b>", "--image", tmp_path / "blank.svg"
    process = run("clues", "-", *arguments, stdin="#.\n.#")
    assert "gave 1 cell of 4: r" in process.stderr
    assert run("nonogram", "--unique", "--grade", stdin=process.stdout).stdout == "#./.# 1 lines\n"
    assert (tmp_path / "blank.svg").stat().st_size
