"""The examples run, and print and draw what they should."""

import re
import runpy
import sys

import pytest

from tests.support import ROOT

EXPECTED = {
    "balls_and_spheroids": r"(\w+, \w+: solved at .*\n){4}",
    "bit_retrieval": r"\bsolved",
    "magic_square": r"^solved.*\n\[\[ 1 ",
    "matrix_completion": r"^solved.*\n.*e-0[789]",
    "pentominoes": r"\n8 tilings, or 2 up",
    "phase_retrieval": r"^solved.*\n.*e-0[456]",
    "protein_folding": r"^[AB]{13} folds to E = -4.9[4-7].\n[AB]{21} folds to E = -12.[23]",
    "sphere_and_line": r"α = 0.7: iterate \[0.714 0.7 ",
    "three_lines": r"by 0.000000\n.*e-09 from the origin",
    "two_cycle": r"\[ 0.4 -0.3\] \[0.4 0.3\].*\n.* solved at \[-1.  0.\]",
}
EXAMPLES = sorted((ROOT / "examples").glob("[!_]*.py"))
QUICK = [path for path in EXAMPLES if path.stem != "protein_folding"]  # that runs once, to draw
DRAWING = [path for path in EXAMPLES if "[PICTURE]" in path.read_text(encoding="utf-8")]


def run(example, monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", [example.name, *arguments])
    return runpy.run_path(str(example), run_name="__main__")


@pytest.mark.parametrize("example", QUICK, ids=lambda path: path.stem)
def test_an_example_prints_its_result(example, monkeypatch, capsys):
    run(example, monkeypatch)
    assert re.search(EXPECTED[example.stem], capsys.readouterr().out)


@pytest.mark.parametrize("example", DRAWING, ids=lambda path: path.stem)
def test_an_example_prints_its_result_and_draws_it(example, monkeypatch, tmp_path, capsys):
    pytest.importorskip("matplotlib").use("Agg")
    run(example, monkeypatch, str(tmp_path / "picture.png"))
    pytest.importorskip("matplotlib.pyplot").close("all")
    assert re.search(EXPECTED[example.stem], capsys.readouterr().out)
    assert (tmp_path / "picture.png").read_bytes().startswith(b"\x89PNG")


def test_cyclic_settles_sooner_on_balls_and_spheroids(monkeypatch):
    curves = run(ROOT / "examples" / "balls_and_spheroids.py", monkeypatch)["curves"]
    for family in ("balls", "spheroids"):
        # A cyclic iteration projects twice onto each set.
        assert 2 * len(curves[f"{family}, cyclic"]) < len(curves[f"{family}, product_space"])
