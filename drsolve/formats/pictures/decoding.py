"""Open an image file, or read a picture that is drawn in text."""

import re
import warnings
from collections.abc import Iterable, Sequence
from io import BytesIO
from itertools import groupby
from typing import TYPE_CHECKING

from drsolve.errors import InputError
from drsolve.formats.items import quote
from drsolve.formats.nonogram.clues import check_side
from drsolve.formats.nonogram.palette import Palette
from drsolve.formats.pictures.options import Picture, Reduction
from drsolve.formats.syntax.lines import document, numbered_lines
from drsolve.formats.syntax.literals import json_values
from drsolve.formats.syntax.values import Value, bit_matrix
from drsolve.puzzles.nonogram import BLACK, MAX_SIDE, Color

if TYPE_CHECKING:
    from PIL.Image import Image

_IMAGE = re.compile(rb"\x89PNG|P[1-6]\s|GIF8|\xff\xd8\xff|BM.{4}\0\0|RIFF.{4}WEBP", re.DOTALL)
_IMAGE_FORMATS = ("PNG", "PPM", "GIF", "JPEG", "BMP", "WEBP")
_WHITE_MARKS = ".0 _-·░□⬜\u00a0"
_BLACK_MARKS = "#1Xx*@Oo█■▓●⬛"
_COLOR_MARKS = "123456789abcdefghijklmnopqrstuvwxyz"
_MOST_PIXELS = 64_000_000
_SMALL = 16  # cells a side; below this, thick strokes are no sign of enlarging
_PNG_DEPTH = 24  # the place of the bits per sample in the file


def decode_picture(data: bytes, how: Reduction) -> Picture:
    if _IMAGE.match(data):
        image = _opened(data, resized=how.size is not None)
    else:
        cells, palette = _from_text(data, bool(how.colors))
        if how == Reduction(colors=bool(how.colors)) and isinstance(how.colors, bool):
            return cells, palette
        image = _painted(cells, palette)
    from drsolve.formats.pictures.reduction import reduced

    return reduced(image, how)


def _painted(cells: list[list[int]], palette: tuple[Color, ...]) -> "Image":
    from PIL import Image

    image = Image.frombytes("P", (len(cells[0]), len(cells)), b"".join(map(bytes, cells)))
    image.putpalette(bytes.fromhex("ffffff" + "".join(color.rgb[1:] for color in palette)))
    return image.convert("RGBA")


def doubt(cells: list[list[int]], resized: bool) -> str | None:
    values = {cell for row in cells for cell in row}
    if values == {0}:
        return "every cell is white; only dark pixels are black: try --threshold or --colors"
    if len(values) == 1:
        return "every cell is filled; only light pixels, and marks like . or 0, count as white"
    if resized:
        return None
    runs = [_repeats(zip(*cells, strict=True)), _repeats(cells)]
    # A crop may have cut the outer cells short.
    scale = min((run for side in runs for run in side[1:-1]), default=1)
    width, height = (sum(max(1, round(run / scale)) for run in side) for side in runs)
    if scale > 1 and min(map(len, runs)) > 2 and max(len(cells), len(cells[0])) >= _SMALL:
        cause = f"the picture looks enlarged {scale} times, and each pixel became a cell"
        return f"{cause}; --size {width}x{height} reduces it"
    return None


def _repeats(lines: Iterable[Sequence[int]]) -> list[int]:
    return [len(list(equal)) for _, equal in groupby(lines)]


