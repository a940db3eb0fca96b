"""What cannot be made from the table of flags must agree with it."""

from inspect import signature

import pytest

import drsolve
from drsolve.api.keywords import VariantOptions
from drsolve.flags import FLAG_OPTIONS
from tests.support import ROOT


@pytest.mark.parametrize("key", FLAG_OPTIONS)
def test_a_flag_has_a_typed_keyword_that_adds_its_rule(key):
    assert key in VariantOptions.__annotations__
    assert key in signature(drsolve.solve_sudoku).parameters
    empty = "." * 81
    (with_flag,) = drsolve.read(empty, "sudoku", **{key: True})
    assert with_flag.board.extras
    assert with_flag.check(drsolve.solve_sudoku(empty, **{key: True}).solution)


@pytest.mark.parametrize("key", FLAG_OPTIONS)
def test_a_flag_is_in_the_manual(key):
    assert f"`{key}`" in (ROOT / "docs/variants.md").read_text(encoding="utf-8")
