"""A picture to plain values: how likely each digit is in each place. It knows no puzzle's rules.

Begin at `sudoku.py` or `nonogram.py`. Both take `grids.py`'s grids: `squares.py` finds what look
like cells, `lattice.py` joins them, and `walls.py` sees where they end. `tiles.py` then cuts out
what `network.py` recognises.
"""

from importlib.util import find_spec

from drsolve.errors import InputError


def require_extra() -> None:
    """Call this before importing any module here, since they all need OpenCV."""
    if find_spec("cv2") is None:
        raise InputError(
            "reading a puzzle from a picture needs the extra drsolve[photo]; "
            "in a clone, pip install '.[photo]'"
        )