def _from_text(data: bytes, colors: bool) -> Picture:
    rows = _text_rows(data)
    values = dict.fromkeys(_WHITE_MARKS, 0) | dict.fromkeys(_BLACK_MARKS, 1)
    if colors:
        values |= {mark: value for value, mark in enumerate(_COLOR_MARKS, 1)}
    if set("".join(rows).lower()) == {"x", "o"}:  # alone, or on dots, an o is ink
        values |= {"o": 0, "O": 0, "x": 1}
    width = max(map(len, rows), default=0)
    check_side(len(rows), "row")
    check_side(width, "column")
    # Editors drop the spaces at the end of a line, so only then may rows differ in length.
    spaces_are_white = not set("".join(rows)) & set(_WHITE_MARKS.replace(" ", ""))
    for number, row in enumerate(rows, 1):
        if wrong := next((mark for mark in row if mark not in values), None):
            raise InputError(f"{quote(wrong)} in row {number} is not black (#) or white (.)")
        if len(row) != width and not spaces_are_white:
            raise InputError(f"row {number} has {len(row)} cells, expected {width}")
    cells = [[values[mark] for mark in row.ljust(width)] for row in rows]
    palette = Palette()
    palette.declare("1", *BLACK)
    for number in range(2, max(map(max, cells)) + 1):
        palette.declare(str(number), f"colour {number}")
    return cells, tuple(palette.colors)


def _text_rows(data: bytes) -> list[str]:
    text = "\n".join(line for _, line in document(numbered_lines([data]))).strip("\n")
    if not text.strip():
        raise InputError("the input is empty")
    if text.lstrip().startswith(("[", "{")):
        return _json_rows(text)
    rows = text.replace("/", "\n").split("\n", MAX_SIDE + 2)
    rows = _without_size(rows)
    text = "\n".join(rows)
    if re.search(r"[,;\t]", text.strip()):
        fields = (re.split(r"[,;\t]", row, maxsplit=MAX_SIDE) for row in rows)
        return ["".join(field.strip() or "." for field in row) for row in fields]
    if re.search(r"[.0_·-]", text):
        return [row for row in (row.replace(" ", "") for row in rows) if row]
    return rows


def _without_size(rows: list[str]) -> list[str]:
    """Less a first line or two that give the picture's width and height."""
    for count in 1, 2:
        size = re.fullmatch(r"\s*([1-9]\d{0,3})[\s,x]+([1-9]\d{0,3})\s*", " ".join(rows[:count]))
        rest = "\n".join(rows[count:]).strip("\n").split("\n")
        if size and len(rest) > 2 and str(len(rest)) in size.groups():
            return rest
    return rows


def _json_rows(text: str) -> list[str]:
    values = [one for one in json_values(enumerate(text.split("\n"), 1)) if isinstance(one, Value)]
    if len(values) != 1 or not (rows := bit_matrix(values[0].value)):
        raise InputError("expected one JSON value, with a list of rows of 0 and 1")
    return ["".join(map(str, row)) for row in rows]


def _opened(data: bytes, resized: bool) -> "Image":
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(BytesIO(data), formats=_IMAGE_FORMATS)
            if image.width * image.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            if not resized and max(image.size) > MAX_SIDE:
                limit = f"the limit is {MAX_SIDE:,} cells a side, so give a --size"
                raise InputError(f"the picture is {image.width}x{image.height}; {limit}")
            is_deep = image.format == "PNG" and data[_PNG_DEPTH] == 16
            return _in_eight_bits(ImageOps.exif_transpose(image) or image, is_deep)
    except Image.DecompressionBombError:
        raise InputError(f"the picture is larger than the limit, {_MOST_PIXELS:,} pixels") from None
    except InputError:
        raise
    except (OSError, ValueError, SyntaxError, EOFError):
        raise InputError("the picture is damaged or cut short") from None


def _in_eight_bits(image: "Image", is_deep: bool) -> "Image":
    """RGBA. Pillow would clip sixteen-bit grey, and miss a sixteen-bit transparent colour."""
    import numpy as np
    from PIL import Image

    clear = image.info.get("transparency")
    if image.mode[0] == "I":
        grey = np.asarray(image)
        bands = [grey // 257, np.where(grey == clear, 0, 255)]
        image = Image.merge("LA", [Image.fromarray(band.astype(np.uint8)) for band in bands])
    elif is_deep and isinstance(clear, tuple):
        image.info["transparency"] = tuple(sample >> 8 for sample in clear)
    return image.convert("RGBA")
