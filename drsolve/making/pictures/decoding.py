"""Open an image file, or read a picture that is drawn in text."""

import re
import warnings
from contextlib import suppress
from io import BytesIO
from typing import TYPE_CHECKING

import numpy as np

from drsolve.errors import InputError
from drsolve.making.pictures.doubts import about_cells
from drsolve.making.pictures.options import Picture, Reduction
from drsolve.puzzles.nonogram import MAX_SIDE, Color

if TYPE_CHECKING:
    from PIL.Image import Image

_IMAGE = re.compile(rb"\x89PNG|P[1-6]\s|GIF8|\xff\xd8\xff|BM.{4}\0\0|RIFF.{4}WEBP", re.DOTALL)
_IMAGE_FORMATS = ("PNG", "PPM", "GIF", "JPEG", "BMP", "WEBP")
_MOST_PIXELS = 64_000_000
_PNG_DEPTH = 24  # the place of the bits per sample in the file
_ORIENTATION, _TURNS = 274, {2: 0, 3: 3, 4: 1, 5: 5, 6: 4, 7: 6, 8: 2}  # EXIF's, and Pillow's


def read_picture(data: bytes, how: Reduction) -> Picture:
    how = how.checked()
    if _IMAGE.match(data):
        picture = _reduced(_opened(data, resized=how.size is not None), how)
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


def _opened(data: bytes, resized: bool) -> "Image":
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(BytesIO(data), formats=_IMAGE_FORMATS)
            if image.width * image.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            if not resized and max(image.size) > MAX_SIDE:
                limit = f"the limit is {MAX_SIDE:,} cells a side, so give a --size"
                raise InputError(f"the picture is {image.width}x{image.height}; {limit}")
            is_deep = image.format == "PNG" and data[_PNG_DEPTH] == 16
            image.load()
            upright: Image.Image = image
            with suppress(Exception):  # damaged EXIF data raises errors of many kinds
                upright = image.transpose(Image.Transpose(_TURNS[image.getexif()[_ORIENTATION]]))
            return _in_eight_bits(upright, is_deep)
    except Image.DecompressionBombError:
        raise InputError(f"the picture is larger than the limit, {_MOST_PIXELS:,} pixels") from None
    except InputError:
        raise
    except (OSError, ValueError, SyntaxError, EOFError):
        raise InputError("the picture is damaged or cut short") from None


def _in_eight_bits(image: "Image", is_deep: bool) -> "Image":
    """RGBA. Pillow would clip sixteen-bit grey, and miss a sixteen-bit transparent colour."""
    from PIL import Image

    clear = image.info.get("transparency")
    if image.mode[0] == "I":
        grey = np.asarray(image)
        bands = [grey // 257, np.where(grey == clear, 0, 255)]
        image = Image.merge("LA", [Image.fromarray(band.astype(np.uint8)) for band in bands])
    elif is_deep and isinstance(clear, tuple):
        image.info["transparency"] = tuple(sample >> 8 for sample in clear)
    return image.convert("RGBA")
