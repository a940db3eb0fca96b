"""Tell an image file by its first bytes, and decode it."""

import re
import warnings
from collections.abc import Callable
from contextlib import suppress
from io import BytesIO
from typing import TYPE_CHECKING

from drsolve.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_PIXELS = 64_000_000
MARK_LENGTH = 12  # bytes that are enough to tell any but a Netpbm file
_HEIF = rb".{4}ftyp(hei[cx]|mif1)"
# A text may begin as a Netpbm file does, so there must also be a byte that no text has.
_MARKS = (
    rb"\x89PNG|GIF8|\xff\xd8\xff|BM.{4}\0\0|RIFF.{4}WEBP|II\*\0|MM\0\*|.{4}ftypavif|"
    rb"P[4-6]\s+(#[^\n]*\n\s*)*\d+\s+\d+\s.{0,4096}?[\0-\x08\x0e-\x1f\xf8-\xff]|" + _HEIF
)
_FORMATS = "PNG", "PPM", "GIF", "JPEG", "BMP", "WEBP", "TIFF", "AVIF", "HEIF"
_PNG_DEPTH = 24  # the place of the bits per sample in the file
_ORIENTATION, _TURNS = 274, {2: 0, 3: 3, 4: 1, 5: 5, 6: 4, 7: 6, 8: 2}  # EXIF's, and Pillow's


def is_picture(data: bytes) -> bool:
    """Whether these bytes begin an image file. No text does."""
    return bool(re.match(_MARKS, data, re.DOTALL))


def decoded(data: bytes, prepare: Callable[["Image"], object]) -> "Image":
    """Upright, and with eight bits a sample. `prepare` gets it before its pixels are decoded."""
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(BytesIO(data), formats=_formats_for(data))
            if image.width * image.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            prepare(image)
            is_deep = image.format == "PNG" and data[_PNG_DEPTH] == 16
            image.load()
            upright: Image.Image = image
            with suppress(Exception):  # damaged EXIF data raises errors of many kinds
                upright = image.transpose(Image.Transpose(_TURNS[image.getexif()[_ORIENTATION]]))
            return _in_eight_bits(upright, is_deep)
    except Image.DecompressionBombError:
        raise InputError(f"the picture is larger than the limit, {MOST_PIXELS:,} pixels") from None
    except InputError:
        raise
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError, TypeError):
        raise InputError("the picture is damaged or cut short") from None


def _formats_for(data: bytes) -> list[str]:
    """Pillow knows more, but some of those run other programs."""
    from PIL import Image

    if re.match(_HEIF, data, re.DOTALL):
        try:
            from pi_heif import register_heif_opener
        except ImportError:
            raise InputError("a HEIC picture needs the extra drsolve[photo]") from None
        register_heif_opener()
    Image.init()
    return [name for name in _FORMATS if name in Image.OPEN]


def _in_eight_bits(image: "Image", is_deep: bool) -> "Image":
    """Pillow would clip sixteen-bit grey, and miss a sixteen-bit transparent colour."""
    import numpy as np
    from PIL import Image

    clear = image.info.get("transparency")
    if image.mode[0] == "I":
        grey = np.asarray(image)
        bands = [grey // 257, np.where(grey == clear, np.uint8(0), np.uint8(255))]
        return Image.merge("LA", [Image.fromarray(band.astype(np.uint8)) for band in bands])
    if is_deep and isinstance(clear, tuple):
        image.info["transparency"] = tuple(sample >> 8 for sample in clear)
    return image.convert("RGB") if image.mode == "LAB" else image
