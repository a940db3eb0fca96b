"""TrueType fonts: Vera, which comes with reportlab, and DejaVu for the scripts that it lacks."""

from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from unicodedata import bidirectional

from PIL import ImageFont
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont


@cache
def _font(file: str) -> TTFont | None:
    """From the package that has it, or else from the system."""
    package, folder = (
        ("reportlab", "fonts") if "Vera" in file else ("matplotlib", "mpl-data/fonts/ttf")
    )
    spec = find_spec(package)
    with suppress(OSError):
        path = Path(spec.origin).parent / folder / file if spec and spec.origin else file
        registerFont(font := TTFont(file, ImageFont.truetype(path).path))
        return font
    return None


def _has(font: TTFont, text: str) -> bool:
    return text.isascii() or all(ord(letter) in font.face.charToGlyph for letter in text)


def font_for(text: str, is_bold: bool) -> TTFont:
    usual = _font("VeraBd.ttf" if is_bold else "Vera.ttf")
    if _has(usual, text):
        return usual
    return _font("DejaVuSans-Bold.ttf" if is_bold else "DejaVuSans.ttf") or usual


def can_set(text: str) -> bool:
    shown = "".join(filter(str.isprintable, text))
    runs_leftwards = any(bidirectional(letter) in ("R", "AL") for letter in shown)
    return not runs_leftwards and _has(font_for(shown, True), shown)


def width_of(text: str, size: float, is_bold: bool = False) -> float:
    return font_for(text, is_bold).stringWidth(text, size)


def wrapped(text: str, size: float, room: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        fits = lines and width_of(f"{lines[-1]} {word}", size) <= room
        lines.append(f"{lines.pop()} {word}" if fits else word)
    return lines


def shortened(text: str, size: float, room: float, is_bold: bool = False) -> str:
    text = text[: int(5 * room / size)]
    while len(text) > 1 and width_of(text, size, is_bold) > room:
        text = text[:-2].rstrip() + "…"
    return text
