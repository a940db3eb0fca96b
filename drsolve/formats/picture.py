"""A picture, as text or as an image file, to the cells of a nonogram."""

import re
import warnings
from io import BytesIO
from typing import TYPE_CHECKING

from drsolve.errors import InputError
from drsolve.formats.nonogram.clues import Palette, check_side
from drsolve.formats.reading import quote
from drsolve.formats.syntax.lines import document, numbered_lines
from drsolve.puzzles.nonogram import BLACK, MAX_COLORS, MAX_SIDE, Color

if TYPE_CHECKING:
    from PIL.Image import Image

Picture = tuple[list[list[int]], tuple[Color, ...]]

_IMAGE = re.compile(rb"\x89PNG|P[1-6]\s|GIF8|\xff\xd8\xff|BM.{4}\0\0", re.DOTALL)
_IMAGE_FORMATS = ("PNG", "PPM", "GIF", "JPEG", "BMP")
_WHITE_MARKS = ".0 _-·░□⬜\u00a0"
_BLACK_MARKS = "#1Xx*@Oo█■▓●⬛"
_COLOR_MARKS = "123456789abcdefghijklmnopqrstuvwxyz"
_DARK = 128
_NEARLY_WHITE = 240


def decode_picture(data: bytes, colors: bool) -> Picture:
    if not _IMAGE.match(data):
        return _from_text(data, colors)
    image = _on_white(data)
    cells, palette = _color_cells(image) if colors else (_dark_cells(image), (BLACK,))
    return [cells[at : at + image.width] for at in range(0, len(cells), image.width)], palette


def _from_text(data: bytes, colors: bool) -> Picture:
    rows = _text_rows(data)
    values = dict.fromkeys(_WHITE_MARKS, 0) | dict.fromkeys(_BLACK_MARKS, 1)
    if colors:
        values |= {mark: value for value, mark in enumerate(_COLOR_MARKS, 1)}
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
    rows = text.replace("/", "\n").split("\n", MAX_SIDE)
    if re.search(r"[,;\t]", text.strip()):
        fields = (re.split(r"[,;\t]", row, maxsplit=MAX_SIDE) for row in rows)
        return ["".join(field.strip() or "." for field in row) for row in fields]
    if re.search(r"[.0_·-]", text):
        return [row for row in (row.replace(" ", "") for row in rows) if row]
    return rows


def _on_white(data: bytes) -> "Image":
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(BytesIO(data), formats=_IMAGE_FORMATS)
            check_side(image.height, "row")
            check_side(image.width, "column")
            # Converting would clip sixteen-bit grey rather than scale it.
            narrow = image.point(lambda grey: grey / 257) if image.mode[0] == "I" else image
            pixels = narrow.convert("RGBA")
    except Image.DecompressionBombError:
        raise InputError(f"the picture is larger than the limit, {MAX_SIDE}x{MAX_SIDE}") from None
    except InputError:
        raise
    except (OSError, ValueError, SyntaxError, EOFError):
        raise InputError("the picture is damaged or cut short") from None
    return Image.alpha_composite(Image.new("RGBA", pixels.size, "white"), pixels).convert("RGB")


def _dark_cells(image: "Image") -> list[int]:
    return [int(grey < _DARK) for grey in image.convert("L").tobytes()]


def _color_cells(image: "Image") -> tuple[list[int], tuple[Color, ...]]:
    """Colours are numbered as they first appear; too many are reduced to the limit."""
    if image.getcolors(MAX_COLORS + 1) is None or len(_inks(_pixels(image))) > MAX_COLORS:
        image = image.quantize(MAX_COLORS).convert("RGB")
    pixels = _pixels(image)
    inks = _inks(pixels)
    numbers = {ink: number for number, ink in enumerate(inks, 1)}
    codes = [f"#{bytes(ink).hex()}" for ink in inks]
    palette = tuple(Color(code, code) for code in codes) if len(codes) > 1 else (BLACK,)
    return [numbers.get(pixel, 0) for pixel in pixels], palette


def _pixels(image: "Image") -> list[tuple[int, ...]]:
    return list(zip(*(band.tobytes() for band in image.split()), strict=True))


def _inks(pixels: list[tuple[int, ...]]) -> list[tuple[int, ...]]:
    return [pixel for pixel in dict.fromkeys(pixels) if min(pixel) < _NEARLY_WHITE]
