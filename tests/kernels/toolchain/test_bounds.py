"""The mode in which kernels check their bounds. `make test-bounds` runs their tests in it."""

import numpy as np
import pytest

from drsolve.kernels.groups.layout import LOCKED
from drsolve.kernels.toolchain import bounds
from drsolve.models.units.batch import Batcher
from drsolve.models.units.search import Searcher
from drsolve.puzzles.sudoku.board import box_board


@pytest.mark.skipif(not bounds.IS_ON, reason="it needs DRSOLVE_CHECK_BOUNDS=1")
def test_an_overrun_names_its_array():
    """With two more bands than a board has, the sweep would go beyond its cells."""
    board, domains = Batcher(box_board(3, 3), lambda: None).units, np.full((1, 81), 511, np.uint16)
    assert Searcher(board).deduce(domains, LOCKED, lambda: None).answers == [1]
    with pytest.raises(IndexError, match=r"units\.search\.advance went outside Nodes\.domain"):
        Searcher(board._replace(bands=8)).deduce(domains, LOCKED, lambda: None)
