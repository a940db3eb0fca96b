"""The cells of an image file, or of a picture that is drawn in text."""

import re
from typing import TYPE_CHECKING

import numpy as np

from drsolve.errors import InputError
from drsolve.images import decoded, is_picture
from drsolve.making.pictures.doubts import about_cells
from drsolve.making.pictures.options import Picture, Reduction
from drsolve.puzzles.nonogram import MAX_SIDE, Color

if TYPE_CHECKING:
    from PIL.Image import Image

_NETPBM = re.compile(rb"P[1-6]\s")


def read_picture(data: bytes, how: Reduction) -> Picture:
    how = how.checked()
    if is_picture(data) or _NETPBM.match(data):
        image = decoded(data, lambda image: _check_size(image, how))
        picture = _reduced(image.convert("RGBA"), how)
    else:
        from drsolve.making.pictures.text import from_text

        picture = from_text(data, bool(how.colors))
        if how.size or how.invert or how.threshold is not None or not isinstance(how.colors, bool):
            picture = _reduced(_painted(picture.cells, picture.palette), how)
    cells = np.array(picture.cells)
    if how.trim and (inked := np.argwhere(cells)).size:
        cells = cells[tuple(map(slice, inked.min(axis=0), inked.max(axis=0) + 1))]
    notes = *about_cells(picture.cells, bool(how.size)), *picture.notes
    return Picture(cells.tolist(), picture.palette, notes)


def _reduced(image: "Image", how: Reduction) -> Picture:
    from drsolve.making.pictures.reduction import reduced

    return reduced(image, how)


def _painted(cells: list[list[int]], palette: tuple[Color, ...]) -> "Image":
    from PIL import Image

    image = Image.frombytes("P", (len(cells[0]), len(cells)), b"".join(map(bytes, cells)))
    image.putpalette(bytes.fromhex("ffffff" + "".join(color.rgb[1:] for color in palette)))
    return image.convert("RGBA")


def _check_size(image: "Image", how: Reduction) -> None:
    if how.size is None and max(image.size) > MAX_SIDE:
        limit = f"the limit is {MAX_SIDE:,} cells a side, so give a --size"
        raise InputError(f"the picture is {image.width}x{image.height}; {limit}")
